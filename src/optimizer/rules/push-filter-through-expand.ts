import type { Expression } from '../../plan/expression.js';
import { sameExpression } from '../../plan/expression-key.js';
import { substitute } from '../../plan/expression-tree.js';
import { usesOnly } from '../expression-traits.js';
import { filterBy } from '../nodes.js';
import { hasDeterministicExpressions } from '../plan-traits.js';
import { pushTerms } from '../pushdown.js';
import { planRule } from '../rule.js';

/** Filters before rows are multiplied, on the columns that every projection fills alike, as a key of all grouping sets. */
export const pushFilterThroughExpand = planRule('PushFilterThroughExpand', 'Filter', (filter) => {
  const expand = filter.child;
  if (expand.kind !== 'Expand' || expand.projections.length === 0 || !hasDeterministicExpressions(expand))
    return filter;
  const [first] = expand.projections;
  const common = new Map<number, Expression>();
  expand.output.forEach(({ id }, index) => {
    if (expand.projections.every((row) => sameExpression(row[index], first[index]))) common.set(id, first[index]);
  });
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
