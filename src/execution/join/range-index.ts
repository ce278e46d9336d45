/**
 * For BETWEEN, overlaps and other inequalities. Each is brought to the form `measure(build) <= limit(probe)`. Each key's
 * rows are sorted by the first measure, so that those within the first limit are a prefix; within that, a tree of the least
 * second measures leads straight to the rows within the second limit.
 */
import { concatenate } from '../memory/concatenate.js';
import { Gatherer } from '../../columnar/gather.js';
import { isNullAt } from '../../columnar/read.js';
import { rowComparator } from '../../columnar/row-order.js';
import { floatVector, type Batch, type Vector } from '../../columnar/vector.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import { DOUBLE, type DataType } from '../../types/data-type.js';
import { MAX_SAFE } from '../../values/value.js';
import type { Allocator } from '../memory/allocator.js';
import { revive } from '../memory/blocks.js';
import { RowSorter, sortedRows } from '../sort/sorted-rows.js';
import { GroupCandidates, type Candidates } from './candidates.js';
import { comparisonsIn, sideValues, type SideComparison } from './conditions.js';
import type { Join } from './join-table.js';
import type { Groups } from './keyed-rows.js';

interface Inequality extends SideComparison {
  /** For a type that is no number: the build side's values in order, among which a value's rank is its measure. */
  readonly ranked: Batch | undefined;
}

/** Plain data. */
export interface RangeIndex {
  readonly kind: 'ranges';
  readonly inequalities: readonly Inequality[];
  readonly groups: Groups;
  /** The first measure of each of the groups' members. */
  readonly measures: Float64Array;
  /** A binary tree from node 1, whose second half has the second measure of each member. */
  readonly least: Float64Array | undefined;
}

const isUpperLimit = ({ operator }: SideComparison): boolean => operator.startsWith('<');

export function indexRanges(join: Join, rows: Batch, groups: Groups, allocate: Allocator): RangeIndex | undefined {
  const all = comparisonsIn(conjunctsOf(join.condition), join).filter(({ operator }) => /^[<>]=?$/.test(operator));
  if (all.length === 0) return undefined;
  // Limits from opposite sides leave the fewest rows.
  const chosen = [
    all[0],
    ...all
      .slice(1)
      .sort(
        (a, b) => Number(isUpperLimit(a) === isUpperLimit(all[0])) - Number(isUpperLimit(b) === isUpperLimit(all[0])),
      ),
  ].slice(0, 2);
  const values = sideValues(
    chosen.map(({ build }) => build),
    join.build,
  )(rows);
  if (!values) return undefined;
  const inequalities = chosen.map((each, index) => ({
    ...each,
    ranked: rankedValues(values[index], each.build.type, allocate),
  }));
  const [first, second] = inequalities.map((each, index) =>
    measure(each, values[index], Infinity, new Float64Array(rows.length)),
  );

  const sorter = new RowSorter();
  const order = sorter.rowsFor(rows.length);
  order.set(groups.members);
  const key = { column: 0, type: DOUBLE, descending: false, nullsFirst: true };
  sorter.sortStretches({ length: rows.length, columns: [floatVector(rows.length, null, first)] }, [key], groups.starts);
  const [members, measures] = [allocate(Int32Array, rows.length), allocate(Float64Array, rows.length)];
  members.set(order);
  for (let place = 0; place < members.length; place++) measures[place] = first[members[place]];
  const least = inequalities.length > 1 ? treeOf(second, members, allocate) : undefined;
  return { kind: 'ranges', inequalities, groups: { starts: groups.starts, members }, measures, least };
}

function rankedValues(vector: Vector, type: DataType, allocate: Allocator): Batch | undefined {
  if ('values' in vector) return undefined;
  const { length } = vector;
  const rows = sortedRows({ length, columns: [vector] }, [{ column: 0, type, descending: false, nullsFirst: true }]);
  return concatenate([{ length, columns: [new Gatherer().take(vector, rows, length)] }], allocate);
}

