import { newId } from './build.js';
import type { Column, Expression, Named } from './expression.js';
import { transformUp } from './expression-tree.js';
import type { LogicalPlan } from './logical-plan.js';
import { mapChildren, mapExpressions } from './plan-tree.js';

/** A copy whose columns have new ids, so that it can stand beside the original. Outer columns stay as they are. */
export function freshCopy(plan: LogicalPlan): LogicalPlan {
  const ids = new Map<number, number>();
  const renew = (id: number): number => {
    const fresh = ids.get(id) ?? newId();
    ids.set(id, fresh);
    return fresh;
  };
  const define = (column: Column): Column => ({ ...column, id: renew(column.id) });
  const defineItems = <E extends Expression>(items: readonly Named<E>[]): Named<E>[] =>
    items.map((item) => {
      const passedThrough = item.expression.kind === 'Column' && item.expression.id === item.column.id;
      return passedThrough ? item : { ...item, column: define(item.column) };
    });

  const copyExpression = (expression: Expression): Expression =>
    transformUp(expression, (node) => {
      if (node.kind === 'Subquery') return { ...node, plan: copy(node.plan) };
      return node.kind === 'Column' && ids.has(node.id) ? define(node) : node;
    });

  const defineColumns = (node: LogicalPlan): LogicalPlan => {
    switch (node.kind) {
      case 'Range':
        return { ...node, column: define(node.column) };
      case 'Project':
        return { ...node, items: defineItems(node.items) };
      case 'Aggregate':
        return { ...node, keys: defineItems(node.keys), aggregates: defineItems(node.aggregates) };
      case 'Window':
        return { ...node, functions: defineItems(node.functions) };
      case 'Generate':
        return { ...node, generated: node.generated.map(define) };
      case 'Join':
        return node.mark ? { ...node, mark: define(node.mark) } : node;
      case 'Recursive':
      case 'RecursiveRef':
        return { ...node, id: ids.get(node.id) ?? node.id, output: node.output.map(define) };
      default:
        return 'output' in node ? { ...node, output: node.output.map(define) } : node;
    }
  };

  const copy = (node: LogicalPlan): LogicalPlan => {
    if (node.kind === 'Recursive') renew(node.id);
    if (node.kind === 'Scan') return mapExpressions(defineColumns(node), copyExpression);
    return defineColumns(mapExpressions(mapChildren(node, copy), copyExpression));
  };
  return copy(plan);
}
