import { substitute } from '../../plan/expression-tree.js';
import { traitsOf, usesOnly } from '../expression-traits.js';
import { definitionsOf, filterBy } from '../nodes.js';
import { pushTerms } from '../pushdown.js';
import { planRule } from '../rule.js';

/**
 * Filters on grouping keys before aggregating, so rejected groups are never built.
 *
 * Not valid without keys: `SELECT count(*) FROM t HAVING false` has no rows, but filtering first would leave one.
 */
export const pushFilterThroughAggregate = planRule('PushFilterThroughAggregate', 'Filter', (filter) => {
  const aggregate = filter.child;
  if (aggregate.kind !== 'Aggregate' || aggregate.keys.length === 0) return filter;
  const keys = definitionsOf(aggregate.keys.filter((key) => traitsOf(key.expression).deterministic));
  return pushTerms(
    filter,
    (term) => usesOnly(term, keys),
    (terms) => ({
      ...aggregate,
      child: filterBy(
        aggregate.child,
        terms.map((term) => substitute(term, keys)),
      ),
    }),
  );
});
