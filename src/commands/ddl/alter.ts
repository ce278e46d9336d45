/** ALTER and DROP, for tables and views. */
import type { CatalogObject, TemporaryObject } from '../../catalog/catalog.js';
import { fullName, newObjectName, requireDistinctNames } from '../../catalog/names.js';
import type { RelationRecord } from '../../catalog/records.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import type { Attempt } from '../../session/attempt.js';
import type { Alter, Alteration, Drop, MultipartName } from '../../syntax/tree/statements.js';
import { alreadyExists, requireRelation } from '../objects.js';
import { columnRecords } from './tables.js';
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
  if (located.kind === 'persistent') requireKind(located, object, 'ALTER');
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
  catalog.warehouse.update(located.name, located.record, await changed(located.record, change, context));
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

async function changed(
  record: RelationRecord,
  change: Exclude<Alteration, { kind: 'Rename' | 'ReplaceQuery' }>,
  context: Attempt,
): Promise<RelationRecord> {
  if (change.kind === 'SetProperties')
    return { ...record, properties: [...new Map([...record.properties, ...change.properties])] };
  if (change.kind === 'UnsetProperties')
    return { ...record, properties: record.properties.filter(([key]) => !change.keys.includes(key)) };

  if (record.kind === 'view' || record.inferred)
    throw unsupported('Adding columns to a view, or to a table whose columns are inferred,');
  // The rows that are there would have to show the default, and a file that lacks a column gives NULL.
  if (change.columns.some((column) => column.default)) throw unsupported('A DEFAULT for an added column');
  const columns = [...record.columns];
  columns.splice(columns.length - record.partitionBy.length, 0, ...(await columnRecords(change.columns, context)));
  requireDistinctNames(
    columns.map(({ name }) => name),
    context.settings,
  );
  return { ...record, columns };
}
