import { Gatherer } from '../../../columnar/gather.js';
import { boolVector, type BoolVector, type Vector } from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import type { Accumulator } from '../../accumulator.js';
import type { Frames } from '../../analytic.js';
import { KeptRows } from './kept-rows.js';

/** The first or last value of each group. Its state is that value, and whether there was one. */
export class Ends implements Accumulator {
  private readonly kept: KeptRows;

  constructor(
    type: DataType,
    private readonly last: boolean,
    private readonly ignoreNulls: boolean,
  ) {
    this.kept = new KeptRows([type]);
  }

  grow(count: number): void {
    this.kept.grow(count);
  }

  get picksFromFrames(): boolean {
    return !this.ignoreNulls;
  }

  update(groups: Int32Array, [values]: readonly Vector[], count: number): void {
    this.offer(groups, values, count, this.ignoreNulls ? values.nulls : null, 0);
  }

  exportState(start: number, end: number): Vector[] {
    const present = new Uint8Array(this.kept.slots.subarray(start, end).map(Math.sign));
    return [this.finish(start, end), boolVector(end - start, null, present)];
  }

  merge(groups: Int32Array, [values, present]: readonly Vector[], count: number): void {
    this.offer(groups, values, count, (present as BoolVector).values, 1);
  }

  finish(start: number, end: number): Vector {
    return this.kept.values(0, start, end);
  }

  absorbPrevious(group: number): void {
    const { slots } = this.kept;
    if ((slots[this.last ? group : group - 1] === 0) === this.last) slots[group] = slots[group - 1];
  }

  overFrames([values]: readonly Vector[], { starts, ends }: Frames): Vector | undefined {
    if (this.ignoreNulls && values.nulls !== null) return undefined;
    const rows = starts.map((start, frame) => (start === ends[frame] ? -1 : this.last ? ends[frame] - 1 : start));
    return new Gatherer().take(values, rows, rows.length, true);
  }

  bytes(): number {
    return this.kept.bytes();
  }

  /** Takes the rows for which `flags` holds `wanted`, or without flags all. */
  private offer(groups: Int32Array, values: Vector, count: number, flags: Uint8Array | null, wanted: number): void {
    this.kept.open(count);
    this.chooseRows(groups, count, flags, wanted);
    this.kept.keepChosen([values]);
  }

  private chooseRows(groups: Int32Array, count: number, flags: Uint8Array | null, wanted: number): void {
    const { kept, last } = this;
    for (let row = 0; row < count; row++) {
      if ((flags === null || flags[row] === wanted) && (last || kept.slots[groups[row]] === 0))
        kept.choose(groups[row], row);
    }
  }
}
