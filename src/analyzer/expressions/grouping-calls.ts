/** `grouping` and `grouping_id` travel as aggregate calls until the aggregation replaces them with bits of its set id. */
import { SqlError, type Span } from '../../errors/sql-error.js';
import type { ResolveContext } from '../../functions/resolve.js';
import type { AggregateCall, Expression } from '../../plan/expression.js';
import { BIGINT, TINYINT } from '../../types/data-type.js';

export function isGroupingFunction(name: string): boolean {
  return name === 'grouping' || name === 'grouping_id';
}

export function groupingCall(
  name: string,
  args: readonly Expression[],
  { settings }: ResolveContext,
  span?: Span,
): AggregateCall {
  if (name === 'grouping' && args.length !== 1) {
    throw new SqlError('WRONG_NUM_ARGS.WITHOUT_SUGGESTION', 'grouping takes one grouping key.', span);
  }
  return {
    kind: 'AggregateCall',
    name,
    overload: 0,
    args,
    type: name === 'grouping' ? TINYINT : BIGINT,
    nullable: false,
    distinct: false,
    ignoreNulls: false,
    orderBy: [],
    settings,
    span,
  };
}
