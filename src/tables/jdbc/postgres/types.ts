/** PostgreSQL's types as Spark maps them, and the other way. */
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
} from '../../../types/data-type.js';
import { typeSql } from '../../../types/type-names.js';
import { decimalMapping, integerMapping, localType, type Mapping, sizedString } from '../column-types.js';
import type { JdbcOptions } from '../options.js';

/** What the server's catalogue says of a column; for an array, of its elements. */
export interface PostgresType {
  /** Empty unless the type is built in. */
  readonly name: string;
  /** `typtype`: `c` for a composite, `e` for an enum. */
  readonly category: string;
  /** The length, or the precision and scale; -1 for none. */
  readonly modifier: number;
  readonly array?: { readonly dimensions: number; readonly delimiter: string };
  /** The database stores UTF-8, so that its bytes are in Spark's order. */
  readonly isUtf8: boolean;
}

/** A modifier counts the length word of the stored value. */
const HEADER_BYTES = 4;

export function mappingOf(type: PostgresType, options: Pick<JdbcOptions, 'preferTimestampNtz'>): Mapping {
  const mapping = scalarMapping(type, options);
  if (!type.array) return mapping;
  let nested = arrayType(mapping.type);
  for (let depth = 1; depth < type.array.dimensions; depth++) nested = arrayType(nested);
  return { type: nested, form: mapping.form, delimiter: type.array.delimiter };
}

function scalarMapping(
  { name, category, modifier, isUtf8 }: PostgresType,
  options: Pick<JdbcOptions, 'preferTimestampNtz'>,
): Mapping {
  const size = modifier - HEADER_BYTES;
  switch (name) {
    case 'bool':
      return { type: BOOLEAN, form: 'boolean', comparable: 'boolean' };
    case 'bit':
      return modifier === 1 ? { type: BOOLEAN, form: 'boolean' } : { type: BINARY, form: 'digits' };
    case 'int2':
      return integerMapping(SMALLINT);
    case 'int4':
      return integerMapping(INT);
    case 'int8':
      return integerMapping(BIGINT);
    case 'oid':
      return { type: decimalType(20, 0), form: 'number' };
    case 'float4':
    case 'float8':
      return { type: name === 'float4' ? FLOAT : DOUBLE, form: 'number', comparable: 'double' };
    case 'numeric':
      // The scale is the low 11 bits, with a sign.
      return size < 0 ? { type: decimalType(38, 18), form: 'number' } : decimalMapping(size >> 16, (size << 21) >> 21);
    case 'text':
    case 'varchar':
      return {
        type: size < 0 ? STRING : sizedString('varchar', size),
        form: 'text',
        comparable: isUtf8 ? 'text' : undefined,
      };
    case 'bpchar':
      return { type: size < 0 ? STRING : sizedString('char', size), form: 'text' };
    case 'uuid':
      return { type: STRING, form: 'text', comparable: 'uuid' };
    case 'bytea':
      return { type: BINARY, form: 'bytes' };
    case 'date':
      return { type: DATE, form: 'date', comparable: 'date' };
    case 'timestamp':
      return { type: localType(options), form: 'local', comparable: 'local' };
    case 'timestamptz':
      return { type: TIMESTAMP, form: 'instant', comparable: 'instant' };
    case 'time':
      return { type: localType(options), form: 'time' };
    case 'timetz':
      return { type: TIMESTAMP, form: 'instant' };
    default:
      // A composite whose fields are all NULL passes IS NULL, and so may a domain or a record.
      if (category === 'c' || category === 'p' || category === 'd')
        return { type: STRING, form: 'text', unclearNulls: true };
      return { type: STRING, form: 'text', comparable: category === 'e' && isUtf8 ? 'label' : undefined };
  }
}

export function columnType(type: DataType): string | undefined {
  switch (type.kind) {
    case 'boolean':
    case 'smallint':
    case 'bigint':
    case 'date':
    case 'decimal':
      return typeSql(type);
    case 'tinyint':
      return 'SMALLINT';
    case 'int':
      return 'INTEGER';
    case 'float':
      return 'FLOAT4';
    case 'double':
      return 'FLOAT8';
    case 'string':
      return type.declared ? typeSql(type) : 'TEXT';
    case 'binary':
      return 'BYTEA';
    case 'timestamp':
      return 'TIMESTAMP WITH TIME ZONE';
    case 'timestamp_ntz':
      return 'TIMESTAMP';
    case 'array':
      return columnType(type.element)?.concat('[]');
    case 'void':
    case 'calendarInterval':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'time':
    case 'variant':
    case 'map':
    case 'struct':
      return undefined;
  }
}
