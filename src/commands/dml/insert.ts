/** INSERT and TRUNCATE. */
import { indexOfName, requireColumn, requireDistinctNames } from '../../catalog/names.js';
import { fieldOf, type TableRecord } from '../../catalog/records.js';
import { lowerCaseOptions } from '../../config/options.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { literal, named, newColumn } from '../../plan/build.js';
import type { Column, Literal } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { parseExpression } from '../../syntax/parse.js';
import type { Options } from '../../syntax/tree/queries.js';
import type {
  Insert,
  InsertDirectory,
  MultiInsert,
  MultipartName,
  PartitionValue,
  Truncate,
} from '../../syntax/tree/statements.js';
import { overwritesDynamically } from '../../tables/files/options.js';
import type { WriteRequest } from '../../tables/provider.js';
import { loadProvider, providerOf } from '../../tables/registry.js';
import type { Field } from '../../types/data-type.js';
import { plainType } from '../../types/loosening.js';
import { type CatalogTable, requireRelation, requireTable } from '../objects.js';
import { partitionValues, TablePartitions } from '../partitions.js';
import { assign, evaluateDefault } from './assignment.js';
import { analyzeWithDefaults } from './default-keyword.js';
import { inTableOrder } from './field-order.js';
import { writingPartitions } from './partition-writes.js';
import { writeResult } from './write.js';

interface TargetColumn extends Field {
  readonly default?: string;
}

/** A table, or a temporary view of files. */
interface Target {
  readonly id: string;
  readonly path: string;
  readonly format: string;
  readonly options: Options;
  readonly columns: readonly TargetColumn[];
  readonly partitionBy: readonly string[];
  readonly joinsDetectedFiles: boolean;
  readonly catalogued?: CatalogTable;
}

export async function insert(statement: Insert, context: Attempt): Promise<void> {
  const target = await findTarget(statement.table, context);
  const fixed = await staticPartition(target, statement.partition, context);
  if (statement.ifNotExists && target.catalogued) {
    const partitions = new TablePartitions(target.catalogued, context);
    await partitions.named(statement.partition);
    if ((await partitions.matching(statement.partition)).length > 0) return;
  }
  const open = target.columns.filter((column) => !fixed.has(column));
  if (statement.columns) requireDistinctNames(statement.columns, context.settings);
  const listed = statement.columns?.map((name) => open[requireColumn(open, name, context.settings)]) ?? open;

  const defaults = new Map<TargetColumn, Literal>();
  for (const column of target.columns) defaults.set(column, fixed.get(column) ?? (await defaultOf(column, context)));
  const child = statement.byName
    ? await inTableOrder(await context.analyze(statement.query), open, context)
    : await analyzeWithDefaults(
        statement.query,
        listed.flatMap((column) => defaults.get(column) ?? []),
        context,
      );
  const given = statement.byName
    ? matchByName(outputOf(child), open, context)
    : matchByPosition(outputOf(child), listed);
  const items = [...defaults].map(([column, byDefault]) => {
    const source = given.get(column);
    return named(column.name, source ? assign(source, column, context.settings, statement.span) : byDefault);
  });
  try {
    const mode = statement.overwrite ? 'overwrite' : 'append';
    await write({ kind: 'Project', child, items }, target, { mode, partition: statement.partition, fixed }, context);
  } catch (error) {
    const overflowed = error instanceof SqlError && /^(CAST_OVERFLOW|NUMERIC_VALUE_OUT_OF_RANGE)/.test(error.condition);
    if (!overflowed || error.span?.start !== statement.span?.start) throw error;
    throw new SqlError(
      'CAST_OVERFLOW_IN_TABLE_INSERT',
      `A value does not fit its column. ${error.message}`,
      statement.span,
    );
  }
}

export async function insertDirectory(
  { path, format, options: written, query }: InsertDirectory,
  context: Attempt,
): Promise<void> {
  const options = lowerCaseOptions(written);
  const folder = path ?? options.get('path');
  if (folder === undefined || (path !== undefined && options.has('path'))) {
    throw new SqlError('INVALID_SQL_SYNTAX', 'Give the folder once: after DIRECTORY, or as the option path.');
  }
  options.delete('path');
  await writeResult(await context.analyze(query), { path: folder, format, options, mode: 'overwrite' }, context);
}

export async function insertAll({ inserts }: MultiInsert, context: Attempt): Promise<void> {
  // A scan that overturns its schema has the whole command run again, which must happen before the first write.
  for (const { query } of inserts.slice(1)) {
    const batches = context.batches(await context.analyze(query));
    while (!(await batches.next()).done);
  }
  for (const each of inserts) await (each.kind === 'Insert' ? insert(each, context) : insertDirectory(each, context));
}

/** An overwrite with no rows. */
export async function truncate({ table, partition }: Truncate, context: Attempt): Promise<void> {
  const { record } = requireTable(table, 'TRUNCATE TABLE', context);
  if (record.location !== undefined)
    throw unsupported('Truncating an external table, whose files flintql does not own,');
  const target = await findTarget(table, context);
  const fixed = await staticPartition(target, partition, context);
  const nothing: LogicalPlan = {
    kind: 'Values',
    output: target.columns.map(({ name, type }) => newColumn(name, plainType(type))),
    rows: [],
  };
  const options = new Map(target.options).set('partitionoverwritemode', 'static');
  await write(nothing, { ...target, options }, { mode: 'overwrite', partition, fixed, keepsPartitions: true }, context);
}

