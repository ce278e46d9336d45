/** `describe` and `summary`: one row for each statistic, all from one pass. */
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import type { Column } from '../../plan/expression.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import { DOUBLE, INT, isNumeric, STRING } from '../../types/data-type.js';
import type { Recipe } from '../step.js';
import { callOf, castOf, columnsNamed, groupedBy, reference } from './nodes.js';

export const DESCRIBED = ['count', 'mean', 'stddev', 'min', 'max'];
export const SUMMARIZED = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];

const PERCENTAGE = /^(\d+(\.\d*)?|\.\d+)%$/;

type Statistic = (column: Column) => SyntaxExpression;

export function summary(names: readonly string[] | undefined, statistics: readonly string[]): Recipe {
  const fractions = statistics.filter((name) => PERCENTAGE.test(name)).map((name) => parseFloat(name) / 100);
  const computed = statistics.map((name) => statisticNamed(name, fractions));
  return {
    build(context) {
      const columns = columnsNamed(names, context).filter(({ type }) => isNumeric(type) || type.kind === 'string');
      const cells = computed.flatMap((statistic, row) => [
        literal(statistics[row], STRING),
        ...columns.map((column) => castOf(statistic(column), STRING)),
      ]);
      const child = callOf('stack', literal(statistics.length, INT), ...cells);
      const item: SyntaxExpression = {
        kind: 'MultiAlias',
        child,
        names: ['summary', ...columns.map(({ name }) => name)],
      };
      return groupedBy(context.child, [], [item]);
    },
  };
}

function asNumber(column: Column): SyntaxExpression {
  return column.type.kind === 'string' ? castOf(reference(column), DOUBLE, true) : reference(column);
}

function statisticNamed(written: string, fractions: readonly number[]): Statistic {
  const name = String(written).toLowerCase();
  if (name === 'mean' || name === 'stddev') return (column) => callOf(name, asNumber(column));
  if (name === 'count_distinct') return (column) => ({ ...callOf('count', reference(column)), distinct: true });
  if (['count', 'approx_count_distinct', 'min', 'max'].includes(name))
    return (column) => callOf(name, reference(column));
  if (PERCENTAGE.test(name) && parseFloat(name) <= 100) {
    // Each row names the same aggregate, which is then computed once. Spark shows a decimal's as a double.
    const all = callOf('array', ...fractions.map((fraction) => literal(fraction, DOUBLE)));
    const index = literal(fractions.indexOf(parseFloat(name) / 100), INT);
    return (column) => {
      const value = column.type.kind === 'decimal' ? castOf(reference(column), DOUBLE) : asNumber(column);
      return { kind: 'Subscript', base: callOf('percentile_approx', value, all), index };
    };
  }
  throw new SqlError(
    'UNRECOGNIZED_STATISTIC',
    `There is no statistic '${written}'. Use ${DESCRIBED.join(', ')}, count_distinct, approx_count_distinct or one like 25%.`,
  );
}
