import { usesOnly } from '../expression-traits.js';
import { filterBy } from '../nodes.js';
import { hasDeterministicExpressions, outputIds } from '../plan-traits.js';
import { pushTerms } from '../pushdown.js';
import { planRule } from '../rule.js';

/** Filters before sorting or unnesting, on the columns that those leave as they are. */
export const pushFilterThroughUnary = planRule('PushFilterThroughUnary', 'Filter', (filter) => {
  const below = filter.child;
  if (below.kind !== 'Sort' && below.kind !== 'Generate' && below.kind !== 'Hint') return filter;
  if (!hasDeterministicExpressions(below)) return filter;
  return pushTerms(
    filter,
    (term) => usesOnly(term, outputIds(below.child)),
    (terms) => ({ ...below, child: filterBy(below.child, terms) }),
  );
});
