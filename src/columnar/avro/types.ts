/** Between Avro's schemas and SQL's types, as Spark maps them. */
import { SqlError, unsupported } from '../../errors/sql-error.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  field,
  FLOAT,
  INT,
  mapType,
  MAX_PRECISION,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../types/data-type.js';
import { intervalNamed, quoteName, SQL_TYPE_KEY, typeName, typeSql } from '../../types/type-names.js';
import { alternativesOf, type AvroRecord, type AvroSchema } from './schema.js';

export interface AvroTypeRules {
  /** The members of a union are named after their types, and not numbered. */
  readonly hasStableUnionNames: boolean;
  /** How often a record may lie within itself. Beyond that, the field is left out. */
  readonly recursionDepth: number;
}

const MOST_FIELDS = 1_000_000;
const PLAIN_TYPES = {
  null: VOID,
  boolean: BOOLEAN,
  int: INT,
  long: BIGINT,
  float: FLOAT,
  double: DOUBLE,
  bytes: BINARY,
  fixed: BINARY,
  string: STRING,
  enum: STRING,
};

export function sqlTypeOf(top: AvroSchema, rules: AvroTypeRules): DataType {
  let fieldsLeft = MOST_FIELDS;
  const typeOf = (schema: AvroSchema, around: readonly AvroRecord[]): DataType | undefined => {
    if (--fieldsLeft < 0) throw unsupported(`An Avro schema of more than ${MOST_FIELDS} fields`);
    const structOf = (members: readonly (readonly [string, AvroSchema])[], inner: readonly AvroRecord[]): DataType =>
      structType(
        members.flatMap(([name, member]) => [typeOf(member, inner) ?? []].flat().map((type) => field(name, type))),
      );
    if (schema.kind === 'record') {
      const depth = around.filter((record) => record === schema).length;
      if (depth > 0 && rules.recursionDepth <= 0)
        throw unsupported(`Without the option recursiveFieldMaxDepth, the recursive Avro record ${schema.name}`);
      if (depth > 0 && depth >= rules.recursionDepth) return undefined;
      return structOf(
        schema.fields.map(({ name, schema: own }) => [name, own]),
        [...around, schema],
      );
    }
    if ('item' in schema) {
      const item = typeOf(schema.item, around);
      return item && (schema.kind === 'array' ? arrayType(item) : mapType(STRING, item));
    }
    if (schema.kind !== 'union') return leafTypeOf(schema);
    const alternatives = alternativesOf(schema);
    if (!isChoice(schema))
      return alternatives.length === 0
        ? VOID
        : typeOf(alternatives.find(({ kind }) => kind === 'long' || kind === 'double') ?? alternatives[0], around);
    return structOf(
      alternatives.map((each, index) => [memberName(each, index, rules.hasStableUnionNames), each]),
      around,
    );
  };
  return typeOf(top, []) ?? VOID;
}

/** Whether a union is read as a struct, with one member for each alternative. */
export function isChoice(schema: AvroSchema): boolean {
  const kinds = alternativesOf(schema)
    .map(({ kind }) => kind)
    .sort();
  return kinds.length > 1 && !['int,long', 'double,float'].includes(kinds.join());
}

export function memberName(alternative: AvroSchema, index: number, isStable: boolean): string {
  return isStable ? `member_${'name' in alternative ? alternative.name : alternative.kind}` : `member${index}`;
}

export type AvroLeaf = Extract<AvroSchema, { kind: keyof typeof PLAIN_TYPES }>;

export function leafTypeOf(schema: AvroLeaf): DataType {
  if (schema.kind === 'enum') return STRING;
  const { kind, logical = '', precision = NaN, scale = 0, sqlType } = schema;
  if (
    logical === 'decimal' &&
    (kind === 'bytes' || kind === 'fixed') &&
    precision >= 1 &&
    scale >= 0 &&
    scale <= precision
  ) {
    if (precision > MAX_PRECISION) throw unsupported(`An Avro decimal of ${precision} digits`);
    return decimalType(precision, scale);
  }
  if (kind === 'int' && logical === 'date') return DATE;
  if (kind === 'long' && /^(local-)?timestamp-m(illi|icro)s$/.test(logical))
    return logical.startsWith('local') ? TIMESTAMP_NTZ : TIMESTAMP;
  return intervalNamed(sqlType, PLAIN_TYPES[kind]);
}

/** As JSON. Every part may be NULL, unless `heedsNullability` and its type says that it never is. */
export function avroSchemaOf(type: DataType, name: string, namespace: string, heedsNullability = false): unknown {
  const inner = namespace === '' ? name : `${namespace}.${name}`;
  const orNull = (part: DataType, own: string, space: string, isNullable: boolean): unknown => {
    const plain = avroSchemaOf(part, own, space, heedsNullability);
    return part.kind === 'void' || (heedsNullability && !isNullable) ? plain : [plain, 'null'];
  };
  switch (type.kind) {
    case 'void':
      return 'null';
    case 'tinyint':
    case 'smallint':
      return 'int';
    case 'boolean':
    case 'int':
    case 'float':
    case 'double':
    case 'string':
      return type.kind;
    case 'bigint':
      return 'long';
    case 'binary':
      return 'bytes';
    case 'date':
      return { type: 'int', logicalType: 'date' };
    case 'timestamp':
    case 'timestamp_ntz':
      return { type: 'long', logicalType: type.kind === 'timestamp' ? 'timestamp-micros' : 'local-timestamp-micros' };
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return { type: type.kind === 'dayTimeInterval' ? 'long' : 'int', [SQL_TYPE_KEY]: typeName(type) };
    case 'decimal': {
      const { precision, scale } = type;
      return {
        type: 'fixed',
        name: 'fixed',
        namespace: inner,
        size: Math.ceil((precision * Math.log2(10) + 1) / 8),
        logicalType: 'decimal',
        precision,
        scale,
      };
    }
    case 'array':
      return { type: 'array', items: orNull(type.element, name, namespace, type.containsNull) };
    case 'map':
      if (type.key.kind !== 'string') throw cannotHold(type);
      return { type: 'map', values: orNull(type.value, name, namespace, type.valueContainsNull) };
    case 'struct':
      return {
        type: 'record',
        name,
        namespace: namespace || undefined,
        fields: type.fields.map((each) => ({
          name: avroName(each.name),
          type: orNull(each.type, each.name, inner, each.nullable),
        })),
      };
    case 'time':
    case 'variant':
    case 'calendarInterval':
      throw cannotHold(type);
  }
}

function cannotHold(type: DataType): SqlError {
  return new SqlError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `Avro cannot hold the type ${typeSql(type)}. Cast it, or choose another format.`,
  );
}

function avroName(name: string): string {
  if (/^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name)) return name;
  throw new SqlError(
    'INVALID_COLUMN_NAME_AS_PATH',
    `A name in Avro has only letters, digits and underscores, unlike ${quoteName(name)}. Give it another with AS.`,
  );
}
