/** The keys of ORDER BY: positions, ALL, and expressions. */
import { SqlError } from '../../errors/sql-error.js';
import type { Attribute } from '../../plan/attributes.js';
import type { Expression, SortKey } from '../../plan/expression.js';
import type { SortItem, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { sortKey } from '../expressions/placement.js';
import type { Scope } from '../expressions/scope.js';
import { attributesNamed } from '../names/attributes.js';
import { isAll, ordinalOf } from './positions.js';

export function resolveOrder(
  order: readonly SortItem[],
  output: readonly Attribute[],
  scopes: readonly Scope[],
): SortKey[] {
  const { settings } = scopes[0].env;
  const [first] = order;
  if (
    order.length === 1 &&
    isAll(first.expression) &&
    attributesNamed(output, first.expression.parts[0], settings).length === 0
  ) {
    return output.map(({ column }) => sortKey(first, column));
  }
  return order.map((item) => {
    const ordinal = ordinalOf(item.expression, 'spark.sql.orderByOrdinal', settings);
    if (ordinal === undefined) return sortKey(item, resolveKey(item.expression, scopes));
    if (ordinal >= 1 && ordinal <= output.length) return sortKey(item, output[ordinal - 1].column);
    throw new SqlError(
      'ORDER_BY_POS_OUT_OF_RANGE',
      `ORDER BY ${ordinal} is outside the select list, whose positions are 1 to ${output.length}.`,
      item.expression.span,
    );
  });
}

const NAMING_FAILURE = /^(AMBIGUOUS_REFERENCE|FIELD_NOT_FOUND|INVALID_EXTRACT_)/;

/** A key that makes no sense in one scope is tried in the next. Spark calls it unresolved if none will do. */
function resolveKey(node: SyntaxExpression, [scope, ...others]: readonly Scope[]): Expression {
  try {
    return scope.resolve(node);
  } catch (error) {
    if (!(error instanceof SqlError) || !NAMING_FAILURE.test(error.condition)) throw error;
    if (others.length > 0) return resolveKey(node, others);
    throw new SqlError('UNRESOLVED_COLUMN.WITH_SUGGESTION', error.message, error.span);
  }
}
