import { builderFor } from '../../../columnar/builders.js';
import { floatVector, type FloatVector, type Vector } from '../../../columnar/vector.js';
import { DOUBLE } from '../../../types/data-type.js';
import type { Accumulator } from '../../accumulator.js';
import { anyNull } from '../../../columnar/read.js';
import { atLeast } from './group-arrays.js';

/** A fixed number of doubles for each group, starting as zeros. A group's lie in `state` from `at` on. */
export interface DoublesRule {
  readonly width: number;
  add(state: Float64Array, at: number, x: number, y: number): void;
  merge(state: Float64Array, at: number, other: Float64Array): void;
}

/** For statistics over one or two DOUBLE inputs. Rows with a NULL are skipped. */
export class Doubles implements Accumulator {
  private state: Float64Array = new Float64Array(0);

  constructor(
    private readonly rule: DoublesRule,
    private readonly result: (state: Float64Array) => number | null,
  ) {}

  grow(count: number): void {
    this.state = atLeast(this.state, count * this.rule.width);
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const { state, rule } = this;
    const nulls = anyNull(inputs, count);
    const xs = (inputs[0] as FloatVector).values;
    const ys = (inputs[inputs.length - 1] as FloatVector).values;
    for (let row = 0; row < count; row++) {
      if (nulls === null || nulls[row] === 0) rule.add(state, groups[row] * rule.width, xs[row], ys[row]);
    }
  }

  exportState(start: number, end: number): Vector[] {
    const { state, rule } = this;
    return Array.from({ length: rule.width }, (_, slot) => {
      const values = new Float64Array(end - start);
      for (let group = start; group < end; group++) values[group - start] = state[group * rule.width + slot];
      return floatVector(end - start, null, values);
    });
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    const other = new Float64Array(this.rule.width);
    for (let row = 0; row < count; row++) {
      for (let slot = 0; slot < other.length; slot++) other[slot] = (state[slot] as FloatVector).values[row];
      this.rule.merge(this.state, groups[row] * other.length, other);
    }
  }

  finish(start: number, end: number): Vector {
    const results = builderFor(DOUBLE);
    const { width } = this.rule;
    for (let group = start; group < end; group++) {
      results.append(this.result(this.state.subarray(group * width, (group + 1) * width)));
    }
    return results.build();
  }

  bytes(): number {
    return this.state.byteLength;
  }
}
