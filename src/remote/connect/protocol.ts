/**
 * The part of the Spark Connect protocol that we use. Only the field numbers are Spark's.
 *
 * A nested relation is declared as `bytes`, which is the same on the wire. So one that the server made can be sent back
 * whole, whatever it holds. In proto2, a field that is set is always sent, as the members of a `oneof` have to be.
 */
import protobuf from 'protobufjs';

const MESSAGES = {
  Empty: '',
  User: 'string id = 1',
  Plan: 'bytes root = 1; Command command = 2',
  Command: 'CreateView createView = 3; SqlCommand sql = 5',
  CreateView: 'bytes input = 1; string name = 2; bool isGlobal = 3; bool replace = 4',
  SqlCommand: 'bytes input = 6',

  Relation: `Read read = 2; Project project = 3; Filter filter = 4; SetOperation setOperation = 6; Slice limit = 8;
    Sql sql = 10; Slice offset = 13; Rename rename = 18`,
  Read: 'DataSource source = 2',
  DataSource: 'string format = 1; string schema = 2; repeated Pair options = 3; repeated string paths = 4',
  Project: 'bytes input = 1; repeated Expression expressions = 3',
  Filter: 'bytes input = 1; Expression condition = 2',
  SetOperation: 'bytes left = 1; bytes right = 2; int32 type = 3; bool isAll = 4',
  Slice: 'bytes input = 1; int32 count = 2',
  Sql: 'string text = 1; repeated Argument named = 4; repeated Expression positional = 5',
  Rename: 'bytes input = 1; repeated string names = 2',
  Argument: 'string name = 1; Expression value = 2',
  Expression: 'Literal literal = 1; Call call = 3; ExpressionText text = 4',
  Call: 'string name = 1; repeated Expression args = 2',
  ExpressionText: 'string sql = 1',
  Literal: `DataType null = 1; bytes binary = 2; bool boolean = 3; int32 tinyint = 4; int32 smallint = 5; int32 int = 6;
    int64 bigint = 7; float float = 10; double double = 11; DecimalLiteral decimal = 12; string string = 13;
    int32 date = 16; int64 timestamp = 17; int64 timestamp_ntz = 18; int32 yearMonthInterval = 20;
    int64 dayTimeInterval = 21`,
  DecimalLiteral: 'string value = 1; int32 precision = 2; int32 scale = 3',

  DataType: `Empty void = 1; Empty binary = 2; Empty boolean = 3; Empty tinyint = 4; Empty smallint = 5; Empty int = 6;
    Empty bigint = 7; Empty float = 8; Empty double = 9; DecimalType decimal = 10; Empty string = 11; Empty char = 12;
    Empty varchar = 13; Empty date = 14; Empty timestamp = 15; Empty timestamp_ntz = 16; Empty calendarInterval = 17;
    IntervalType yearMonthInterval = 18; IntervalType dayTimeInterval = 19; ArrayType array = 20;
    StructType struct = 21; MapType map = 22`,
  DecimalType: 'int32 scale = 1; int32 precision = 2',
  IntervalType: 'int32 start = 1; int32 end = 2',
  ArrayType: 'DataType element = 1; bool containsNull = 2',
  MapType: 'DataType key = 1; DataType value = 2; bool valueContainsNull = 3',
  StructType: 'repeated StructField fields = 1',
  StructField: 'string name = 1; DataType type = 2; bool nullable = 3',

  ExecutePlan: `string session = 1; User user = 2; Plan plan = 3; string client = 4; repeated RequestOption options = 5;
    string operation = 6; string serverSession = 8`,
  RequestOption: 'ReattachOptions reattach = 1',
  ReattachOptions: 'bool reattachable = 1',
  ReattachExecute: `string session = 1; User user = 2; string operation = 3; string client = 4; string lastResponse = 5;
    string serverSession = 6`,
  ExecuteResponse: `ArrowBatch batch = 2; Metrics metrics = 4; CommandResult commandResult = 5; DataType schema = 7;
    string id = 13; Empty complete = 14; string serverSession = 15`,
  ArrowBatch: 'int64 rows = 1; bytes data = 2; int64 startOffset = 3',
  CommandResult: 'bytes relation = 1',
  Metrics: 'repeated OperatorMetrics operators = 1',
  OperatorMetrics: 'string name = 1; int64 id = 2; int64 parent = 3; repeated MetricEntry entries = 4',
  MetricEntry: 'Metric metric = 2',
  Metric: 'string name = 1; int64 value = 2; string unit = 3',
  ReleaseExecute: `string session = 1; User user = 2; string operation = 3; string client = 4; Empty all = 5;
    string serverSession = 7`,
  Interrupt: `string session = 1; User user = 2; string client = 3; int32 type = 4; string operation = 6;
    string serverSession = 7`,
  ReleaseSession: 'string session = 1; User user = 2; string client = 3',

  AnalyzePlan: 'string session = 1; User user = 2; string client = 3; SchemaOf schemaOf = 4; string serverSession = 17',
  SchemaOf: 'Plan plan = 1',
  AnalyzeResponse: 'SchemaResult result = 2; string serverSession = 15',
  SchemaResult: 'DataType schema = 1',

  Config: 'string session = 1; User user = 2; ConfigChange change = 3; string client = 4; string serverSession = 8',
  ConfigChange: 'Pairs set = 1; Keys get = 2; Keys unset = 6',
  Pairs: 'repeated Pair pairs = 1',
  Pair: 'string key = 1; string value = 2',
  Keys: 'repeated string keys = 1',
  ConfigResponse: 'repeated Pair pairs = 2; string serverSession = 4',

  Status: 'int32 code = 1; string message = 2; repeated StatusDetail details = 3',
  StatusDetail: 'string type = 1; bytes value = 2',
  ErrorInfo: 'repeated Pair metadata = 3',
  FetchErrorDetails: 'string session = 1; User user = 2; string error = 3; string client = 4; string serverSession = 5',
  ErrorDetails: 'int32 root = 1; repeated Failure failures = 2',
  Failure: 'string message = 2; int32 cause = 4; Throwable throwable = 5',
  Throwable: 'string condition = 1; repeated Pair parameters = 2; repeated QueryContext contexts = 3',
  QueryContext: 'string objectName = 2; int32 start = 3; string fragment = 5',
};

