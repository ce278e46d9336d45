/** Nodes that a subquery applies to all of its rows, rewritten to apply to the rows of each outer value. */
import type { Evaluator } from '../../functions/resolve.js';
import { compare, literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import type { Aggregate, Limit, LogicalPlan, Window } from '../../plan/logical-plan.js';
import { INT } from '../../types/data-type.js';
import { orEmptyResult } from '../empty-group.js';
import { extend, filterBy, joinOn, numberRows, renewed } from '../nodes.js';

const MAX_INT = 2 ** 31 - 1;

/**
 * Joins each row with its group of an aggregate that had no keys of its own. Such an aggregate emits a row even for no
 * input, so a row without a group gets the results for no input: `count(*)` is then 0, not NULL.
 */
export function joinWithGroups(
  rows: LogicalPlan,
  groups: Aggregate,
  terms: readonly Expression[],
  evaluate: Evaluator,
): LogicalPlan {
  const aggregates = groups.aggregates.map(({ column, expression }) => ({ column: renewed(column), expression }));
  return extend(
    joinOn('left', rows, { ...groups, aggregates }, terms),
    groups.aggregates.map(({ column, expression }, index) => ({
      column,
      expression: orEmptyResult(aggregates[index].column, expression, evaluate),
    })),
  );
}

export function windowPerGroup(window: Window, keys: readonly Expression[]): Window {
  const functions = window.functions.map(({ column, expression }) => ({
    column,
    expression: { ...expression, partitionBy: [...keys, ...expression.partitionBy] },
  }));
  return { ...window, functions };
}

/** Moves a limit below projections, so that it stands directly on the sort that it belongs to, if there is one. */
export function sinkLimit(limit: Limit): LogicalPlan {
  const { child } = limit;
  return child.kind === 'Project' ? { ...child, child: sinkLimit({ ...limit, child: child.child }) } : limit;
}

export function limitPerGroup(
  { child, offset, count }: Limit,
  keys: readonly Expression[],
  evaluate: Evaluator,
): LogicalPlan {
  const [input, order] = child.kind === 'Sort' ? [child.child, child.keys] : [child, []];
  const { plan, number } = numberRows(input, keys, order, evaluate);
  const terms: Expression[] = [];
  if (offset > 0) terms.push(compare('>', number, literal(Math.min(offset, MAX_INT), INT)));
  if (offset + count < MAX_INT) terms.push(compare('<=', number, literal(offset + count, INT)));
  return filterBy(plan, terms);
}
