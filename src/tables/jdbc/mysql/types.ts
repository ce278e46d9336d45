/** MySQL's and MariaDB's types as Spark maps them with Connector/J, and the other way. */
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DATE,
  DOUBLE,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
  VOID,
} from '../../../types/data-type.js';
import { typeSql } from '../../../types/type-names.js';
import { decimalMapping, integerMapping, localType, type Mapping, sizedString } from '../column-types.js';
import type { JdbcOptions } from '../options.js';

/** A column as the protocol describes it. */
export interface MysqlType {
  /** The protocol's name for the type, such as `LONGLONG`. */
  readonly name: string;
  /** The most bytes or digits that a value shows. */
  readonly length: number;
  readonly decimals: number;
  readonly flags: number;
  readonly isBinary: boolean;
  /** MariaDB's UUID and INET6 are sent as CHAR. */
  readonly isExtended: boolean;
}

type TypeOptions = Pick<JdbcOptions, 'preferTimestampNtz' | 'tinyIntIsBoolean' | 'yearIsDate' | 'zeroDateIsNull'>;

const UNSIGNED = 32;
const ENUM_OR_SET = 256 | 2048;
/** `decimals` for a floating-point column without a fixed number of places. */
const NOT_FIXED = 31;
/** Results are in utf8mb4. */
const BYTES_PER_CHARACTER = 4;

export function mappingOf(type: MysqlType, options: TypeOptions): Mapping {
  const { name, length, decimals, flags } = type;
  const unsigned = (flags & UNSIGNED) !== 0;
  const unclearNulls = options.zeroDateIsNull;
  switch (name) {
    case 'NULL':
      return { type: VOID, form: 'text' };
    case 'TINY':
      if (length === 1 && !unsigned && options.tinyIntIsBoolean)
        return { type: BOOLEAN, form: 'boolean', comparable: 'boolean' };
      return integerMapping(unsigned ? SMALLINT : TINYINT);
    case 'SHORT':
      return integerMapping(unsigned ? INT : SMALLINT);
    case 'INT24':
      return integerMapping(INT);
    case 'LONG':
      return integerMapping(unsigned ? BIGINT : INT);
    case 'LONGLONG':
      return unsigned ? decimalMapping(20, 0) : integerMapping(BIGINT);
    case 'DECIMAL':
    case 'NEWDECIMAL':
      // The length counts the sign and the point.
      return decimalMapping(Math.max(length - (unsigned ? 0 : 1) - (decimals > 0 ? 1 : 0), 1), decimals);
    case 'FLOAT':
      return { type: unsigned ? DOUBLE : FLOAT, form: 'number' };
    case 'DOUBLE':
      // With a fixed number of places, values that are close compare as equal.
      return { type: DOUBLE, form: 'number', comparable: decimals >= NOT_FIXED ? 'double' : undefined };
    case 'BIT':
      return length === 1 ? { type: BOOLEAN, form: 'boolean', comparable: 'boolean' } : { type: BINARY, form: 'bytes' };
    case 'YEAR':
      return options.yearIsDate ? { type: DATE, form: 'year', unclearNulls } : { type: SMALLINT, form: 'number' };
    case 'DATE':
    case 'NEWDATE':
      return { type: DATE, form: 'date', comparable: 'date', unclearNulls };
    case 'DATETIME':
      return { type: localType(options), form: 'local', comparable: 'local', unclearNulls };
    case 'TIMESTAMP':
      return { type: TIMESTAMP, form: 'instant', comparable: 'instant', unclearNulls };
    case 'TIME':
      return { type: localType(options), form: 'time' };
    case 'JSON':
      return { type: STRING, form: 'text' };
    default:
      return stringMapping(type);
  }
}

function stringMapping({ name, length, flags, isBinary, isExtended }: MysqlType): Mapping {
  if (isBinary) return { type: BINARY, form: 'bytes' };
  if (isExtended || (flags & ENUM_OR_SET) !== 0) return { type: STRING, form: 'text', comparable: 'label' };
  const characters = Math.floor(length / BYTES_PER_CHARACTER);
  if (name === 'STRING') return { type: sizedString('char', characters), form: 'text' };
  return {
    type: name === 'VAR_STRING' ? sizedString('varchar', characters) : STRING,
    form: 'text',
    comparable: 'text',
  };
}

/** Spark's choices, but for those that would drop microseconds or refuse a long value. */
export function columnType(type: DataType): string | undefined {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'float':
    case 'double':
    case 'date':
    case 'decimal':
      return typeSql(type);
    case 'boolean':
      return 'BIT(1)';
    case 'string':
      return type.declared ? typeSql(type) : 'LONGTEXT';
    case 'binary':
      return 'LONGBLOB';
    case 'timestamp':
      return 'TIMESTAMP(6) NULL';
    case 'timestamp_ntz':
      return 'DATETIME(6)';
    case 'void':
    case 'calendarInterval':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'array':
    case 'time':
    case 'variant':
    case 'map':
    case 'struct':
      return undefined;
  }
}
