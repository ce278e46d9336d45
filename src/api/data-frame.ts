import type { Table } from 'apache-arrow';
import type { FrameView } from '../catalog/catalog.js';
import { analyzeSteps } from '../dataframe/analysis.js';
import {
  invalidArgument,
  randomSeed,
  requireCount,
  requireFraction,
  requireText,
  schemaFrom,
  tableName,
  toLiteral,
} from '../dataframe/arguments.js';
import {
  columnOfStep,
  expr,
  itemsOf,
  lit,
  operandsOf,
  toColumn,
  type Column,
  type ColumnOrName,
} from '../dataframe/column.js';
import type { ActionOptions, JoinType, Row, SchemaField } from '../dataframe/public-types.js';
import { newFrameStep, type FrameStep, type Recipe } from '../dataframe/step.js';
import { dropDuplicates } from '../dataframe/steps/aggregation.js';
import { conformTo, unionByName } from '../dataframe/steps/by-name.js';
import { filterRows, flatMapRows, mapRows, rowKey } from '../dataframe/steps/callbacks.js';
import { join, setOperation } from '../dataframe/steps/joins.js';
import { selectOf } from '../dataframe/steps/nodes.js';
import { dropColumns, renameAll, renameColumns, unpivot, withColumns } from '../dataframe/steps/projection.js';
import { filter, orderBy } from '../dataframe/steps/row-clauses.js';
import { DESCRIBED, SUMMARIZED, summary } from '../dataframe/steps/summary.js';
import { SqlError } from '../errors/sql-error.js';
import type { RenderOptions } from '../output/result.js';
import { isTextFormat, TEXT_FORMATS, type TextFormat } from '../output/text-formats.js';
import { newId } from '../plan/build.js';
import type { Control } from '../session/attempt.js';
import type { Runtime } from '../session/runtime.js';
import { parseDataType } from '../syntax/parse.js';
import type { WriteRequest } from '../tables/provider.js';
import { schemaTree } from '../types/schema-tree.js';
import { typeName } from '../types/type-names.js';
import { Actions } from './actions.js';
import { GroupedData, KeyedGroups } from './grouped-data.js';
import { MissingValues } from './missing-values.js';
import { Statistics } from './statistics.js';
import { DataFrameWriter } from './writer.js';

const EXPLAIN_MODES = ['simple', 'extended', 'formatted', 'cost', 'codegen', 'analyze', 'rules'] as const;
const SHOWN_CHARACTERS = 20;

/**
 * Rows that have yet to be computed. A transformation gives a new DataFrame at once, and reads nothing.
 * An action gives a promise, checks the names and types, and computes the rows afresh.
 */
export class DataFrame<T = Row> implements AsyncIterable<T> {
  /** @internal */
  constructor(
    /** @internal */
    readonly runtime: Runtime,
    /** @internal */
    readonly step: FrameStep,
    /** @internal */
    readonly actions = new Actions(runtime, { planFor: (attempt, purpose) => analyzeSteps(step, attempt, purpose) }),
  ) {}

  /** A column of this very DataFrame, which tells it from a namesake after a join. */
  col(name: string): Column {
    return columnOfStep(this.step, name);
  }

  /** Lets `col('name.x')` find this DataFrame's columns. */
  alias(name: string): DataFrame<T> {
    const alias = requireText('An alias', name);
    return this.derive({ build: ({ child }) => ({ kind: 'Aliased', child, alias }) });
  }

  select(...columns: ColumnOrName[]): DataFrame {
    const items = columns.map(toColumn);
    return this.derive({ build: (context) => selectOf(context.child, itemsOf(items, context)) });
  }

  /** Each item is SQL, such as `price * 2 AS doubled`. */
  selectExpr(...items: string[]): DataFrame {
    return this.select(...items.map(expr));
  }

  /** Adds a column, or replaces the one of that name. */
  withColumn(name: string, value: Column): DataFrame {
    return this.derive(withColumns([[requireText('The name of a column', name), toColumn(value)]]));
  }

