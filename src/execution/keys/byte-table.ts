import { sameBytes } from '../../columnar/equality.js';
import { hashBytes, mix } from '../../columnar/hash.js';
import { viewOf } from '../../columnar/ranges.js';
import { SqlError } from '../../errors/sql-error.js';
import { enlarged, type Allocator } from '../memory/allocator.js';

/** Plain data, so that other threads can look values up. */
export interface ByteTableState {
  /**
   * By open addressing, four words each: a value's number plus one, and its signature. That of a short value is its
   * bytes and length, so that one comparison settles it. That of a longer one is its hash, its length and `LONG`.
   */
  readonly slots: Int32Array;
  /** Value `n` is the bytes of `data` from `offsets[n]` to `offsets[n + 1]`. */
  readonly offsets: Int32Array;
  readonly data: Uint8Array;
  readonly size: number;
}

/** Values as ranges of some bytes. */
export interface Ranges {
  readonly view: DataView;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

const MAX_BYTES = 2 ** 31 - 1;
const LONGEST_SHORT = 11;
const LONG = -1;

/** Signatures are made for this many values at a time, and their slots read, so that the cache misses overlap. */
const CHUNK = 256;
const signatures = new Int32Array(4 * CHUNK + 1);
const lastBytes = new DataView(new ArrayBuffer(LONGEST_SHORT + 1));
/** At `n + 8`, the bits of a word's first `n` bytes. */
const MASKS = Int32Array.of(0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xffff, 0xffffff, -1, -1, -1, -1, -1, -1, -1, -1);

/** Numbers distinct byte strings from zero, in the order first seen. */
export class ByteTable {
  offsets: Int32Array;
  data: Uint8Array;
  size: number;
  private slots: Int32Array;
  private view: DataView;

  constructor(
    private readonly allocate: Allocator,
    state?: ByteTableState,
  ) {
    this.slots = state?.slots ?? allocate(Int32Array, 4);
    this.offsets = state?.offsets ?? allocate(Int32Array, 1);
    this.data = state?.data ?? allocate(Uint8Array, 256);
    this.size = state?.size ?? 0;
    this.view = viewOf(this.data);
  }

  state(): ByteTableState {
    const { slots, offsets, data, size } = this;
    return { slots, offsets, data, size };
  }

  /** Forgets the values, and keeps the memory. */
  clear(): void {
    this.slots.fill(0);
    this.size = 0;
  }

  bytes(): number {
    return this.slots.byteLength + this.offsets.byteLength + this.data.length;
  }

  /** Sets `numbers[row]` for the first `count` of `rows`. A new value is added if `insert` is set, and is otherwise -1. */
  numberRows(values: Ranges, rows: Int32Array, count: number, insert: boolean, numbers: Float64Array): void {
    for (let from = 0; from < count; from += CHUNK) {
      const chunk = Math.min(CHUNK, count - from);
      if (insert && 8 * (this.size + chunk) > this.slots.length) this.growSlots(this.size + chunk);
      sign(values, rows, from, chunk, this.slots);
      this.search(values, rows, from, chunk, insert, numbers);
    }
  }

  /** The same for one value. */
  number(view: DataView, start: number, end: number, insert: boolean): number {
    const number = new Float64Array(1);
    this.numberRows(
      { view, starts: Int32Array.of(start), ends: Int32Array.of(end) },
      Int32Array.of(0),
      1,
      insert,
      number,
    );
    return number[0];
  }

