/** CREATE TABLE. */
import { dirname } from 'node:path';
import { fullName, indexOfName, newObjectName, type ObjectName, requireDistinctNames } from '../../catalog/names.js';
import { columnRecord, type ColumnRecord, fieldOf, type Pairs, type TableRecord } from '../../catalog/records.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { lowerCaseOptions } from '../../config/options.js';
import { refuseToStoreSecrets } from '../../config/secrets.js';
import { requireTimeType } from '../../config/time-type.js';
import { SqlError } from '../../errors/sql-error.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { pathExists } from '../../storage/failures.js';
import { existsLocally } from '../../storage/local/paths.js';
import { changeFiles } from '../../storage/local/record-files.js';
import { StagingFolder } from '../../storage/local/staging-folder.js';
import { listFiles } from '../../storage/reading.js';
import { schemeOf, storageOf } from '../../storage/registry.js';
import type { SaveMode } from '../../storage/storage.js';
import type { Query, ResolvedQuery } from '../../syntax/tree/queries.js';
import type { ColumnDefinition, CreateTable, MultipartName } from '../../syntax/tree/statements.js';
import type { WriteRequest } from '../../tables/provider.js';
import { loadProvider } from '../../tables/registry.js';
import type { Schema } from '../../types/data-type.js';
import { evaluateDefault } from '../dml/assignment.js';
import { writeResult } from '../dml/write.js';
import { alreadyExists, type CatalogTable, requireRelation } from '../objects.js';
import { serdeOptions, tableSerdeOptions } from './serde-properties.js';

type TableBase = Omit<TableRecord, 'columns' | 'partitionBy'>;

export async function createTable(statement: CreateTable, context: Attempt): Promise<void> {
  const { catalog, settings } = context;
  const name = newObjectName(statement.name, settings);
  catalog.warehouse.requireDatabase(name.database);
  if (statement.replace) {
    throw new SqlError(
      'UNSUPPORTED_FEATURE.TABLE_OPERATION',
      'A table of files cannot be replaced in one step. Use INSERT OVERWRITE, or DROP TABLE first.',
    );
  }
  if (catalog.warehouse.find('relations', name)) {
    if (statement.ifNotExists) return;
    throw alreadyExists(name);
  }
  const base = await tableBase(statement, context);
  if (base.location === undefined) catalog.warehouse.requireVacantFolder(name);

  const created =
    statement.query && (await loadProvider(base.format)).hasFiles
      ? await createFromQuery(name, base, statement.query, statement.partitionBy, context)
      : catalog.warehouse.save('relations', name, await definedRecord(name, base, statement, context), false);
  if (!created && !statement.ifNotExists) throw alreadyExists(name);
}

async function definedRecord(
  name: ObjectName,
  base: TableBase,
  statement: CreateTable,
  context: Attempt,
): Promise<TableRecord> {
  const { settings } = context;
  const provider = await loadProvider(base.format);
  if (!provider.hasFiles)
    return tableElsewhere(base, statement, await columnRecords(statement.columns, context), context);
  let record: TableRecord;
  if (statement.like) record = await copyDefinition(base, statement.like, statement.format, context);
  else if (statement.columns.length === 0) record = await inferFromFiles(name, base, context);
  else record = partitioned(base, await columnRecords(statement.columns, context), statement.partitionBy, settings);
  if (record.location !== undefined) return record;
  const schema = record.columns.filter((column) => !record.partitionBy.includes(column.name)).map(fieldOf);
  // LIKE may have brought another format.
  return { ...record, options: await storedOptions(record, schema, context) };
}

async function storedOptions({ format, options }: TableBase, schema: Schema, { sources }: Attempt): Promise<Pairs> {
  return [...((await (await loadProvider(format)).define?.(schema, new Map(options), sources)) ?? options)];
}

