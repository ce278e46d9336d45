/** The least or greatest value of each group. */
import { builderFor, type ExactBuilder } from '../../../columnar/builders.js';
import { Gatherer } from '../../../columnar/gather.js';
import { compareWords, isNullAt, wordsOf } from '../../../columnar/read.js';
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
import { MAX_SAFE } from '../../../values/value.js';
import type { Accumulator } from '../../accumulator.js';
import type { Frames } from '../../analytic.js';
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
  /** The four words of each `best` that is not a safe integer. Empty until there is one. */
  private words: Int32Array = new Int32Array(0);

  constructor(
    private readonly type: DataType,
    private readonly greatest: boolean,
  ) {}

  grow(count: number): void {
    this.best = atLeast(this.best, count);
    this.seen = atLeast(this.seen, count);
    if (this.words.length > 0) this.words = atLeast(this.words, 4 * count);
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const input = inputs[0] as BoolVector | IntVector | FloatVector | ExactVector;
    if (input.kind === 'exact' && input.wide !== null)
      return this.updateWide(groups, input, wordsOf(input.wide), count);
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
    const { best, seen, words } = this;
    const results = builderFor(this.type).restart(end - start, null) as ExactBuilder;
    results.values.set(best.subarray(start, end));
    for (let group = start; group < end; group++) {
      if (seen[group] === 0) results.setNull(group - start);
      else if (words.length > 0 && Math.abs(best[group]) > MAX_SAFE) results.setWords(group - start, words, group);
    }
    return results.build();
  }

  overFrames([values]: readonly Vector[], frames: Frames): Vector {
    return extremesOfFrames(values, values, rowComparator(this.type, this.greatest), false, frames);
  }

  absorbPrevious(group: number): void {
    const { best, seen, words } = this;
    if (seen[group - 1] === 0) return;
    const isWideTie = words.length > 0 && best[group] === best[group - 1] && Math.abs(best[group]) > MAX_SAFE;
    const order = isWideTie
      ? compareWords(words, group, words, group - 1)
      : compareFloats(best[group], best[group - 1]);
    if (seen[group] !== 0 && (this.greatest ? order > 0 : order < 0)) return;
    best[group] = best[group - 1];
    seen[group] = 1;
    if (words.length > 0) words.copyWithin(4 * group, 4 * group - 4, 4 * group);
  }

  bytes(): number {
    return 9 * this.best.length + this.words.byteLength;
  }

  private updateWide(groups: Int32Array, { nulls, values }: ExactVector, incoming: Int32Array, count: number): void {
    const { best, seen } = this;
    const words = (this.words = atLeast(this.words, 4 * best.length));
    const direction = this.greatest ? 1 : -1;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const group = groups[row];
      const value = values[row];
      const isWideTie = value === best[group] && Math.abs(value) > MAX_SAFE;
      const order = isWideTie ? compareWords(incoming, row, words, group) : value - best[group];
      if (seen[group] !== 0 && direction * order <= 0) continue;
      best[group] = value;
      seen[group] = 1;
      for (let word = 0; word < 4; word++) words[4 * group + word] = incoming[4 * row + word];
    }
  }
}

/** Frames only move on, so a queue of the rows that no later row beats has each frame's best at its head. */
function extremesOfFrames(
  values: Vector,
  keys: Vector,
  compare: RowComparator,
  latestWins: boolean,
  { starts, ends }: Frames,
): Vector {
  const [queue, best] = [new Int32Array(keys.length), new Int32Array(starts.length)];
  let [head, tail, next] = [0, 0, 0];
  for (let frame = 0; frame < starts.length; frame++) {
    for (; next < ends[frame]; next++) {
      if (isNullAt(keys, next)) continue;
      for (; tail > head; tail--) {
        const order = compare(keys, next, keys, queue[tail - 1]);
        if (order > 0 || (order === 0 && !latestWins)) break;
      }
      queue[tail++] = next;
    }
    while (head < tail && queue[head] < starts[frame]) head++;
    best[frame] = head < tail ? queue[head] : -1;
  }
  return new Gatherer().take(values, best, best.length, true);
}

/** Keeps the row whose last column is extreme, and gives its first. Of equal rows the latest wins, as in `max_by`. */
export class RowExtremes implements Accumulator {
  private readonly kept: KeptRows;
  private readonly compare: RowComparator;

  constructor(
    private readonly types: readonly DataType[],
    greatest: boolean,
  ) {
    this.kept = new KeptRows(types);
    this.compare = rowComparator(types[types.length - 1], greatest);
  }

  grow(count: number): void {
    this.kept.grow(count);
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    this.kept.open(count);
    this.chooseRows(groups, inputs[this.types.length - 1], count);
    this.kept.keepChosen(inputs);
  }

  private chooseRows(groups: Int32Array, keys: Vector, count: number): void {
    const { kept, compare } = this;
    const { slots, columns } = kept;
    const keptKeys = columns[columns.length - 1];
    const tie = columns.length > 1 ? 1 : 0;
    for (let row = 0; row < count; row++) {
      if (isNullAt(keys, row)) continue;
      const slot = slots[groups[row]];
      if (slot === 0 || compare(keys, row, slot < 0 ? keys : keptKeys, slot < 0 ? ~slot : slot - 1) < tie)
        kept.choose(groups[row], row);
    }
  }

  exportState(start: number, end: number): Vector[] {
    return this.types.map((_, column) => this.kept.values(column, start, end));
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    this.update(groups, state, count);
  }

  finish(start: number, end: number): Vector {
    return this.kept.values(0, start, end);
  }

  overFrames(inputs: readonly Vector[], frames: Frames): Vector {
    return extremesOfFrames(inputs[0], inputs[this.types.length - 1], this.compare, this.types.length > 1, frames);
  }

  bytes(): number {
    return this.kept.bytes();
  }
}
