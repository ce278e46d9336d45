/** From a syntax tree to a resolved, typed plan. Tables are fetched first; the pass itself is synchronous. */
import type { CatalogLookup } from '../catalog/lookup.js';
import { requireTimeType } from '../config/time-type.js';
import type { ResolveContext } from '../functions/resolve.js';
import { outputOf } from '../plan/plan-tree.js';
import type { Query, ResolvedQuery } from '../syntax/tree/queries.js';
import type { CreateFunction } from '../syntax/tree/statements.js';
import { TIME } from '../types/data-type.js';
import type { Environment } from './environment.js';
import { checkRoutineBody } from './expressions/routines.js';
import { FetchedTables } from './fetch-tables.js';
import { emptyScope } from './relations/inline-table.js';
import { analyzeRelation } from './relations/relation.js';
import { resolvedQuery } from './relations/resolved.js';

export interface AnalyzerContext extends ResolveContext {
  readonly catalog: CatalogLookup;
}

export async function analyzeQuery(query: Query, context: AnalyzerContext): Promise<ResolvedQuery> {
  const env = await environmentFor(query, context);
  const resolved = resolvedQuery(env.analyze(query));
  // As in Spark, any other fault of the query comes first.
  if (env.statement.usesTime) requireTimeType(TIME, context.settings);
  for (const { type } of outputOf(resolved.plan)) requireTimeType(type, context.settings);
  return resolved;
}

/** Throws what is wrong with the body of a SQL function, so that a mistake shows when the function is made. */
export async function checkRoutine(definition: CreateFunction, context: AnalyzerContext): Promise<void> {
  const env = await environmentFor(definition, context);
  checkRoutineBody({ qualifier: definition.name, definition, settings: context.settings }, emptyScope(env));
}

async function environmentFor(
  root: Query | CreateFunction,
  { catalog, settings, evaluate }: AnalyzerContext,
): Promise<Environment> {
  const tables = new FetchedTables(catalog);
  await tables.fetchFor(root, settings);
  return {
    settings,
    evaluate,
    statement: { catalog, tables, outerAggregates: new Map(), charLengths: new Map(), usesTime: false },
    joinHints: [],
    analyze(query) {
      return analyzeRelation(query, this);
    },
  };
}
