/** The parts of Spark's type mapping that hold for every database. */
import { decimalType, MAX_PRECISION, TIMESTAMP, TIMESTAMP_NTZ, type DataType } from '../../types/data-type.js';
import type { DatabaseColumn } from './dialect.js';
import type { JdbcOptions } from './options.js';

export type Mapping = Omit<DatabaseColumn, 'name'>;

export function integerMapping(type: DataType): Mapping {
  return { type, form: 'number', comparable: 'integer' };
}

/** Beyond 38 digits, those after the point give way. Such values are rounded, so the database cannot compare them. */
export function decimalMapping(precision: number, scale: number): Mapping {
  const digits = scale < 0 ? precision - scale : Math.max(precision, scale);
  const excess = Math.max(digits - MAX_PRECISION, 0);
  const type = decimalType(digits - excess, Math.max(scale - excess, 0));
  return { type, form: 'number', comparable: excess === 0 ? 'decimal' : undefined };
}

/** For dates and times that have no zone. */
export function localType({ preferTimestampNtz }: Pick<JdbcOptions, 'preferTimestampNtz'>): DataType {
  return preferTimestampNtz ? TIMESTAMP_NTZ : TIMESTAMP;
}

export function sizedString(as: 'char' | 'varchar', length: number): DataType {
  return { kind: 'string', declared: { as, length } };
}