  withColumns(values: Readonly<Record<string, Column>>): DataFrame {
    return this.derive(withColumns(Object.entries(values).map(([name, value]) => [name, toColumn(value)])));
  }

  /** Does nothing if there is no such column. */
  withColumnRenamed(from: string, to: string): DataFrame {
    return this.derive(renameColumns([[requireText('The old name', from), requireText('The new name', to)]]));
  }

  /** Renames all columns, by position. */
  toDF(...names: string[]): DataFrame {
    return this.derive(renameAll(names.map((name) => requireText('The name of a column', name))));
  }

  /** Ignores columns that are not there. */
  drop(...columns: ColumnOrName[]): DataFrame {
    return this.derive(dropColumns(columns.map((each) => (typeof each === 'string' ? each : toColumn(each)))));
  }

  /** Turns the `values` columns, by default all but the `ids`, into rows of a name and a value. */
  unpivot(
    ids: readonly ColumnOrName[],
    values: readonly ColumnOrName[] | undefined,
    name: string,
    value: string,
  ): DataFrame {
    return this.derive(unpivot(ids.map(toColumn), values?.map(toColumn), [name, value]));
  }

  /** A string is a condition in SQL. */
  filter(condition: Column | string | ((row: T) => boolean)): DataFrame<T> {
    if (typeof condition === 'function') return this.derive(filterRows(condition));
    return this.derive(filter(typeof condition === 'string' ? expr(condition) : toColumn(condition)));
  }

  /** The same as `filter`. */
  where(condition: Column | string): DataFrame<T> {
    return this.filter(condition);
  }

  distinct(): DataFrame<T> {
    return this.dropDuplicates();
  }

  /** Keeps the first of the rows that agree in these columns; by default in all. */
  dropDuplicates(columns?: readonly string[]): DataFrame<T> {
    if (columns !== undefined && !Array.isArray(columns))
      throw invalidArgument('The columns', 'an array of names', columns);
    return this.derive(dropDuplicates(columns && [...columns]));
  }

  orderBy(first: ColumnOrName, ...more: ColumnOrName[]): DataFrame<T> {
    return this.derive(orderBy([first, ...more].map(toColumn)));
  }

  limit(count: number): DataFrame<T> {
    return this.derive({ build: ({ child }) => ({ kind: 'Limit', child, count: toLiteral(count) }) });
  }

  offset(count: number): DataFrame<T> {
    return this.derive({ build: ({ child }) => ({ kind: 'Offset', child, count: toLiteral(count) }) });
  }

  /** Keeps each row with this probability. */
  sample(fraction: number, seed: number = randomSeed()): DataFrame<T> {
    requireFraction('The fraction of a sample', fraction);
    if (!Number.isSafeInteger(seed)) throw invalidArgument('A seed', 'a whole number', seed);
    return this.derive({ build: ({ child }) => ({ kind: 'Sample', child, fraction, seed }) });
  }

  /** On a condition, or on columns that both sides have, which then appear once. */
  join(other: DataFrame<unknown>, on: Column | string | readonly string[], how: JoinType = 'inner'): DataFrame {
    return this.derive(join(on, how), other);
  }

  crossJoin(other: DataFrame<unknown>): DataFrame {
    return this.derive(join(undefined, 'cross'), other);
  }

  /** By position, keeping duplicates. */
  union(other: DataFrame<T>): DataFrame<T> {
    return this.derive(setOperation('Union', true), other);
  }

  /** Matches columns, and the fields of structs, by name. Missing ones can be allowed, and are then NULL. */
  unionByName(other: DataFrame<unknown>, allowMissingColumns = false): DataFrame {
    return this.derive(unionByName(allowMissingColumns), other);
  }

  intersect(other: DataFrame<T>): DataFrame<T> {
    return this.derive(setOperation('Intersect', false), other);
  }

  intersectAll(other: DataFrame<T>): DataFrame<T> {
    return this.derive(setOperation('Intersect', true), other);
  }

  except(other: DataFrame<T>): DataFrame<T> {
    return this.derive(setOperation('Except', false), other);
  }