/** The record only points at a table that is kept elsewhere, as in a database. A query makes that table first. */
async function tableElsewhere(
  base: TableBase,
  { query, like, partitionBy }: CreateTable,
  declared: readonly ColumnRecord[],
  context: Attempt,
): Promise<TableRecord> {
  const { format } = base;
  if (like || partitionBy.length > 0 || base.location !== undefined) {
    throw new SqlError(
      'UNSUPPORTED_FEATURE.TABLE_OPERATION',
      `A ${format} table takes no LIKE, PARTITIONED BY or LOCATION.`,
    );
  }
  const options = new Map(base.options);
  const stored = await storedOptions(base, declared.map(fieldOf), context);
  if (query) await writeResult(await context.analyze(query), { format, options, mode: 'error' }, context);
  const inferred = declared.length === 0;
  const view = { kind: 'source', format, options, schema: inferred ? undefined : declared.map(fieldOf) } as const;
  const { schema } = await context.lookup.openSource(view);
  const columns = inferred ? schema.map((each) => columnRecord(each)) : declared;
  return { ...base, options: stored, inferred, columns, partitionBy };
}

async function tableBase(statement: CreateTable, { catalog, sources }: Attempt): Promise<TableBase> {
  const format = statement.format?.toLowerCase() ?? catalog.settings.defaultFormat;
  await loadProvider(format);
  const options = lowerCaseOptions(
    statement.isHive ? serdeOptions(format, statement.options, sources) : statement.options,
    tableSerdeOptions(format, statement.properties, sources),
  );
  const path = options.get('path');
  options.delete('path');
  // Whatever the session's mode, a Hive table keeps the partitions that an overwrite has no rows for.
  if (statement.isHive && statement.partitionBy.length > 0) options.set('partitionoverwritemode', 'dynamic');
  if (path !== undefined && statement.location !== undefined) {
    throw new SqlError(
      'DUPLICATE_CLAUSES',
      'Give the place of the files with LOCATION or with the option path, not both.',
    );
  }
  const location = statement.location ?? path;
  return {
    kind: 'table',
    format,
    options: [...options],
    location: location === undefined ? undefined : await storedLocation(location),
    spelledFormat: statement.format === format ? undefined : statement.format,
    buckets: statement.buckets,
    clusterBy: statement.clusterBy,
    comment: statement.comment,
    properties: [...statement.properties],
  };
}

export async function storedLocation(location: string): Promise<string> {
  if (location === '') throw new SqlError('INVALID_EMPTY_LOCATION', 'The location is empty.');
  refuseToStoreSecrets(location);
  return (await storageOf(location)).absolute(location);
}

export function requireOwnColumns(
  columns: readonly ColumnRecord[],
  names: readonly string[],
  settings: EvalSettings,
): void {
  const stray = names.find((name) => indexOfName(columns, name, settings) < 0);
  if (stray !== undefined)
    throw new SqlError('COLUMN_NOT_DEFINED_IN_TABLE', `The table has no column ${stray} to lay its rows out by.`);
}

export async function columnRecords(columns: readonly ColumnDefinition[], context: Attempt): Promise<ColumnRecord[]> {
  for (const column of columns) {
    requireTimeType(column.type, context.settings);
    if (column.default) await evaluateDefault(column.name, column.type, column.default.tree, context);
  }
  return columns.map((column) => columnRecord(column, column.default?.text));
}

/** Moves the partition columns to the end, as Spark does. */
function partitioned(
  base: TableBase,
  columns: readonly ColumnRecord[],
  partitionBy: readonly string[],
  settings: EvalSettings,
): TableRecord {
  requireDistinctNames(
    columns.map(({ name }) => name),
    settings,
  );
  requireDistinctNames(partitionBy, settings);
  const { buckets, clusterBy = [] } = base;
  requireOwnColumns(
    columns,
    [...partitionBy, ...clusterBy, ...(buckets ? [...buckets.columns, ...buckets.sortedBy] : [])],
    settings,
  );
  const partitions = partitionBy.map((name) => {
    const index = indexOfName(columns, name, settings);
    if (/^(ARRAY|MAP|STRUCT|VARIANT)/.test(columns[index].type)) {
      throw new SqlError(
        'INVALID_PARTITION_COLUMN_DATA_TYPE',
        `${name} is a ${columns[index].type}, which cannot be a folder name.`,
      );
    }
    return columns[index];
  });
  const data = columns.filter((column) => !partitions.includes(column));
  if (data.length === 0)
    throw new SqlError(
      'ALL_PARTITION_COLUMNS_NOT_ALLOWED',
      'At least one column has to be left out of the partitions.',
    );
  return { ...base, columns: [...data, ...partitions], partitionBy: partitions.map(({ name }) => name) };
}

