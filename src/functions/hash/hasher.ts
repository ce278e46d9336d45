/** How Spark presents a value of each type to a hash function. */
import { childTypes, type DataType } from '../../types/data-type.js';
import { Word64 } from '../../values/numbers/word64.js';
import type { CalendarInterval, Exact, MapValue, Value } from '../../values/value.js';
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

export type Feeder = (value: Value) => void;

/** Adds values of one type to the hasher. A NULL adds nothing. */
export function feederFor(type: DataType, hasher: Hasher): Feeder {
  const feed = presentFeeder(type, hasher) as Feeder;
  return (value) => {
    if (value !== null) feed(value);
  };
}

function presentFeeder(type: DataType, hasher: Hasher): (value: never) => void {
  const word = new Word64();
  const bits = new DataView(new ArrayBuffer(8));
  const addExact = (value: Exact): void => hasher.addLong(word.setExact(value).high, word.low);
  const parts = childTypes(type).map((child) => feederFor(child, hasher));
  switch (type.kind) {
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'dayTimeInterval':
      return addExact;
    case 'decimal':
      if (type.precision <= 18) return addExact;
      return (value: Exact) => {
        const bytes = shortestBytes(BigInt(value));
        hasher.addBytes(bytes, 0, bytes.length);
      };
    // Adding zero makes -0.0 hash as 0.0, and all NaNs hash alike.
    case 'float':
      return (value: number) => {
        bits.setFloat32(0, value + 0);
        hasher.addInt(Number.isNaN(value) ? 0x7fc00000 : bits.getInt32(0));
      };
    case 'double':
      return (value: number) => {
        bits.setFloat64(0, value + 0);
        if (Number.isNaN(value)) hasher.addLong(0x7ff80000, 0);
        else hasher.addLong(bits.getInt32(0), bits.getInt32(4));
      };
    case 'string': {
      const sink = new ByteSink();
      return (text: string) => {
        sink.length = 0;
        sink.addText(text);
        hasher.addBytes(sink.data, 0, sink.length);
      };
    }
    case 'binary':
      return (bytes: Uint8Array) => hasher.addBytes(bytes, 0, bytes.length);
    case 'calendarInterval':
      return ([months, days, micros]: CalendarInterval) => {
        addExact(micros);
        hasher.addInt(days);
        hasher.addInt(months);
      };
    case 'array':
    case 'struct':
      return (items: readonly Value[]) => items.forEach((item, index) => parts[index % parts.length](item));
    case 'map':
      return ({ keys, values }: MapValue) =>
        keys.forEach((key, index) => {
          parts[0](key);
          parts[1](values[index]);
        });
    default:
      return (value: number | boolean) => hasher.addInt(Number(value));
  }
}

/** Big-endian two's complement, in as few bytes as keep the sign. */
function shortestBytes(value: bigint): Uint8Array {
  let size = 1;
  while (BigInt.asIntN(8 * size, value) !== value) size++;
  return Uint8Array.from({ length: size }, (_, index) => Number((value >> BigInt(8 * (size - 1 - index))) & 0xffn));
}
