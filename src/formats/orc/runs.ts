/** ORC's run-length encodings, read in batches that need not end with a run. */
import { Slot } from '../../columnar/kernels/arena.js';
import { Reused } from '../../columnar/reused.js';
import { Corruption } from '../../columnar/varints.js';
import { exactVector, type ExactVector } from '../../columnar/vector.js';
import type { Address } from '../lines/scanner.js';
import { cutShort, type Stream } from './stream.js';

const LONGEST_RUN = 512;
/** More than any run's header and patches take, or any of its values. */
const [RUN_OVERHEAD_BYTES, VALUE_BYTES] = [512, 13];

export class IntegerRuns {
  private buffer: Address = 0;
  private capacity = 0;
  /** The values from `used` to `count` have been decoded and not yet taken. */
  private used = 0;
  private count = 0;
  private readonly narrow: Slot<Int32Array>;
  private readonly doubles: Slot<Float64Array>;
  private readonly wide: Slot<BigInt64Array>;

  constructor(
    private readonly stream: Stream,
    private readonly isSigned: boolean,
    private readonly isVersion2: boolean,
  ) {
    this.narrow = new Slot(stream.arena, Int32Array);
    this.doubles = new Slot(stream.arena, Float64Array);
    this.wide = new Slot(stream.arena, BigInt64Array);
  }

  /** Each of these two lasts until the next call, and has room for `room` values. */
  ints(count: number, room = count): Int32Array {
    const [input, output] = [this.longs(count), this.narrow.reserve(room)];
    if (!this.stream.arena.kernels.longsToInts(input, count, output)) throw new Corruption('a number is out of range');
    return this.narrow.view();
  }

  /** As `ints`, for positions in a list of this size. */
  codes(count: number, room: number, size: number): Int32Array {
    const codes = this.ints(count, room);
    if (count > 0 && this.stream.arena.kernels.largest(codes.byteOffset, count) >>> 0 >= size)
      throw new Corruption('a code is not in the dictionary');
    return codes;
  }

  exacts(count: number, room = count): ExactVector {
    const { arena } = this.stream;
    const [input, output] = [this.longs(count), this.doubles.reserve(room)];
    if (arena.kernels.longsToDoubles(input, count, true, output))
      return exactVector(count, null, this.doubles.view(), null);
    const wide = this.wide.reserve(2 * room);
    arena.kernels.longsToWide(input, count, true, wide);
    return exactVector(count, null, this.doubles.view(), this.wide.view());
  }

  private longs(wanted: number): Address {
    const { stream } = this;
    const { arena } = stream;
    const left = this.count - this.used;
    const from = this.buffer + 8 * this.used;
    if (left >= wanted) return ((this.used += wanted), from);
    if (wanted > this.capacity)
      this.buffer = arena.keep(8 * ((this.capacity = Math.max(wanted, 2 * this.capacity)) + LONGEST_RUN));
    arena.copy(from, 8 * left, this.buffer);
    [this.used, this.count] = [wanted, left];
    // Some writers make runs that are far larger than they need be.
    for (let size = RUN_OVERHEAD_BYTES + VALUE_BYTES * (wanted + LONGEST_RUN); this.count < wanted; size *= 2) {
      stream.fill(size);
      const count = arena.kernels.decodeIntegers(
        stream.at,
        stream.end,
        this.isSigned,
        this.isVersion2,
        this.buffer + 8 * left,
        wanted - left,
      );
      if (left + count >= wanted) [this.count, stream.at] = [left + count, arena.kernels.integersEnd()];
      else if (stream.end - stream.at < size || size > RUN_OVERHEAD_BYTES * wanted) throw cutShort();
    }
    return this.buffer;
  }
}

export class ByteRuns {
  private readonly memory = new Reused(Uint8Array);
  private left = 0;
  /** The byte that the current run repeats, or -1 for one of literals. */
  private repeated = -1;

  constructor(private readonly stream: Stream) {}

  /** Lasts until the next call. */
  bytes(count: number): Uint8Array {
    const bytes = this.memory.atLeast(count);
    return this.stream.reading(2 * count + 2, (input) => {
      for (let at = 0; at < count;) {
        if (this.left === 0) {
          const header = input.bytes[input.skip(1)];
          [this.left, this.repeated] = header < 0x80 ? [header + 3, input.bytes[input.skip(1)]] : [256 - header, -1];
        }
        const taken = Math.min(this.left, count - at);
        if (this.repeated < 0) bytes.set(input.take(taken), at);
        else bytes.fill(this.repeated, at, at + taken);
        at += taken;
        this.left -= taken;
      }
      return bytes;
    });
  }
}

/** Multiplying four bits by this puts each at the bottom of a byte of its own. */
const BIT_TO_BYTE = 0x00204081;

export class BitRuns {
  private readonly memory = new Reused(Uint8Array);
  private readonly runs: ByteRuns;
  /** The last byte, of which the lowest `left` bits have not been taken. */
  private last = 0;
  private left = 0;

  constructor(stream: Stream) {
    this.runs = new ByteRuns(stream);
  }

  /** A byte for each bit, flipped if `flip` is 1. Lasts until the next call. */
  flags(count: number, flip: number, room = count): Uint8Array {
    const flags = this.memory.atLeast(room);
    const bytes = this.runs.bytes(Math.ceil(Math.max(count - this.left, 0) / 8));
    let [index, next] = [0, 0];
    while (index < count && this.left > 0) flags[index++] = ((this.last >> --this.left) & 1) ^ flip;
    const view = new DataView(flags.buffer);
    for (; index + 8 <= count; index += 8) {
      const bits = bytes[next++] ^ (255 * flip);
      view.setInt32(index, Math.imul(bits >> 4, BIT_TO_BYTE) & 0x01010101);
      view.setInt32(index + 4, Math.imul(bits & 15, BIT_TO_BYTE) & 0x01010101);
    }
    if (index < count) [this.last, this.left] = [bytes[next], 8];
    while (index < count) flags[index++] = ((this.last >> --this.left) & 1) ^ flip;
    return flags;
  }
}
