/** What is certain about the rows of a plan. Unlike estimates, results may depend on these. */
import type { Expression } from '../plan/expression.js';
import { sameExpression } from '../plan/expression-key.js';
import type { Expand, LogicalPlan } from '../plan/logical-plan.js';
import { childrenOf, expressionsOf, outputOf } from '../plan/plan-tree.js';
import { traitsOf } from './expression-traits.js';
import { mapInputs } from './traversal.js';

const knownIds = new WeakMap<LogicalPlan, ReadonlySet<number>>();

export function outputIds(plan: LogicalPlan): ReadonlySet<number> {
  let ids = knownIds.get(plan);
  if (!ids) knownIds.set(plan, (ids = new Set(outputOf(plan).map((column) => column.id))));
  return ids;
}

export function isEmpty(plan: LogicalPlan): boolean {
  return plan.kind === 'Values' && plan.rows.length === 0;
}

export function hasExactlyOneRow(plan: LogicalPlan): boolean {
  if (plan.kind === 'Project' || plan.kind === 'Sort') return hasExactlyOneRow(plan.child);
  return plan.kind === 'Values' ? plan.rows.length === 1 : plan.kind === 'Aggregate' && plan.keys.length === 0;
}

/** The most rows that the plan can emit; `Infinity` when there is no bound. */
export function maxRows(plan: LogicalPlan): number {
  switch (plan.kind) {
    case 'Values':
      return plan.rows.length;
    case 'Limit':
      return Math.min(plan.count, maxRows(plan.child));
    case 'Aggregate':
      return plan.keys.length === 0 ? 1 : maxRows(plan.child);
    case 'Project':
    case 'Filter':
    case 'Sort':
    case 'Window':
    case 'Hint':
      return maxRows(plan.child);
    default:
      return Infinity;
  }
}

/** Whether no two rows agree on all of these columns. */
export function isUniqueOn(plan: LogicalPlan, ids: ReadonlySet<number>): boolean {
  switch (plan.kind) {
    case 'Range':
      return ids.has(plan.column.id);
    case 'Aggregate':
      return plan.keys.every((key) => ids.has(key.column.id));
    case 'Project': {
      const sources = plan.items.flatMap(({ column, expression }) =>
        ids.has(column.id) && expression.kind === 'Column' ? expression.id : [],
      );
      return isUniqueOn(plan.child, new Set(sources));
    }
    case 'Join':
      return ['semi', 'anti', 'mark', 'single'].includes(plan.type) && isUniqueOn(plan.left, ids);
    case 'Limit':
      return plan.count <= 1 || isUniqueOn(plan.child, ids);
    case 'Filter':
    case 'Sort':
    case 'Window':
    case 'Hint':
      return isUniqueOn(plan.child, ids);
    default:
      return maxRows(plan) <= 1;
  }
}

/** The columns that every projection fills alike, with what fills them. */
export function commonColumnsOf({ output, projections }: Expand): Map<number, Expression> {
  const [first] = projections;
  const isCommon = (index: number): boolean => projections.every((row) => sameExpression(row[index], first[index]));
  return new Map(output.flatMap(({ id }, index) => (first && isCommon(index) ? [[id, first[index]]] : [])));
}

export function hasDeterministicExpressions(plan: LogicalPlan): boolean {
  return expressionsOf(plan).every((expression) => traitsOf(expression).deterministic);
}

const knownRepeatable = new WeakMap<LogicalPlan, boolean>();

/** Whether two copies of the plan are sure to emit the same rows. */
export function isRepeatable(plan: LogicalPlan): boolean {
  let repeatable = knownRepeatable.get(plan);
  if (repeatable === undefined) {
    repeatable = hasDeterministicExpressions(plan);
    mapInputs(plan, (input) => ((repeatable &&= isRepeatable(input)), input));
    knownRepeatable.set(plan, repeatable);
  }
  return repeatable;
}

/** Whether the plan reads the rows of a recursive query that it is part of. */
export function readsRecursion(plan: LogicalPlan): boolean {
  return plan.kind === 'RecursiveRef' || childrenOf(plan).some(readsRecursion);
}
