import type { Evaluator } from '../../functions/resolve.js';
import { update } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { rejectsNulls } from '../expression-traits.js';
import { outputIds } from '../plan-traits.js';
import { planRule } from '../rule.js';

/** A join need not pad rows that a condition above it rejects: `a LEFT JOIN b ... WHERE b.x > 0` is an inner join. */
export const eliminateOuterJoin = planRule('EliminateOuterJoin', ['Filter', 'Join'], (node, { evaluate }) => {
  const { condition } = node;
  if (!condition) return node;
  const strengthen = (plan: LogicalPlan): LogicalPlan => withoutPadding(plan, condition, evaluate);
  if (node.kind === 'Filter') return update(node, { child: strengthen(node.child) });
  if (node.type !== 'inner' && node.type !== 'semi') return node;
  return update(node, { left: strengthen(node.left), right: strengthen(node.right) });
});

function withoutPadding(plan: LogicalPlan, condition: Expression, evaluate: Evaluator): LogicalPlan {
  if (plan.kind !== 'Join' || (plan.type !== 'left' && plan.type !== 'right' && plan.type !== 'full')) return plan;
  const keepsLeft = plan.type !== 'right' && !rejectsNulls(condition, outputIds(plan.right), evaluate);
  const keepsRight = plan.type !== 'left' && !rejectsNulls(condition, outputIds(plan.left), evaluate);
  if (keepsLeft) return update(plan, { type: keepsRight ? 'full' : 'left' });
  return update(plan, { type: keepsRight ? 'right' : 'inner' });
}
