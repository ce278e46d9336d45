/** The types that are converted one value at a time. */
import { halfToDouble, timeText } from '../../../columnar/arrow/foreign-values.js';
import { vectorOf } from '../../../columnar/builders.js';
import type { Vector } from '../../../columnar/vector.js';
import { daysFromCivil } from '../../../values/datetime/calendar.js';
import { daysOf, MICROS_PER_DAY } from '../../../values/datetime/micros.js';
import { addExact, multiplyExact } from '../../../values/numbers/exact.js';
import type { Exact, Value } from '../../../values/value.js';
import type { Meaning } from '../metadata/leaf-types.js';
import type { Leaf } from '../metadata/shape.js';

/** 15 October 1582. */
const FIRST_GREGORIAN_DAY = -141427;

type RareReader = (data: DataView, index: number) => Value;

const READERS: Partial<Record<Meaning, RareReader>> = {
  timeMillis: (data, index) => timeText(data.getInt32(4 * index, true), 3),
  timeMicros: (data, index) => timeText(Number(data.getBigInt64(8 * index, true)), 6),
  timeNanos: (data, index) => timeText(Number(data.getBigInt64(8 * index, true)), 9),
  uuid: (data, index) => uuidText(new Uint8Array(data.buffer, data.byteOffset + 16 * index, 16)),
  float16: (data, index) => halfToDouble(data.getUint16(2 * index, true)),
  interval: (data, index) => [0, 4, 8].map((at) => data.getInt32(12 * index + at, true) * (at === 8 ? 1000 : 1)),
};

export function hasKernel({ meaning }: Leaf): boolean {
  return READERS[meaning] === undefined;
}

/** The plain values of a leaf that has no kernel. */
export function rareVector({ meaning, stored }: Leaf, data: DataView, count: number): Vector {
  const read = READERS[meaning] as RareReader;
  return vectorOf(
    stored,
    Array.from({ length: count }, (_, index) => read(data, index)),
  );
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
