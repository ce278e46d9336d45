import { mapSame, update } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { hasDeterministicExpressions, maxRows } from '../plan-traits.js';
import { planRule } from '../rule.js';

/** Stops work early: merges limits, moves them below projections, and tells unions, outer joins and scans about them. */
export const limitPushDown = planRule('LimitPushDown', 'Limit', (limit) => {
  const { child, offset, count } = limit;
  if (offset === 0 && maxRows(child) <= count) return child;
  const needed = offset + count;
  const capped = (plan: LogicalPlan): LogicalPlan =>
    maxRows(plan) <= needed ? plan : { kind: 'Limit', child: plan, offset: 0, count: needed };

  switch (child.kind) {
    case 'Limit':
      return { ...child, offset: child.offset + offset, count: Math.max(Math.min(count, child.count - offset), 0) };
    case 'Project':
      return hasDeterministicExpressions(child) ? { ...child, child: { ...limit, child: child.child } } : limit;
    case 'Union':
      return update(limit, { child: update(child, { children: mapSame(child.children, capped) }) });
    case 'Join':
      if (child.type === 'left') return update(limit, { child: update(child, { left: capped(child.left) }) });
      return child.type === 'right' ? update(limit, { child: update(child, { right: capped(child.right) }) }) : limit;
    case 'Scan':
      return needed < (child.limit ?? Infinity) ? { ...limit, child: { ...child, limit: needed } } : limit;
    default:
      return limit;
  }
});
