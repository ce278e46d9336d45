import { invalidArgument, randomSeed, requireFraction } from '../dataframe/arguments.js';
import { call, col, Column, lit, toColumn, when, type ColumnOrName } from '../dataframe/column.js';
import type { ActionOptions, Parameter } from '../dataframe/public-types.js';
import { columnsNamed, reference } from '../dataframe/steps/nodes.js';
import { SqlError } from '../errors/sql-error.js';
import { isNumeric } from '../types/data-type.js';
import { typeSql } from '../types/type-names.js';
import type { DataFrame } from './data-frame.js';

const MOST_ACCURACY = 2 ** 31 - 1;

/** `df.stat`. */
export class Statistics<T> {
  /** @internal */
  constructor(private readonly frame: DataFrame<T>) {}

  /** Pearson's coefficient. As in Spark, NULL counts as 0 here, unlike in the aggregate `corr`. */
  async corr(first: string, second: string, options?: ActionOptions): Promise<number> {
    return (await this.ofPair('corr', first, second, options)) ?? NaN;
  }

  /** The sample covariance, with NULL as 0. */
  async cov(first: string, second: string, options?: ActionOptions): Promise<number> {
    return (await this.ofPair('covar_samp', first, second, options)) ?? 0;
  }

  /** Each result's rank is off by at most `relativeError` of the rows. Skips NULL and NaN; empty if nothing is left. */
  approxQuantile(
    column: string,
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[]>;
  approxQuantile(
    columns: readonly string[],
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[][]>;
  async approxQuantile(
    columns: string | readonly string[],
    probabilities: readonly number[],
    relativeError: number,
    options?: ActionOptions,
  ): Promise<number[] | number[][]> {
    if (typeof columns === 'string')
      return (await this.approxQuantile([columns], probabilities, relativeError, options))[0];
    const accuracy = Math.min(Math.ceil(1 / requireFraction('The relative error', relativeError)), MOST_ACCURACY);
    const fractions = lit(probabilities.map((each) => requireFraction('A probability', each))).cast('array<double>');
    const quantiles = columns.map((name) =>
      call('percentile_approx', call('nanvl', doubleOf(name), null), fractions, accuracy),
    );
    const found = await this.compute<(number[] | null)[]>(lit(quantiles), options);
    return found.map((each) => each ?? []);
  }

  /** Counts each pair of values: a row for each value of `first`, and a column for each of `second`. */
  crosstab(first: string, second: string): DataFrame {
    const label = (name: string): Column => call('coalesce', col(name).cast('string'), 'null');
    const counts = this.frame
      .groupBy(label(first).alias(`${first}_${second}`))
      .pivot(call('replace', label(second), '`', ''));
    return counts.count().na.fill(0);
  }

  /** One row, with exactly those values of each column that are in at least this share of the rows. */
  freqItems(columns: readonly string[], support = 0.01): DataFrame {
    requireFraction('The support', support);
    if (columns.length === 0) throw invalidArgument('The columns of freqItems', 'at least one name', columns);
    const frequent = columns.map((name) => {
      const counts = this.frame.groupBy(col(name).alias('item')).count();
      const shares = counts.withColumn('share', col('count').divide(call('sum', col('count')).over()));
      // Inside a struct, NULL is collected too.
      const items = call('collect_list', call('struct', col('item'))).getField('item');
      return shares.filter(col('share').geq(support)).agg(items.alias(`${name}_freqItems`));
    });
    return frequent.reduce((left, right) => left.crossJoin(right));
  }

  /** Samples each stratum at its own rate. Strata that are not listed are left out. */
  sampleBy(
    column: ColumnOrName,
    fractions: Iterable<readonly [Parameter, number]>,
    seed: number = randomSeed(),
  ): DataFrame<T> {
    const stratum = toColumn(column);
    const rates = [...fractions].map(([key, rate]) =>
      when(stratum.eqNullSafe(key), requireFraction('A fraction', rate)),
    );
    return this.frame.filter(call('rand', seed).lt(call('coalesce', ...rates, 0)));
  }

  private ofPair(name: string, first: string, second: string, options?: ActionOptions): Promise<number | null> {
    return this.compute(call(name, ...[first, second].map((each) => call('coalesce', doubleOf(each), 0))), options);
  }

  private async compute<Result>(aggregate: Column, options?: ActionOptions): Promise<Result> {
    const [{ result }] = await this.frame.agg(aggregate.alias('result')).collect(options);
    return result as Result;
  }
}

function doubleOf(name: string): Column {
  return new Column((context) => {
    const [column, ...namesakes] = columnsNamed([name], context);
    if (namesakes.length > 0) throw new SqlError('AMBIGUOUS_REFERENCE', `Two columns are named ${name}. Rename one.`);
    if (isNumeric(column.type)) return reference(column);
    throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', `${name} is ${typeSql(column.type)}, not a number.`);
  }).cast('double');
}
