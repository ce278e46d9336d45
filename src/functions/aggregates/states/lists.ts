/** The accumulators that keep every row, or every distinct value. */
import { hashRows, mix } from '../../../columnar/hash.js';
import { rowComparator, type RowComparator } from '../../../columnar/row-order.js';
import { floatVector, type FloatVector, type Vector } from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import type { Accumulator } from '../../accumulator.js';
import { atLeast } from './group-arrays.js';
import { GroupedRows, unpackLists } from './grouped-rows.js';

/** Keeps the rows whose first column is not NULL. Its state is a list for each column. */
export class Lists implements Accumulator {
  private readonly rows: GroupedRows;

  constructor(
    types: readonly DataType[],
    private readonly columnsOf: (inputs: readonly Vector[], count: number) => readonly Vector[],
    private readonly results: (rows: GroupedRows, start: number, end: number) => Vector,
  ) {
    this.rows = new GroupedRows(types);
  }

  grow(count: number): void {
    this.rows.grow(count);
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const columns = this.columnsOf(inputs, count);
    this.rows.add(groups, columns, count, columns[0].nulls);
  }

  exportState(start: number, end: number): Vector[] {
    return this.rows.lists(start, end);
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    this.rows.add(...unpackLists(groups, state, count), null);
  }

  finish(start: number, end: number): Vector {
    return this.results(this.rows, start, end);
  }

  bytes(): number {
    return this.rows.bytes();
  }
}

let incomingHashes = new Int32Array(0);
let newRows = new Int32Array(0);

/** Keeps each group's distinct values. Its state is the list of those and, if it `counts`, of how often each came. */
export class Sets implements Accumulator {
  private readonly rows: GroupedRows;
  private readonly compare: RowComparator;
  /** By open addressing: a kept row plus one, and then the hash of its group and value. */
  private slots = new Int32Array(0);
  private tallies: Float64Array = new Float64Array(0);

  constructor(
    type: DataType,
    private readonly counts: boolean,
    private readonly results: (rows: GroupedRows, start: number, end: number, tallies: Float64Array) => Vector,
  ) {
    this.rows = new GroupedRows([type]);
    this.compare = rowComparator(type);
  }

  grow(count: number): void {
    this.rows.grow(count);
  }

  update(groups: Int32Array, [values]: readonly Vector[], count: number): void {
    this.add(groups, values, null, count);
  }

  exportState(start: number, end: number): Vector[] {
    const arranged = this.rows.arrange();
    const tallies = this.counts ? [floatVector(this.rows.length, null, this.tallies)] : [];
    return this.rows.lists(start, end, { ...arranged, columns: [...arranged.columns, ...tallies] });
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    const [owners, [values, tallies], size] = unpackLists(groups, state, count);
    this.add(owners, values, this.counts ? (tallies as FloatVector).values : null, size);
  }

  finish(start: number, end: number): Vector {
    return this.results(this.rows, start, end, this.tallies);
  }

  bytes(): number {
    return this.rows.bytes() + this.slots.byteLength + this.tallies.byteLength;
  }

  private add(groups: Int32Array, values: Vector, weights: Float64Array | null, count: number): void {
    const { rows } = this;
    if (incomingHashes.length < count) [incomingHashes, newRows] = [new Int32Array(count), new Int32Array(count)];
    if (4 * (rows.length + count) > this.slots.length) this.slots = rehashed(this.slots, rows.length + count);
    if (this.counts) this.tallies = atLeast(this.tallies, rows.length + count);
    hashRows([values], count, incomingHashes, 0);
    rows.addSome(groups, [values], newRows, this.findNew(groups, values, weights, count));
  }

  /** Lists the rows with a new value in `newRows`, and enters them as the kept rows that they are about to be. */
  private findNew(groups: Int32Array, values: Vector, weights: Float64Array | null, count: number): number {
    const { slots, compare, tallies, counts } = this;
    const [hashes, added, mask, { nulls }] = [incomingHashes, newRows, slots.length - 2, values];
    const [known, [kept], keptGroups] = [this.rows.length, this.rows.columns, this.rows.groups.values];
    let size = 0;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const group = groups[row];
      const hash = mix(mix(hashes[row], group), 0);
      let slot = hash & mask;
      for (; slots[slot] !== 0; slot = (slot + 2) & mask) {
        if (slots[slot + 1] !== hash) continue;
        const other = slots[slot] - 1;
        if (other < known) {
          if (keptGroups[other] === group && compare(kept, other, values, row) === 0) break;
        } else if (groups[added[other - known]] === group && compare(values, added[other - known], values, row) === 0)
          break;
      }
      if (slots[slot] === 0) {
        added[size++] = row;
        slots[slot] = known + size;
        slots[slot + 1] = hash;
      }
      if (counts) tallies[slots[slot] - 1] += weights === null ? 1 : weights[row];
    }
    return size;
  }
}

/** At most half of the slots are ever in use. */
function rehashed(old: Int32Array, values: number): Int32Array<ArrayBuffer> {
  const slots = new Int32Array(4 * 2 ** (32 - Math.clz32(values)) * (values < 1 << 15 ? 2 : 1));
  const mask = slots.length - 2;
  for (let from = 0; from < old.length; from += 2) {
    if (old[from] === 0) continue;
    let slot = old[from + 1] & mask;
    while (slots[slot] !== 0) slot = (slot + 2) & mask;
    slots[slot] = old[from];
    slots[slot + 1] = old[from + 1];
  }
  return slots;
}
