/** The types that are converted one value at a time. */
import { halfToDouble, timeText } from '../../../columnar/arrow/foreign-values.js';
import { daysFromCivil } from '../../../values/datetime/calendar.js';
import { daysOf, MICROS_PER_DAY } from '../../../values/datetime/micros.js';
import { addExact, multiplyExact } from '../../../values/numbers/exact.js';
import type { Exact, Value } from '../../../values/value.js';
import type { Leaf } from '../metadata/shape.js';

/** 15 October 1582. */
const FIRST_GREGORIAN_DAY = -141427;

/** From the value at an offset of a page's plain data to its SQL value, for a meaning that has no kernel. */
export function rareReader({ meaning }: Leaf): ((data: DataView, index: number) => Value) | undefined {
  switch (meaning) {
    case 'timeMillis':
      return (data, index) => timeText(data.getInt32(4 * index, true), 3);
    case 'timeMicros':
    case 'timeNanos':
      return (data, index) => timeText(Number(data.getBigInt64(8 * index, true)), meaning === 'timeMicros' ? 6 : 9);
    case 'uuid':
      return (data, index) => uuidText(new Uint8Array(data.buffer, data.byteOffset + 16 * index, 16));
    case 'float16':
      return (data, index) => halfToDouble(data.getUint16(2 * index, true));
    case 'interval':
      return (data, index) => [0, 4, 8].map((at) => data.getInt32(12 * index + at, true) * (at === 8 ? 1000 : 1));
    default:
      return undefined;
  }
}

function uuidText(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** The day that has, in the Gregorian calendar, the date that this one has in the Julian. */
export function rebaseDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const sinceMarchOfYearZero = days + 719470;
  const year = Math.floor((4 * sinceMarchOfYearZero + 3) / 1461);
  return daysFromCivil(year, 3, 1) + sinceMarchOfYearZero - Math.floor((1461 * year) / 4);
}

export function rebaseMicros(micros: Exact): Exact {
  const days = daysOf(micros);
  return addExact(micros, multiplyExact(rebaseDays(days) - days, MICROS_PER_DAY));
}
