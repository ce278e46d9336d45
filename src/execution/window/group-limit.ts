/** Drops rows that cannot be among the first of their partition, so that the window above sorts far fewer. */
import { BatchBuilder, batchBytes, sliceBatch } from '../../columnar/batches.js';
import { BatchGatherer } from '../../columnar/gather.js';
import { intVector, type Batch, type FloatVector, type IntVector } from '../../columnar/vector.js';
import type { WindowGroupLimitNode } from '../../planner/physical-plan.js';
import { INT } from '../../types/data-type.js';
import { KeyTable } from '../keys/key-table.js';
import { BlockStore, readBlocks, rowsIn, type Block } from '../memory/blocks.js';
import type { Reservation } from '../memory/budget.js';
import type { Breaker, NodeSpec, Sink, ThreadContext } from '../operator.js';
import {
  ascending,
  batchComparator,
  KeyedLayout,
  splitOfPlace,
  type BatchComparator,
  type OrderKey,
} from '../sort/order-keys.js';
import { sortedRows } from '../sort/sorted-rows.js';
import { RankBounds } from './rank-bounds.js';

/** Surviving rows of one split. Putting these in order restores the input's order, on which ties depend. */
interface Survivors {
  readonly split: number;
  readonly block: Block;
}

const LEAST_ROWS_TO_PRUNE = 16_384;

/** If nearly each row so far has begun a partition, they are too many for the cache, and the window is quicker alone. */
const TRIAL_PARTITIONS = 1 << 16;
const USELESS_SHARE = 0.94;

export const groupLimitBreaker: Breaker<WindowGroupLimitNode, Survivors[], Block> = {
  sink: (node, context) => new GroupLimiter(node, context),
  combine(_node, partials) {
    const pieces = partials
      .flat()
      .sort((a, b) => a.split - b.split)
      .map(({ block }) => block);
    return { pieces, rows: rowsIn(pieces) };
  },
  reader:
    (_node, { batchRows }) =>
    (block) =>
      readBlocks([block], batchRows),
};

class GroupLimiter implements Sink<Survivors[]> {
  private readonly numberSplit: (index: number) => void;
  private readonly extend: (batch: Batch) => Batch;
  private readonly layout: KeyedLayout;
  private readonly partitionKeys: readonly OrderKey[];
  private readonly orderKeys: readonly OrderKey[];
  private readonly compare: BatchComparator;
  private readonly store: BlockStore;
  private readonly reservation: Reservation;
  private readonly gatherer = new BatchGatherer();
  private readonly survivors: Survivors[] = [];
  private table: KeyTable;
  /** The layout's columns, then the row's partition number. */
  private kept: BatchBuilder;
  private bounds: RankBounds;
  private chosen = new Int32Array(0);
  private split = 0;
  private rows = 0;
  private hasGivenUp = false;
  private pruneAt = LEAST_ROWS_TO_PRUNE;

  constructor(
    private readonly node: NodeSpec<WindowGroupLimitNode>,
    { task, memory }: ThreadContext,
  ) {
    this.layout = new KeyedLayout(node.input, [...node.partitionBy.map(ascending), ...node.orderBy]);
    ({ startSplit: this.numberSplit, extend: this.extend } = this.layout.extender(task));
    this.partitionKeys = this.layout.keys.slice(0, node.partitionBy.length);
    this.orderKeys = this.layout.keys.slice(node.partitionBy.length);
    // For row_number, a later row loses a tie.
    this.compare = batchComparator(
      node.rank === 'row_number' ? [...this.orderKeys, this.layout.place] : this.orderKeys,
    );
    this.store = new BlockStore(memory);
    this.reservation = memory.reserve();
    this.table = this.newTable();
    this.kept = this.newBuilder();
    this.bounds = new RankBounds(this.orderKeys[0], this.compare);
  }

  startSplit(index: number): void {
    this.numberSplit((this.split = index));
  }

