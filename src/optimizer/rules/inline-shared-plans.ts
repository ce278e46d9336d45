import { update, type Rewrite } from '../../plan/expression-tree.js';
import { freshCopy } from '../../plan/fresh-copy.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { childrenOf } from '../../plan/plan-tree.js';
import { renameTo } from '../nodes.js';
import { isRepeatable } from '../plan-traits.js';
import { globalRule, required } from '../rule.js';
import { forEachOwnNode, mapInputs, memoized, sharedPlansOf } from '../traversal.js';

/** The most nodes that a plan may have, with all that it uses, to be copied to each of several uses. */
const MOST_NODES_TO_COPY = 16;
const MOST_JOIN_COPIES = 2;
const MOST_RECURSIVE_COPIES = 8;

/**
 * Puts a CTE in the place of its only use, or of each use if it does no more than read and filter: each copy then reads
 * just the columns and rows that it needs. Any other runs once, and its rows are kept.
 *
 * `WITH r AS (SELECT rand() x) SELECT a.x = b.x FROM r a, r b` is true only because `r` is not copied.
 */
export const inlineSharedPlans = required(
  globalRule('InlineSharedPlans', (root) => {
    const sharedPlans = sharedPlansOf(root);
    if (sharedPlans.length === 0) return root;

    const uses = new Map<number, number>();
    const countUses = (plan: LogicalPlan, copies: number): void =>
      forEachOwnNode(plan, (node) => node.kind === 'Shared' && uses.set(node.id, (uses.get(node.id) ?? 0) + copies));
    const inlined = new Set<number>();
    countUses(root, 1);
    for (const { id, plan } of sharedPlans) {
      const count = uses.get(id) ?? 0;
      const worthCopying = isCheapToRepeat(plan, count) || (count <= MOST_RECURSIVE_COPIES && isRecursive(plan));
      if (count === 1 || (worthCopying && isRepeatable(plan))) inlined.add(id);
      countUses(plan, inlined.has(id) ? count : 1);
    }

    const visit: Rewrite<LogicalPlan> = memoized((node) => {
      if (node.kind !== 'Shared') return mapInputs(node, visit);
      const plan = visit(node.plan);
      if (!inlined.has(node.id)) return update(node, { plan });
      return renameTo(uses.get(node.id) === 1 ? plan : freshCopy(plan), node.output);
    });
    return visit(root);
  }),
);

const STREAMING = new Set(['Scan', 'Values', 'Range', 'Project', 'Filter', 'Union', 'Hint', 'Generate', 'Shared']);

/** A recursive query may never end by itself, but only at the LIMIT of each use. */
function isRecursive(plan: LogicalPlan): boolean {
  return plan.kind === 'Project' ? isRecursive(plan.child) : plan.kind === 'Recursive';
}

/** A join can emit far more rows than it reads, and a copy of it gets the filters of its use. */
function isCheapToRepeat(plan: LogicalPlan, copies: number): boolean {
  let budget = MOST_NODES_TO_COPY;
  const fits = (node: LogicalPlan): boolean =>
    budget-- > 0 &&
    (STREAMING.has(node.kind) || (node.kind === 'Join' && copies <= MOST_JOIN_COPIES)) &&
    (node.kind === 'Shared' ? [node.plan] : childrenOf(node)).every(fits);
  return fits(plan);
}
