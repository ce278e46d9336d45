/** From a syntax tree to a resolved, typed plan. Tables are fetched first; the pass itself is synchronous. */
import type { CatalogLookup } from '../catalog/lookup.js';
import type { ResolveContext } from '../functions/resolve.js';
import type { Query, ResolvedQuery } from '../syntax/tree/queries.js';
import type { CreateFunction } from '../syntax/tree/statements.js';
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
  return resolvedQuery((await environmentFor(query, context)).analyze(query));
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
    statement: { catalog, tables, outerAggregates: new Map(), charLengths: new Map() },
    joinHints: [],
    analyze(query) {
      return analyzeRelation(query, this);
    },
  };
}
