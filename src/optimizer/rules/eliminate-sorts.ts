import { definitionOf } from '../../functions/resolve.js';
import { update } from '../../plan/expression-tree.js';
import type { AggregateCall } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { mapChildren } from '../../plan/plan-tree.js';
import { hasDeterministicExpressions, maxRows } from '../plan-traits.js';
import { planRule } from '../rule.js';

/**
 * Drops a sort whose order is lost or makes no difference.
 *
 * `SELECT collect_list(x) FROM (SELECT x FROM t ORDER BY x)` depends on its sort, and so does a sum of doubles.
 */
export const eliminateSorts = planRule('EliminateSorts', ['Sort', 'Join', 'Aggregate'], (node) => {
  if (node.kind === 'Sort') {
    const keys = node.keys.filter((key) => key.expression.kind !== 'Literal');
    if (keys.length === 0 || maxRows(node.child) <= 1) return node.child;
    if (keys.length < node.keys.length) return { ...node, keys };
  }
  if (node.kind === 'Aggregate' && !node.aggregates.every(({ expression }) => ignoresOrder(expression))) return node;
  const unsorted = mapChildren(node, withoutSort);
  return unsorted === node || hasDeterministicExpressions(node) ? unsorted : node;
});

function ignoresOrder(call: AggregateCall): boolean {
  return definitionOf(call).ignoresOrder?.(call) ?? false;
}

function withoutSort(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'Sort') return plan.child;
  if (plan.kind !== 'Project' && plan.kind !== 'Filter') return plan;
  const child = withoutSort(plan.child);
  return child === plan.child || hasDeterministicExpressions(plan) ? update(plan, { child }) : plan;
}
