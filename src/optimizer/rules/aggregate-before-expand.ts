import { passThrough } from '../../plan/build.js';
import type { Column } from '../../plan/expression.js';
import { columnsIn, expectKind, substitute } from '../../plan/expression-tree.js';
import type { Aggregate, Expand } from '../../plan/logical-plan.js';
import { rowsOf } from '../estimates.js';
import { usesOnly } from '../expression-traits.js';
import { renewed } from '../nodes.js';
import { decompose, finishAggregate, isDecomposable, MANY_ROWS } from '../partial-aggregates.js';
import { commonColumnsOf, hasDeterministicExpressions } from '../plan-traits.js';
import { planRule } from '../rule.js';

/** With fewer grouping sets, the extra aggregation would cost too much where it removes no rows. */
const FEWEST_SETS = 3;

/** For ROLLUP, CUBE and GROUPING SETS: groups by all the keys first, so that groups are multiplied rather than rows. */
export const aggregateBeforeExpand = planRule('AggregateBeforeExpand', 'Aggregate', (aggregate, { evaluate }) => {
  const expand = aggregate.child;
  if (expand.kind !== 'Expand' || expand.projections.length < FEWEST_SETS || expand.child.kind === 'Aggregate')
    return aggregate;
  if (rowsOf(expand.child) < MANY_ROWS || ![aggregate, expand].every(hasDeterministicExpressions)) return aggregate;
  const common = commonColumnsOf(expand);
  if (!aggregate.aggregates.every((item) => isDecomposable(item) && usesOnly(item.expression, common)))
    return aggregate;

  const keyColumns = columnsIn(aggregate.keys.map((key) => key.expression));
  const atKeys = <T>(row: readonly T[]): T[] => row.filter((_, index) => keyColumns.has(expand.output[index].id));
  const keys = [...columnsIn(expand.projections.flatMap(atKeys)).values()].map(passThrough);
  if (keys.length === 0) return aggregate;

  const carried: Column[] = [];
  const calls = aggregate.aggregates.map(({ column, expression }) => ({
    column,
    expression: expectKind(substitute(expression, common), 'AggregateCall'),
  }));
  const levels = decompose(calls, evaluate, (column) => carried[carried.push(renewed(column)) - 1]);
  const child: Aggregate = { kind: 'Aggregate', child: expand.child, keys, aggregates: levels.lower };
  const projections = expand.projections.map((row) => [...atKeys(row), ...levels.lower.map(({ column }) => column)]);
  const expanded: Expand = { kind: 'Expand', child, output: [...atKeys(expand.output), ...carried], projections };
  return finishAggregate(aggregate, expanded, aggregate.keys, levels);
});
