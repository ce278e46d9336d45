/** GROUP BY and DISTINCT: a partial aggregate on each thread, then a merge of what they leave. */
import { sliceBatch } from '../../columnar/batches.js';
import type { Batch } from '../../columnar/vector.js';
import type { AggregateNode } from '../../planner/physical-plan.js';
import { readBlocks } from '../memory/blocks.js';
import type { Reservation } from '../memory/budget.js';
import { inSplitOrder, partitionsOf, rowsOf, type Partition } from '../memory/partitioner.js';
import { NO_ROWS, type Breaker, type NodeSpec, type ThreadContext } from '../operator.js';
import { AggregateInputs } from './aggregate-inputs.js';
import { GroupPartitioner, rawFormOf, type GroupRun } from './group-partitioner.js';
import { GroupLayout, GroupTable } from './group-table.js';
import { PartialAggregate, type FewGroups, type PartialGroups } from './partial-aggregate.js';

/** The finished table, or one partition. */
type Unit = GroupTable | Partition<GroupRun>;

/** A partition that does not fit is divided by this much, at most this often. One group alone cannot be divided. */
const SUBPARTITIONS = 16;
const DEEPEST_LEVEL = 3;

export const aggregateBreaker: Breaker<AggregateNode, PartialGroups, Unit> = {
  sink: (node, context) => new PartialAggregate(node, context),

  combine(node, partials, context) {
    const { batchRows } = context;
    const layout = new GroupLayout(node);
    const statesOf = ({ groups }: FewGroups): Iterable<Batch> =>
      groups instanceof GroupTable ? groups.states(batchRows) : readBlocks(groups, batchRows);
    const parts = inSplitOrder(partials);
    if (parts.every((part) => 'groups' in part)) {
      const base = (layout.orderSensitive ? parts.slice(0, 1) : parts).find(
        ({ groups }) => groups instanceof GroupTable,
      );
      const table = (base?.groups as GroupTable | undefined) ?? new GroupTable(layout);
      for (const part of parts) if (part !== base) for (const state of statesOf(part)) table.merge(state);
      return { pieces: [table], rows: table.size, mainThreadOnly: true };
    }
    const partitioner = new GroupPartitioner(node, layout, context);
    for (const part of parts) {
      if ('groups' in part) partitioner.pushStates(statesOf(part));
      else {
        partitioner.flush();
        partitioner.runs.push(part);
      }
    }
    const pieces = partitionsOf(partitioner.finish(), layout.partitions).filter(({ rows }) => rows > 0);
    return { pieces, rows: pieces.reduce((sum, { rows }) => sum + rows, 0) };
  },

  reader(node, context) {
    let merger: PartitionMerger | undefined;
    return (piece) =>
      piece instanceof GroupTable
        ? piece.results(context.batchRows)
        : (merger ??= new PartitionMerger(node, context)).merge(piece, 1);
  },
};

/** Finishes one partition after another, in a table whose memory it reuses. */
class PartitionMerger {
  private readonly layout: GroupLayout;
  private rawInputs: AggregateInputs | undefined;
  private readonly reservation: Reservation;
  private table: GroupTable;
  private overflow: GroupPartitioner | undefined;

  constructor(
    private readonly node: NodeSpec<AggregateNode>,
    private readonly context: ThreadContext,
  ) {
    this.layout = new GroupLayout(node);
    this.reservation = context.memory.reserve();
    this.table = new GroupTable(this.layout);
  }

  *merge({ runs, index }: Partition<GroupRun>, level: number): Generator<Batch> {
    this.table.clear();
    for (const run of runs) {
      const rows = rowsOf(run, index);
      if (!rows) continue;
      this.add(rows, run.isRaw, level);
      yield NO_ROWS;
    }
    const { overflow } = this;
    this.overflow = undefined;
    yield* this.table.results(this.context.batchRows);
    this.reservation.resize(0);
    for (const part of overflow ? partitionsOf(overflow.finish(), SUBPARTITIONS) : [])
      yield* this.merge(part, level + 1);
  }

  private add(rows: Batch, isRaw: boolean, level: number): void {
    const { node, context } = this;
    for (let start = 0; start < rows.length; start += context.batchRows) {
      const batch = sliceBatch(rows, start, Math.min(start + context.batchRows, rows.length));
      if (this.overflow) {
        if (isRaw) this.overflow.pushRaw(batch);
        else this.overflow.pushStates([batch]);
        continue;
      }
      if (isRaw) this.table.update((this.rawInputs ??= new AggregateInputs(rawFormOf(node).node, context.task)), batch);
      else this.table.merge(batch);
      if (!this.reservation.resize(this.table.bytes())) this.divide(level);
    }
  }

  private divide(level: number): void {
    const { node, layout, context, table } = this;
    if (table.size <= (layout.keepsRows ? 1 : 2 * context.batchRows) || level > DEEPEST_LEVEL) return;
    this.overflow = new GroupPartitioner(node, layout, context, level, SUBPARTITIONS);
    this.overflow.pushStates(table.states(context.batchRows));
    this.table = new GroupTable(layout);
    this.reservation.resize(0);
  }
}
