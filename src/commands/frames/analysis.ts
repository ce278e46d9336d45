/** From a DataFrame's steps to one analyzed plan. */
import { analyzeQuery } from '../../analyzer/analyze.js';
import { publishLike } from '../../analyzer/relations/adopted.js';
import type { CatalogLookup } from '../../catalog/lookup.js';
import { inheritedSettings } from '../../catalog/settings.js';
import { evaluateConstant } from '../../codegen/constant.js';
import { readRows } from '../../columnar/read.js';
import type { LogicalPlan, Relation } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Query, ResolvedQuery } from '../../syntax/tree/queries.js';
import type { EvalSettings } from '../../values/settings.js';
import type { Attempt } from '../attempt.js';
import { traceColumns } from './lineage.js';
import type { Occurrence, Step, StepContext } from './step.js';

/** Only a plan that is going to run is worth filling caches for. */
export type Purpose = 'run' | 'describe';

/** What the cached rows were computed by, since later steps may name the columns of the steps before. */
const computedBy = new WeakMap<Relation, Occurrence>();

export async function analyzeSteps(last: Step, attempt: Attempt, purpose: Purpose): Promise<LogicalPlan> {
  return (await occurrenceOf(last, attempt, purpose)).plan;
}

async function occurrenceOf(step: Step, attempt: Attempt, purpose: Purpose): Promise<Occurrence> {
  // Unwinds the stack, so that a chain may have any length.
  await undefined;
  const cached = await fromCache(step, attempt);
  if (cached) return cached;
  const inputs: Occurrence[] = [];
  for (const input of step.inputs) inputs.push(await occurrenceOf(input, attempt, purpose));
  const context = contextOf(step, inputs, attempt);
  const query = await step.build(context);
  const occurrence = { step, query, plan: (await context.analyze(query)).plan, inputs };
  if (step.cacheId === undefined || purpose === 'describe') return occurrence;
  await fillCache(occurrence, step.cacheId, attempt);
  return (await fromCache(step, attempt)) ?? occurrence;
}

async function fillCache(occurrence: Occurrence, id: string, attempt: Attempt): Promise<void> {
  const { catalog, sources } = attempt;
  const relation = await (await import('../cache.js')).readIntoMemory(occurrence.plan, 'A DataFrame', attempt);
  if (!relation) {
    occurrence.step.cacheId = undefined;
    return;
  }
  computedBy.set(relation, occurrence);
  catalog.cached.set(id, { relation, uses: new Set(catalog.lookup(sources).used) });
}

async function fromCache(step: Step, attempt: Attempt): Promise<Occurrence | undefined> {
  const { catalog, sources, settings } = attempt;
  const cached = step.cacheId === undefined ? undefined : catalog.cached.get(step.cacheId);
  const original = cached && computedBy.get(cached.relation);
  if (!original) return undefined;
  for (const id of cached.uses) catalog.lookup(sources).used.add(id);
  const plan = publishLike(original.plan, (await scan(cached.relation, settings)).plan);
  return { step, plan, inputs: [original] };
}

function contextOf(step: Step, occurrences: readonly Occurrence[], attempt: Attempt): StepContext {
  const settings = inheritedSettings(step.settings, attempt.settings);
  const lookup = attempt.catalog.lookup(attempt.sources).asOf(step.temporaries);
  const inputs = occurrences.map(({ plan }): ResolvedQuery => ({ kind: 'Resolved', plan }));
  return {
    settings,
    inputs,
    child: inputs[0],
    columns: inputs.length > 0 ? outputOf(inputs[0].plan) : [],
    childQuery: occurrences.at(0)?.query,
    analyze: (query) => resolve(query, lookup, settings),
    open: (source) => lookup.openSource(source),
    scan: (relation) => scan(relation, settings),
    async rows({ plan }) {
      const types = outputOf(plan).map(({ type }) => type);
      return (await attempt.collect(plan)).flatMap((batch) => readRows(batch, types));
    },
    columnsOf: (earlier, name, side) => traceColumns(occurrences, { step: earlier, name, side, settings }),
  };
}

async function resolve(query: Query, catalog: CatalogLookup, settings: EvalSettings): Promise<ResolvedQuery> {
  if (query.kind === 'Resolved') return query;
  return { kind: 'Resolved', plan: await analyzeQuery(query, { catalog, settings, evaluate: evaluateConstant }) };
}

function scan(relation: Relation, settings: EvalSettings): Promise<ResolvedQuery> {
  const catalog: CatalogLookup = {
    openPath: () => Promise.resolve(relation),
    findTable: () => Promise.resolve(undefined),
    findVariable: () => undefined,
    findRoutine: () => undefined,
    findUserFunction: () => undefined,
    tableNames: () => [],
  };
  return resolve({ kind: 'File', path: relation.location, keepsHidden: true }, catalog, settings);
}
