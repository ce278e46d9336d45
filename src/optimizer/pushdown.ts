import type { Expression } from '../plan/expression.js';
import { conjunctsOf } from '../plan/expression-tree.js';
import type { Filter, LogicalPlan } from '../plan/logical-plan.js';
import { traitsOf } from './expression-traits.js';
import { filterBy } from './nodes.js';
import { partition } from './terms.js';

/** Hands the deterministic terms that can move to `rebuild`, which gives the new child, and keeps the others above. */
export function pushTerms(
  filter: Filter,
  canMove: (term: Expression) => boolean,
  rebuild: (terms: readonly Expression[]) => LogicalPlan,
): LogicalPlan {
  const [movable, rest] = partition(
    conjunctsOf(filter.condition),
    (term) => traitsOf(term).deterministic && canMove(term),
  );
  return movable.length === 0 ? filter : filterBy(rebuild(movable), rest);
}
