/** Analyzed plans that come back as the leaves of a later query, as they do at each step of a DataFrame. */
import { freshCopy } from '../../plan/fresh-copy.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { childrenOf, outputOf } from '../../plan/plan-tree.js';
import type { Environment } from '../environment.js';
import { exposing, visiblePlan, type Analyzed } from '../names/attributes.js';

/** A plan has no place for qualifiers and hidden columns, so they are kept beside it. */
const published = new WeakMap<LogicalPlan, Analyzed>();

export function publish(analyzed: Analyzed): LogicalPlan {
  const plan = visiblePlan(analyzed);
  // An alias or a dropped column may leave the plan as it was, and the earlier step has to keep its own names.
  const own = published.has(plan) ? { ...plan } : plan;
  published.set(own, analyzed);
  return own;
}

/** In a self-join the later side gets new column ids. */
export function adopt(plan: LogicalPlan, { statement: { adopted } }: Environment): Analyzed {
  const known = published.get(plan) ?? exposing(plan);
  const analyzed = adopted.some((earlier) => sharesColumns(earlier.plan, known.plan)) ? renewed(known) : known;
  adopted.push(analyzed);
  return analyzed;
}

function sharesColumns(a: LogicalPlan, b: LogicalPlan): boolean {
  const ids = new Set(leavesOf(b).flatMap(identitiesOf));
  return leavesOf(a).some((leaf) => identitiesOf(leaf).some((id) => ids.has(id)));
}

/** A leaf with no columns is known by its rows, which copies of the node share. */
function identitiesOf(leaf: LogicalPlan): unknown[] {
  return [...outputOf(leaf).map(({ id }) => id), leaf.kind === 'Values' ? leaf.rows : leaf];
}

function leavesOf(plan: LogicalPlan): LogicalPlan[] {
  const leaves: LogicalPlan[] = [];
  const pending = [plan];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const children = childrenOf(node);
    if (children.length === 0) leaves.push(node);
    for (const child of children) pending.push(child);
  }
  return leaves;
}

function renewed(analyzed: Analyzed): Analyzed {
  const plan = freshCopy(visiblePlan(analyzed));
  const visible = outputOf(plan).map((column, index) => ({ column, qualifier: analyzed.visible[index].qualifier }));
  return { plan, visible, hidden: [] };
}
