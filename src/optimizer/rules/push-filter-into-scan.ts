import { conjunctsOf } from '../../plan/expression-tree.js';
import { traitsOf } from '../expression-traits.js';
import { filterBy } from '../nodes.js';
import { planRule } from '../rule.js';
import { withoutRepeats } from '../terms.js';

/**
 * Lets the source skip files, row groups and the other columns of rejected rows.
 *
 * Terms after a random one stay behind it, so that a seeded `rand` gives each row the number that Spark gives it.
 */
export const pushFilterIntoScan = planRule('PushFilterIntoScan', 'Filter', (filter) => {
  const scan = filter.child;
  if (scan.kind !== 'Scan' || scan.limit !== undefined) return filter;
  const terms = conjunctsOf(filter.condition);
  const random = terms.findIndex((term) => !traitsOf(term).deterministic);
  if (random === 0) return filter;
  const pushed = random < 0 ? terms : terms.slice(0, random);
  return filterBy({ ...scan, filters: withoutRepeats([...scan.filters, ...pushed]) }, terms.slice(pushed.length));
});
