import { substitute } from '../../plan/expression-tree.js';
import { outputOf } from '../../plan/plan-tree.js';
import { byPosition, filterBy } from '../nodes.js';
import { pushTerms } from '../pushdown.js';
import { planRule } from '../rule.js';

/** Gives each side of a union its own copy of the filter. */
export const pushFilterThroughUnion = planRule('PushFilterThroughUnion', 'Filter', (filter) => {
  const union = filter.child;
  if (union.kind !== 'Union') return filter;
  return pushTerms(
    filter,
    () => true,
    (terms) => ({
      ...union,
      children: union.children.map((child) => {
        const columns = byPosition(union.output, outputOf(child));
        return filterBy(
          child,
          terms.map((term) => substitute(term, columns)),
        );
      }),
    }),
  );
});
