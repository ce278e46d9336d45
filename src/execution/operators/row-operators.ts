/** The operators that look at one batch at a time. */
import { compileFilter } from '../../codegen/filter.js';
import { compileProjection } from '../../codegen/projection.js';
import { allRows } from '../../columnar/gather.js';
import type { Batch } from '../../columnar/vector.js';
import type { RowFilter } from '../../formats/context.js';
import type { Task } from '../../functions/definition.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { FilterNode } from '../../planner/physical-plan.js';
import type { NodeSpec, Operator } from '../operator.js';

/** Borrowed: the `output` columns of the rows that pass every filter. */
export function rowSelector(
  filters: readonly RowFilter[],
  input: readonly Column[],
  output: readonly Column[],
  task: Task,
): (batch: Batch) => Batch {
  const projection = compileProjection(output, input, task);
  let kept = new Int32Array(0);
  return (batch) => {
    if (kept.length < batch.length) kept = new Int32Array(batch.length);
    let rows = allRows(batch.length);
    let count = batch.length;
    for (const filter of filters) {
      if (count > 0) count = filter.select(batch, rows, count, kept);
      rows = kept;
    }
    return projection.project(batch, count === batch.length ? null : rows, count);
  };
}

export function filterOperator({ condition, input, output }: NodeSpec<FilterNode>, task: Task): Operator {
  const select = rowSelector([compileFilter(condition, input, task)], input, output, task);
  return (batch) => [select(batch)];
}

export function projectOperator(expressions: readonly Expression[], input: readonly Column[], task: Task): Operator {
  const projection = compileProjection(expressions, input, task);
  return (batch) => [projection.project(batch, null, batch.length)];
}
