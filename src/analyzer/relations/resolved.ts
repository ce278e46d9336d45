/** Analyzed plans that come back as the leaves of a later query, as they do at each step of a DataFrame. */
import type { Analyzed } from '../../plan/attributes.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { ResolvedQuery } from '../../syntax/tree/queries.js';
import { exposing, firstPositions, visiblePlan } from '../names/attributes.js';

export function resolvedQuery(named: Analyzed): ResolvedQuery {
  return { kind: 'Resolved', plan: visiblePlan(named), named };
}

/** One query may adopt a plan only once: the two sides of a self-join need columns of their own. */
export function adopt({ plan, named }: ResolvedQuery): Analyzed {
  return named ?? exposing(plan);
}

/** Gives a plan's columns the qualifiers of another's. */
export function namedLike(first: Analyzed, plan: LogicalPlan): Analyzed {
  const firsts = firstPositions(first);
  const visible = outputOf(plan).map((column, index, output) => ({
    column,
    qualifier: first.visible[index].qualifier,
    repeats: output[firsts[index]].id,
  }));
  return { plan, visible, hidden: [] };
}
