import type { Expression } from '../../plan/expression.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import { traitsOf, usesOnly } from '../expression-traits.js';
import { conditionOf, filterBy } from '../nodes.js';
import { outputIds } from '../plan-traits.js';
import { planRule } from '../rule.js';

/**
 * Applies a join's terms on one side to that side, before the join.
 *
 * Not valid for a side whose rows are emitted without a match: `a LEFT JOIN b ON a.x = 1` keeps all rows of `a`.
 */
export const pushJoinCondition = planRule('PushJoinCondition', 'Join', (join) => {
  const { type, left, right, condition } = join;
  if (!condition || type === 'full') return join;
  const filtersLeft = type === 'inner' || type === 'semi' || type === 'right';
  const [onLeft, onRight, kept]: Expression[][] = [[], [], []];
  for (const term of conjunctsOf(condition)) {
    if (!traitsOf(term).deterministic) kept.push(term);
    else if (type !== 'right' && usesOnly(term, outputIds(right))) onRight.push(term);
    else if (filtersLeft && usesOnly(term, outputIds(left))) onLeft.push(term);
    else kept.push(term);
  }
  if (onLeft.length + onRight.length === 0) return join;
  return { ...join, left: filterBy(left, onLeft), right: filterBy(right, onRight), condition: conditionOf(kept) };
});
