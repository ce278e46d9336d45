import { VERSION } from '../../config/version.js';
import { SqlError } from '../../errors/sql-error.js';
import { caseWhen, literal } from '../../plan/build.js';
import { BIGINT, BOOLEAN, INT, STRING, VOID, type DataType } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { typeName } from '../../types/type-names.js';
import { addExact, multiplyExact } from '../../values/numbers/exact.js';
import type { Value } from '../../values/value.js';
import {
  optional,
  scalarFunction,
  type CallSite,
  type FunctionDefinition,
  type ScalarSignature,
  type Task,
} from '../definition.js';
import { uncast } from '../uncast.js';

const ALWAYS_KNOWN = { params: {}, nullable: false, total: true } as const;

function fixedText(text: (call: CallSite) => string): ScalarSignature {
  return { ...ALWAYS_KNOWN, returns: STRING, rewrite: (call) => literal(text(call), STRING) };
}

const typeOf = scalarFunction({
  name: 'typeof',
  summary: "The name of the value's type. The value is not evaluated.",
  ...fixedText(({ types }) => typeName(types[0])),
  params: { value: ANY },
  examples: [{ sql: 'typeof(1.50 * 2)', result: 'decimal(5,2)' }],
});

const currentCatalog = scalarFunction({
  name: 'current_catalog',
  summary: 'The name of the one catalog.',
  ...fixedText(() => 'spark_catalog'),
  examples: [{ sql: 'current_catalog()', result: 'spark_catalog' }],
});

const currentSchema = scalarFunction({
  name: 'current_schema',
  aliases: ['current_database'],
  summary: 'The database that USE last chose.',
  ...fixedText(({ settings }) => settings.database),
  display: () => 'current_schema()',
  examples: [{ sql: 'current_schema()', result: 'default' }],
});

function userName(): string {
  try {
    return process.env.SPARK_USER ?? process.getBuiltinModule('node:os').userInfo().username;
  } catch {
    // A container may run under an id that has no account.
    return process.env.USER ?? 'unknown';
  }
}

const currentUser = scalarFunction({
  name: 'current_user',
  aliases: ['user', 'session_user'],
  summary: 'The environment variable SPARK_USER, or else the account that runs flintql.',
  ...fixedText(userName),
  examples: [{ sql: "current_user() <> ''", result: 'true' }],
});

const version = scalarFunction({
  name: 'version',
  summary: "The Spark release whose SQL this is, and flintql's own version where Spark has its revision.",
  ...fixedText(() => `4.1.0 flintql-${VERSION}`),
  examples: [{ sql: "split_part(version(), '.', 1)", result: '4' }],
});

const raiseError = scalarFunction({
  name: 'raise_error',
  summary: 'Fails the query with a message.',
  params: { message: STRING },
  returns: VOID,
  display: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  seesNulls: true,
  evaluate: (message: string | null) => {
    throw new SqlError('USER_RAISED_EXCEPTION', message ?? 'null');
  },
  examples: [{ sql: "if(1 > 2, raise_error('impossible'), 'fine')", result: 'fine' }],
});

const assertTrue = scalarFunction({
  name: 'assert_true',
  summary: 'NULL if the condition is true; otherwise fails the query.',
  params: { condition: uncast(BOOLEAN), message: optional(STRING) },
  returns: VOID,
  display: ([condition, message = `'${condition}' is not true!`]) => `assert_true(${condition}, ${message})`,
  rewrite: ({ args: [when, message = literal('The condition of assert_true is not true.', STRING)], call }) =>
    caseWhen([{ when, then: literal(null, VOID) }], call('raise_error', message)),
  examples: [{ sql: "assert_true(2 > 1, 'broken')", result: 'NULL' }],
});

function ofTask(returns: DataType, read: (task: Task) => Value): ScalarSignature & { volatile: true } {
  return { ...ALWAYS_KNOWN, returns, volatile: true, prepare: (_call, task) => () => read(task) };
}

const inputFileName = scalarFunction({
  name: 'input_file_name',
  summary: 'The URL of the file that the row comes from; empty if there is none.',
  ...ofTask(STRING, (task) => task.file),
  examples: [{ sql: 'length(input_file_name())', result: '0' }],
});

const inputFileBlockStart = scalarFunction({
  name: 'input_file_block_start',
  summary: 'The offset of the part of a file that the row comes from; -1 if there is none.',
  ...ofTask(BIGINT, (task) => task.blockStart),
  examples: [{ sql: 'input_file_block_start()', result: '-1' }],
});

const inputFileBlockLength = scalarFunction({
  name: 'input_file_block_length',
  summary: 'The size of the part of a file that the row comes from; -1 if there is none.',
  ...ofTask(BIGINT, (task) => task.blockLength),
  examples: [{ sql: 'input_file_block_length()', result: '-1' }],
});

const sparkPartitionId = scalarFunction({
  name: 'spark_partition_id',
  summary: 'The number of the part of the input that the row belongs to.',
  ...ofTask(INT, (task) => task.partition),
  display: () => 'SPARK_PARTITION_ID()',
  examples: [{ sql: 'spark_partition_id()', result: '0' }],
});

const ROWS_PER_PARTITION = 2 ** 33;

const monotonicallyIncreasingId = scalarFunction({
  name: 'monotonically_increasing_id',
  summary: "A unique, rising number with gaps: the partition's number times 2^33, plus the row's place in it.",
  ...ALWAYS_KNOWN,
  returns: BIGINT,
  volatile: true,
  prepare: (_call, task) => {
    let { epoch } = task;
    let row = 0;
    return () => {
      if (epoch !== task.epoch) [epoch, row] = [task.epoch, 0];
      return addExact(multiplyExact(task.partition, ROWS_PER_PARTITION), row++);
    };
  },
  examples: [{ sql: 'SELECT monotonically_increasing_id() FROM range(0, 3, 1, 1)', result: '0\n1\n2' }],
});

export const SESSION: readonly FunctionDefinition[] = [
  typeOf,
  currentCatalog,
  currentSchema,
  currentUser,
  version,
  raiseError,
  assertTrue,
  inputFileName,
  inputFileBlockStart,
  inputFileBlockLength,
  sparkPartitionId,
  monotonicallyIncreasingId,
];
