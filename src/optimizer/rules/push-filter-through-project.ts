import { passThrough } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { conjunctsOf, substitute } from '../../plan/expression-tree.js';
import type { Filter, LogicalPlan, Project } from '../../plan/logical-plan.js';
import { canThrow, COSTLY, traitsOf } from '../expression-traits.js';
import { definitionsOf, extend, filterBy, isPassThrough, project } from '../nodes.js';
import { hasDeterministicExpressions } from '../plan-traits.js';
import { pushTerms } from '../pushdown.js';
import { planRule } from '../rule.js';

/** Stacked projections that each use a column twice would otherwise double a term's size at every level. */
const MOST_ADDED_COST = 30 * COSTLY;

/**
 * Filters before computing. Directly above the data, a term that needs a costly item stays, so as not to compute it
 * twice, and the other items move above the filter instead. Above a join it goes down anyway: it may be the join's key.
 *
 * Not valid with a random item: in `SELECT * FROM (SELECT rand() r FROM t) WHERE r < 0.5` both uses are one draw.
 */
export const pushFilterThroughProject = planRule('PushFilterThroughProject', 'Filter', (filter, { evaluate }) => {
  const below = filter.child;
  if (below.kind !== 'Project' || !hasDeterministicExpressions(below)) return filter;
  const definitions = definitionsOf(below.items);
  const inline = (term: Expression): Expression => substitute(term, definitions);
  const budget = readsOneInput(below.child) ? COSTLY : MOST_ADDED_COST;
  const isAffordable = (term: Expression): boolean =>
    traitsOf(term).columns.every((id) => traitsOf(definitions.get(id) ?? term).cost < budget) &&
    (traitsOf(term).cost < MOST_ADDED_COST || traitsOf(inline(term)).cost === traitsOf(term).cost);

  let guarded = false;
  const canMove = (term: Expression): boolean => {
    const moves = isAffordable(term) && !(guarded && canThrow(inline(term), evaluate));
    guarded ||= !moves;
    return moves;
  };
  const pushed = pushTerms(filter, canMove, (terms) => ({ ...below, child: filterBy(below.child, terms.map(inline)) }));
  return pushed === filter ? deferOtherItems(filter, below) : pushed;
});

function readsOneInput(plan: LogicalPlan): boolean {
  return 'child' in plan ? readsOneInput(plan.child) : plan.kind !== 'Join' && plan.kind !== 'Union';
}

/** Computes what the first term needs, applies that term, and only then computes the rest. */
function deferOtherItems(filter: Filter, below: Project): LogicalPlan {
  const [first, ...rest] = conjunctsOf(filter.condition);
  const needed = new Set(traitsOf(first).columns);
  if (below.items.every(({ column, expression }) => needed.has(column.id) || expression.kind === 'Column'))
    return filter;
  const early = below.items.filter((item) => needed.has(item.column.id) && !isPassThrough(item));
  const late = below.items.map((item) => (needed.has(item.column.id) ? passThrough(item.column) : item));
  return filterBy(project(filterBy(extend(below.child, early), [first]), late), rest);
}