  exceptAll(other: DataFrame<T>): DataFrame<T> {
    return this.derive(setOperation('Except', true), other);
  }

  groupBy(...keys: ColumnOrName[]): GroupedData {
    return new GroupedData(this, { kind: 'Key', keys: keys.map(toColumn) });
  }

  rollup(...keys: ColumnOrName[]): GroupedData {
    return new GroupedData(this, { kind: 'Rollup', keys: keys.map(toColumn) });
  }

  cube(...keys: ColumnOrName[]): GroupedData {
    return new GroupedData(this, { kind: 'Cube', keys: keys.map(toColumn) });
  }

  /** Aggregates all rows as one group. */
  agg(first: Column | Readonly<Record<string, string>>, ...more: Column[]): DataFrame {
    return this.groupBy().agg(first, ...more);
  }

  get na(): MissingValues<T> {
    return new MissingValues(this);
  }

  get stat(): Statistics<T> {
    return new Statistics(this);
  }

  /** The count, mean, deviation and extremes of numeric and string columns; by default of all. */
  describe(...columns: string[]): DataFrame {
    return this.derive(summary(columns.length > 0 ? columns : undefined, DESCRIBED));
  }

  /** Like `describe` with quartiles, or the statistics that are named, such as `count_distinct` or `99%`. */
  summary(...statistics: string[]): DataFrame {
    return this.derive(summary(undefined, statistics.length > 0 ? statistics : SUMMARIZED));
  }

  /** Spreads the rows evenly over this many files, when they are written. */
  repartition(files: number): DataFrame<T> {
    return this.hinted('REPARTITION', lit(requireCount('The number of files', files, 1)));
  }

  /** Writes at most this many files. */
  coalesce(files: number): DataFrame<T> {
    return this.hinted('COALESCE', lit(requireCount('The number of files', files, 1)));
  }

  /** Picks the columns of a schema such as `id BIGINT, name STRING`. An action fails if their types do not fit it. */
  as<U>(schema: string): DataFrame<U> {
    return this.derive(conformTo(schemaFrom(schema)));
  }

  /** One row of `schema` for each row. */
  map<U extends object>(convert: (row: T) => U, schema: string): DataFrame<U> {
    return this.derive(mapRows(convert, schema));
  }

  /** Any number of rows of `schema` for each row. */
  flatMap<U extends object>(convert: (row: T) => Iterable<U>, schema: string): DataFrame<U> {
    return this.derive(flatMapRows(convert, schema));
  }

  /** Groups by a column, or by what a function gives, which has the SQL type `keyType`. */
  groupByKey<Name extends keyof T & string>(column: Name): KeyedGroups<T[Name], T>;
  groupByKey<Key>(keyOf: (row: T) => Key, keyType: string): KeyedGroups<Key, T>;
  groupByKey(key: string | ((row: T) => unknown), keyType?: string): KeyedGroups<unknown, T> {
    if (typeof key === 'string') return new KeyedGroups(this, { kind: 'Name', parts: [key] });
    return new KeyedGroups(this, rowKey(key, parseDataType(requireText('The type of the key', keyType))));
  }

  /** The next action keeps the rows in memory for later ones. Gives this same DataFrame. */
  cache(): this {
    this.step.cacheId ??= `frame ${newId()}`;
    return this;
  }

  unpersist(): this {
    if (this.step.cacheId !== undefined) this.runtime.catalog.cached.delete(this.step.cacheId);
    this.step.cacheId = undefined;
    return this;
  }

