import type { Rewrite } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { childrenOf, mapChildren, outputOf } from '../../plan/plan-tree.js';
import { rowsOf } from '../estimates.js';
import { traitsOf } from '../expression-traits.js';
import { planOf } from '../joins/candidate.js';
import { flatten, isReorderable, JoinGraph } from '../joins/graph.js';
import { cheapestOrder } from '../joins/search.js';
import { filterBy, projectTo } from '../nodes.js';
import { globalRule } from '../rule.js';
import { partition } from '../terms.js';
import { mapInputs, mapSubqueries, memoized } from '../traversal.js';

/** Below this many rows at every step, any order is as good, and the one written gives rows in the order expected. */
const FEW_ROWS = 1000;

/** Chooses the order of joins by estimated cost, and with it the place of each semi, anti and left join among them. */
export const costBasedJoinReorder = globalRule('CostBasedJoinReorder', (root) => {
  const visit: Rewrite<LogicalPlan> = memoized((node) =>
    node.kind === 'Join' && isReorderable(node) ? reorder(visitInputs(node)) : mapInputs(node, visit),
  );
  const visitInputs = (node: LogicalPlan): LogicalPlan => {
    if (!isReorderable(node)) return visit(node);
    const attaches = node.kind === 'Join' && node.type !== 'inner';
    const visitChild = (child: LogicalPlan): LogicalPlan =>
      attaches && child === node.right ? visit(child) : visitInputs(child);
    return mapSubqueries(mapChildren(node, visitChild), visit);
  };
  return visit(root);
});

function reorder(tree: LogicalPlan): LogicalPlan {
  const { inputs, terms } = flatten(tree);
  if (inputs.length < 3 || isSmall(tree)) return tree;
  const [constants, links] = partition(terms, (term) => traitsOf(term).columns.length === 0);
  const graph = new JoinGraph(inputs, links);
  return projectTo(filterBy(planOf(graph, cheapestOrder(graph)), constants), outputOf(tree));
}

function isSmall(plan: LogicalPlan): boolean {
  return rowsOf(plan) < FEW_ROWS && (!isReorderable(plan) || childrenOf(plan).every(isSmall));
}
