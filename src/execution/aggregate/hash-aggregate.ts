/** GROUP BY and DISTINCT: a partial aggregate on each thread, then a merge of their states. */
import type { Batch } from '../../columnar/vector.js';
import type { AggregateNode } from '../../planner/physical-plan.js';
import { readBlocks, rowsIn, type Block } from '../memory/blocks.js';
import { mergePartitions } from '../memory/partitioner.js';
import { NO_ROWS, type Breaker, type ThreadContext } from '../operator.js';
import { GroupLayout, GroupTable } from './group-table.js';
import { PartialAggregate, StatePartitioner, type PartialGroups } from './partial-aggregate.js';

/** The finished table, or one partition's states. */
type Piece = GroupTable | readonly Block[];

/** A partition that does not fit is divided by this much, at most this often. One group alone cannot be divided. */
const SUBPARTITIONS = 16;
const DEEPEST_LEVEL = 3;

/** A partition's table starts with room for all of its rows, within these bounds. */
const EXPECTED_GROUP_BYTES = 128;
const MOST_EXPECTED_GROUPS = 1 << 19;

export const aggregateBreaker: Breaker<AggregateNode, PartialGroups, Piece> = {
  sink: (node, context) => new PartialAggregate(node, context),

  // Partials that were made on one thread come in input order, and are merged in it.
  combine(node, partials, { memory, batchRows }) {
    const layout = new GroupLayout(node);
    const statesOf = (partial: PartialGroups): Iterable<Batch> => {
      if (partial.kind === 'table') return partial.table.states(batchRows);
      return readBlocks(partial.kind === 'states' ? partial.states : partial.partitions.flat(), batchRows);
    };
    if (partials.some((partial) => partial.kind === 'partitions')) {
      const all = partials.map((partial) =>
        partial.kind === 'partitions'
          ? partial.partitions
          : new StatePartitioner(layout, memory).push(statesOf(partial)).finish(),
      );
      const pieces = mergePartitions(all).filter((blocks) => blocks.length > 0);
      return { pieces, rows: rowsIn(pieces.flat()) };
    }
    const first = partials.find((partial) => partial.kind === 'table');
    const table = first?.table ?? new GroupTable(layout);
    for (const partial of partials) if (partial !== first) for (const state of statesOf(partial)) table.merge(state);
    return { pieces: [table], rows: table.size, mainThreadOnly: true };
  },

  reader: (node, context) => (piece) =>
    piece instanceof GroupTable
      ? piece.results(context.batchRows)
      : mergePartition(piece, new GroupLayout(node), context, 1),
};

function* mergePartition(
  blocks: readonly Block[],
  layout: GroupLayout,
  context: ThreadContext,
  level: number,
): Generator<Batch> {
  const { memory, batchRows } = context;
  const reservation = memory.reserve();
  let table = new GroupTable(layout);
  table.keys.expect(Math.min(rowsIn(blocks), memory.share / EXPECTED_GROUP_BYTES, MOST_EXPECTED_GROUPS) | 0);
  let overflow: StatePartitioner | undefined;
  for (const state of readBlocks(blocks, batchRows)) {
    yield NO_ROWS;
    if (overflow) {
      overflow.push([state]);
      continue;
    }
    table.merge(state);
    if (reservation.resize(table.bytes()) || table.size <= 2 * batchRows || level > DEEPEST_LEVEL) continue;
    overflow = new StatePartitioner(layout, memory, level, SUBPARTITIONS).push(table.states(batchRows));
    table = new GroupTable(layout);
    reservation.resize(0);
  }
  yield* table.results(batchRows);
  reservation.resize(0);
  for (const part of overflow?.finish() ?? []) yield* mergePartition(part, layout, context, level + 1);
}