  private search(
    values: Ranges,
    rows: Int32Array,
    from: number,
    count: number,
    insert: boolean,
    numbers: Float64Array,
  ): void {
    const { slots } = this;
    const mask = slots.length - 4;
    for (let index = 0; index < count; index++) {
      const row = rows[from + index];
      const first = signatures[4 * index + 1];
      const second = signatures[4 * index + 2];
      const third = signatures[4 * index + 3];
      let slot = signatures[4 * index];
      let entry = slots[slot];
      for (; entry !== 0; entry = slots[(slot = (slot + 4) & mask)]) {
        if (((slots[slot + 1] ^ first) | (slots[slot + 2] ^ second) | (slots[slot + 3] ^ third)) !== 0) continue;
        if (third !== LONG || sameBytes(this.view, this.offsets[entry - 1], values.view, values.starts[row], second))
          break;
      }
      if (entry === 0 && insert) {
        slots[slot] = entry = this.append(values.view, values.starts[row], values.ends[row]);
        slots[slot + 1] = first;
        slots[slot + 2] = second;
        slots[slot + 3] = third;
      }
      numbers[row] = entry - 1;
    }
  }

  /** Gives the new size. */
  private append(source: DataView, start: number, end: number): number {
    const length = end - start;
    const at = this.offsets[this.size];
    if (at + length > this.data.length) this.growData(at + length);
    const { view } = this;
    let done = 0;
    for (; done + 4 <= length; done += 4) view.setInt32(at + done, source.getInt32(start + done, true), true);
    for (; done < length; done++) view.setUint8(at + done, source.getUint8(start + done));
    this.offsets[++this.size] = at + length;
    return this.size;
  }

  private growData(needed: number): void {
    if (needed > MAX_BYTES)
      throw new SqlError('VALUE_TOO_LARGE', 'The distinct keys of one table need more than 2 GB.');
    this.data = enlarged(this.data, Math.min(2 * needed, MAX_BYTES), this.allocate);
    this.view = viewOf(this.data);
  }

  /** At most half of the slots are ever in use. */
  private growSlots(values: number): void {
    const old = this.slots;
    const capacity = 2 ** (32 - Math.clz32(values - 1)) * (values < 1 << 13 ? 2 : 1);
    this.slots = this.allocate(Int32Array, 8 * capacity);
    this.offsets = enlarged(this.offsets, capacity + 1, this.allocate);
    moveSlots(old, this.slots);
  }
}

function slotOf(first: number, second: number, third: number, mask: number): number {
  return mix(mix(mix(mix(0, first), second), third), 0) & mask;
}

/** Writes each value's first slot and its signature to `signatures`. */
function sign({ view, starts, ends }: Ranges, rows: Int32Array, from: number, count: number, slots: Int32Array): void {
  const mask = slots.length - 4;
  const lastSafeStart = view.byteLength - lastBytes.byteLength;
  let fetched = 0;
  for (let index = 0; index < count; index++) {
    const row = rows[from + index];
    let start = starts[row];
    const length = ends[row] - start;
    let first: number;
    let second = length;
    let third = LONG;
    if (length > LONGEST_SHORT) {
      first = hashBytes(view, start, start + length);
    } else {
      let source = view;
      if (start > lastSafeStart) {
        for (let at = 0; at < length; at++) lastBytes.setUint8(at, view.getUint8(start + at));
        source = lastBytes;
        start = 0;
      }
      first = source.getInt32(start, true) & MASKS[length + 8];
      second = source.getInt32(start + 4, true) & MASKS[length + 4];
      third = (source.getInt32(start + 8, true) & MASKS[length]) | (length << 24);
    }
    const slot = slotOf(first, second, third, mask);
    fetched |= slots[slot];
    signatures[4 * index] = slot;
    signatures[4 * index + 1] = first;
    signatures[4 * index + 2] = second;
    signatures[4 * index + 3] = third;
  }
  signatures[4 * CHUNK] = fetched;
}

function moveSlots(from: Int32Array, to: Int32Array): void {
  const mask = to.length - 4;
  for (let old = 0; old < from.length; old += 4) {
    if (from[old] === 0) continue;
    let slot = slotOf(from[old + 1], from[old + 2], from[old + 3], mask);
    while (to[slot] !== 0) slot = (slot + 4) & mask;
    to[slot] = from[old];
    to[slot + 1] = from[old + 1];
    to[slot + 2] = from[old + 2];
    to[slot + 3] = from[old + 3];
  }
}
