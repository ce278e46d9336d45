/** Maps cannot be compared, so they cannot be part of a domain. What a subquery takes from them can. */
import { named } from '../../plan/build.js';
import type { Column, Expression, Named } from '../../plan/expression.js';
import { replaceDown, someNode } from '../../plan/expression-tree.js';
import type { Join } from '../../plan/logical-plan.js';
import { mapExpressions, transformPlanUp } from '../../plan/plan-tree.js';
import { containsType } from '../../types/data-type.js';
import { traitsOf, usesAny, usesOnly } from '../expression-traits.js';
import { extend } from '../nodes.js';
import { outputIds } from '../plan-traits.js';

export function holdsMap({ type }: Expression): boolean {
  return containsType(type, ({ kind }) => kind === 'map');
}

/** Computes on the left side what the right side reads from outer maps, such as `m['a']`. `undefined` if nothing is. */
export function readMapsOutside(join: Join, outer: readonly Column[]): Join | undefined {
  const maps = new Set(outer.filter(holdsMap).map(({ id }) => id));
  if (maps.size === 0) return undefined;
  const items: Named[] = [];
  const isMovable = (node: Expression): boolean =>
    usesAny(node, maps) &&
    usesOnly(node, outputIds(join.left)) &&
    !holdsMap(node) &&
    traitsOf(node).deterministic &&
    !someNode(node, ({ kind }) => kind === 'Variable' || kind === 'AggregateCall' || kind === 'WindowCall');
  const moveOut = (node: Expression): Expression | undefined =>
    isMovable(node) ? items[items.push(named('entry', node)) - 1].column : undefined;
  const right = transformPlanUp(join.right, (plan) => mapExpressions(plan, (each) => replaceDown(each, moveOut)));
  return items.length === 0 ? undefined : { ...join, left: extend(join.left, items), right, lateral: true };
}
