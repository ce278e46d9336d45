/** How Spark presents a value of each type to a hash function. */
import type { DataType } from '../../types/data-type.js';
import { valueHasher } from '../../values/hash.js';
import { Word64 } from '../../values/numbers/word64.js';
import type { Exact, Value } from '../../values/value.js';
import { ByteSink } from '../strings/bytes.js';

/** Each step hashes its input with the result so far as the seed. */
export interface Hasher {
  /** Starts again from Spark's seed. */
  reset(): void;
  addInt(value: number): void;
  addLong(high: number, low: number): void;
  addBytes(data: Uint8Array, start: number, end: number): void;
  result(): Exact;
}

export const SEED = 42;

export function readInt(data: Uint8Array, at: number): number {
  return data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24);
}

/** Adds values of one type to the hasher. */
export function feederFor(type: DataType, hasher: Hasher): (value: Value) => void {
  const word = new Word64();
  const bits = new DataView(new ArrayBuffer(8));
  const sink = new ByteSink();
  return valueHasher(type, {
    int: (value) => hasher.addInt(value),
    long: (value) => hasher.addLong(word.setExact(value).high, word.low),
    // Adding zero makes -0.0 hash as 0.0, and all NaNs hash alike.
    float(value) {
      bits.setFloat32(0, value + 0);
      hasher.addInt(Number.isNaN(value) ? 0x7fc00000 : bits.getInt32(0));
    },
    double(value) {
      bits.setFloat64(0, value + 0);
      if (Number.isNaN(value)) hasher.addLong(0x7ff80000, 0);
      else hasher.addLong(bits.getInt32(0), bits.getInt32(4));
    },
    text(value) {
      sink.length = 0;
      sink.addText(value);
      hasher.addBytes(sink.data, 0, sink.length);
    },
    bytes: (value) => hasher.addBytes(value, 0, value.length),
  });
}
