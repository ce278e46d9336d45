import type { Pairs } from '../../catalog/records.js';
import type { Options } from '../../syntax/tree/queries.js';
/** ALTER, and DROP for tables and views. */
import type { CatalogObject, TemporaryObject } from '../../catalog/catalog.js';
import { databaseName, fullName, newObjectName } from '../../catalog/names.js';
import type { DatabaseRecord, TableRecord } from '../../catalog/records.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import type { Attempt } from '../../session/attempt.js';
import { localPath } from '../../storage/local/paths.js';
import type {
  Alter,
  Alteration,
  AlterDatabase,
  CommonAlteration,
  Drop,
  MultipartName,
} from '../../syntax/tree/statements.js';
import { loadProvider } from '../../tables/registry.js';
import { alreadyExists, type CatalogTable, requireRelation, requireTable } from '../objects.js';
import { addColumns, changeColumn } from './alter-columns.js';
import { alterPartitions } from './alter-partitions.js';
import { serdeOptions, tableSerdeOptions } from './serde-properties.js';
import { requireOwnColumns, storedLocation } from './tables.js';
import { createView } from './views.js';

type Persistent = Extract<CatalogObject, { kind: 'persistent' }>;

/** DROP TABLE also drops a temporary view, as in Spark. */
export function dropRelation({ object, name, ifExists }: Drop, context: Attempt): void {
  const { catalog, settings } = context;
  if (ifExists && !catalog.locate(name, settings)) return;
  const located = requireRelation(name, context);
  if (located.kind === 'temporary') return catalog.dropTemporaryView(located);
  requireKind(located, object, 'DROP');
  catalog.uncache(located.id);
  catalog.warehouse.dropRelation(located.name);
}

function requireKind({ name, record: { kind } }: Persistent, wanted: string, verb: string): void {
  if (kind === wanted) return;
  throw new SqlError(
    'WRONG_COMMAND_FOR_OBJECT_TYPE',
    `${fullName(name)} is a ${kind}: use ${verb} ${kind.toUpperCase()}.`,
  );
}

export async function alter({ object, name, change }: Alter, context: Attempt): Promise<void> {
  const { catalog } = context;
  const located = requireRelation(name, context);
  if (object === 'table' && change.kind !== 'Rename' && change.kind !== 'SetComment')
    requireTable(name, 'ALTER TABLE', context);
  if (located.kind === 'persistent' && change.kind !== 'SetComment') requireKind(located, object, 'ALTER');
  if (change.kind === 'ReplaceQuery') {
    const kept =
      located.kind === 'persistent'
        ? {
            scope: 'persistent' as const,
            name,
            comment: located.record.comment,
            properties: new Map(located.record.properties),
          }
        : {
            scope: located.global ? ('global' as const) : ('temporary' as const),
            name: [located.name],
            properties: new Map<string, string>(),
          };
    return createView({ kind: 'CreateView', ...kept, replace: true, ifNotExists: false, query: change.query }, context);
  }
  if (change.kind === 'Rename') {
    return located.kind === 'temporary'
      ? renameTemporary(located, change.to, context)
      : renamePersistent(located, change.to, context);
  }
  if (located.kind === 'temporary') throw unsupported('This change to a temporary view');
  const { record } = located;
  if (record.kind === 'table') await alterTable({ ...located, record }, change, context);
  else
    catalog.warehouse.update(located.name, record, {
      ...record,
      ...(await commonChanges(record, change as CommonAlteration)),
    });
  catalog.uncache(located.id);
}

function renameTemporary(located: TemporaryObject, to: MultipartName, { catalog }: Attempt): void {
  if (to.length > (located.global ? 2 : 1)) {
    throw new SqlError(
      'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
      'A temporary view belongs to no database: give it a plain name.',
    );
  }
  catalog.addTemporaryView(to[to.length - 1], located.global, located.view, false);
  catalog.dropTemporaryView(located);
}

function renamePersistent({ id, name, record }: Persistent, to: MultipartName, { catalog, settings }: Attempt): void {
  const target = newObjectName(to, { ...settings, database: name.database });
  if (target.database !== name.database) throw unsupported('Moving a table or view to another database');
  if (!catalog.warehouse.renameRelation(name, target, record)) throw alreadyExists(target);
  catalog.uncache(id);
}

async function alterTable(
  table: CatalogTable,
  change: Exclude<Alteration, { kind: 'Rename' | 'ReplaceQuery' }>,
  context: Attempt,
): Promise<void> {
  const { name, record } = table;
  const update = (changes: Partial<TableRecord>): void =>
    context.catalog.warehouse.update(name, record, { ...record, ...changes });
  const withOptions = (options: Options): Pairs => [...new Map([...record.options, ...options])];
  switch (change.kind) {
    case 'AddPartitions':
    case 'DropPartitions':
    case 'RenamePartition':
    case 'MovePartition':
      return alterPartitions(table, change, context);
    case 'AddColumns':
      return addColumns(table, change.columns, context);
    case 'ChangeColumn':
      return update(await changeColumn(record, change, context));
    case 'ClusterBy':
      requireOwnColumns(record.columns, change.columns, context.settings);
      return update({ clusterBy: change.columns });
    case 'SetOptions':
      if (!(await loadProvider(record.format)).hasFiles)
        throw unsupported(`SERDEPROPERTIES for a ${record.format} table`);
      return update({ options: withOptions(serdeOptions(record.format, change.options, context.sources)) });
    case 'SetProperties':
      return update({
        ...(await commonChanges(record, change)),
        options: withOptions(tableSerdeOptions(record.format, change.properties, context.sources)),
      });
    case 'UnsetProperties':
    case 'SetComment':
    case 'SetLocation':
      return update(await commonChanges(record, change));
  }
}

export async function alterDatabase(
  { name: parts, change }: AlterDatabase,
  { catalog: { warehouse } }: Attempt,
): Promise<void> {
  const name = databaseName(parts);
  const changes = await commonChanges(warehouse.requireDatabase(name), change);
  if (changes.location !== undefined) {
    // Managed tables are found through their database's location.
    if (warehouse.names('relations', name).length > 0) throw unsupported('Moving a database that holds tables');
    localPath(changes.location);
  }
  warehouse.updateDatabase(name, (record) => ({ ...record, ...changes }));
}

async function commonChanges(
  { properties }: DatabaseRecord,
  change: CommonAlteration,
): Promise<Partial<DatabaseRecord>> {
  switch (change.kind) {
    case 'SetProperties': {
      const all = new Map([...properties, ...change.properties]);
      const comment = change.properties.get('comment');
      if (comment !== undefined) all.delete('comment');
      return { properties: [...all], ...(comment !== undefined && { comment }) };
    }
    case 'UnsetProperties':
      return { properties: properties.filter(([key]) => !change.keys.includes(key)) };
    case 'SetComment':
      return { comment: change.comment };
    case 'SetLocation':
      return { location: await storedLocation(change.location) };
  }
}
