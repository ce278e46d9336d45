import { sliceVector } from '../../columnar/batches.js';
import type { Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { allocatePrivate, enlarged, type Allocator } from '../memory/allocator.js';
import { keyCoder } from './coders.js';
import { directRanges, slotCount, widenBounds } from './direct-ranges.js';
import { ABSENT_CODE, NULL_CODE, type CoderState, type KeyCoder } from './key-coder.js';
import { lookupLoop, type KeyIndex, type LookupLoop } from './lookup-loops.js';

/** Plain data, from which another thread makes a table for lookups. */
export interface KeyTableState extends Readonly<KeyIndex> {
  readonly coders: readonly CoderState[];
}

/** A direct table may always have this many slots, and otherwise a few for each key. Untouched pages cost nothing. */
const FREE_SLOTS = 1 << 20;
export const SLOTS_PER_KEY = 24;
const MOST_SLOTS = 1 << 25;

const STEP_ROWS = 1 << 13;

const NO_SLOTS = new Int32Array(0);

/**
 * Numbers distinct keys from zero, in the order first seen. Keys are equal as in GROUP BY: NULL equals NULL, NaN equals
 * NaN, and -0.0 equals 0.0. With no key columns, every row has the one key 0.
 */
export class KeyTable {
  private readonly coders: readonly KeyCoder[];
  private readonly index: KeyIndex;
  private integral: boolean;
  private allIds = NO_SLOTS;
  private ids = NO_SLOTS;
  /** Room is made for this many keys at once. */
  private expected = 0;
  private rowsSeen = 0;
  private hasHadNulls = false;

  constructor(
    types: readonly DataType[],
    private readonly allocate: Allocator = allocatePrivate,
    state?: KeyTableState,
  ) {
    this.coders = types.map(keyCoder);
    state?.coders.forEach((coder, key) => this.coders[key].restore(coder));
    this.integral = this.coders.every((coder) => coder.integral);
    this.index = {
      keys: Array.from(types, (_, key) => state?.keys[key] ?? new Float64Array(0)),
      size: state?.size ?? (types.length === 0 ? 1 : 0),
      slots: state?.slots ?? NO_SLOTS,
      ranges: state?.ranges ?? null,
    };
  }

  get size(): number {
    return this.index.size;
  }

  /** Whether a lookup hashes nothing. */
  get isDirect(): boolean {
    return this.index.ranges !== null && this.coders.every((coder) => coder.bytes() === 0);
  }

  /** Spares the table its growing. */
  expect(keys: number): void {
    this.expected = keys;
  }

  bytes(): number {
    const { keys, slots } = this.index;
    return this.coders.reduce((sum, coder, key) => sum + coder.bytes() + keys[key].byteLength, slots.byteLength);
  }

  state(): KeyTableState {
    return { ...this.index, coders: this.coders.map((coder) => coder.state(this.allocate)) };
  }

  /** Forgets the keys, and keeps the memory for the next ones. */
  clear(): void {
    if (this.coders.length === 0 || this.size === 0) return;
    for (const coder of this.coders) coder.clear();
    this.index.slots.fill(0);
    this.index.size = this.rowsSeen = 0;
    this.hasHadNulls = false;
  }

  /** As `insert`, for any number of rows. The table grows with its keys, and not with the rows. */
  insertAll(keys: readonly Vector[], count: number): Int32Array {
    if (this.allIds.length < count) this.allIds = new Int32Array(count + (count >> 3));
    for (let start = 0; start < count; start += STEP_ROWS) {
      const end = Math.min(start + STEP_ROWS, count);
      const slices = keys.map((key) => sliceVector(key, start, end));
      this.allIds.set(this.insert(slices, end - start).subarray(0, end - start), start);
    }
    return this.allIds;
  }

  /** Lends the number of each of the first `count` rows, adding the keys that are new. */
  insert(keys: readonly Vector[], count: number): Int32Array {
    const ids = this.idsFor(count);
    if (keys.length === 0) return ids;
    const codes = this.encode(keys, count, true, () => NULL_CODE);
    const known = this.coders[0].sequenceLength;
    this.hasHadNulls ||= keys[0].nulls !== null;
    if (keys.length > 1 || known === undefined || this.hasHadNulls) return this.insertCodes(codes, count, ids);
    // The codes are the numbers already, so only the new ones are entered, for later batches with NULLs and for lookups.
    const { size } = this;
    if (known > size) this.insertCodes([sequence(size, known)], known - size, ids);
    ids.set(codes[0].subarray(0, count));
    return ids;
  }

  private insertCodes(codes: readonly Float64Array[], count: number, ids: Int32Array): Int32Array {
    const { index } = this;
    this.reserveKeys(Math.max(index.size + count, this.expected));
    const wasIntegral = this.integral;
    this.integral &&= this.coders.every((coder) => coder.integral);
    const isFull = !index.ranges && 2 * (index.size + count) >= index.slots.length;
    if (isFull || wasIntegral !== this.integral) this.rebuild(codes, count);
    for (let row = 0; (row = this.loop(true)(index, codes, row, count, ids)) < count;) {
      this.rebuild(codes, count);
    }
    this.rowsSeen += count;
    return ids;
  }

  /** Lends the number of each row, or -1. As in a join, a NULL finds nothing unless its column is `nullSafe`. */
  find(keys: readonly Vector[], count: number, nullSafe: readonly boolean[]): Int32Array {
    const ids = this.idsFor(count);
    if (keys.length === 0) return ids;
    if (this.size === 0) return ids.fill(-1);
    const codes = this.encode(keys, count, false, (key) => (nullSafe[key] ? NULL_CODE : ABSENT_CODE));
    this.loop(false)(this.index, codes, 0, count, ids);
    return ids;
  }

  /** The keys numbered `start` to `end`. */
  keys(start: number, end: number): Vector[] {
    return this.coders.map((coder, key) => coder.decode(this.index.keys[key].subarray(start, end)));
  }

  private loop(insert: boolean): LookupLoop {
    const hashed = this.integral ? 'integers' : 'bits';
    return lookupLoop(this.coders.length, this.index.ranges ? 'direct' : hashed, insert);
  }

  private idsFor(count: number): Int32Array {
    if (this.ids.length < count) this.ids = new Int32Array(count);
    return this.ids;
  }

  private encode(
    keys: readonly Vector[],
    count: number,
    insert: boolean,
    nullCode: (key: number) => number,
  ): Float64Array[] {
    // Built by `push`, the array has one shape in V8 whether or not this method has been optimized.
    const codes: Float64Array[] = [];
    for (let key = 0; key < keys.length; key++)
      codes.push(this.coders[key].encode(keys[key], count, insert, nullCode(key)));
    return codes;
  }

  private reserveKeys(count: number): void {
    const { index } = this;
    const capacity = index.keys[0].length;
    if (capacity >= count) return;
    const length = Math.max(count, capacity * (capacity < 1 << 18 ? 4 : 2));
    index.keys = Array.from(index.keys, (codes) => enlarged(codes, length, this.allocate));
  }

  /** Lays out the slots afresh, directly indexed if that can be, with room for these rows. */
  private rebuild(codes: readonly Float64Array[], count: number): void {
    const { index } = this;
    const { size } = index;
    index.ranges = this.chooseRanges(codes, count);
    // A table that gains a key from most rows will soon be rebuilt again. Any other is faster for being small.
    const growth = 2 * size > this.rowsSeen && size < 1 << 16 ? 4 : 2;
    const hashedSlots = growth * 2 ** (32 - Math.clz32(Math.max(size + count, this.expected)));
    index.slots = this.allocate(Int32Array, index.ranges ? slotCount(index.ranges) : hashedSlots);
    // Inserted again in order, each key gets the number that it had.
    index.size = 0;
    const insert = this.loop(true);
    const ids = new Int32Array(Math.min(size, 4096));
    for (let start = 0; start < size; start += ids.length) {
      const stored: Float64Array[] = [];
      for (const keys of index.keys) stored.push(keys.subarray(start));
      insert(index, stored, 0, Math.min(ids.length, size - start), ids);
    }
  }

  private chooseRanges(codes: readonly Float64Array[], count: number): Float64Array | null {
    if (!this.integral) return null;
    const { keys, size, ranges } = this.index;
    const bounds = codes.map((incoming, key) => {
      const both = Float64Array.of(Infinity, -Infinity);
      widenBounds(keys[key], size, both);
      widenBounds(incoming, count, both);
      return both;
    });
    return directRanges(
      bounds,
      ranges,
      Math.min(Math.max(FREE_SLOTS, SLOTS_PER_KEY * Math.max(size + count, this.expected)), MOST_SLOTS),
    );
  }
}

function sequence(start: number, end: number): Float64Array {
  const numbers = new Float64Array(end - start);
  for (let index = 0; index < numbers.length; index++) numbers[index] = start + index;
  return numbers;
}
