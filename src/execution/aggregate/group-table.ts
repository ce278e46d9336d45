import { evaluateConstant } from '../../codegen/constant.js';
import type { Batch } from '../../columnar/vector.js';
import type { Accumulator } from '../../functions/accumulator.js';
import { bindCall } from '../../functions/resolve.js';
import type { AggregateNode } from '../../planner/physical-plan.js';
import type { DataType } from '../../types/data-type.js';
import { KeyTable } from '../keys/key-table.js';
import type { Step } from '../operator.js';
import { BuildRowGroups } from './build-row-groups.js';

/** What the tables of one aggregate have in common. A row of state is the keys, then each call's state. */
export class GroupLayout {
  readonly keyTypes: readonly DataType[];
  readonly stateTypes: readonly DataType[];
  readonly orderSensitive: boolean;
  /** Into how many parts the states are divided, when they are. */
  readonly partitions: number;
  /** Where each call's state starts, and then where the last one ends. */
  readonly stateStarts: readonly number[];
  readonly newAccumulators: () => Accumulator[];

  constructor({ keys, aggregates, estimate }: Step<AggregateNode>) {
    const calls = aggregates.map(({ expression }) => bindCall('aggregate', expression, evaluateConstant));
    this.keyTypes = keys.map(({ expression }) => expression.type);
    const stateTypes = [...this.keyTypes];
    this.stateStarts = [
      keys.length,
      ...calls.map(({ signature, bound }) => stateTypes.push(...signature.stateTypes(bound))),
    ];
    this.stateTypes = stateTypes;
    this.partitions = estimate.rows > 1 << 23 ? 256 : 64;
    this.orderSensitive = calls.some(({ signature }) => signature.orderSensitive);
    this.newAccumulators = () => calls.map(({ signature, bound }) => signature.accumulator(bound));
  }
}

/** Groups and their unfinished aggregates. */
export class GroupTable {
  readonly keys: KeyTable;
  readonly accumulators: readonly Accumulator[];
  private readonly shortcut: BuildRowGroups;

  constructor(private readonly layout: GroupLayout) {
    this.keys = new KeyTable(layout.keyTypes);
    this.shortcut = new BuildRowGroups(this.keys, layout.keyTypes);
    this.accumulators = layout.newAccumulators();
    for (const accumulator of this.accumulators) accumulator.grow(this.size);
  }

  get size(): number {
    return this.keys.size;
  }

  bytes(): number {
    return this.accumulators.reduce(
      (sum, accumulator) => sum + accumulator.bytes(),
      this.keys.bytes() + this.shortcut.bytes(),
    );
  }

  /** Lends the group of each row of a batch that starts with the keys. */
  groupsOf({ columns, length }: Batch): Int32Array {
    const groups = this.shortcut.insert(columns.slice(0, this.layout.keyTypes.length), length);
    for (const accumulator of this.accumulators) accumulator.grow(this.size);
    return groups;
  }

  merge(state: Batch): void {
    const groups = this.groupsOf(state);
    const starts = this.layout.stateStarts;
    this.accumulators.forEach((accumulator, call) =>
      accumulator.merge(groups, state.columns.slice(starts[call], starts[call + 1]), state.length),
    );
  }

  *states(batchRows: number): Generator<Batch> {
    for (let start = 0; start < this.size; start += batchRows) {
      const end = Math.min(start + batchRows, this.size);
      const states = this.accumulators.flatMap((accumulator) => accumulator.exportState(start, end));
      yield { length: end - start, columns: [...this.keys.keys(start, end), ...states] };
    }
  }

  *results(batchRows: number): Generator<Batch> {
    for (let start = 0; start < this.size; start += batchRows) {
      const end = Math.min(start + batchRows, this.size);
      const results = this.accumulators.map((accumulator) => accumulator.finish(start, end));
      yield { length: end - start, columns: [...this.keys.keys(start, end), ...results] };
    }
  }
}
