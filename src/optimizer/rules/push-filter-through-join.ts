import type { Expression } from '../../plan/expression.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import { traitsOf, usesOnly } from '../expression-traits.js';
import { conditionOf, filterBy } from '../nodes.js';
import { outputIds } from '../plan-traits.js';
import { pushTerms } from '../pushdown.js';
import { planRule } from '../rule.js';

/**
 * Makes a filter part of an inner join's condition. Below other joins, it can go only to the side that is never padded:
 * `a LEFT JOIN b ... WHERE b.x IS NULL` is looking for the padding.
 */
export const pushFilterThroughJoin = planRule('PushFilterThroughJoin', 'Filter', (filter) => {
  const join = filter.child;
  if (join.kind !== 'Join' || join.type === 'full') return filter;
  if (join.condition && !traitsOf(join.condition).deterministic) return filter;
  const side = join.type === 'right' ? 'right' : 'left';
  const canMove = (term: Expression): boolean => join.type === 'inner' || usesOnly(term, outputIds(join[side]));
  return pushTerms(filter, canMove, (terms) =>
    join.type === 'inner'
      ? { ...join, condition: conditionOf([...conjunctsOf(join.condition), ...terms]) }
      : { ...join, [side]: filterBy(join[side], terms) },
  );
});
