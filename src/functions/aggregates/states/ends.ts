import { Gatherer } from '../../../columnar/gather.js';
import { isNullAt } from '../../../columnar/read.js';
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
    this.kept = new KeptRows(type);
  }

  grow(count: number): void {
    this.kept.grow(count);
  }

  update(groups: Int32Array, [values]: readonly Vector[], count: number): void {
    for (let row = 0; row < count; row++) {
      if (!this.ignoreNulls || !isNullAt(values, row)) this.offer(groups[row], values, row);
    }
  }

  exportState(start: number, end: number): Vector[] {
    const present = new Uint8Array(end - start).map((_, index) => Number(this.kept.rowOf(start + index) >= 0));
    return [this.finish(start, end), boolVector(end - start, null, present)];
  }

  merge(groups: Int32Array, [values, present]: readonly Vector[], count: number): void {
    for (let row = 0; row < count; row++)
      if ((present as BoolVector).values[row] !== 0) this.offer(groups[row], values, row);
  }

  finish(start: number, end: number): Vector {
    return this.kept.values(start, end);
  }

  absorbPrevious(group: number): void {
    const { kept } = this;
    if (kept.rowOf(this.last ? group : group - 1) < 0 === this.last) kept.share(group - 1, group);
  }

  overFrames([values]: readonly Vector[], { starts, ends }: Frames): Vector | undefined {
    if (this.ignoreNulls && values.nulls !== null) return undefined;
    const rows = starts.map((start, frame) => (start === ends[frame] ? -1 : this.last ? ends[frame] - 1 : start));
    return new Gatherer().take(values, rows, rows.length, true);
  }

  bytes(): number {
    return this.kept.bytes();
  }

  private offer(group: number, values: Vector, row: number): void {
    if (this.last || this.kept.rowOf(group) < 0) this.kept.set(group, values, row);
  }
}
