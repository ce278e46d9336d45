import type { Evaluator } from '../../functions/resolve.js';
import { and } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { conjunctsOf, update } from '../../plan/expression-tree.js';
import { filterSelectivity } from '../estimates.js';
import { canThrow, traitsOf } from '../expression-traits.js';
import { planRule } from '../rule.js';

/**
 * Tests first the terms that reject the most rows for the least work.
 *
 * A term that can fail stays behind all that were written before it: `x <> 0 AND 1 / x > 2`.
 */
export const orderFilterTerms = planRule('OrderFilterTerms', ['Scan', 'Filter'], (node, { evaluate }) => {
  const terms = node.kind === 'Scan' ? node.filters : conjunctsOf(node.condition);
  if (terms.length < 2 || !terms.every((term) => traitsOf(term).deterministic)) return node;
  const ranks = new Map(terms.map((term) => [term, traitsOf(term).cost / (1.001 - filterSelectivity(node, [term]))]));
  const ordered = order(terms, (term) => ranks.get(term) ?? 0, evaluate);
  if (ordered.every((term, index) => term === terms[index])) return node;
  return node.kind === 'Scan' ? update(node, { filters: ordered }) : update(node, { condition: and(ordered) });
});

/** An insertion sort, in which only terms that cannot fail move forward. */
function order(terms: readonly Expression[], rank: (term: Expression) => number, evaluate: Evaluator): Expression[] {
  const ordered: Expression[] = [];
  for (const term of terms) {
    let place = ordered.length;
    while (place > 0 && rank(ordered[place - 1]) > rank(term) && !canThrow(term, evaluate)) place--;
    ordered.splice(place, 0, term);
  }
  return ordered;
}