  push(borrowed: Batch): void {
    if (this.hasGivenUp) return void this.survivors.push({ split: this.split, block: this.store.keep(borrowed) });
    const known = this.table.size;
    const { length, columns } = this.extend(borrowed);
    const keys = this.partitionKeys.map(({ column }) => columns[column]);
    const groups = keys.length > 0 ? this.table.insert(keys, length) : new Int32Array(length);
    this.bounds.grow(this.table.size);
    const first = this.kept.length;
    this.kept.appendBatch(this.withinBounds({ length, columns: [...columns, intVector(length, null, groups)] }));
    // With a limit of one, the best row so far is the bound, and no sort is needed.
    const kept = this.kept.build();
    if (this.node.limit === 1) this.bounds.tighten(kept, groupsOf(kept), first);
    if (this.kept.length >= this.pruneAt) this.prune();
    this.rows += length;
    const isOnTrial = known < TRIAL_PARTITIONS && this.table.size >= TRIAL_PARTITIONS;
    this.hasGivenUp = isOnTrial && this.table.size > USELESS_SHARE * this.rows;
    if (this.hasGivenUp || !this.reservation.resize(batchBytes(this.kept.build()) + this.table.bytes())) this.release();
  }

  finish(): Survivors[] {
    this.release();
    return this.survivors;
  }

  private newTable(): KeyTable {
    return new KeyTable(this.partitionKeys.map(({ type }) => type));
  }

  private newBuilder(): BatchBuilder {
    return new BatchBuilder([...this.layout.types, INT]);
  }

  private withinBounds(batch: Batch): Batch {
    if (this.chosen.length < batch.length) this.chosen = new Int32Array(batch.length);
    const size = this.bounds.select(batch, groupsOf(batch), this.kept.build(), this.chosen);
    return this.gatherer.take(batch, this.chosen, size);
  }

  private tightenBySorting(): void {
    const { bounds, compare } = this;
    const kept = this.kept.build();
    const groups = groupsOf(kept);
    const byGroup = { column: this.layout.types.length, type: INT, descending: false, nullsFirst: true };
    const rows = sortedRows(kept, [byGroup, ...this.orderKeys]);
    for (let at = 0, rank = 0; at < rows.length; at++) {
      const row = rows[at];
      if (at === 0 || groups[row] !== groups[rows[at - 1]]) rank = 1;
      else if (this.node.rank !== 'dense_rank' || compare(kept, rows[at - 1], kept, row) !== 0) rank++;
      if (rank === this.node.limit) bounds.set(groups[row], kept, row);
    }
  }

  private prune(): void {
    if (this.node.limit > 1) this.tightenBySorting();
    const remaining = this.withinBounds(this.kept.build());
    this.bounds.renumber(groupsOf(remaining), this.chosen, remaining.length);
    this.kept = this.newBuilder();
    this.kept.appendBatch(remaining);
    this.pruneAt = Math.max(3 * remaining.length, LEAST_ROWS_TO_PRUNE);
  }

  /** Hands on the kept rows, and starts afresh. */
  private release(): void {
    if (this.node.limit > 1) this.tightenBySorting();
    const rows = this.withinBounds(this.kept.build());
    const places = (rows.columns[this.layout.place.column] as FloatVector).values;
    for (let start = 0, end = 1; start < rows.length; start = end++) {
      const split = splitOfPlace(places[start]);
      while (end < rows.length && splitOfPlace(places[end]) === split) end++;
      this.survivors.push({ split, block: this.store.keep(sliceBatch(this.layout.withoutKeys(rows), start, end)) });
    }
    this.table = this.newTable();
    this.kept = this.newBuilder();
    this.bounds = new RankBounds(this.orderKeys[0], this.compare);
    this.reservation.resize(0);
  }
}

function groupsOf({ columns }: Batch): Int32Array {
  return (columns[columns.length - 1] as IntVector).values;
}
