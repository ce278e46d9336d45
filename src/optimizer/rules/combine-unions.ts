import type { LogicalPlan } from '../../plan/logical-plan.js';
import { planRule } from '../rule.js';

/** Makes one union of nested ones. */
export const combineUnions = planRule('CombineUnions', 'Union', (union) => {
  if (!union.children.some((child) => child.kind === 'Union')) return union;
  const armsOf = (child: LogicalPlan): readonly LogicalPlan[] => (child.kind === 'Union' ? child.children : [child]);
  return { ...union, children: union.children.flatMap(armsOf) };
});
