/** ORDER BY with LIMIT: each thread keeps its best rows, and rejects most others by one comparison. */
import { BatchBuilder } from '../../columnar/batches.js';
import { allRows, BatchGatherer } from '../../columnar/gather.js';
import { isNullAt } from '../../columnar/read.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { TopKNode } from '../../planner/physical-plan.js';
import { allocatePrivate } from '../memory/allocator.js';
import { revive } from '../memory/blocks.js';
import { concatenate } from '../memory/concatenate.js';
import type { Breaker } from '../operator.js';
import { batchComparator, KeyedLayout, type OrderKey } from './order-keys.js';
import { inOrder } from './sort.js';
import { sortedRows } from './sorted-rows.js';

const LEAST_SPARE_ROWS = 256;

export const topKBreaker: Breaker<TopKNode, Batch, readonly Batch[]> = {
  sink({ input, keys, count }, { task }) {
    const layout = new KeyedLayout(input, keys);
    const { startSplit, extend } = layout.extender(task);
    const compare = batchComparator(layout.keys);
    const kept = new BatchBuilder(layout.types);
    const gatherer = new BatchGatherer();
    let candidates = new Int32Array(0);
    /** The best `count` rows at some time, in order: a row has to beat the last of them. */
    let best: Batch | undefined;

    const trim = (): Batch => {
      const batch = kept.build();
      const rows = sortedRows(batch, layout.keys);
      const top = concatenate([gatherer.take(batch, rows, Math.min(count, rows.length))], allocatePrivate);
      kept.reset();
      kept.appendBatch(top);
      return top;
    };

    return {
      startSplit,
      push(borrowed) {
        const batch = extend(borrowed);
        if (candidates.length < batch.length) candidates = new Int32Array(batch.length);
        let size = batch.length;
        if (best) {
          const [first] = layout.keys;
          const plausible = notClearlyWorse(batch.columns[first.column], best.columns[first.column], first, candidates);
          size = 0;
          for (let index = 0; index < plausible; index++) {
            if (compare(batch, candidates[index], best, count - 1) < 0) candidates[size++] = candidates[index];
          }
        }
        if (size > 0) kept.appendBatch(best ? gatherer.take(batch, candidates, size) : batch);
        if (kept.length >= count + Math.max(count, LEAST_SPARE_ROWS)) best = trim();
      },
      finish: trim,
    };
  },

  combine: ({ count }, partials) => ({
    pieces: partials.length > 0 ? [partials] : [],
    rows: count,
    mainThreadOnly: true,
  }),

  reader:
    ({ input, keys, count }, { batchRows }) =>
    (partials) => {
      const layout = new KeyedLayout(input, keys);
      const batch = concatenate(partials.map(revive), allocatePrivate);
      const rows = sortedRows(batch, [...layout.keys, layout.place]);
      return inOrder(layout.withoutKeys(batch), rows.subarray(0, count), batchRows);
    },
};

/** Writes the rows whose first key is not plainly behind the last of `bound`, and gives their number. */
function notClearlyWorse(vector: Vector, bound: Vector, { descending }: OrderKey, rows: Int32Array): number {
  if (!('values' in vector) || !('values' in bound) || isNullAt(bound, bound.length - 1)) {
    rows.set(allRows(vector.length).subarray(0, vector.length));
    return vector.length;
  }
  const { length, values, nulls } = vector;
  const direction = descending ? -1 : 1;
  const limit = direction * bound.values[bound.length - 1];
  let size = 0;
  for (let row = 0; row < length; row++) {
    if (!(direction * values[row] > limit) || (nulls !== null && nulls[row] !== 0)) rows[size++] = row;
  }
  return size;
}
