import { conjunctsOf } from '../../plan/expression-tree.js';
import { traitsOf } from '../expression-traits.js';
import { filterBy } from '../nodes.js';
import { planRule } from '../rule.js';

/**
 * Makes one filter of two, the lower one's terms first.
 *
 * A random lower filter stays apart: a term that overtook it would change which rows draw which numbers.
 */
export const combineFilters = planRule('CombineFilters', 'Filter', (filter) => {
  const { child } = filter;
  if (child.kind !== 'Filter' || !traitsOf(child.condition).deterministic) return filter;
  return filterBy(child.child, [...conjunctsOf(child.condition), ...conjunctsOf(filter.condition)]);
});