/** Numbers that never order two values the wrong way round. Very large ones, and NaN and infinity, may tie. */
function measure(inequality: Inequality, vector: Vector, ofNull: number, measures: Float64Array): Float64Array {
  const sign = isUpperLimit(inequality) ? 1 : -1;
  if ('values' in vector) {
    const { length, nulls, values } = vector;
    for (let row = 0; row < length; row++) {
      const value = values[row];
      measures[row] = nulls !== null && nulls[row] !== 0 ? ofNull : sign * (value === value ? value : Infinity);
    }
    return measures;
  }
  const [ranked] = revive(inequality.ranked as Batch).columns;
  const compare = rowComparator(inequality.build.type);
  for (let row = 0; row < vector.length; row++) {
    let [low, high] = [0, ranked.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compare(ranked, middle, vector, row) < 0) low = middle + 1;
      else high = middle;
    }
    const isAmong = low < ranked.length && compare(ranked, low, vector, row) === 0;
    measures[row] = isNullAt(vector, row) ? ofNull : sign * (isAmong ? low : low - 0.5);
  }
  return measures;
}

/** Makes `<` a `<=`, by taking the next double down. */
function tighten(limits: Float64Array, count: number): void {
  const bits = new BigInt64Array(limits.buffer);
  for (let row = 0; row < count; row++) {
    const limit = limits[row];
    if (limit === 0) limits[row] = -Number.MIN_VALUE;
    else if (Math.abs(limit) <= MAX_SAFE) bits[row] += limit > 0 ? -1n : 1n;
  }
}

function treeOf(measures: Float64Array, members: Int32Array, allocate: Allocator): Float64Array {
  const leaves = 2 ** (32 - Math.clz32(members.length));
  const least = allocate(Float64Array, 2 * leaves).fill(Infinity);
  for (let place = 0; place < members.length; place++) least[leaves + place] = measures[members[place]];
  for (let node = leaves - 1; node > 0; node--) least[node] = Math.min(least[2 * node], least[2 * node + 1]);
  return least;
}

export class RangeCandidates implements Candidates {
  private readonly inKey: GroupCandidates;
  private readonly valuesOf: ReturnType<typeof sideValues>;
  private limits: Float64Array[] = [new Float64Array(0)];

  constructor(
    private readonly index: RangeIndex,
    join: Join,
    settled: Uint8Array | null,
  ) {
    this.inKey = new GroupCandidates(index.groups, settled);
    this.valuesOf = sideValues(
      index.inequalities.map(({ probe }) => probe),
      join.probe,
    );
  }

  open(batch: Batch, ids: Int32Array): boolean {
    const { length } = batch;
    const { inequalities, measures } = this.index;
    const values = this.valuesOf(batch);
    if (!values) return false;
    if (this.limits[0].length < length) this.limits = inequalities.map(() => new Float64Array(length));
    inequalities.forEach((inequality, index) => {
      measure(inequality, values[index], -Infinity, this.limits[index]);
      if (!inequality.operator.endsWith('=')) tighten(this.limits[index], length);
    });
    this.inKey.open(batch, ids);
    cutToPrefixes(measures, this.limits[0], length, this.inKey.next, this.inKey.ends);
    return true;
  }

  list(row: number, rows: Int32Array, at: number, limit: number): number {
    const { inKey } = this;
    const { least, groups } = this.index;
    if (!least) return inKey.list(row, rows, at, limit);
    const [end, most] = [inKey.ends[row], this.limits[1][row]];
    let place = inKey.next[row];
    let to = at;
    while (to < limit && (place = firstAtMost(least, most, place, end)) < end) {
      const open = inKey.unsettled(place, end);
      if (open === place) rows[to++] = groups.members[place++];
      else place = open;
    }
    inKey.next[row] = place;
    return to;
  }
}

function cutToPrefixes(
  measures: Float64Array,
  limits: Float64Array,
  count: number,
  starts: Int32Array,
  ends: Int32Array,
): void {
  for (let row = 0; row < count; row++) {
    const limit = limits[row];
    let low = starts[row];
    let size = ends[row] - low;
    if (size <= 0) continue;
    // No branch on the outcome, which the processor could not predict.
    for (let half; (half = size >> 1) > 0; size -= half) low += half & -Number(measures[low + half - 1] <= limit);
    ends[row] = low + Number(measures[low] <= limit);
  }
}

/** The first leaf from `start` on that is at most `limit`, or some place at or after `end`. */
function firstAtMost(least: Float64Array, limit: number, start: number, end: number): number {
  if (start >= end) return end;
  const leaves = least.length >> 1;
  let node = leaves + start;
  let height = 0;
  while (!(least[node] <= limit)) {
    for (node++; (node & 1) === 0; node >>= 1) height++;
    if (node === 1 || (node << height) - leaves >= end) return end;
  }
  while (node < leaves) node = 2 * node + Number(!(least[2 * node] <= limit));
  return node - leaves;
}
