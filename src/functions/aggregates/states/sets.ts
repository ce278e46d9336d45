import { hashRows } from '../../../columnar/hash.js';
import { rowComparator } from '../../../columnar/row-order.js';
import { floatVector, intVector, type FloatVector, type Vector } from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import type { Accumulator } from '../../accumulator.js';
import { atLeast } from './group-arrays.js';
import { GroupedRows, unpackLists } from './grouped-rows.js';
import { compareRowPairs } from '../../../columnar/equality.js';
import { allRows } from '../../../columnar/gather.js';
import { touched } from '../../../columnar/copy.js';

/** For one call at a time: each row's hash, the rows that are new, and the others with their kept rows. */
interface Scratch {
  readonly hashes: Int32Array;
  readonly added: Int32Array;
  readonly pairs: { aRows: Int32Array; bRows: Int32Array; count: number; equal: Uint8Array };
}

let scratch = newScratch(0);

function newScratch(count: number): Scratch {
  const [hashes, added, aRows, bRows] = [0, 1, 2, 3].map(() => new Int32Array(count));
  return { hashes, added, pairs: { aRows, bRows, count: 0, equal: new Uint8Array(count) } };
}

function scratchFor(count: number): Scratch {
  return scratch.hashes.length < count ? (scratch = newScratch(count)) : scratch;
}

/** Keeps each group's distinct values. Its state is the list of those and, if it `counts`, of how often each came. */
export class Sets implements Accumulator {
  private readonly rows: GroupedRows;
  /** By open addressing: a kept row plus one, and then the hash of its group and value. */
  private slots = new Int32Array(0);
  private tallies: Float64Array = new Float64Array(0);

  constructor(
    private readonly type: DataType,
    private readonly counts: boolean,
    private readonly results: (rows: GroupedRows, start: number, end: number, tallies: Float64Array) => Vector,
  ) {
    this.rows = new GroupedRows([type]);
  }

  grow(count: number): void {
    this.rows.grow(count);
  }

  clear(): void {
    this.rows.clear();
    this.slots.fill(0);
    this.tallies.fill(0);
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
    if (4 * (rows.length + count) > this.slots.length) this.slots = rehashed(this.slots, rows.length + count);
    if (this.counts) this.tallies = atLeast(this.tallies, rows.length + count);
    const { slots } = this;
    const { hashes, added, pairs } = scratchFor(count);
    hashRows([values, intVector(count, null, groups)], count, hashes, 0);
    const known = rows.length;
    fetchSlots(slots, hashes, count, added);
    pairs.count = enter(slots, known, rows.groups.values, groups, values.nulls, count);
    const size = count - nullCount(values.nulls, count) - pairs.count;
    rows.addSome(groups, [values], added, size);
    // A row is taken for a kept one by its hash alone, and checked afterwards with all the others.
    compareRowPairs(this.type, values, rows.columns[0], { ...pairs, equal: pairs.equal.fill(1, 0, pairs.count) });
    for (let pair = -1; (pair = pairs.equal.indexOf(0, pair + 1)) >= 0 && pair < pairs.count;)
      pairs.bRows[pair] = this.findExactly(groups, values, pairs.aRows[pair]);
    if (!this.counts) return;
    tally(this.tallies.subarray(known), allRows(size), added, weights, size);
    tally(this.tallies, pairs.bRows, pairs.aRows, weights, pairs.count);
  }

  /** The kept row for a value that has the hash of another, which is added if need be. */
  private findExactly(groups: Int32Array, values: Vector, row: number): number {
    const { slots, rows } = this;
    const [hash, mask, [kept], compare] = [
      scratch.hashes[row],
      slots.length - 2,
      rows.columns,
      rowComparator(this.type),
    ];
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask) {
      const other = slots[slot] - 1;
      if (
        slots[slot + 1] === hash &&
        rows.groups.values[other] === groups[row] &&
        compare(kept, other, values, row) === 0
      )
        return other;
    }
    rows.addSome(groups, [values], Int32Array.of(row), 1);
    slots.set([rows.length, hash], slot);
    return rows.length - 1;
  }
}

/**
 * Lists the rows with a new hash in `added`, and enters them as the kept rows that they are about to be. Pairs each other
 * row with the first of its group that has its hash, and gives the number of pairs.
 */
function enter(
  slots: Int32Array,
  known: number,
  keptGroups: Int32Array,
  groups: Int32Array,
  nulls: Uint8Array | null,
  count: number,
): number {
  const { hashes, added } = scratch;
  const { aRows, bRows } = scratch.pairs;
  const mask = slots.length - 2;
  let size = 0;
  let pairs = 0;
  for (let row = 0; row < count; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const hash = hashes[row];
    let slot = hash & mask;
    let other = slots[slot] - 1;
    for (; other >= 0; other = slots[(slot = (slot + 2) & mask)] - 1) {
      if (
        slots[slot + 1] === hash &&
        (other < known ? keptGroups[other] : groups[added[other - known]]) === groups[row]
      )
        break;
    }
    if (other < 0) {
      added[size++] = row;
      slots[slot] = known + size;
      slots[slot + 1] = hash;
    } else {
      aRows[pairs] = row;
      bRows[pairs++] = other;
    }
  }
  return pairs;
}

/** Reads each row's first slot in a loop of its own, so that the cache misses overlap. */
function fetchSlots(slots: Int32Array, hashes: Int32Array, count: number, found: Int32Array): void {
  const mask = slots.length - 2;
  for (let row = 0; row < count; row++) found[row] = slots[hashes[row] & mask];
}

function nullCount(nulls: Uint8Array | null, count: number): number {
  let total = 0;
  for (let row = 0; nulls !== null && row < count; row++) total += nulls[row];
  return total;
}

function tally(
  tallies: Float64Array,
  places: Int32Array,
  rows: Int32Array,
  weights: Float64Array | null,
  count: number,
): void {
  for (let index = 0; index < count; index++) tallies[places[index]] += weights === null ? 1 : weights[rows[index]];
}

/** At most half of the slots are ever in use. */
function rehashed(old: Int32Array, values: number): Int32Array<ArrayBuffer> {
  const slots = touched(new Int32Array(4 * 2 ** (32 - Math.clz32(values))));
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
