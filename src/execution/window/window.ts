/** Sorts rows into ranges of whole partitions, and computes the functions over one range at a time. */
import { evaluateConstant } from '../../codegen/constant.js';
import { compileProjection } from '../../codegen/projection.js';
import { builderFor } from '../../columnar/builders.js';
import { BatchGatherer } from '../../columnar/gather.js';
import type { Vector } from '../../columnar/vector.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { bindCall } from '../../functions/resolve.js';
import type { WindowCall } from '../../plan/expression.js';
import { operandsOf } from '../../plan/expression-tree.js';
import type { WindowNode } from '../../planner/physical-plan.js';
import { bytesIn, slicesOf } from '../memory/blocks.js';
import type { Breaker, Step } from '../operator.js';
import { ascending, KeyedLayout, type OrderKey } from '../sort/order-keys.js';
import { cutIntoRanges, readRange, runSink, type KeyRange, type Run } from '../sort/ranges.js';
import { sortedRows } from '../sort/sorted-rows.js';
import { aggregateFrames } from './frame-aggregate.js';
import { framesOf, markChanges, type OrderedRows } from './frames.js';

/** A smaller range is always attempted, whatever the limit. */
const SMALL_BYTES = 64 << 20;

function layoutOf(node: Step<WindowNode>): [KeyedLayout, partitionKeys: OrderKey[]] {
  const { partitionBy, orderBy } = node.functions[0].expression;
  const layout = new KeyedLayout(node.input, [...partitionBy.map(ascending), ...orderBy]);
  return [layout, layout.keys.slice(0, partitionBy.length)];
}

export const windowBreaker: Breaker<WindowNode, Run[], KeyRange> = {
  sink: (node, context) => runSink(...layoutOf(node), context),
  combine: (node, partials, context) => cutIntoRanges(partials.flat(), layoutOf(node)[1], context),
  reader(node, { batchRows, task, memory }) {
    const [layout, partitionKeys] = layoutOf(node);
    const gatherer = new BatchGatherer();
    return (range) => {
      if (bytesIn(range.blocks) > Math.max(memory.ledger.memoryLimit, SMALL_BYTES)) {
        throw new SqlError(
          'UNABLE_TO_ACQUIRE_MEMORY',
          'One partition of a window is larger than the memory limit. Add keys to PARTITION BY, select fewer columns, or raise --memory-limit.',
        );
      }
      const unordered = readRange(range, layout, partitionKeys);
      const order = sortedRows(unordered, range.runs === 1 ? layout.keys : [...layout.keys, layout.place]);
      const batch = gatherer.take(unordered, order, order.length);
      if (batch.length === 0) return [];

      const startsPeers = new Uint8Array(batch.length);
      startsPeers[0] = 1;
      markChanges(batch, partitionKeys, startsPeers);
      const partitions: number[] = [];
      for (let row = 0; row < batch.length; row++) if (startsPeers[row] !== 0) partitions.push(row);
      partitions.push(batch.length);
      markChanges(batch, layout.keys.slice(partitionKeys.length), startsPeers);

      const rows = { batch, input: node.input, partitions, startsPeers, task };
      const results = node.functions.map(({ expression }) => computeWindow(expression, rows));
      return slicesOf({ length: batch.length, columns: [...layout.withoutKeys(batch).columns, ...results] }, batchRows);
    };
  },
};

function computeWindow(window: WindowCall, rows: OrderedRows): Vector {
  const { call } = window;
  const { batch, partitions, startsPeers } = rows;
  const inputs = compileProjection(operandsOf(call), rows.input, rows.task).project(batch, null, batch.length);
  if (call.kind === 'AggregateCall') {
    if (call.distinct || call.filter) throw unsupported('DISTINCT or FILTER in a window aggregate', call.span);
    const { signature, bound } = bindCall('aggregate', call, evaluateConstant);
    return aggregateFrames(() => signature.accumulator(bound), inputs, framesOf(window, rows), call.type);
  }
  const { signature, bound } = bindCall('analytic', call, evaluateConstant);
  const compute = signature.compute(bound);
  const results = builderFor(call.type);
  results.reserve(batch.length);
  let frames: ReturnType<typeof framesOf> | undefined;
  const partition = {
    start: 0,
    end: 0,
    args: inputs.columns,
    startsPeers,
    frames: () => (frames ??= framesOf(window, rows)),
  };
  for (let index = 1; index < partitions.length; index++) {
    partition.start = partitions[index - 1];
    partition.end = partitions[index];
    compute(partition, results);
  }
  return results.build();
}