/** Gives false if another process took it. */
async function createFromQuery(
  name: ObjectName,
  base: TableBase,
  query: Query,
  partitionBy: readonly string[],
  context: Attempt,
): Promise<boolean> {
  const { warehouse } = context.catalog;
  const plan = await context.analyze(query);
  const record = recordOf(plan, base, partitionBy, context.settings);
  const folder = warehouse.tableFolder(name, base);
  if (base.location !== undefined && (await listFiles([folder], context.sources, true)).length > 0)
    throw pathExists(folder);
  return addFilledTable(name, record, plan, context);
}

/** The old table stays as it is unless the query succeeds. */
export async function replaceTable(
  { id, name, record: old }: CatalogTable,
  statement: CreateTable,
  { plan }: ResolvedQuery,
  context: Attempt,
): Promise<void> {
  const { catalog, settings } = context;
  const { warehouse } = catalog;
  const record = recordOf(plan, await tableBase(statement, context), statement.partitionBy, settings);
  const folder = warehouse.tableFolder(name, record);
  const moves = folder !== warehouse.tableFolder(name, old);
  if (moves && record.location === undefined) warehouse.requireVacantFolder(name);
  // With the same definition it is an overwrite, which running queries outlast.
  if (JSON.stringify(record) !== JSON.stringify(old)) await addFilledTable(name, record, plan, context, old);
  else
    await writeResult(plan, { ...requestOf(record, folder, 'overwrite'), table: warehouse.guard(name, old) }, context);
  catalog.uncache(id);
}

/** The files stay out of sight until the name has been won, unless the user's own folder is there to take them. */
export async function addFilledTable(
  name: ObjectName,
  record: TableRecord,
  plan: LogicalPlan,
  context: Attempt,
  old?: TableRecord,
): Promise<boolean> {
  const { warehouse } = context.catalog;
  const folder = warehouse.tableFolder(name, record);
  if (record.location !== undefined && (schemeOf(folder) !== 'file' || existsLocally(folder))) {
    await writeResult(plan, requestOf(record, folder, old ? 'overwrite' : 'append'), context);
    return warehouse.addTable(name, record, undefined, old);
  }
  const staging = changeFiles(folder, () => new StagingFolder(dirname(folder)));
  try {
    await writeResult(plan, requestOf(record, staging.result, 'error'), context);
    return warehouse.addTable(name, record, staging, old);
  } finally {
    staging.discard();
  }
}

function recordOf(
  plan: LogicalPlan,
  base: TableBase,
  partitionBy: readonly string[],
  settings: EvalSettings,
): TableRecord {
  return partitioned(
    base,
    outputOf(plan).map((column) => columnRecord(column)),
    partitionBy,
    settings,
  );
}

function requestOf({ format, options, partitionBy }: TableRecord, path: string, mode: SaveMode): WriteRequest {
  const whole = new Map(options).set('partitionoverwritemode', 'static');
  return { path, format, options: whole, mode, partitionBy };
}

async function copyDefinition(
  base: TableBase,
  source: MultipartName,
  format: string | undefined,
  context: Attempt,
): Promise<TableRecord> {
  const located = requireRelation(source, context);
  if (located.kind === 'persistent' && located.record.kind === 'table') {
    const { columns, partitionBy, buckets, format: ownFormat, options } = located.record;
    return { ...base, columns, partitionBy, buckets, ...(format === undefined && { format: ownFormat, options }) };
  }
  const output = outputOf(await context.analyze({ kind: 'Table', name: source }));
  return { ...base, columns: output.map((column) => columnRecord(column)), partitionBy: [] };
}

async function inferFromFiles(name: ObjectName, base: TableBase, { lookup }: Attempt): Promise<TableRecord> {
  if (base.location === undefined) {
    throw new SqlError(
      'UNABLE_TO_INFER_SCHEMA',
      `${fullName(name)} needs a list of columns, a query, or the LOCATION of existing files.`,
    );
  }
  const record = { ...base, inferred: true, columns: [], partitionBy: [] };
  const { schema, partitionColumns } = await lookup.openTable(name, record);
  return { ...record, columns: schema.map((field) => columnRecord(field)), partitionBy: partitionColumns };
}
