/** A total and a count for each group, from which both `sum` and `avg` follow. */
import { builderFor, FloatBuilder, type VectorBuilder } from '../../../columnar/builders.js';
import { wordsOf } from '../../../columnar/read.js';
import {
  exactVector,
  floatVector,
  type BytesVector,
  type ExactVector,
  type FloatVector,
  type IntVector,
  type Vector,
} from '../../../columnar/vector.js';
import { BIGINT, BINARY, DOUBLE, type DataType } from '../../../types/data-type.js';
import { addExact } from '../../../values/numbers/exact.js';
import { MAX_SAFE, toExact, type Exact, type Value } from '../../../values/value.js';
import type { Accumulator } from '../../accumulator.js';
import type { Frames } from '../../analytic.js';
import { Carries } from './carries.js';
import { atLeast, presentInFrames } from './group-arrays.js';
import { MOST_COPIED_ROWS, rowScratch } from '../../../columnar/kernels/scratch.js';

abstract class Sums {
  /** Each group's total and then its count, side by side so that a row costs one cache miss. */
  protected totals: Float64Array = new Float64Array(0);

  grow(count: number): void {
    this.totals = atLeast(this.totals, 2 * count);
  }

  bytes(): number {
    return this.totals.byteLength;
  }

  /** Makes a group for each frame, with its count. */
  protected countFrames({ length, nulls }: Vector, frames: Frames): void {
    this.grow(frames.starts.length);
    const counts = presentInFrames(nulls, length, frames);
    for (let frame = 0; frame < counts.length; frame++) this.totals[2 * frame + 1] = counts[frame];
  }

  protected exportTotals(start: number, end: number): Vector[] {
    const { totals } = this;
    const sums = new Float64Array(end - start);
    const counts = new Float64Array(end - start);
    for (let row = 0; row < sums.length; row++) {
      sums[row] = totals[2 * (start + row)];
      counts[row] = totals[2 * (start + row) + 1];
    }
    return [floatVector(sums.length, null, sums), exactVector(counts.length, null, counts, null)];
  }
}

/** Past this, a tree of partial sums is quicker. */
const MOST_ADDITIONS_PER_ROW = 512;

/** Neighbours of one size are added up side by side, since each addition has to wait for the one before it. */
function addFrames(values: Float64Array, { starts, ends }: Frames, totals: Float64Array): void {
  for (let frame = 0; frame < starts.length; frame++) {
    const start = starts[frame];
    const end = ends[frame];
    let first = 0;
    if (frame + 3 < starts.length && end > start && slides(starts, frame) && slides(ends, frame)) {
      let second = 0;
      let third = 0;
      let fourth = 0;
      let a = values[start];
      let b = values[start + 1];
      let c = values[start + 2];
      for (let row = start + 3; row < end + 3; row++) {
        const d = values[row];
        first += a;
        second += a = b;
        third += b = c;
        fourth += c = d;
      }
      totals[2 * frame] = first;
      totals[2 * ++frame] = second;
      totals[2 * ++frame] = third;
      totals[2 * ++frame] = fourth;
      continue;
    }
    for (let row = start; row < end; row++) first += values[row];
    totals[2 * frame] = first;
  }
}

/** Whether the next three bounds are each one further on. */
function slides(bounds: Int32Array, frame: number): boolean {
  const bound = bounds[frame];
  return bounds[frame + 1] === bound + 1 && bounds[frame + 2] === bound + 2 && bounds[frame + 3] === bound + 3;
}

export const FLOAT_SUM_STATE = [DOUBLE, BIGINT];

export class FloatSums extends Sums implements Accumulator {
  constructor(private readonly average: boolean) {
    super();
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const { totals } = this;
    const { values, nulls } = inputs[0] as FloatVector | IntVector | ExactVector;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const at = groups[row] << 1;
      totals[at] += values[row];
      totals[at + 1]++;
    }
  }

  exportState(start: number, end: number): Vector[] {
    return this.exportTotals(start, end);
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    const { totals } = this;
    const [sums, counts] = state as [FloatVector, ExactVector];
    for (let row = 0; row < count; row++) {
      totals[2 * groups[row]] += sums.values[row];
      totals[2 * groups[row] + 1] += counts.values[row];
    }
  }

  absorbPrevious(group: number): void {
    this.totals[2 * group] += this.totals[2 * group - 2];
    this.totals[2 * group + 1] += this.totals[2 * group - 1];
  }

  /** Adds each frame's values in turn, as Spark does: a running total would round differently. */
  overFrames([input]: readonly Vector[], frames: Frames, totalRows: number): Vector | undefined {
    const { length, nulls, values } = input as FloatVector | IntVector | ExactVector;
    if (totalRows > MOST_ADDITIONS_PER_ROW * length) return undefined;
    const addends = new Float64Array(values.subarray(0, length));
    for (let row = 0; nulls !== null && row < length; row++) if (nulls[row] !== 0) addends[row] = 0;
    this.countFrames(input, frames);
    addFrames(addends, frames, this.totals);
    return this.finish(0, frames.starts.length);
  }

  finish(start: number, end: number): Vector {
    const results = new FloatBuilder();
    results.reserve(end - start);
    for (let group = start; group < end; group++) {
      const sum = this.totals[2 * group];
      const count = this.totals[2 * group + 1];
      if (count === 0) results.setNull(group - start);
      else results.values[group - start] = this.average ? sum / count : sum;
    }
    results.length = end - start;
    return results.build();
  }
}

