import { evaluateConstant } from '../../codegen/constant.js';
import type { Batch } from '../../columnar/vector.js';
import type { Accumulator } from '../../functions/accumulator.js';
import { bindCall } from '../../functions/resolve.js';
import type { AggregateNode } from '../../planner/physical-plan.js';
import type { DataType } from '../../types/data-type.js';
import { KeyTable } from '../keys/key-table.js';
import type { NodeSpec } from '../operator.js';
import type { AggregateInputs } from './aggregate-inputs.js';
import { BuildRowGroups } from './build-row-groups.js';

/** What the tables of one aggregate have in common. A row of state is the keys, then each call's state. */
export class GroupLayout {
  readonly keyTypes: readonly DataType[];
  readonly stateTypes: readonly DataType[];
  /** Each is set if it holds for any of the calls. */
  readonly orderSensitive: boolean;
  readonly sequential: boolean;
  readonly keepsRows: boolean;
  /** Into how many parts the states are divided, when they are. */
  readonly partitions: number;
  /** Where each call's state starts, and then where the last one ends. */
  readonly stateStarts: readonly number[];
  readonly newAccumulators: () => Accumulator[];

  constructor({ keys, aggregates, estimate }: NodeSpec<AggregateNode>) {
    const calls = aggregates.map(({ expression }) => bindCall('aggregate', expression, evaluateConstant));
    this.keyTypes = keys.map(({ expression }) => expression.type);
    const stateTypes = [...this.keyTypes];
    this.stateStarts = [
      keys.length,
      ...calls.map(({ signature, bound }) => stateTypes.push(...signature.stateTypes(bound))),
    ];
    this.stateTypes = stateTypes;
    this.partitions = estimate.rows > 1 << 23 ? 256 : 32;
    this.orderSensitive = calls.some(({ signature }) => signature.orderSensitive);
    this.sequential = calls.some(({ signature }) => signature.sequential);
    this.keepsRows = calls.some(({ signature }) => signature.keepsRows);
    this.newAccumulators = () => calls.map(({ signature, bound }) => signature.accumulator(bound));
  }
}

/** Groups and their unfinished aggregates. */
export class GroupTable {
  readonly keys: KeyTable;
  private accumulators: readonly Accumulator[] = [];
  private shortcut!: BuildRowGroups;

  constructor(private readonly layout: GroupLayout) {
    this.keys = new KeyTable(layout.keyTypes);
    this.clear();
  }

  /** Forgets the groups. Most memory is kept for the next ones. */
  clear(): void {
    this.keys.clear();
    this.shortcut = new BuildRowGroups(this.keys, this.layout.keyTypes);
    const old = this.accumulators;
    for (const accumulator of old) accumulator.clear?.();
    this.accumulators = this.layout.newAccumulators().map((fresh, call) => (old[call]?.clear ? old[call] : fresh));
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

  update(inputs: AggregateInputs, batch: Batch): void {
    const evaluated = inputs.evaluate(batch);
    inputs.update(this.accumulators, this.groupsOf(evaluated), evaluated, batch);
  }

  /** Borrowed: the group of each row of a batch that starts with the keys. */
  private groupsOf({ columns, length }: Batch): Int32Array {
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
