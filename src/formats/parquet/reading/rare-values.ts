/** The types that are converted one value at a time. */
import { halfToDouble, timeText } from '../../../columnar/arrow/foreign-values.js';
import { vectorOf } from '../../../columnar/builders.js';
import type { Vector } from '../../../columnar/vector.js';
import { uuidText } from '../../../values/format.js';
import type { Value } from '../../../values/value.js';
import type { Meaning } from '../metadata/leaf-types.js';
import type { Leaf } from '../metadata/shape.js';

type RareReader = (data: DataView, index: number) => Value;

const READERS: Partial<Record<Meaning, RareReader>> = {
  timeMillis: (data, index) => timeText(data.getInt32(4 * index, true), 3),
  timeMicros: (data, index) => timeText(Number(data.getBigInt64(8 * index, true)), 6),
  timeNanos: (data, index) => timeText(Number(data.getBigInt64(8 * index, true)), 9),
  millisOfDay: (data, index) => 1000 * data.getInt32(4 * index, true),
  nanosOfDay: (data, index) => Number(data.getBigInt64(8 * index, true) / 1000n),
  uuid: (data, index) => uuidText(new Uint8Array(data.buffer, data.byteOffset + 16 * index, 16)),
  float16: (data, index) => halfToDouble(data.getUint16(2 * index, true)),
  interval: (data, index) => [
    data.getInt32(12 * index, true),
    data.getInt32(12 * index + 4, true),
    1000 * data.getUint32(12 * index + 8, true),
  ],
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
