import type { EvalSettings } from '../../config/eval-settings.js';
import { setting } from '../../config/settings.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { collectRows } from '../../session/evaluate.js';
import { parseExpression } from '../../syntax/parse.js';
import type { Query } from '../../syntax/tree/queries.js';
import type { Summarize } from '../../syntax/tree/statements.js';
import {
  BIGINT,
  type DataType,
  DOUBLE,
  isDatetime,
  isNested,
  isNumeric,
  type Schema,
  STRING,
} from '../../types/data-type.js';
import { typeName } from '../../types/type-names.js';
import type { Value } from '../../values/value.js';
import { resultOf } from '../results.js';

/** Whatever computes the figures: this engine, or a server. */
interface Aggregator {
  /** Gives the values of aggregates over the columns `c0`, `c1` and so on. */
  readonly evaluate: (aggregates: readonly string[]) => Promise<Value[]>;
  /** The aggregate that counts a column's distinct values to within about one percent. */
  readonly distinctSql: (column: string) => string;
}

interface Statistic {
  readonly name: string;
  readonly type: DataType;
  readonly suits: (type: DataType) => boolean;
  /** The aggregate over a column. */
  readonly sql: (column: string, aggregator: Aggregator) => string;
}

const isScalar = (type: DataType): boolean =>
  !isNested(type) && !['void', 'calendarInterval', 'binary', 'variant'].includes(type.kind);
const hasQuantiles = (type: DataType): boolean => isNumeric(type) || isDatetime(type);
const quartile = (name: string, share: number): Statistic => ({
  name,
  type: STRING,
  suits: hasQuantiles,
  // The same aggregate for all three, so that it is computed once.
  sql: (column) => `CAST(percentile_approx(${column}, array(0.25, 0.5, 0.75))[${share * 4 - 1}] AS STRING)`,
});

const STATISTICS: readonly Statistic[] = [
  { name: 'count', type: BIGINT, suits: () => true, sql: (column) => `count(${column})` },
  { name: 'nulls', type: BIGINT, suits: () => true, sql: (column) => `count(*) - count(${column})` },
  {
    name: 'approx_distinct',
    type: BIGINT,
    suits: isScalar,
    sql: (column, { distinctSql }) => `least(${distinctSql(column)}, count(${column}))`,
  },
  { name: 'min', type: STRING, suits: isScalar, sql: (column) => `CAST(min(${column}) AS STRING)` },
  { name: 'max', type: STRING, suits: isScalar, sql: (column) => `CAST(max(${column}) AS STRING)` },
  { name: 'mean', type: DOUBLE, suits: isNumeric, sql: (column) => `avg(CAST(${column} AS DOUBLE))` },
  { name: 'stddev', type: DOUBLE, suits: isNumeric, sql: (column) => `stddev(CAST(${column} AS DOUBLE))` },
  quartile('q25', 0.25),
  quartile('q50', 0.5),
  quartile('q75', 0.75),
];

const BINS = 10;
const BARS = ' ▁▂▃▄▅▆▇█';

/** One row for each column, from one pass over the data; histograms take a second. */
export async function summarize({ query }: Summarize, context: Attempt): Promise<LogicalPlan> {
  const plan = await context.analyze(query);
  const columns = outputOf(plan);
  // The columns are renamed by position, so that no name of the user's goes into SQL text.
  const input: Query = {
    kind: 'Aliased',
    child: { kind: 'Resolved', plan },
    alias: 'input',
    columns: columns.map((_, index) => `c${index}`),
  };
  const evaluate = async (aggregates: readonly string[]): Promise<Value[]> => {
    const items = aggregates.map((sql) => parseExpression(sql));
    const [row] = await collectRows(await context.analyze({ kind: 'Select', child: input, items }), context);
    return row.map(({ value }) => value);
  };
  return summaryOf(
    columns,
    { evaluate, distinctSql: (column) => `approx_count_distinct(${column}, 0.01)` },
    context.settings,
  );
}

export async function summaryOf(columns: Schema, aggregator: Aggregator, settings: EvalSettings): Promise<LogicalPlan> {
  const wanted = columns.map(({ type }, index) =>
    STATISTICS.map(({ suits, sql }) => (suits(type) ? sql(`c${index}`, aggregator) : 'NULL')),
  );
  const figures = await aggregate(wanted, aggregator);

  const rows = columns.map(({ name, type }, index) => [name, typeName(type), ...figures[index]]);
  const heads = ['column', 'type', ...STATISTICS.map(({ name, type }) => [name, type] as const)];
  if (!setting(settings, 'flintql.summarize.histogram')) return resultOf(heads, rows);
  const bars = await histograms(columns, figures, aggregator);
  return resultOf(
    [...heads, 'histogram'],
    rows.map((row, index) => [...row, bars[index]]),
  );
}

/** Evaluates groups of aggregates together, and gives their values in the same groups. */
async function aggregate(groups: readonly (readonly string[])[], { evaluate }: Aggregator): Promise<Value[][]> {
  const row = await evaluate(['count(*)', ...groups.flat()]);
  let next = 1;
  return groups.map((group) => group.map(() => row[next++]));
}

async function histograms(
  columns: Schema,
  figures: readonly Value[][],
  aggregator: Aggregator,
): Promise<(string | null)[]> {
  const [least, greatest] = ['min', 'max'].map((name) => STATISTICS.findIndex((statistic) => statistic.name === name));
  const wanted = columns.map(({ type }, index) => {
    const low = Number(figures[index][least]);
    const width = (Number(figures[index][greatest]) - low) / BINS;
    if (!isNumeric(type) || !(width > 0 && Number.isFinite(width))) return [];
    const bin = `CASE WHEN c${index} IS NOT NULL THEN greatest(0, least(floor((CAST(c${index} AS DOUBLE) - ${low}D) / ${width}D), ${BINS - 1})) END`;
    return Array.from({ length: BINS }, (_, number) => `count_if(${bin} = ${number})`);
  });
  return (await aggregate(wanted, aggregator)).map((bins) => {
    const counts = bins.map(Number);
    const tallest = Math.max(...counts);
    return counts.length === 0
      ? null
      : counts.map((count) => BARS[Math.ceil((count / tallest) * (BARS.length - 1))]).join('');
  });
}
