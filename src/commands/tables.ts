/** CREATE TABLE. */
import { existsSync, readdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fullName, newObjectName, type ObjectName } from '../catalog/names.js';
import { changeFiles, isEmptyFolder } from '../catalog/record-files.js';
import { columnRecord, fieldOf, type ColumnRecord, type TableRecord } from '../catalog/records.js';
import { lowerCaseOptions } from '../catalog/statement-lookup.js';
import { SqlError } from '../errors/sql-error.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import { localPath } from '../sources/files/listing.js';
import { loadFileFormat, loadSource } from '../sources/registry.js';
import { databaseTable } from './jdbc.js';
import { alreadyExists as pathExists, type SaveMode, type WriteRequest } from '../sources/writing/request.js';
import { Stage } from '../sources/writing/stage.js';
import type { Query, ResolvedQuery } from '../syntax/tree/queries.js';
import type { ColumnDefinition, CreateTable, MultipartName } from '../syntax/tree/statements.js';
import type { EvalSettings } from '../values/settings.js';
import { evaluateDefault } from './assignment.js';
import type { CommandContext } from './context.js';
import { alreadyExists, indexOfName, requireDistinctNames, requireRelation, type LocatedTable } from './objects.js';
import { writeFiles } from './write.js';

type TableBase = Omit<TableRecord, 'columns' | 'partitionBy'>;

export async function createTable(statement: CreateTable, context: CommandContext): Promise<void> {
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
    statement.query && base.format !== 'jdbc'
      ? await createFromQuery(name, base, statement.query, statement.partitionBy, context)
      : catalog.warehouse.save('relations', name, await definedRecord(name, base, statement, context), false);
  if (!created && !statement.ifNotExists) throw alreadyExists(name);
}

async function definedRecord(
  name: ObjectName,
  base: TableBase,
  statement: CreateTable,
  context: CommandContext,
): Promise<TableRecord> {
  const { settings } = context;
  if (base.format === 'jdbc')
    return databaseTable(base, statement, await columnRecords(statement.columns, context), context);
  let record: TableRecord;
  if (statement.like) record = await copyDefinition(base, statement.like, statement.format, context);
  else if (statement.columns.length === 0) record = await inferFromFiles(name, base, context);
  else record = partitioned(base, await columnRecords(statement.columns, context), statement.partitionBy, settings);
  if (record.location === undefined) await requireWritable(record, settings);
  return record;
}

/** A table that could never take a row is refused now, and not at its first INSERT. */
async function requireWritable(
  { format, columns, partitionBy, options }: TableRecord,
  settings: EvalSettings,
): Promise<void> {
  const schema = columns.filter(({ name }) => !partitionBy.includes(name)).map(fieldOf);
  (await loadFileFormat(format)).extension({ format, schema, options: new Map(options), settings });
}

async function tableBase(statement: CreateTable, { catalog }: CommandContext): Promise<TableBase> {
  const format = statement.format?.toLowerCase() ?? catalog.settings.defaultFormat;
  await loadSource(format);
  const options = lowerCaseOptions(statement.options);
  const path = options.get('path');
  options.delete('path');
  if (path !== undefined && statement.location !== undefined) {
    throw new SqlError(
      'DUPLICATE_CLAUSES',
      'Give the place of the files with LOCATION or with the option path, not both.',
    );
  }
  const location = statement.location ?? path;
  if (location === '') throw new SqlError('INVALID_EMPTY_LOCATION', 'The location of the table is empty.');
  return {
    kind: 'table',
    format,
    options: [...options],
    location: location === undefined ? undefined : resolve(localPath(location)),
    comment: statement.comment,
    properties: [...statement.properties],
  };
}

export async function columnRecords(
  columns: readonly ColumnDefinition[],
  context: CommandContext,
): Promise<ColumnRecord[]> {
  for (const column of columns) {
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
  const partitions = partitionBy.map((name) => {
    const index = indexOfName(columns, name, settings);
    if (index < 0)
      throw new SqlError('COLUMN_NOT_DEFINED_IN_TABLE', `The table has no column ${name} to partition by.`);
    if (/^(ARRAY|MAP|STRUCT)</.test(columns[index].type)) {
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

/** The files stay out of the table's folder until the name has been won. Gives false if another process took it. */
async function createFromQuery(
  name: ObjectName,
  base: TableBase,
  query: Query,
  partitionBy: readonly string[],
  context: CommandContext,
): Promise<boolean> {
  const { warehouse } = context.catalog;
  const plan = await context.analyze(query);
  const record = recordOf(plan, base, partitionBy, context.settings);
  const folder = warehouse.tableFolder(name, base);
  const exists = existsSync(folder);
  if (exists && !isEmptyFolder(folder)) throw pathExists(folder);
  const stage = changeFiles(folder, () => new Stage(exists ? folder : dirname(folder)));
  try {
    await writeFiles(plan, requestOf(record, stage.result, 'error'), context);
    if (!warehouse.save('relations', name, record, false)) return false;
    try {
      changeFiles(folder, () => moveInto(stage.result, folder));
    } catch (error) {
      warehouse.forget('relations', name);
      throw error;
    }
    return true;
  } finally {
    stage.discard();
  }
}

/** Another process may have begun to insert already, so what the folder holds is kept. */
function moveInto(staged: string, target: string): void {
  try {
    renameSync(staged, target);
  } catch (error) {
    if (!existsSync(target) || !statSync(staged).isDirectory()) throw error;
    for (const entry of readdirSync(staged)) moveInto(join(staged, entry), join(target, entry));
  }
}

/** The old table stays as it is unless the query succeeds. */
export async function replaceTable(
  { id, name, record: old }: LocatedTable,
  statement: CreateTable,
  { plan }: ResolvedQuery,
  context: CommandContext,
): Promise<void> {
  const { catalog, settings } = context;
  const { warehouse } = catalog;
  const record = recordOf(plan, await tableBase(statement, context), statement.partitionBy, settings);
  const folder = warehouse.tableFolder(name, record);
  const moves = folder !== warehouse.tableFolder(name, old);
  if (moves && record.location === undefined) warehouse.requireVacantFolder(name);
  await writeFiles(plan, requestOf(record, folder, 'overwrite'), context);
  if (moves) warehouse.dropRelation(name);
  warehouse.save('relations', name, record, true);
  catalog.uncache(id);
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
  return { path, layout: 'folder', format, options: whole, mode, partitionBy };
}

async function copyDefinition(
  base: TableBase,
  source: MultipartName,
  format: string | undefined,
  context: CommandContext,
): Promise<TableRecord> {
  const located = requireRelation(source, context);
  if (located.kind === 'lasting' && located.record.kind === 'table') {
    const { columns, partitionBy, format: ownFormat, options } = located.record;
    return { ...base, columns, partitionBy, ...(format === undefined && { format: ownFormat, options }) };
  }
  const output = outputOf(await context.analyze({ kind: 'Table', name: source }));
  return { ...base, columns: output.map((column) => columnRecord(column)), partitionBy: [] };
}

async function inferFromFiles(
  name: ObjectName,
  base: TableBase,
  { catalog, sources }: CommandContext,
): Promise<TableRecord> {
  if (base.location === undefined) {
    throw new SqlError(
      'UNABLE_TO_INFER_SCHEMA',
      `${fullName(name)} needs a list of columns, a query, or the LOCATION of existing files.`,
    );
  }
  const record = { ...base, inferred: true, columns: [], partitionBy: [] };
  const { schema, partitionColumns } = await catalog.lookup(sources).openTable(name, record);
  return { ...record, columns: schema.map((field) => columnRecord(field)), partitionBy: partitionColumns };
}
