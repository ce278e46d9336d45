import { vectorBytes } from '../../../columnar/batches.js';
import { builderFor } from '../../../columnar/builders.js';
import { readValue } from '../../../columnar/read.js';
import type { Vector } from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import type { Value } from '../../../values/value.js';
import type { Accumulator, AggregateImplementation } from '../../accumulator.js';
import type { BoundCall } from '../../definition.js';

/** An aggregate written one group and one value at a time, for those whose state has no fixed size. */
export interface ObjectRule<State, Saved extends Value> {
  /** The type of what `save` gives. */
  readonly savedType: DataType;
  /** The inputs that `add` gets, by position; by default the first. Rows where the first of them is NULL are skipped. */
  readonly inputs?: readonly number[];
  /** Hands `add` the rows with a NULL too. */
  readonly seesNulls?: boolean;
  /** The most bytes that a state takes. Without it, states are taken to grow with their input. */
  readonly mostBytes?: number;
  create(): State;
  add(state: State, ...values: never[]): void;
  /** A quicker way for many rows, each to the state of its group. False leaves them to `add`. */
  addAll?(states: readonly State[], groups: Int32Array, inputs: readonly Vector[], count: number): boolean;
  save(state: State): Saved;
  merge(state: State, saved: Saved): void;
  /** May not change the state. */
  finish(state: State): Value;
}

export function objectAggregate<State, Saved extends Value>(
  ruleFor: (call: BoundCall) => ObjectRule<State, Saved>,
): AggregateImplementation {
  return {
    stateTypes: (call) => [ruleFor(call).savedType],
    accumulator: (call) => new Objects(ruleFor(call), call),
  };
}

/** What JavaScript spends on a small object or a value, beyond its data. */
const OVERHEAD_BYTES = 48;

class Objects<State, Saved extends Value> implements Accumulator {
  private readonly states: State[] = [];
  private readonly inputTypes: readonly DataType[];
  private inputBytes = 0;

  constructor(
    private readonly rule: ObjectRule<State, Saved>,
    private readonly call: BoundCall,
  ) {
    this.inputTypes = [...call.types, ...call.orderBy.map((key) => key.expression.type)];
  }

  grow(count: number): void {
    while (this.states.length < count) this.states.push(this.rule.create());
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const { rule, states, inputTypes } = this;
    if (rule.addAll?.(states, groups, inputs, count)) return void (this.inputBytes += 8 * count);
    const used = rule.inputs ?? [0];
    for (let row = 0; row < count; row++) {
      const values = used.map((index) => readValue(inputs[index], row, inputTypes[index]));
      if (values[0] === null && !rule.seesNulls) continue;
      rule.add(states[groups[row]], ...(values as never[]));
      for (const value of values)
        this.inputBytes +=
          typeof value === 'string'
            ? OVERHEAD_BYTES + value.length
            : typeof value === 'object'
              ? 4 * OVERHEAD_BYTES
              : 8;
    }
  }

  exportState(start: number, end: number): Vector[] {
    return [this.collect(this.rule.savedType, start, end, (state) => this.rule.save(state))];
  }

  merge(groups: Int32Array, [saved]: readonly Vector[], count: number): void {
    for (let row = 0; row < count; row++) {
      this.rule.merge(this.states[groups[row]], readValue(saved, row, this.rule.savedType) as Saved);
    }
    this.inputBytes += vectorBytes(saved);
  }

  finish(start: number, end: number): Vector {
    return this.collect(this.call.type, start, end, (state) => this.rule.finish(state));
  }

  bytes(): number {
    const { mostBytes } = this.rule;
    return (
      this.states.length * OVERHEAD_BYTES + (mostBytes === undefined ? this.inputBytes : this.states.length * mostBytes)
    );
  }

  private collect(type: DataType, start: number, end: number, valueOf: (state: State) => Value): Vector {
    const values = builderFor(type);
    for (let group = start; group < end; group++) values.append(valueOf(this.states[group]));
    return values.build();
  }
}
