/** The keys of ORDER BY: positions, ALL, and expressions. */
import { SqlError } from '../../errors/sql-error.js';
import type { Expression, SortKey } from '../../plan/expression.js';
import type { SortItem, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { EvalSettings } from '../../values/settings.js';
import { sortKey } from '../expressions/placement.js';
import { attributesNamed, type Attribute } from '../names/attributes.js';
import { isAll, ordinalOf } from './positions.js';

export function resolveOrder(
  order: readonly SortItem[],
  output: readonly Attribute[],
  settings: EvalSettings,
  resolve: (node: SyntaxExpression) => Expression,
): SortKey[] {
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
    if (ordinal === undefined) return sortKey(item, resolve(item.expression));
    if (ordinal >= 1 && ordinal <= output.length) return sortKey(item, output[ordinal - 1].column);
    throw new SqlError(
      'ORDER_BY_POS_OUT_OF_RANGE',
      `ORDER BY ${ordinal} is outside the select list, whose positions are 1 to ${output.length}.`,
      item.expression.span,
    );
  });
}
