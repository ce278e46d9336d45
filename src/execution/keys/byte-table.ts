import { SqlError } from '../../errors/sql-error.js';
import { enlarged, type Allocator } from '../memory/allocator.js';
import { hashBytes, viewOf } from './hash.js';

/** Plain data, so that other threads can look values up. */
export interface ByteTableState {
  /** Pairs of a hash and a number plus one, by open addressing. */
  readonly slots: Int32Array;
  /** Value `n` is the bytes of `data` from `offsets[n]` to `offsets[n + 1]`. */
  readonly offsets: Int32Array;
  readonly data: Uint8Array;
  readonly size: number;
}

const MAX_BYTES = 2 ** 31 - 1;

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
    this.slots = state?.slots ?? allocate(Int32Array, 128);
    this.offsets = state?.offsets ?? allocate(Int32Array, 33);
    this.data = state?.data ?? allocate(Uint8Array, 256);
    this.size = state?.size ?? 0;
    this.view = viewOf(this.data);
  }

  state(): ByteTableState {
    const { slots, offsets, data, size } = this;
    return { slots, offsets, data, size };
  }

  bytes(): number {
    return this.slots.byteLength + this.offsets.byteLength + this.data.length;
  }

  /** The number of a value. One that is new is added if `insert` is set, and is otherwise -1. */
  number(source: DataView, start: number, end: number, insert: boolean): number {
    const { slots, offsets } = this;
    const hash = hashBytes(source, start, end);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const id = slots[slot + 1] - 1;
      const at = offsets[id];
      if (offsets[id + 1] - at === end - start && sameBytes(this.view, at, source, start, end - start)) return id;
    }
    if (!insert) return -1;
    slots[slot] = hash;
    slots[slot + 1] = this.size + 1;
    return this.append(source, start, end - start);
  }

  private append(source: DataView, start: number, length: number): number {
    const at = this.offsets[this.size];
    if (at + length > this.data.length) this.growData(at + length);
    const { view } = this;
    let done = 0;
    for (; done + 4 <= length; done += 4) view.setInt32(at + done, source.getInt32(start + done, true), true);
    for (; done < length; done++) view.setUint8(at + done, source.getUint8(start + done));
    this.offsets[++this.size] = at + length;
    if (4 * this.size >= this.slots.length) this.growSlots();
    return this.size - 1;
  }

  private growData(needed: number): void {
    if (needed > MAX_BYTES)
      throw new SqlError('VALUE_TOO_LARGE', 'The distinct keys of one table need more than 2 GB.');
    this.data = enlarged(this.data, Math.min(2 * needed, MAX_BYTES), this.allocate);
    this.view = viewOf(this.data);
  }

  private growSlots(): void {
    const old = this.slots;
    const slots = (this.slots = this.allocate(Int32Array, old.length * (old.length < 1 << 16 ? 4 : 2)));
    this.offsets = enlarged(this.offsets, slots.length / 4 + 1, this.allocate);
    moveSlots(old, slots);
  }
}

function moveSlots(from: Int32Array, to: Int32Array): void {
  const mask = to.length - 2;
  for (let old = 0; old < from.length; old += 2) {
    if (from[old + 1] === 0) continue;
    let slot = from[old] & mask;
    while (to[slot + 1] !== 0) slot = (slot + 2) & mask;
    to[slot] = from[old];
    to[slot + 1] = from[old + 1];
  }
}

function sameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  let at = 0;
  for (; at + 4 <= length; at += 4) if (a.getInt32(aStart + at, true) !== b.getInt32(bStart + at, true)) return false;
  for (; at < length; at++) if (a.getUint8(aStart + at) !== b.getUint8(bStart + at)) return false;
  return true;
}
