/** Reading a column as a type other than the one that it was written with. */
import { vectorOf } from '../columnar/builders.js';
import { readValues } from '../columnar/read.js';
import type { Vector } from '../columnar/vector.js';
import { SqlError } from '../errors/sql-error.js';
import {
  decimalType,
  DOUBLE,
  isAnsiInterval,
  isNumeric,
  isTimestamp,
  MAX_PRECISION,
  sameType,
  type DataType,
} from '../types/data-type.js';
import { quoteName, typeSql } from '../types/type-names.js';
import { MICROS_PER_DAY } from '../values/datetime/micros.js';
import { multiplyExact, powerOfTen } from '../values/numbers/exact.js';
import type { Exact } from '../values/value.js';

/** The digits of the largest value of each integer type. */
const DIGITS = new Map([
  ['tinyint', 3],
  ['smallint', 5],
  ['int', 10],
  ['bigint', 19],
]);

/** What to do to each value; `same` if the vector serves as it is; nothing if a value could be lost. */
export function widening(from: DataType, to: DataType): 'same' | ((value: Exact) => Exact) | undefined {
  if (sameType(from, to) || isRenaming(from, to)) return 'same';
  if (from.kind === 'date' && to.kind === 'timestamp_ntz') return (days) => multiplyExact(days, MICROS_PER_DAY);
  const { whole: digits, scale = 0 } = digitsOf(from) ?? {};
  if (digits === undefined) return undefined;
  if (to.kind === 'decimal' && to.scale >= scale && to.precision - to.scale >= digits) {
    if (from.kind === 'decimal' && to.scale === scale) return 'same';
    return (unscaled) => multiplyExact(unscaled, powerOfTen(to.scale - scale));
  }
  if (from.kind === 'decimal' || from.kind === 'bigint') return undefined;
  if (to.kind === 'bigint' || to.kind === 'double') return (value) => value;
  return (DIGITS.get(to.kind) ?? 0) > digits ? 'same' : undefined;
}

function isRenaming(from: DataType, to: DataType): boolean {
  if (isAnsiInterval(to)) return from.kind === (to.kind === 'yearMonthInterval' ? 'int' : 'bigint');
  if (from.kind === 'string' || from.kind === 'binary') return to.kind === 'string' || to.kind === 'binary';
  if (isTimestamp(from)) return isTimestamp(to);
  return (from.kind === 'float' && to.kind === 'double') || (from.kind === 'int' && to.kind === 'date');
}

/** As `widening`, and also where only some values could be lost: meeting one of those throws. */
export function checkedConversion(from: DataType, to: DataType, column: string): ReturnType<typeof widening> {
  const checked =
    (fits: (value: Exact) => boolean) =>
    (value: Exact): Exact => {
      if (fits(value)) return Number(value);
      throw new SqlError(
        'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
        `The column ${quoteName(column)} holds ${value}, which is no ${typeSql(to)}. Give a schema whose types hold all its values.`,
      );
    };
  if (from.kind === 'bigint' && to.kind === 'double')
    return checked((value) => BigInt(Number(value)) === BigInt(value));
  const isNarrowing =
    (from.kind === 'int' && to.kind === 'smallint') ||
    ((from.kind === 'int' || from.kind === 'smallint') && to.kind === 'tinyint');
  const bound = to.kind === 'tinyint' ? 2 ** 7 : 2 ** 15;
  return isNarrowing ? checked((value) => value >= -bound && value < bound) : widening(from, to);
}

/** The number type that files of these two can both be read as. */
export function commonNumberType(a: DataType, b: DataType): DataType | undefined {
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  const [one, other] = [a, b].map(digitsOf);
  const scale = Math.max(one?.scale ?? 0, other?.scale ?? 0);
  const precision = Math.max(one?.whole ?? Infinity, other?.whole ?? Infinity) + scale;
  const candidates = [a, b, ...(precision <= MAX_PRECISION ? [decimalType(precision, scale)] : [])];
  const exact = candidates.find((type) => widening(a, type) && widening(b, type));
  return exact ?? (a.kind === 'decimal' || b.kind === 'decimal' ? undefined : DOUBLE);
}

/** Before and after the point. */
function digitsOf(type: DataType): { whole: number; scale: number } | undefined {
  const whole = type.kind === 'decimal' ? type.precision - type.scale : DIGITS.get(type.kind);
  return whole === undefined ? undefined : { whole, scale: type.kind === 'decimal' ? type.scale : 0 };
}

export function mapValues(vector: Vector, from: DataType, to: DataType, convert: (value: Exact) => Exact): Vector {
  return vectorOf(
    to,
    (readValues(vector, from) as (Exact | null)[]).map((value) => (value === null ? null : convert(value))),
  );
}

export function typeMismatch(file: string, column: string, stored: DataType, wanted: DataType): SqlError {
  return new SqlError(
    'FAILED_READ_FILE.NO_HINT',
    `In ${file}, the column ${quoteName(column)} is ${typeSql(stored)}, which cannot be read as ${typeSql(wanted)}. Read the files apart and cast, or give a schema whose types hold the values of them all.`,
  );
}
