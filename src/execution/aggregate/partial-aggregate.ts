import { allRows } from '../../columnar/gather.js';
import type { Batch } from '../../columnar/vector.js';
import type { AggregateNode } from '../../planner/physical-plan.js';
import { BlockStore, type Block } from '../memory/blocks.js';
import type { Memory, Reservation } from '../memory/budget.js';
import { Partitioner, type Partitions } from '../memory/partitioner.js';
import type { Sink, Step, ThreadContext } from '../operator.js';
import { AggregateInputs } from './aggregate-inputs.js';
import { GroupLayout, GroupTable } from './group-table.js';

/** One thread's groups: many of them partitioned, and few either as the main thread's table or as a worker's states. */
export type PartialGroups =
  | { readonly kind: 'partitions'; readonly partitions: Partitions }
  | { readonly kind: 'table'; readonly table: GroupTable }
  | { readonly kind: 'states'; readonly states: readonly Block[] };

/** The main thread merges up to this many of the workers' groups sooner than all threads could partition theirs. */
const MOST_MERGED_GROUPS = 1 << 20;

/** A table this large is emptied even if memory allows more, which bounds its arrays and the pause when they grow. */
const MOST_GROUPS = 1 << 23;

/** Rows that leave at least this many groups each were not worth grouping. */
const USELESS_SHARE = 0.9;

/** While memory lasts, a table that has outgrown the cache is given up sooner, if hardly any row has found its group. */
const TRIAL_GROUPS = 1 << 18;
const HOPELESS_SHARE = 0.97;
const ROOMY_FRACTION = 0.3;

/** After a table that was not worth it, this many times its rows skip the next one. */
const SKIP_FACTOR = 16;

/** Divides rows of state by their keys. */
export class StatePartitioner {
  private readonly partitioner: Partitioner;

  constructor(
    private readonly layout: GroupLayout,
    memory: Memory,
    level = 0,
    count = layout.partitions,
  ) {
    this.partitioner = new Partitioner(layout.stateTypes, count, memory, level);
  }

  push(states: Iterable<Batch>): this {
    for (const state of states) this.partitioner.push(state, state.columns.slice(0, this.layout.keyTypes.length));
    return this;
  }

  finish(): Partitions {
    return this.partitioner.finish();
  }
}

/** Aggregates one thread's rows, and moves the states to partitions whenever they outgrow memory. */
export class PartialAggregate implements Sink<PartialGroups> {
  private readonly layout: GroupLayout;
  private readonly inputs: AggregateInputs;
  private readonly reservation: Reservation;
  private table: GroupTable;
  private overflow: StatePartitioner | undefined;
  private rowsInTable = 0;
  private rowsToSkip = 0;

  constructor(
    node: Step<AggregateNode>,
    private readonly context: ThreadContext,
  ) {
    this.layout = new GroupLayout(node);
    this.inputs = new AggregateInputs(node, context.task);
    this.reservation = context.memory.reserve();
    this.table = new GroupTable(this.layout);
  }

  push(batch: Batch): void {
    const { table, inputs } = this;
    const evaluated = inputs.evaluate(batch);
    if (this.rowsToSkip > 0) return this.passOn(evaluated, batch);
    inputs.update(table.accumulators, table.groupsOf(evaluated), evaluated, batch);
    this.rowsInTable += batch.length;
    const fits = this.reservation.resize(table.bytes()) && table.size < MOST_GROUPS;
    if (fits ? this.isHopeless() : table.size > 1) this.empty();
  }

  finish(): PartialGroups {
    const { threads, isMainThread, memory, batchRows } = this.context;
    if (this.overflow || this.table.size * (threads - 1) > MOST_MERGED_GROUPS) {
      return { kind: 'partitions', partitions: this.empty().finish() };
    }
    if (isMainThread) return { kind: 'table', table: this.table };
    const store = new BlockStore(memory);
    this.reservation.resize(0);
    return { kind: 'states', states: Array.from(this.table.states(4 * batchRows), (state) => store.keep(state)) };
  }

  private isHopeless(): boolean {
    const { size, keys } = this.table;
    if (size < TRIAL_GROUPS || size < HOPELESS_SHARE * this.rowsInTable || keys.isDirect) return false;
    return this.context.memory.hasRoom(0, ROOMY_FRACTION);
  }

  private empty(): StatePartitioner {
    const { table, context } = this;
    this.overflow ??= new StatePartitioner(this.layout, context.memory);
    this.overflow.push(table.states(context.batchRows));
    if (table.size > USELESS_SHARE * this.rowsInTable) this.rowsToSkip = SKIP_FACTOR * this.rowsInTable;
    this.table = new GroupTable(this.layout);
    this.rowsInTable = 0;
    this.reservation.resize(0);
    return this.overflow;
  }

  /** Makes each row a group of its own, without looking it up. */
  private passOn(evaluated: Batch, batch: Batch): void {
    const { length } = batch;
    const accumulators = this.layout.newAccumulators();
    for (const accumulator of accumulators) accumulator.grow(length);
    this.inputs.update(accumulators, allRows(length), evaluated, batch);
    const keys = evaluated.columns.slice(0, this.layout.keyTypes.length);
    const states = accumulators.flatMap((accumulator) => accumulator.exportState(0, length));
    this.overflow?.push([{ length, columns: [...keys, ...states] }]);
    this.rowsToSkip -= length;
  }
}
