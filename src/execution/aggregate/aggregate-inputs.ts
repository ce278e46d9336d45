import { compileFilter } from '../../codegen/filter.js';
import { compileProjection, type Projection } from '../../codegen/projection.js';
import { allRows, Gatherer } from '../../columnar/gather.js';
import { intVector, type Batch, type IntVector } from '../../columnar/vector.js';
import type { Accumulator } from '../../functions/accumulator.js';
import type { Task } from '../../functions/definition.js';
import { sameExpression } from '../../plan/expression-key.js';
import { isDeterministic } from '../../plan/expression-tree.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { AggregateNode } from '../../planner/physical-plan.js';
import type { NodeSpec } from '../operator.js';

type Update = (accumulator: Accumulator, groups: Int32Array, evaluated: Batch, batch: Batch) => void;

/** Evaluates an aggregate's keys and arguments, and feeds them to its accumulators. */
export class AggregateInputs {
  private readonly projection: Projection;
  private readonly updates: readonly Update[];

  constructor({ keys, aggregates, input }: NodeSpec<AggregateNode>, task: Task) {
    const shared = keys.map((key) => key.expression);
    const positionOf = (operand: Expression): number => {
      const known = isDeterministic(operand) ? shared.findIndex((each) => sameExpression(each, operand)) : -1;
      return known >= 0 ? known : shared.push(operand) - 1;
    };
    this.updates = aggregates.map(({ expression: { args, orderBy, filter } }): Update => {
      const operands = [...args, ...orderBy.map((key) => key.expression)];
      if (filter) return filteredUpdate(filter, operands, input, task);
      const positions = operands.map(positionOf);
      return (accumulator, groups, { columns, length }) =>
        accumulator.update(
          groups,
          positions.map((position) => columns[position]),
          length,
        );
    });
    this.projection = compileProjection(shared, input, task);
  }

  /** Borrowed: a batch that starts with the keys. */
  evaluate(batch: Batch): Batch {
    return this.projection.project(batch, null, batch.length);
  }

  update(accumulators: readonly Accumulator[], groups: Int32Array, evaluated: Batch, batch: Batch): void {
    this.updates.forEach((update, call) => update(accumulators[call], groups, evaluated, batch));
  }
}

/** The operands are evaluated only for the rows that pass, since they may fail for the others. */
function filteredUpdate(
  condition: Expression,
  operands: readonly Expression[],
  input: readonly Column[],
  task: Task,
): Update {
  const filter = compileFilter(condition, input, task);
  const projection = compileProjection(operands, input, task);
  const gatherer = new Gatherer();
  let kept = new Int32Array(0);
  return (accumulator, groups, _evaluated, batch) => {
    if (kept.length < batch.length) kept = new Int32Array(batch.length);
    const count = filter.select(batch, allRows(batch.length), batch.length, kept);
    if (count === 0) return;
    if (count === batch.length)
      return accumulator.update(groups, projection.project(batch, null, count).columns, count);
    const keptGroups = gatherer.take(intVector(batch.length, null, groups), kept, count) as IntVector;
    accumulator.update(keptGroups.values, projection.project(batch, kept, count).columns, count);
  };
}