  /** Names this DataFrame in the session's SQL. */
  createOrReplaceTempView(name: string): void {
    const { runtime, step } = this;
    const [own, ...more] = tableName(name);
    if (more.length > 0)
      throw new SqlError('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', `A temporary view has a plain name, unlike ${name}.`);
    const view = {
      kind: 'frame',
      analyze: (attempt) => analyzeSteps(step, attempt, 'run'),
    } satisfies FrameView;
    runtime.catalog.addTemporaryView(own, false, view, true);
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this.actions);
  }

  async schema(options?: ActionOptions): Promise<SchemaField[]> {
    return (await this.actions.schema(options)).map((field) => ({ ...field, type: typeName(field.type) }));
  }

  async columns(options?: ActionOptions): Promise<string[]> {
    return (await this.schema(options)).map(({ name }) => name);
  }

  /** Each column's name and type, as in PySpark. */
  async dtypes(options?: ActionOptions): Promise<[name: string, type: string][]> {
    return (await this.schema(options)).map(({ name, type }) => [name, type]);
  }

  async printSchema(options?: ActionOptions): Promise<void> {
    console.log('%s', schemaTree(await this.actions.schema(options)));
  }

  /** Prints the plan, as EXPLAIN does in each mode. */
  async explain(mode: (typeof EXPLAIN_MODES)[number] = 'simple', options?: ActionOptions): Promise<void> {
    if (!EXPLAIN_MODES.includes(mode)) throw invalidArgument('The mode', `one of ${EXPLAIN_MODES.join(', ')}`, mode);
    console.log('%s', await this.actions.explain(mode, options));
  }

  /** Prints the first rows as a grid. `truncate` is the most characters in a cell: 20 if true, and any number if false. */
  async show(rows = 20, truncate: boolean | number = true, options?: ActionOptions): Promise<void> {
    const maxCell = truncate === true ? SHOWN_CHARACTERS : truncate || undefined;
    const layout = { maxRows: requireCount('The number of rows', rows), maxCell, terminal: process.stdout.isTTY };
    // As in PySpark, a blank line follows the grid, but not the note that there are more rows.
    console.log('%s', (await this.actions.text('show', layout, options)).replace(/(?<=\w)\n$/, ''));
  }

  /** The whole result as text. */
  async render(format: TextFormat, options?: ActionOptions): Promise<string> {
    if (isTextFormat(format)) return this.actions.text(format, {}, options);
    throw new SqlError(
      'INVALID_OPTIONS',
      `${String(format)} is no text format. Use one of: ${TEXT_FORMATS.join(', ')}.`,
    );
  }

  async count(options?: ActionOptions): Promise<number> {
    const [{ count }] = await this.groupBy().count().collect(options);
    return Number(count);
  }

  collect(options?: ActionOptions): Promise<T[]> {
    return this.actions.collect(options) as Promise<T[]>;
  }

  take(count: number, options?: ActionOptions): Promise<T[]> {
    return this.limit(count).collect(options);
  }

  async first(options?: ActionOptions): Promise<T | undefined> {
    return (await this.take(1, options)).at(0);
  }

  /** The rows as they are computed. Leaving the loop stops the query. */
  toLocalIterator(options?: ActionOptions): AsyncIterableIterator<T> {
    return this.actions.iterate(options) as AsyncGenerator<T>;
  }

  [Symbol.asyncIterator](): AsyncIterator<T> {
    return this.toLocalIterator();
  }

  toArrow(options?: ActionOptions): Promise<Table> {
    return this.actions.toArrow(options);
  }

  /** @internal */
  output(format: string, options: RenderOptions, control?: Control): AsyncGenerator<Uint8Array> {
    return this.actions.output(format, options, control);
  }

  /** @internal */
  save(request: WriteRequest, control?: Control): Promise<void> {
    return this.actions.save(request, control);
  }

  /** @internal */
  hinted(name: string, ...args: Column[]): DataFrame<T> {
    return this.derive({
      build: (context) => ({ kind: 'Hint', child: context.child, name, args: operandsOf(args, context) }),
    });
  }

  /** @internal */
  derive<U>(recipe: Recipe, ...others: DataFrame<unknown>[]): DataFrame<U> {
    const stranger = others.findIndex((other) => !(other instanceof DataFrame) || other.runtime !== this.runtime);
    if (stranger >= 0)
      throw new SqlError('INVALID_PARAMETER_VALUE', 'The other side has to be a DataFrame of the same session.');
    return new DataFrame(
      this.runtime,
      newFrameStep(
        this.runtime,
        [this, ...others].map(({ step }) => step),
        recipe,
      ),
    );
  }
}
