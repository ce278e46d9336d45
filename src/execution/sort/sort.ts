import { BatchGatherer } from '../../columnar/gather.js';
import type { Batch } from '../../columnar/vector.js';
import type { SortNode } from '../../planner/physical-plan.js';
import { slicesOf } from '../memory/blocks.js';
import type { Breaker, Step } from '../operator.js';
import { KeyedLayout, type OrderKey } from './order-keys.js';
import { cutIntoRanges, readRange, runSink, type KeyRange, type Run } from './ranges.js';
import { sortedRows } from './sorted-rows.js';

/** With its place as the last key no two rows are equal, so ranges stay small however many keys are. */
function layoutOf(node: Step<SortNode>): [KeyedLayout, OrderKey[]] {
  const layout = new KeyedLayout(node.input, node.keys);
  return [layout, [...layout.keys, layout.place]];
}

export const sortBreaker: Breaker<SortNode, Run[], KeyRange> = {
  sink: (node, context) => runSink(...layoutOf(node), context),
  combine: (node, partials, context) => cutIntoRanges(partials.flat(), layoutOf(node)[1], context),
  reader(node, { batchRows }) {
    const [layout, keys] = layoutOf(node);
    return (range) => {
      const batch = readRange(range, layout, keys);
      const rows = layout.withoutKeys(batch);
      return range.runs === 1 ? slicesOf(rows, batchRows) : inOrder(rows, sortedRows(batch, keys), batchRows);
    };
  },
};

/** The given rows of a batch, a few at a time. */
export function* inOrder(batch: Batch, rows: Int32Array, batchRows: number): Generator<Batch> {
  const gatherer = new BatchGatherer();
  for (let start = 0; start < rows.length; start += batchRows) {
    const taken = rows.subarray(start, start + batchRows);
    yield gatherer.take(batch, taken, taken.length);
  }
}
