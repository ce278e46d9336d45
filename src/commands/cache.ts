/** CACHE, UNCACHE and REFRESH. */
import { batchBytes, copyBatch } from '../columnar/batches.js';
import type { Batch } from '../columnar/vector.js';
import type { LogicalPlan, Relation } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import { memoryRelation } from '../sources/memory.js';
import type { Cache, Refresh, Uncache } from '../syntax/tree/statements.js';
import { field } from '../types/data-type.js';
import { SqlError } from '../errors/sql-error.js';
import type { CommandContext } from './context.js';
import { requireDistinctNames, requireRelation } from './objects.js';

/** The share of the memory limit that all cached tables together may take. */
const CACHE_SHARE = 0.5;

/** LAZY reads the rows at once too. A table that is too large is left uncached, which changes no result. */
export async function cache({ name, query }: Cache, context: CommandContext): Promise<void> {
  const { catalog, settings, sources } = context;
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
  const uses = catalog.lookup(sources).used;
  if (query) catalog.addTemporaryView(name[0], false, { kind: 'query', query: query.tree, settings, uses }, false);
  if (relation) catalog.cached.set(requireRelation(name, context).id, { relation, uses });
}

/** Warns, and gives nothing, if the rows do not fit beside those that are cached already. */
export async function readIntoMemory(
  plan: LogicalPlan,
  name: string,
  context: CommandContext,
): Promise<Relation | undefined> {
  const schema = outputOf(plan).map((column) => field(column.name, column.type, column.nullable));
  const types = schema.map(({ type }) => type);
  const batches: Batch[] = [];
  let room = [...context.catalog.cached.values()].reduce(
    (left, { relation }) => left - relation.estimate.bytes,
    context.memoryLimit * CACHE_SHARE,
  );
  for await (const lent of context.batches(plan)) {
    const batch = copyBatch(lent, types);
    room -= batchBytes(batch);
    if (room < 0) {
      context.sources.warn(`${name} is too large to cache within the memory limit, and will be read each time.`);
      return undefined;
    }
    batches.push(batch);
  }
  return memoryRelation(schema, batches, name);
}

export function uncache({ name, ifExists }: Uncache, context: CommandContext): void {
  const { catalog, settings } = context;
  if (!name) catalog.cached.clear();
  else if (!ifExists || catalog.locate(name, settings)) catalog.cached.delete(requireRelation(name, context).id);
}

/** Files are listed for every statement anyway, so there are only cached rows and inferred schemas to forget. */
export function refresh({ table }: Refresh, context: CommandContext): void {
  const { catalog } = context;
  if (table) catalog.uncache(requireRelation(table, context).id);
  else catalog.cached.clear();
  catalog.relations.clear();
}
