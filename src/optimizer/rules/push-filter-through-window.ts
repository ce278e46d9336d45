import { usesOnly } from '../expression-traits.js';
import { filterBy } from '../nodes.js';
import { pushTerms } from '../pushdown.js';
import { planRule } from '../rule.js';

/** Drops whole partitions before they are sorted. A term on any other column would change the ranks of the rest. */
export const pushFilterThroughWindow = planRule('PushFilterThroughWindow', 'Filter', (filter) => {
  const window = filter.child;
  if (window.kind !== 'Window') return filter;
  const keys = new Set(
    window.functions[0].expression.partitionBy.flatMap((key) => (key.kind === 'Column' ? key.id : [])),
  );
  return pushTerms(
    filter,
    (term) => usesOnly(term, keys),
    (terms) => ({ ...window, child: filterBy(window.child, terms) }),
  );
});