/** The third part is the carries, since a partial sum of DECIMAL(38) values can pass even 128 bits. */
export const EXACT_SUM_STATE = [DOUBLE, BIGINT, BINARY];

const ROWS_PER_GROUP = 8;

/** Adds in doubles, and moves a total into its carry just before it would lose a digit. */
export class ExactSums extends Sums implements Accumulator {
  private readonly carries = new Carries();

  constructor(
    private readonly type: DataType,
    private readonly result: (sum: Exact, count: number) => Value,
  ) {
    super();
  }

  override grow(count: number): void {
    super.grow(count);
    this.carries.grow(count);
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const input = inputs[0] as IntVector | ExactVector;
    if (input.kind === 'exact' && input.wide !== null) {
      this.carries.open();
      const areFew = count <= MOST_COPIED_ROWS && ROWS_PER_GROUP * this.carries.groups <= count;
      if (areFew) return this.updateFewGroups(groups, input, input.wide, count);
      return this.updateWide(groups, input, wordsOf(input.wide), count);
    }
    const { totals } = this;
    const { values, nulls } = input;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const at = groups[row] << 1;
      const sum = totals[at] + values[row];
      totals[at + 1]++;
      if (Math.abs(sum) <= MAX_SAFE) totals[at] = sum;
      else this.add(groups[row], values[row]);
    }
  }

  exportState(start: number, end: number): Vector[] {
    return [...this.exportTotals(start, end), this.carries.export(start, end)];
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    const [sums, counts, carries] = state as [FloatVector, ExactVector, BytesVector];
    for (let row = 0; row < count; row++) {
      this.add(groups[row], sums.values[row]);
      this.totals[2 * groups[row] + 1] += counts.values[row];
    }
    this.carries.merge(groups, carries, count);
  }

  finish(start: number, end: number): Vector {
    const results = builderFor(this.type);
    results.reserve(end - start);
    this.appendResults(start, end, results);
    return results.build();
  }

  private appendResults(start: number, end: number, results: VectorBuilder): void {
    const { carries } = this;
    for (let group = start; group < end; group++) {
      const total = this.totals[2 * group];
      const count = this.totals[2 * group + 1];
      const sum = carries.has(group) ? addExact(toExact(carries.valueOf(group)), total) : total;
      results.append(count === 0 ? null : this.result(sum, count));
    }
  }

  absorbPrevious(group: number): void {
    if (!this.carries.isEmpty) this.carries.addPrevious(group);
    this.add(group, this.totals[2 * group - 2]);
    this.totals[2 * group + 1] += this.totals[2 * group - 1];
  }

  /** From running totals, as long as those are exact. */
  overFrames([input]: readonly Vector[], frames: Frames): Vector | undefined {
    const { length, nulls, values } = input as IntVector | ExactVector;
    const running = new Float64Array(length + 1);
    let largest = 0;
    for (let row = 0; row < length; row++) {
      running[row + 1] = running[row] + (nulls !== null && nulls[row] !== 0 ? 0 : values[row]);
      largest = Math.max(largest, Math.abs(running[row + 1]));
    }
    if (largest > MAX_SAFE / 2) return undefined;
    const { starts, ends } = frames;
    this.countFrames(input, frames);
    for (let frame = 0; frame < starts.length; frame++)
      this.totals[2 * frame] = running[ends[frame]] - running[starts[frame]];
    return this.finish(0, starts.length);
  }

  override bytes(): number {
    return super.bytes() + this.carries.bytes();
  }

  /** A batch with wide values would fill the totals at once, so it goes straight to the carries. */
  private updateWide(groups: Int32Array, { nulls, values }: ExactVector, words: Int32Array, count: number): void {
    const { totals, carries } = this;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const group = groups[row];
      const value = values[row];
      totals[2 * group + 1]++;
      if (Math.abs(value) > MAX_SAFE) carries.addWords(group, words, row);
      else carries.addSafe(group, value);
    }
  }

  /** Each group's rows are added up in the kernels first. */
  private updateFewGroups(
    groups: Int32Array,
    { nulls, values }: ExactVector,
    wide: BigInt64Array,
    count: number,
  ): void {
    const { totals, carries } = this;
    const scratch = rowScratch();
    const column = [scratch.put(Float64Array, values, count), scratch.put(BigInt64Array, wide, 2 * count)] as const;
    const [flags, owners] = [scratch.putNulls(nulls, count), scratch.put(Int32Array, groups, count)];
    const output = scratch.allocate(40 * carries.groups);
    const sums = scratch.view(Float64Array, output, 5 * carries.groups).fill(0);
    scratch.loops.sumWords(...column, flags, owners, count, output, carries.groups);
    for (let group = 0; group < carries.groups; group++) {
      for (let limb = 0; limb < 4; limb++) carries.add(group, limb, sums[5 * group + limb]);
      totals[2 * group + 1] += sums[5 * group + 4];
    }
  }

  private add(group: number, value: number): void {
    const { totals, carries } = this;
    if (Math.abs(totals[2 * group] + value) > MAX_SAFE) {
      carries.open();
      carries.addSafe(group, totals[2 * group]);
      totals[2 * group] = 0;
    }
    totals[2 * group] += value;
  }
}
