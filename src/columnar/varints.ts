/** Integers in groups of seven bits, as Avro, ORC and Protocol Buffers store them. Signed ones are zigzag coded. */
import { MAX_INT } from '../values/numbers/integers.js';
import { toExact, type Exact } from '../values/value.js';
import type { ByteWriter } from './text/byte-writer.js';

/** Thrown where bytes make no sense, by code that does not know which file they are from. */
export class Corruption extends Error {
  column?: string;
}

export class ByteReader {
  readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
    readonly end = bytes.length,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  unsigned(): Exact {
    const { bytes } = this;
    let byte = bytes[this.at++];
    if (byte < 0x80) return byte;
    let value = byte & 0x7f;
    for (let factor = 0x80; factor < 2 ** 49; factor *= 0x80) {
      value += ((byte = bytes[this.at++]) & 0x7f) * factor;
      if (byte < 0x80) return value;
    }
    return this.rest(BigInt(value));
  }

  signed(): Exact {
    const coded = this.unsigned();
    if (typeof coded !== 'number') return toExact((coded >> 1n) ^ -(coded & 1n));
    if (coded <= MAX_INT) return (coded >> 1) ^ -(coded & 1);
    return coded % 2 === 0 ? coded / 2 : -(coded + 1) / 2;
  }

  /** Moves past some bytes, and gives where they start. */
  skip(count: Exact): number {
    if (typeof count !== 'number' || count < 0 || count > this.end - this.at)
      throw new Corruption('a value runs past its end');
    return (this.at += count) - count;
  }

  take(count: Exact): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.at);
  }

  /** Reading a number does not look at the end, so this follows a series of them. */
  checkEnd(): void {
    if (this.at > this.end) throw new Corruption('a value runs past its end');
  }

  /** Up to 128 bits, for decimals. */
  private rest(low: bigint): Exact {
    let value = low;
    for (let shift = 49n; shift < 133n && this.at < this.end; shift += 7n) {
      const byte = this.bytes[this.at++];
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return toExact(value);
    }
    throw new Corruption('a number has no end');
  }
}

export function writeUnsigned(out: ByteWriter, value: Exact): void {
  let rest = value;
  for (; typeof rest !== 'number'; rest = toExact(rest >> 7n)) out.byte(Number(rest & 0x7fn) | 0x80);
  for (; rest > MAX_INT; rest = Math.floor(rest / 0x80)) out.byte((rest % 0x80) | 0x80);
  for (; rest >= 0x80; rest >>>= 7) out.byte(rest | 0x80);
  out.byte(rest);
}

export function writeSigned(out: ByteWriter, value: Exact): void {
  if (typeof value === 'number' && Math.abs(value) < 2 ** 52)
    return writeUnsigned(out, value < 0 ? -2 * value - 1 : 2 * value);
  writeUnsigned(out, toExact(value < 0 ? -2n * BigInt(value) - 1n : 2n * BigInt(value)));
}

/** Two's complement, highest byte first. */
export function bigEndianExact(bytes: Uint8Array, start = 0, end = bytes.length): Exact {
  if (end === start) return 0;
  let small = (bytes[start] << 24) >> 24;
  let at = start + 1;
  for (; at < end && Math.abs(small) < 2 ** 44; at++) small = 256 * small + bytes[at];
  if (at === end) return small;
  if (end - at > 32) throw new Corruption('a decimal has too many digits');
  let large = BigInt(small);
  for (; at < end; at++) large = (large << 8n) | BigInt(bytes[at]);
  return toExact(large);
}

/** The inverse, in as few bytes as it takes, or in `size`. */
export function bigEndianBytes(value: Exact, size = 0): Uint8Array {
  const bytes: number[] = [];
  let rest = BigInt(value);
  for (let isDone = false; !isDone || bytes.length < size;) {
    bytes.push(Number(rest & 0xffn));
    isDone = rest >= -128n && rest < 128n;
    rest >>= 8n;
  }
  return Uint8Array.from(bytes.reverse());
}
