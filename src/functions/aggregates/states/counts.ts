import type { BoolVector, ExactVector, Vector } from '../../../columnar/vector.js';
import type { Accumulator } from '../../accumulator.js';
import type { Frames } from '../../analytic.js';
import { addByGroup, atLeast, countsVector, presentInFrames } from './group-arrays.js';
import { anyNull } from '../../../columnar/read.js';

/** Counts the rows in which no input is NULL or, with `onlyTrue`, in which the one input is true. */
export class Counts implements Accumulator {
  private counts: Float64Array = new Float64Array(0);

  constructor(private readonly onlyTrue: boolean) {}

  grow(count: number): void {
    this.counts = atLeast(this.counts, count);
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const counts = this.counts;
    const nulls = anyNull(inputs, count);
    if (this.onlyTrue) {
      const { values } = inputs[0] as BoolVector;
      for (let row = 0; row < count; row++) if (nulls === null || nulls[row] === 0) counts[groups[row]] += values[row];
    } else if (nulls === null) {
      for (let row = 0; row < count; row++) counts[groups[row]]++;
    } else {
      for (let row = 0; row < count; row++) counts[groups[row]] += nulls[row] ^ 1;
    }
  }

  exportState(start: number, end: number): Vector[] {
    return [this.finish(start, end)];
  }

  merge(groups: Int32Array, [counts]: readonly Vector[], count: number): void {
    addByGroup(this.counts, groups, (counts as ExactVector).values, count);
  }

  finish(start: number, end: number): Vector {
    return countsVector(this.counts, start, end);
  }

  absorbPrevious(group: number): void {
    this.counts[group] += this.counts[group - 1];
  }

  overFrames(inputs: readonly Vector[], frames: Frames): Vector | undefined {
    if (this.onlyTrue) return undefined;
    const length = frames.ends[frames.ends.length - 1];
    return countsVector(presentInFrames(anyNull(inputs, length), length, frames), 0, frames.ends.length);
  }

  bytes(): number {
    return this.counts.byteLength;
  }
}