type MessageName = keyof typeof MESSAGES;

export const SERVICE = '/spark.connect.SparkConnectService/';

/** Each call's request has the call's name. These are the responses. */
export const CALLS = {
  ExecutePlan: 'ExecuteResponse',
  ReattachExecute: 'ExecuteResponse',
  AnalyzePlan: 'AnalyzeResponse',
  Config: 'ConfigResponse',
  FetchErrorDetails: 'ErrorDetails',
  Interrupt: 'Empty',
  ReleaseExecute: 'Empty',
  ReleaseSession: 'Empty',
} as const satisfies Partial<Record<MessageName, MessageName>>;

export type CallName = keyof typeof CALLS;

let root: protobuf.Root | undefined;

function typeOf(name: MessageName): protobuf.Type {
  if (!root) {
    const declarations = Object.entries(MESSAGES).map(([message, text]) => {
      const fields = text.split(/;\s*/).filter(Boolean);
      return `message ${message} { ${fields.map((field) => `${field.replace(/^(?!repeated)/, 'optional ')};`).join(' ')} }`;
    });
    root = protobuf.parse(`syntax = "proto2"; ${declarations.join('\n')}`, { keepCase: true }).root;
  }
  return root.lookupType(name);
}

/** A 64-bit integer may be given as a string. */
export function encode(name: MessageName, message: object): Buffer {
  const type = typeOf(name);
  return Buffer.from(type.encode(type.fromObject(message)).finish());
}

/** A field that was not sent is absent, but a list is always there. */
export function decode<Message>(name: MessageName, bytes: Uint8Array): Message {
  const type = typeOf(name);
  return type.toObject(type.decode(bytes), { longs: Number, arrays: true }) as Message;
}
