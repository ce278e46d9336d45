import { sliceVector } from '../../columnar/batches.js';
import { touched } from '../../columnar/copy.js';
import type { Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { allocatePrivate, enlarged, type Allocator } from '../memory/allocator.js';
import { keyCoder } from './coders.js';
import { directLoop, type DirectIndex } from './direct-loops.js';
import { directRanges, slotCount, widenBounds } from './direct-ranges.js';
import { HashedIndex } from './hashed-index.js';
import { ABSENT_CODE, NULL_CODE, type CoderState, type KeyCoder } from './key-coder.js';

/** Plain data, from which another thread makes a table for lookups. It shares a direct index, and hashes other keys again. */
export interface KeyTableState {
  readonly coders: readonly CoderState[];
  readonly index: DirectIndex | Pick<HashedIndex, 'keys' | 'size'>;
}

/** A direct table may always have this many slots, and otherwise a few for each key. Untouched pages cost nothing. */
const FREE_SLOTS = 1 << 20;
export const SLOTS_PER_KEY = 24;
const MOST_SLOTS = 1 << 25;

const STEP_ROWS = 1 << 13;

/** A state that stays on its thread leads back to its table. */
const origins = new WeakMap<KeyTableState, KeyTable>();

/**
 * Numbers distinct keys from zero, in the order first seen. Keys are equal as in GROUP BY: NULL equals NULL, NaN equals
 * NaN, and -0.0 equals 0.0. With no key columns, every row has the one key 0.
 */
export class KeyTable {
  private readonly coders: readonly KeyCoder[];
  private readonly hashed: HashedIndex;
  /** Takes the place of `hashed` while there is one. */
  private direct: DirectIndex | undefined;
  private allIds = new Int32Array(0);
  private ids = new Int32Array(0);
  /** Room is made for this many keys at once. */
  private expected = 0;
  /** The codes are the numbers, and need no index: there is one column, numbered by its coder, and no NULL so far. */
  private isSequence: boolean;

  constructor(
    types: readonly DataType[],
    private readonly allocate: Allocator = allocatePrivate,
  ) {
    this.coders = types.map(keyCoder);
    this.hashed = new HashedIndex(types.length);
    this.isSequence = this.startsAsSequence;
  }

  /** A table for lookups. */
  static from(types: readonly DataType[], state: KeyTableState): KeyTable {
    const table = new KeyTable(types);
    table.isSequence = false;
    const origin = origins.get(state);
    if (origin) return Object.assign(table, { coders: origin.coders, hashed: origin.hashed, direct: origin.direct });
    const { index } = state;
    state.coders.forEach((coder, key) => table.coders[key].restore(coder));
    if ('ranges' in index) table.direct = directIndex(Array.from(index.keys), index.size, index.slots, index.ranges);
    else if (index.size > 0) table.hashed.reset(index.keys, index.size, index.size);
    return table;
  }

  get size(): number {
    if (this.isSequence) return this.coders[0].sequenceLength ?? 0;
    return this.coders.length === 0 ? 1 : this.index.size;
  }

  /** Whether a lookup hashes nothing. */
  get isDirect(): boolean {
    return this.direct !== undefined && this.coders.every((coder) => coder.bytes() === 0);
  }

  private get startsAsSequence(): boolean {
    return this.coders.length === 1 && this.coders[0].sequenceLength !== undefined;
  }

  private get index(): DirectIndex | HashedIndex {
    return this.direct ?? this.hashed;
  }

  /** Spares the table its growing. */
  expect(keys: number): void {
    this.expected = keys;
  }

  bytes(): number {
    const { direct, coders } = this;
    const own = direct ? direct.slots.byteLength + coders.length * direct.keys[0].byteLength : 0;
    return coders.reduce((sum, coder) => sum + coder.bytes(), own + (this.hashed.capacity && this.hashed.bytes()));
  }

  state(): KeyTableState {
    this.indexSequence();
    const { allocate, hashed } = this;
    const { size } = hashed;
    const kept = (codes: Float64Array): Float64Array =>
      allocate === allocatePrivate ? codes : enlarged(codes.subarray(0, size), size, allocate);
    const index = this.direct ?? { keys: hashed.keys.map(kept), size };
    const state = { index, coders: this.coders.map((coder) => coder.state(allocate)) };
    origins.set(state, this);
    return state;
  }

  /** Forgets the keys, and keeps the memory for the next ones. */
  clear(): void {
    if (this.coders.length === 0 || this.size === 0) return;
    for (const coder of this.coders) coder.clear();
    this.isSequence = this.startsAsSequence;
    if (this.index.size === 0) return;
    if (!this.direct) return this.hashed.reset([], 0, 0);
    this.direct.slots.fill(0);
    this.direct.size = 0;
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

  /** Borrowed: the number of each of the first `count` rows, adding the keys that are new. */
  insert(keys: readonly Vector[], count: number): Int32Array {
    const ids = this.idsFor(count);
    if (keys.length === 0 || count === 0) return ids;
    if (keys[0].nulls !== null) this.indexSequence();
    const codes = this.encode(keys, count, true, () => NULL_CODE);
    if (!this.isSequence) return this.insertCodes(codes, count, ids);
    ids.set(codes[0].subarray(0, count));
    return ids;
  }

  /** Borrowed: the number of each row, or -1. As in a join, a NULL finds nothing unless its column is `nullSafe`. */
  find(keys: readonly Vector[], count: number, nullSafe: readonly boolean[]): Int32Array {
    const ids = this.idsFor(count);
    if (keys.length === 0) return ids;
    if (this.size === 0) return ids.fill(-1);
    this.indexSequence();
    const codes = this.encode(keys, count, false, (key) => (nullSafe[key] ? NULL_CODE : ABSENT_CODE));
    if (this.direct) directLoop(codes.length, false)(this.direct, codes, 0, count, ids);
    else this.hashed.number(codes, count, false, ids);
    return ids;
  }

  /** The keys numbered `start` to `end`. */
  keys(start: number, end: number): Vector[] {
    if (this.isSequence) return [this.coders[0].decode(sequence(start, end))];
    return this.coders.map((coder, key) => coder.decode(this.index.keys[key].subarray(start, end)));
  }

  private indexSequence(): void {
    const size = this.isSequence ? this.size : 0;
    this.isSequence = false;
    if (size > 0) this.insertCodes([sequence(0, size)], size, new Int32Array(size));
  }

  private insertCodes(codes: readonly Float64Array[], count: number, ids: Int32Array): Int32Array {
    const { hashed } = this;
    const isIntegral = this.coders.every((coder) => coder.integral);
    if (this.direct ? !isIntegral : hashed.size + count > hashed.capacity) this.rebuild(codes, count, isIntegral);
    for (let row = 0; this.direct; this.rebuild(codes, count, true)) {
      this.reserveKeys(this.direct, count);
      if ((row = directLoop(codes.length, true)(this.direct, codes, row, count, ids)) === count) return ids;
    }
    hashed.number(codes, count, true, ids);
    return ids;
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

  private reserveKeys(direct: DirectIndex, more: number): void {
    const [capacity, count] = [direct.keys[0].length, Math.max(direct.size + more, this.expected)];
    if (capacity >= count) return;
    const length = Math.max(count, capacity * (capacity < 1 << 18 ? 4 : 2));
    direct.keys = Array.from(direct.keys, (codes) => enlarged(codes, length, this.allocate));
  }

  /** Lays out the slots afresh, directly indexed if that can be, with room for these rows. */
  private rebuild(codes: readonly Float64Array[], count: number, isIntegral: boolean): void {
    const { keys, size } = this.index;
    const room = Math.max(size + count, this.expected);
    const ranges = isIntegral ? this.chooseRanges(codes, count, room) : null;
    if (!ranges) {
      this.direct = undefined;
      // A small table is soon outgrown again, and a large one is faster for being no larger.
      return this.hashed.reset(keys, size, size > 0 && size < 1 << 16 ? 2 * room : room);
    }
    const own = this.direct ? keys : Array.from(keys, (each) => enlarged(each.subarray(0, size), room, this.allocate));
    const slots = this.allocate(Int32Array, slotCount(ranges));
    const direct = (this.direct = directIndex(
      own,
      0,
      slots.length <= SLOTS_PER_KEY * room ? touched(slots) : slots,
      ranges,
    ));
    // Inserted again in order, each key gets the number that it had.
    const ids = new Int32Array(Math.min(size, 4096));
    for (let start = 0; start < size; start += ids.length) {
      const stored: Float64Array[] = [];
      for (const each of own) stored.push(each.subarray(start));
      directLoop(own.length, true)(direct, stored, 0, Math.min(ids.length, size - start), ids);
    }
  }

  private chooseRanges(codes: readonly Float64Array[], count: number, room: number): Float64Array | null {
    const { keys, size } = this.index;
    const bounds = codes.map((incoming, key) => {
      const both = Float64Array.of(Infinity, -Infinity);
      widenBounds(keys[key], size, both);
      widenBounds(incoming, count, both);
      return both;
    });
    const mostSlots = Math.min(Math.max(FREE_SLOTS, SLOTS_PER_KEY * room), MOST_SLOTS);
    return directRanges(bounds, this.direct?.ranges ?? null, mostSlots);
  }
}

/** All are made here, so that they have one shape in V8. */
function directIndex(
  keys: readonly Float64Array[],
  size: number,
  slots: Int32Array,
  ranges: Float64Array,
): DirectIndex {
  return { keys, size, slots, ranges };
}

function sequence(start: number, end: number): Float64Array {
  const numbers = new Float64Array(end - start);
  for (let index = 0; index < numbers.length; index++) numbers[index] = start + index;
  return numbers;
}
