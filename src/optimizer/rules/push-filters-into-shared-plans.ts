import { and, or } from '../../plan/build.js';
import { conjunctsOf, substitute, update, type Rewrite } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { canThrow, COSTLY, traitsOf } from '../expression-traits.js';
import { byPosition, filterBy } from '../nodes.js';
import { globalRule, type GlobalRule, type RuleBatch, type RuleContext } from '../rule.js';
import { weakenTo, withoutRepeats } from '../terms.js';
import { forEachOwnNode, mapInputs, memoized, sharedPlansOf } from '../traversal.js';

/** Keeps a filter from growing with each CTE that it passes. */
const MOST_COST = 30 * COSTLY;

/** What one use of a shared plan keeps of it, written for the plan's own columns. */
type Demand = readonly Expression[];

/** A shared plan need not compute rows that none of its uses keeps. `pushdown` takes the new filter further. */
export function pushFiltersIntoSharedPlans(pushdown: RuleBatch): GlobalRule {
  return globalRule('PushFiltersIntoSharedPlans', (root, context) => {
    const sharedPlans = sharedPlansOf(root);
    if (sharedPlans.length === 0) return root;
    const demands = new Map<number, Demand[]>();
    const filtered = new Map<number, LogicalPlan>();
    collectDemands(root, demands);
    for (const { id, plan } of sharedPlans) {
      const terms = commonFilter(demands.get(id) ?? [], context);
      const result = context.run(pushdown, filterBy(plan, terms));
      filtered.set(id, result);
      collectDemands(result, demands);
    }
    const visit: Rewrite<LogicalPlan> = memoized((node) =>
      node.kind === 'Shared'
        ? update(node, { plan: visit(filtered.get(node.id) ?? node.plan) })
        : mapInputs(node, visit),
    );
    return visit(root);
  });
}

function collectDemands(plan: LogicalPlan, demands: Map<number, Demand[]>): void {
  const filters = new Map<LogicalPlan, Demand>();
  forEachOwnNode(plan, (node) => {
    if (node.kind === 'Filter') filters.set(node.child, conjunctsOf(node.condition));
    if (node.kind !== 'Shared') return;
    const columns = byPosition(node.output, outputOf(node.plan));
    const demand = (filters.get(node) ?? []).map((term) => substitute(term, columns));
    demands.set(node.id, [...(demands.get(node.id) ?? []), demand]);
  });
}

/** The OR of the demands, and what it implies for each column alone, since such terms can be pushed further. */
function commonFilter(demands: readonly Demand[], { evaluate }: RuleContext): Expression[] {
  if (demands.length === 0 || demands.some((demand) => demand.length === 0)) return [];
  const isSafe = (part: Expression): boolean =>
    traitsOf(part).deterministic && !traitsOf(part).hasSubquery && !canThrow(part, evaluate);
  const whole = weakenTo(or(demands.map(and)), isSafe);
  if (!whole || traitsOf(whole).cost > MOST_COST) return [];
  const byColumn = traitsOf(whole).columns.flatMap(
    (id) => weakenTo(whole, (part) => traitsOf(part).columns.every((each) => each === id)) ?? [],
  );
  return withoutRepeats([...byColumn, whole]);
}
