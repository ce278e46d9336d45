/** Which clauses may hold aggregate and window functions, and what a condition or a sort key has to be. */
import type { Condition } from '../../errors/catalogue.js';
import { SqlError, type Span } from '../../errors/sql-error.js';
import type { Expression, SortKey } from '../../plan/expression.js';
import { someNode } from '../../plan/expression-tree.js';
import { columnName } from '../../plan/printing/expression-text.js';
import type { SortItem } from '../../syntax/tree/expressions.js';
import { isOrderable } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { isGroupingFunction } from './grouping-calls.js';

/** The first node of a kind, outermost first. */
export function findKind<K extends Expression['kind']>(
  expression: Expression,
  kind: K,
): (Expression & { kind: K }) | undefined {
  let found: Expression | undefined;
  someNode(expression, (node) => {
    if (node.kind === kind) found = node;
    return node.kind === kind;
  });
  return found as (Expression & { kind: K }) | undefined;
}

export function rejectWindows(expression: Expression, clause: string, condition: Condition): void {
  const window = findKind(expression, 'WindowCall');
  if (!window) return;
  throw new SqlError(
    condition,
    `${clause} cannot hold the window function ${window.call.name}. Give it an alias in a select list first, or filter with QUALIFY.`,
    window.call.span,
  );
}

export function rejectAggregates(expression: Expression, clause: string, condition: Condition): void {
  const call = findKind(expression, 'AggregateCall');
  if (!call) return;
  throw new SqlError(
    isGroupingFunction(call.name) ? 'UNSUPPORTED_GROUPING_EXPRESSION' : condition,
    `${clause} cannot hold the aggregate ${columnName(call)}. Compute it in a subquery, or filter with HAVING.`,
    call.span,
  );
}

/** For a clause that sees one row at a time. */
export function requireRowLevel(
  expression: Expression,
  clause: string,
  condition: Condition = 'UNSUPPORTED_EXPR_FOR_OPERATOR',
): Expression {
  rejectWindows(expression, clause, condition);
  rejectAggregates(expression, clause, condition);
  return expression;
}

export function requireCondition(
  expression: Expression,
  clause: string,
  span: Span | undefined,
  condition: Condition = 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN',
): Expression {
  if (expression.type.kind === 'boolean') return expression;
  throw new SqlError(
    condition,
    `${clause} needs a BOOLEAN, but ${columnName(expression)} is ${typeSql(expression.type)}.`,
    span,
  );
}

export function sortKey({ ascending, nullsFirst, expression: { span } }: SortItem, expression: Expression): SortKey {
  if (isOrderable(expression.type)) return { expression, descending: !ascending, nullsFirst };
  throw new SqlError(
    'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE',
    `${columnName(expression)} is ${typeSql(expression.type)}, which has no order.`,
    span,
  );
}
