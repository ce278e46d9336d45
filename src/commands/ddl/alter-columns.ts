/** ALTER TABLE on columns. */
import { CATALOG_NAME, requireColumn, requireDistinctNames } from '../../catalog/names.js';
import { hasPartitionsOutOfPlace, listTableFiles } from '../../catalog/partitions.js';
import { columnRecord, fieldOf, type TableRecord } from '../../catalog/records.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { literal, named, passThrough } from '../../plan/build.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import type { ColumnChange, ColumnDefinition } from '../../syntax/tree/statements.js';
import type { DataType } from '../../types/data-type.js';
import { plainType } from '../../types/loosening.js';
import { typeName, typeSql } from '../../types/type-names.js';
import { evaluateDefault } from '../dml/assignment.js';
import type { CatalogTable } from '../objects.js';
import { addFilledTable, columnRecords } from './tables.js';

export async function addColumns(
  table: CatalogTable,
  added: readonly ColumnDefinition[],
  context: Attempt,
): Promise<void> {
  const { name, record } = table;
  const { catalog, settings } = context;
  if (record.inferred) throw unsupported('Adding columns to a table whose columns are inferred');
  const place = record.columns.length - record.partitionBy.length;
  const columns = record.columns.toSpliced(place, 0, ...(await columnRecords(added, context)));
  requireDistinctNames(
    columns.map((column) => column.name),
    settings,
  );
  const changed = { ...record, columns };
  const folder = catalog.warehouse.tableFolder(name, record);
  const needsRewrite =
    added.some((column) => column.default) && (await listTableFiles(folder, record, context.sources)).length > 0;
  if (!needsRewrite) return catalog.warehouse.update(name, record, changed);

  // The old rows have to show the default, and a file that lacks a column gives NULL.
  if (record.location !== undefined || hasPartitionsOutOfPlace(record))
    throw unsupported('A DEFAULT for a column that is added to existing external files');
  const child = await context.analyze({ kind: 'Table', name: [CATALOG_NAME, name.database, name.name] });
  const items = outputOf(child).map(passThrough);
  for (const [index, { name: own, type, default: given }] of added.entries()) {
    const value = given ? await evaluateDefault(own, type, given.tree, context) : literal(null, plainType(type));
    items.splice(place + index, 0, named(own, value));
  }
  await addFilledTable(name, changed, { kind: 'Project', child, items }, context, record);
}

export async function changeColumn(record: TableRecord, change: ColumnChange, context: Attempt): Promise<TableRecord> {
  const index = requireColumn(record.columns, change.column, context.settings);
  const old = record.columns[index];
  const { name, type } = fieldOf(old);
  if (record.partitionBy.includes(name))
    throw new SqlError('CANNOT_ALTER_PARTITION_COLUMN', `${name} is a partition column, which cannot be changed.`);
  // A string may get another collation, which leaves its bytes as they are.
  const stored = (each: DataType): string =>
    typeName(each.kind === 'string' ? { ...each, collation: undefined } : each);
  if (change.type && stored(change.type) !== stored(type))
    throw new SqlError(
      'NOT_SUPPORTED_CHANGE_COLUMN',
      `${name} is stored as ${typeSql(type)}. For another type, make a new table with a CAST.`,
    );
  if (change.default) await evaluateDefault(name, type, change.default.tree, context);
  const column = columnRecord(
    { name, type: change.type ?? type, nullable: true, comment: change.comment ?? old.comment },
    change.default === undefined ? old.default : change.default?.text,
  );
  return { ...record, columns: record.columns.with(index, column) };
}
