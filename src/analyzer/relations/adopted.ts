/** Analyzed plans that come back as the leaves of a later query, as they do at each step of a DataFrame. */
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { exposing, firstPositions, visiblePlan, type Analyzed } from '../names/attributes.js';

/** A plan has no place for qualifiers and hidden columns, so they are kept beside it. */
const published = new WeakMap<LogicalPlan, Analyzed>();

export function publish(analyzed: Analyzed): LogicalPlan {
  const plan = visiblePlan(analyzed);
  // An alias or a dropped column may leave the plan as it was, and the earlier step has to keep its own names.
  const own = published.has(plan) ? { ...plan } : plan;
  published.set(own, analyzed);
  return own;
}

/** One query may adopt a plan only once: the two sides of a self-join need columns of their own. */
export function adopt(plan: LogicalPlan): Analyzed {
  return published.get(plan) ?? exposing(plan);
}

/** A plan whose columns answer to the same names as those of `original`, by position. */
export function publishLike(original: LogicalPlan, plan: LogicalPlan): LogicalPlan {
  return publish(namedLike(adopt(original), plan));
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