interface Writing {
  readonly mode: WriteRequest['mode'];
  readonly partition: readonly PartitionValue[];
  readonly fixed: ReadonlyMap<TargetColumn, Literal>;
  readonly keepsPartitions?: boolean;
}

async function write(
  plan: LogicalPlan,
  target: Target,
  { mode, partition, fixed, keepsPartitions }: Writing,
  context: Attempt,
): Promise<void> {
  const { id, path, format, options, partitionBy, joinsDetectedFiles, catalogued } = target;
  const table = catalogued && context.catalog.warehouse.guard(catalogued.name, catalogued.record);
  const values = target.columns.filter(({ name }) => partitionBy.includes(name)).map((column) => fixed.get(column));
  const leading = values.includes(undefined) ? values.slice(0, values.indexOf(undefined)) : values;
  if (mode === 'overwrite' && leading.length < fixed.size) {
    throw unsupported('Replacing the rows of an inner partition column while an outer one has no value');
  }
  const staticPartition = leading.map((value) => value?.value ?? null);
  const request = {
    path,
    format,
    options,
    mode,
    partitionBy,
    staticPartition,
    joinsDetectedFiles,
    table,
    keepsDefinition: true,
  };
  const run = (): Promise<void> => writeResult(plan, request, context);
  const drops = mode === 'overwrite' && !overwritesDynamically(options, context.settings);
  const others = keepsPartitions ? 'emptied' : drops ? 'dropped' : 'untouched';
  await (catalogued ? writingPartitions(catalogued, { partition, others }, context, run) : run());
  context.catalog.uncache(id);
}

async function findTarget(name: MultipartName, context: Attempt): Promise<Target> {
  const { catalog, lookup, sources } = context;
  const located = requireRelation(name, context);
  if (located.kind === 'temporary' && located.view.kind === 'source') {
    const relation = await lookup.openSource(located.view);
    if (!providerOf(relation).write) throw unsupported(`Inserting into the data source ${located.view.format}`);
    const { format, schema: columns, partitionColumns: partitionBy } = relation;
    const options = lowerCaseOptions(located.view.options);
    const path = options.get('path') ?? '';
    options.delete('path');
    return { id: located.id, path, format, options, columns, partitionBy, joinsDetectedFiles: sources.detect };
  }
  const { id, name: table, record } = requireTable(name, 'INSERT', context);
  const options = new Map(record.options);
  const joinsDetectedFiles = sources.detect && record.location !== undefined;
  const path = catalog.warehouse.tableFolder(table, record);
  // A database's table may have gained or lost columns since.
  const isLive = record.inferred && !(await loadProvider(record.format)).hasFiles;
  const columns = isLive ? (await lookup.openTable(table, record)).schema : targetColumns(record);
  return {
    id,
    path,
    format: record.format,
    options,
    columns,
    partitionBy: record.partitionBy,
    joinsDetectedFiles,
    catalogued: { id, name: table, record },
  };
}

function targetColumns({ columns }: TableRecord): TargetColumn[] {
  return columns.map((column) => ({ ...fieldOf(column), default: column.default }));
}

function staticPartition(
  { columns, partitionBy }: Target,
  partition: readonly PartitionValue[],
  context: Attempt,
): Promise<Map<TargetColumn, Literal>> {
  return partitionValues(
    columns.filter(({ name }) => partitionBy.includes(name)),
    partition,
    context,
  );
}

function defaultOf({ name, type, default: text }: TargetColumn, context: Attempt): Promise<Literal> {
  if (text === undefined) return Promise.resolve(literal(null, plainType(type)));
  return evaluateDefault(name, type, parseExpression(text, context.settings), context);
}

function matchByPosition(output: readonly Column[], columns: readonly TargetColumn[]): Map<TargetColumn, Column> {
  if (output.length === columns.length) return new Map(columns.map((column, index) => [column, output[index]]));
  const subclass = output.length < columns.length ? 'NOT_ENOUGH_DATA_COLUMNS' : 'TOO_MANY_DATA_COLUMNS';
  const names = columns.map(({ name }) => name).join(', ');
  throw new SqlError(
    `INSERT_COLUMN_ARITY_MISMATCH.${subclass}`,
    `Each row needs ${columns.length} values (${names}), but has ${output.length}.`,
  );
}

function matchByName(
  output: readonly Column[],
  columns: readonly TargetColumn[],
  { settings }: Attempt,
): Map<TargetColumn, Column> {
  requireDistinctNames(
    output.map(({ name }) => name),
    settings,
  );
  return new Map(
    output.map((source) => {
      const index = indexOfName(columns, source.name, settings);
      if (index < 0)
        throw new SqlError(
          'INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS',
          `The table has no column ${source.name} to insert into.`,
        );
      return [columns[index], source];
    }),
  );
}
