/** Filters and sorts. Right after a grouping they may aggregate, as HAVING and the ORDER BY of a SELECT can. */
import { SqlError } from '../../errors/sql-error.js';
import type { Query, Select } from '../../syntax/tree/queries.js';
import { operandOf, orderOf, type Column } from '../column.js';
import type { Recipe, StepContext } from '../step.js';

export function filter(test: Column): Recipe {
  return {
    positional: true,
    build(context) {
      const condition = operandOf(test, context);
      const alone: Query = { kind: 'Filter', child: context.child, condition };
      return orWithGrouping(alone, (grouping) => ({ ...grouping, having: condition }), context);
    },
  };
}

export function orderBy(keys: readonly Column[]): Recipe {
  return {
    positional: true,
    build(context) {
      const sorted = (child: Query): Query => ({ kind: 'Sort', child, order: orderOf(keys, context), global: true });
      return orWithGrouping(sorted(context.child), sorted, context);
    },
  };
}

const NEEDS_GROUPING = /^(UNRESOLVED_COLUMN|UNSUPPORTED_EXPR_FOR_OPERATOR|INVALID_WHERE_CONDITION)/;

async function orWithGrouping(alone: Query, merge: (grouping: Select) => Query, context: StepContext): Promise<Query> {
  const { childQuery } = context;
  if (childQuery?.kind !== 'Select' || !childQuery.groupBy || childQuery.having) return alone;
  try {
    return await context.analyze(alone);
  } catch (error) {
    // A query in SQL is closed to later steps; only a grouping of another DataFrame is taken up again.
    if (childQuery.child.kind !== 'Resolved' || !(error instanceof SqlError) || !NEEDS_GROUPING.test(error.condition))
      throw error;
    return merge(childQuery);
  }
}
