import type { Batch } from '../../columnar/vector.js';
import { isDeterministic } from '../../plan/expression-tree.js';
import type { AggregateNode } from '../../planner/physical-plan.js';
import { BlockStore, type Block } from '../memory/blocks.js';
import type { Reservation } from '../memory/budget.js';
import type { NodeSpec, Sink, ThreadContext } from '../operator.js';
import { AggregateInputs } from './aggregate-inputs.js';
import { GroupPartitioner, type GroupRun } from './group-partitioner.js';
import { GroupLayout, GroupTable } from './group-table.js';

/** Groups that are too few to be partitioned: the main thread's table, or another thread's states. */
export interface FewGroups {
  readonly split: number;
  readonly groups: GroupTable | readonly Block[];
}

/** One thread's groups, in the order of their rows. */
export type PartialGroups = readonly (FewGroups | GroupRun)[];

/** The main thread merges up to this many of the workers' groups sooner than all threads could partition theirs. */
const MOST_MERGED_GROUPS = 1 << 19;
const MOST_MERGED_PER_SPLIT = 1 << 11;

/** A table this large is emptied even if memory allows more, which bounds its arrays and the pause when they grow. */
const MOST_GROUPS = 1 << 23;

/** From this many groups, a table is given up if it is heading for more than the cache can serve. */
const TRIAL_GROUPS = 1 << 15;
const MOST_CACHED_GROUPS = 1 << 19;
/** How many rows show the share of new keys. */
const SAMPLE_ROWS = 1 << 14;
/** A table that keeps its rows is given up at this size, since it saves nothing. */
const TRIAL_BYTES = 2 << 20;

/** While memory lasts, up to this many rows for each group are partitioned raw. More are better off in a large table. */
const RAW_ROWS_PER_GROUP = 4;
const ROOMY_FRACTION = 0.3;

/** Rows that leave more than this many groups each were not worth grouping: in a small table, and in a full one. */
const POOR_SHARE = 0.5;
const USELESS_SHARE = 0.9;

/** After a table that was not worth it, this many times the rows so far skip the next one. */
const SKIP_FACTOR = 16;

/** Aggregates one thread's rows in a table for as long as that pays and fits, and partitions them otherwise. */
export class PartialAggregate implements Sink<PartialGroups> {
  private readonly layout: GroupLayout;
  private readonly inputs: AggregateInputs;
  private readonly reservation: Reservation;
  private readonly overflow: GroupPartitioner;
  private readonly store: BlockStore;
  private readonly canSkip: boolean;
  private readonly few: FewGroups[] = [];
  private table: GroupTable;
  private isPartitioned = false;
  private rowsInTable = 0;
  private rowsToSkip = 0;
  private rowsSkipped = 0;
  private sampled = { rows: 0, groups: 0 };

  constructor(
    node: NodeSpec<AggregateNode>,
    private readonly context: ThreadContext,
  ) {
    this.layout = new GroupLayout(node);
    this.inputs = new AggregateInputs(node, context.task);
    this.reservation = context.memory.reserve();
    this.overflow = new GroupPartitioner(node, this.layout, context);
    this.store = new BlockStore(context.memory);
    this.table = new GroupTable(this.layout);
    // A raw row evaluates a filter once more for each operand.
    this.canSkip = node.aggregates.every(({ expression: { filter } }) => !filter || isDeterministic(filter));
  }

  startSplit(index: number): void {
    this.overflow.split = index;
  }

  push(batch: Batch): void {
    const { table, layout } = this;
    if (this.rowsToSkip > 0) {
      this.overflow.pushInput(batch);
      this.rowsToSkip -= batch.length;
      this.rowsSkipped += batch.length;
      return;
    }
    table.update(this.inputs, batch);
    this.rowsInTable += batch.length;
    const bytes = table.bytes();
    const fits = this.reservation.resize(bytes) && table.size < MOST_GROUPS;
    if (layout.keyTypes.length === 0) return;
    if (layout.keepsRows && (!fits || bytes > TRIAL_BYTES)) this.empty(true);
    else if (!fits && table.size > 1) this.empty(table.size > USELESS_SHARE * this.rowsInTable);
    else if (this.isOutgrowingCache()) this.empty(table.size > POOR_SHARE * this.rowsInTable);
  }

  /** Where order matters, what one split gave has to be kept apart from what the thread's next one gives. */
  endSplit(): void {
    if (!this.layout.orderSensitive || this.context.threads === 1) return;
    const { size } = this.table;
    if (this.isPartitioned || size > MOST_MERGED_PER_SPLIT) this.empty(size > POOR_SHARE * this.rowsInTable);
    else this.keepStates();
    this.overflow.flush();
  }

  finish(): PartialGroups {
    const { threads, isMainThread } = this.context;
    if (this.isPartitioned || this.table.size * (threads - 1) > MOST_MERGED_GROUPS) this.empty(false);
    else if (isMainThread) this.few.push({ split: this.overflow.split, groups: this.table });
    else this.keepStates();
    return [...this.few, ...this.overflow.finish()];
  }

  /** If keys come at random, the share of recent rows that were new is the share of all keys that is still to come. */
  private isOutgrowingCache(): boolean {
    const { table, sampled, rowsInTable: rows } = this;
    if (rows - sampled.rows < SAMPLE_ROWS) return false;
    this.sampled = { rows, groups: table.size };
    if (table.size < TRIAL_GROUPS || table.keys.isDirect) return false;
    const expected = table.size / (1 - (table.size - sampled.groups) / (rows - sampled.rows));
    if (expected <= MOST_CACHED_GROUPS || this.rowsSkipped > RAW_ROWS_PER_GROUP * expected) return false;
    return this.context.memory.hasRoom(0, ROOMY_FRACTION);
  }

  private empty(skipsRows: boolean): void {
    this.isPartitioned = true;
    if (this.rowsInTable === 0) return;
    this.overflow.pushStates(this.table.states(this.context.batchRows));
    if (skipsRows && this.canSkip) this.rowsToSkip = Math.max(SKIP_FACTOR * this.rowsInTable, this.rowsSkipped);
    this.restart();
  }

  private keepStates(): void {
    if (this.rowsInTable === 0) return;
    const groups = Array.from(this.table.states(4 * this.context.batchRows), (state) => this.store.keep(state));
    this.few.push({ split: this.overflow.split, groups });
    this.restart();
  }

  private restart(): void {
    if (this.table.bytes() > TRIAL_BYTES) this.table = new GroupTable(this.layout);
    else this.table.clear();
    this.rowsInTable = 0;
    this.sampled = { rows: 0, groups: 0 };
    this.reservation.resize(0);
  }
}
