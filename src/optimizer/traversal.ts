/** Walks that reach into subqueries and shared plans, and keep each of those one object however often it is used. */
import type { Expression } from '../plan/expression.js';
import { mapOperands, update, type Rewrite } from '../plan/expression-tree.js';
import type { LogicalPlan, Shared } from '../plan/logical-plan.js';
import { mapChildren, mapExpressions } from '../plan/plan-tree.js';
import { traitsOf } from './expression-traits.js';

/** Rewrites each node once, and takes a result to need no further rewriting. */
export function memoized<Node extends object>(rewrite: Rewrite<Node>): Rewrite<Node> {
  const results = new Map<Node, Node>();
  return (node) => {
    let result = results.get(node);
    if (!result) {
      result = rewrite(node);
      results.set(node, result).set(result, result);
    }
    return result;
  };
}

/** Rewrites the plans of the subqueries in the node's own expressions. */
export function mapSubqueries(plan: LogicalPlan, rewrite: Rewrite<LogicalPlan>): LogicalPlan {
  const visit: Rewrite<Expression> = (expression) => {
    if (expression.kind === 'Column' || !traitsOf(expression).hasSubquery) return expression;
    const node = mapOperands(expression, visit);
    return node.kind === 'Subquery' ? update(node, { plan: rewrite(node.plan) }) : node;
  };
  return mapExpressions(plan, visit);
}

/** Rewrites all that a node reads: children, subqueries and a shared plan. `rewrite` has to be memoized. */
export function mapInputs(plan: LogicalPlan, rewrite: Rewrite<LogicalPlan>): LogicalPlan {
  if (plan.kind === 'Shared') return update(plan, { plan: rewrite(plan.plan) });
  return mapSubqueries(mapChildren(plan, rewrite), rewrite);
}

/** Rewrites every node, inputs first. */
export function transformEverywhere(plan: LogicalPlan, rewrite: Rewrite<LogicalPlan>): LogicalPlan {
  const visit: Rewrite<LogicalPlan> = memoized((node) => rewrite(mapInputs(node, visit)));
  return visit(plan);
}

/** Visits each node before its children and subqueries. Does not enter shared plans. */
export function forEachOwnNode(plan: LogicalPlan, visit: (node: LogicalPlan) => void): void {
  const walk: Rewrite<LogicalPlan> = memoized((node) => {
    visit(node);
    return mapChildren(mapSubqueries(node, walk), walk);
  });
  walk(plan);
}

/** One use of each shared plan, with every plan ahead of those that it uses. */
export function sharedPlansOf(plan: LogicalPlan): Shared[] {
  const finished = new Map<number, Shared>();
  const collect = (node: LogicalPlan): void => {
    if (node.kind !== 'Shared' || finished.has(node.id)) return;
    forEachOwnNode(node.plan, collect);
    finished.set(node.id, node);
  };
  forEachOwnNode(plan, collect);
  return [...finished.values()].reverse();
}
