import { substitute } from '../../plan/expression-tree.js';
import { usesOnly } from '../expression-traits.js';
import { filterBy } from '../nodes.js';
import { commonColumnsOf, hasDeterministicExpressions } from '../plan-traits.js';
import { pushTerms } from '../pushdown.js';
import { planRule } from '../rule.js';

/** Filters before rows are multiplied, on the columns that every projection fills alike, as a key of all grouping sets. */
export const pushFilterThroughExpand = planRule('PushFilterThroughExpand', 'Filter', (filter) => {
  const expand = filter.child;
  if (expand.kind !== 'Expand' || !hasDeterministicExpressions(expand)) return filter;
  const common = commonColumnsOf(expand);
  return pushTerms(
    filter,
    (term) => usesOnly(term, common),
    (terms) => ({
      ...expand,
      child: filterBy(
        expand.child,
        terms.map((term) => substitute(term, common)),
      ),
    }),
  );
});
