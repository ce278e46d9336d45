/** Reading a column as a type other than the one that it was written with. */
import { isAnsiInterval, isTimestamp, sameType, type DataType } from '../types/data-type.js';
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
  const scale = from.kind === 'decimal' ? from.scale : 0;
  const digits = from.kind === 'decimal' ? from.precision - scale : DIGITS.get(from.kind);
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
