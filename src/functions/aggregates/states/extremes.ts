/** The least or greatest value of each group. */
import { builderFor } from '../../../columnar/builders.js';
import { isNullAt, readExact } from '../../../columnar/read.js';
import { rowComparator, type RowComparator } from '../../../columnar/row-order.js';
import {
  vectorKindOf,
  type BoolVector,
  type ExactVector,
  type FloatVector,
  type IntVector,
  type Vector,
} from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import { compareFloats } from '../../../values/ordering.js';
import { MAX_SAFE, type Exact } from '../../../values/value.js';
import type { Accumulator } from '../../accumulator.js';
import { atLeast } from './group-arrays.js';
import { KeptRows } from './kept-rows.js';

export function extremes(type: DataType, greatest: boolean): Accumulator {
  const kind = vectorKindOf(type);
  const numeric = kind !== 'bytes' && kind !== 'list' && kind !== 'struct';
  return numeric ? new NumberExtremes(type, greatest) : new RowExtremes([type], greatest);
}

class NumberExtremes implements Accumulator {
  private best: Float64Array = new Float64Array(0);
  private seen: Uint8Array = new Uint8Array(0);
  /** The exact form of a `best` that is not a safe integer. */
  private readonly wide: Exact[] = [];

  constructor(
    private readonly type: DataType,
    private readonly greatest: boolean,
  ) {}

  grow(count: number): void {
    this.best = atLeast(this.best, count);
    this.seen = atLeast(this.seen, count);
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const input = inputs[0] as BoolVector | IntVector | FloatVector | ExactVector;
    if (input.kind === 'exact' && input.wide !== null) return this.updateWide(groups, input, count);
    const { best, seen, greatest } = this;
    const { values, nulls } = input;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const group = groups[row];
      const value = values[row];
      const old = best[group];
      // NaN is the greatest number.
      if (seen[group] === 0 || (greatest ? value > old || value !== value : value < old || old !== old)) {
        best[group] = value;
        seen[group] = 1;
      }
    }
  }

  exportState(start: number, end: number): Vector[] {
    return [this.finish(start, end)];
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    this.update(groups, state, count);
  }

  finish(start: number, end: number): Vector {
    const results = builderFor(this.type);
    const exact = vectorKindOf(this.type) === 'exact';
    for (let group = start; group < end; group++) {
      results.append(this.seen[group] === 0 ? null : exact ? this.exactBest(group) : this.best[group]);
    }
    return results.build();
  }

  absorbPrevious(group: number): void {
    const { best, seen, wide } = this;
    if (seen[group - 1] === 0) return;
    const tied = best[group] === best[group - 1];
    const order = tied ? Number(wide[group] > wide[group - 1]) - 0.5 : compareFloats(best[group], best[group - 1]);
    if (seen[group] !== 0 && order > 0 === this.greatest) return;
    best[group] = best[group - 1];
    seen[group] = 1;
    if (wide.length > 0) wide[group] = wide[group - 1];
  }

  bytes(): number {
    return 9 * this.best.length + 32 * this.wide.length;
  }

  private exactBest(group: number): Exact {
    return Math.abs(this.best[group]) > MAX_SAFE ? this.wide[group] : this.best[group];
  }

  private updateWide(groups: Int32Array, input: ExactVector, count: number): void {
    for (let row = 0; row < count; row++) {
      if (isNullAt(input, row)) continue;
      const group = groups[row];
      const value = readExact(input, row);
      if (this.seen[group] !== 0 && value > this.exactBest(group) !== this.greatest) continue;
      this.best[group] = input.values[row];
      this.wide[group] = value;
      this.seen[group] = 1;
    }
  }
}

/** Keeps the row whose last column is extreme, and gives its first. Of equal rows the latest wins, as in `max_by`. */
export class RowExtremes implements Accumulator {
  private readonly columns: readonly KeptRows[];
  private readonly compare: RowComparator;

  constructor(types: readonly DataType[], greatest: boolean) {
    this.columns = types.map((type) => new KeptRows(type));
    this.compare = rowComparator(types[types.length - 1], greatest);
  }

  grow(count: number): void {
    for (const column of this.columns) column.grow(count);
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const { columns, compare } = this;
    const keys = inputs[columns.length - 1];
    const kept = columns[columns.length - 1];
    const tie = columns.length > 1 ? 1 : 0;
    for (let row = 0; row < count; row++) {
      if (isNullAt(keys, row)) continue;
      const best = kept.rowOf(groups[row]);
      if (best >= 0 && compare(keys, row, kept.vector, best) >= tie) continue;
      for (let index = 0; index < columns.length; index++) columns[index].set(groups[row], inputs[index], row);
    }
  }

  exportState(start: number, end: number): Vector[] {
    return this.columns.map((column) => column.values(start, end));
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    this.update(groups, state, count);
  }

  finish(start: number, end: number): Vector {
    return this.columns[0].values(start, end);
  }

  bytes(): number {
    return this.columns.reduce((sum, column) => sum + column.bytes(), 0);
  }
}
