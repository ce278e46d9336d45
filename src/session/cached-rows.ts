import type { AttemptContext } from '../catalog/catalog.js';
import { batchBytes, copyBatch } from '../columnar/batches.js';
import type { Batch } from '../columnar/vector.js';
import type { LogicalPlan, Relation } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import { memoryRelation } from '../tables/memory.js';
import { field } from '../types/data-type.js';

/** The share of the memory limit that all cached tables together may take. */
const CACHE_SHARE = 0.5;

/** Warns, and gives nothing, if the rows do not fit beside those that are cached already. */
export async function readIntoMemory(
  plan: LogicalPlan,
  name: string,
  context: AttemptContext,
): Promise<Relation | undefined> {
  const schema = outputOf(plan).map((column) => field(column.name, column.type, column.nullable));
  const types = schema.map(({ type }) => type);
  const batches: Batch[] = [];
  let room = [...context.catalog.cached.values()].reduce(
    (left, { relation }) => left - relation.estimate.bytes,
    context.memoryLimit * CACHE_SHARE,
  );
  for await (const borrowed of context.batches(plan)) {
    const batch = copyBatch(borrowed, types);
    room -= batchBytes(batch);
    if (room < 0) {
      context.sources.warn(`${name} is too large to cache within the memory limit, and will be read each time.`);
      return undefined;
    }
    batches.push(batch);
  }
  return memoryRelation(schema, batches, name);
}
