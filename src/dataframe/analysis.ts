/** From a DataFrame's steps to one analyzed plan. */
import { analyzeQuery } from '../analyzer/analyze.js';
import { adopt, namedLike, resolvedQuery } from '../analyzer/relations/resolved.js';
import type { AttemptContext } from '../catalog/catalog.js';
import type { CatalogLookup } from '../catalog/lookup.js';
import { inheritedSettings } from '../catalog/settings.js';
import { evaluateConstant } from '../codegen/constant.js';
import { readRows } from '../columnar/read.js';
import type { EvalSettings } from '../config/eval-settings.js';
import type { LogicalPlan, Relation } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import type { Purpose } from '../session/streaming.js';
import type { Query, ResolvedQuery } from '../syntax/tree/queries.js';
import { traceColumns } from './lineage.js';
import type { AnalyzedStep, FrameStep, StepContext } from './step.js';

export async function analyzeSteps(last: FrameStep, attempt: AttemptContext, purpose: Purpose): Promise<LogicalPlan> {
  return (await analyzeStep(last, attempt, purpose)).result.plan;
}

async function analyzeStep(step: FrameStep, attempt: AttemptContext, purpose: Purpose): Promise<AnalyzedStep> {
  // Unwinds the stack, so that a chain may have any length.
  await undefined;
  const cached = await fromCache(step, attempt);
  if (cached) return cached;
  const inputs: AnalyzedStep[] = [];
  for (const input of step.inputs) inputs.push(await analyzeStep(input, attempt, purpose));
  const context = contextOf(step, inputs, attempt);
  const query = await step.build(context);
  const analyzed = { step, query, result: await context.analyze(query), inputs };
  if (step.cacheId === undefined || purpose === 'describe') return analyzed;
  await fillCache(analyzed, step.cacheId, attempt);
  return (await fromCache(step, attempt)) ?? analyzed;
}

async function fillCache(analyzed: AnalyzedStep, id: string, attempt: AttemptContext): Promise<void> {
  const { catalog, lookup } = attempt;
  const relation = await (
    await import('../session/cached-rows.js')
  ).readIntoMemory(analyzed.result.plan, 'A DataFrame', attempt);
  if (!relation) {
    analyzed.step.cacheId = undefined;
    return;
  }
  analyzed.step.cachedFrom = analyzed;
  catalog.cached.set(id, { relation, uses: new Set(lookup.used) });
}

async function fromCache(step: FrameStep, attempt: AttemptContext): Promise<AnalyzedStep | undefined> {
  const { catalog, lookup, settings } = attempt;
  const cached = step.cacheId === undefined ? undefined : catalog.cached.get(step.cacheId);
  const original = step.cachedFrom;
  if (!cached || !original) return undefined;
  for (const id of cached.uses) lookup.used.add(id);
  const { plan } = await scan(cached.relation, settings);
  return { step, result: resolvedQuery(namedLike(adopt(original.result), plan)), inputs: [original] };
}

function contextOf(step: FrameStep, analyzedInputs: readonly AnalyzedStep[], attempt: AttemptContext): StepContext {
  const settings = inheritedSettings(step.settings, attempt.settings);
  const lookup = attempt.lookup.asOf(step.temporaries);
  const inputs = analyzedInputs.map(({ result }) => result);
  return {
    settings,
    inputs,
    child: inputs[0],
    columns: inputs.length > 0 ? outputOf(inputs[0].plan) : [],
    childQuery: analyzedInputs.at(0)?.query,
    analyze: (query) => resolve(query, lookup, settings),
    open: (source) => lookup.openSource(source),
    scan: (relation) => scan(relation, settings),
    async rows({ plan }) {
      const types = outputOf(plan).map(({ type }) => type);
      return (await attempt.collect(plan)).flatMap((batch) => readRows(batch, types));
    },
    columnsOf: (earlier, name, side) => traceColumns(analyzedInputs, { step: earlier, name, side, settings }),
  };
}

async function resolve(query: Query, catalog: CatalogLookup, settings: EvalSettings): Promise<ResolvedQuery> {
  if (query.kind === 'Resolved') return query;
  return analyzeQuery(query, { catalog, settings, evaluate: evaluateConstant });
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
