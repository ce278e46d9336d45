/** Following columns into the plans of subqueries, where the walks over expressions stop. */
import type { Column, Expression } from '../../plan/expression.js';
import { forEachNode, replaceDown, update } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { mapChildren, mapExpressions, outerColumnsOf } from '../../plan/plan-tree.js';

/** The columns that the expressions, or their subqueries, take from the input, by id. */
export function columnsUsedBy(expressions: readonly Expression[]): Map<number, Column> {
  const used = new Map<number, Column>();
  for (const expression of expressions) {
    forEachNode(expression, (node) => {
      if (node.kind === 'Column') used.set(node.id, node);
      if (node.kind === 'Subquery') outerColumnsOf(node.plan).forEach((column, id) => used.set(id, column));
    });
  }
  return used;
}

/** Replaces columns by id everywhere in an expression, the plans of its subqueries included. */
export function substituteDeep(expression: Expression, replacements: ReadonlyMap<number, Expression>): Expression {
  return replaceDown(expression, (node) => {
    if (node.kind === 'Column') return replacements.get(node.id);
    if (node.kind !== 'Subquery') return undefined;
    const values = node.values.map((value) => substituteDeep(value, replacements));
    return update(node, { values, plan: substituteOuter(node.plan, replacements) });
  });
}

export function substituteOuter(plan: LogicalPlan, replacements: ReadonlyMap<number, Expression>): LogicalPlan {
  if (![...outerColumnsOf(plan).keys()].some((id) => replacements.has(id))) return plan;
  return mapExpressions(
    mapChildren(plan, (child) => substituteOuter(child, replacements)),
    (expression) => substituteDeep(expression, replacements),
  );
}
