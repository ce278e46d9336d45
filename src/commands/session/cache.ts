/** CACHE, UNCACHE and REFRESH. */
import { databaseName, requireDistinctNames } from '../../catalog/names.js';
import { SqlError } from '../../errors/sql-error.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { readIntoMemory } from '../../session/cached-rows.js';
import type { Cache, Refresh, Uncache } from '../../syntax/tree/statements.js';
import { requireRelation, requireTable } from '../objects.js';

/** LAZY reads the rows at once too. A table that is too large is left uncached, which changes no result. */
export async function cache({ name, query }: Cache, context: Attempt): Promise<void> {
  const { catalog, settings, lookup } = context;
  if (query && name.length > 1)
    throw new SqlError(
      'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
      'CACHE TABLE ... AS makes a temporary view: give it a plain name.',
    );
  if (!query && catalog.cached.has(requireRelation(name, context).id)) return;
  const plan = await context.analyze(query?.tree ?? { kind: 'Table', name });
  requireDistinctNames(
    outputOf(plan).map((column) => column.name),
    settings,
  );
  const relation = await readIntoMemory(plan, name.join('.'), context);
  const uses = lookup.used;
  if (query) catalog.addTemporaryView(name[0], false, { kind: 'query', query: query.tree, settings, uses }, false);
  if (relation) catalog.cached.set(requireRelation(name, context).id, { relation, uses });
}

export function uncache({ name, ifExists }: Uncache, context: Attempt): void {
  const { catalog, settings } = context;
  if (!name) catalog.cached.clear();
  else if (!ifExists || catalog.locate(name, settings)) catalog.cached.delete(requireRelation(name, context).id);
}

/** Files are listed for every statement anyway, so there are only cached rows and inferred schemas to forget. */
export function refresh({ table, database, recoversPartitions }: Refresh, context: Attempt): void {
  const { catalog } = context;
  if (database) catalog.warehouse.requireDatabase(databaseName(database));
  if (table && recoversPartitions) {
    const { name, record } = requireTable(table, 'REPAIR TABLE', context);
    if (record.droppedPartitions) catalog.warehouse.update(name, record, { ...record, droppedPartitions: undefined });
  }
  if (table) catalog.uncache(requireRelation(table, context).id);
  else catalog.cached.clear();
  catalog.relations.clear();
}
