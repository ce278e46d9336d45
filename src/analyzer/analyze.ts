/** From a syntax tree to a resolved, typed plan. Tables are fetched first; the pass itself is synchronous. */
import type { CatalogLookup } from '../catalog/lookup.js';
import type { ResolveContext } from '../functions/resolve.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { Query } from '../syntax/tree/queries.js';
import type { Environment } from './environment.js';
import { FetchedTables } from './fetch-tables.js';
import { publish } from './relations/adopted.js';
import { analyzeRelation } from './relations/relation.js';

export interface AnalyzerContext extends ResolveContext {
  readonly catalog: CatalogLookup;
}

export async function analyzeQuery(query: Query, context: AnalyzerContext): Promise<LogicalPlan> {
  const tables = new FetchedTables(context.catalog);
  await tables.fetchFor(query, context.settings);
  const env: Environment = {
    settings: context.settings,
    evaluate: context.evaluate,
    statement: { tables, outerAggregates: new Map(), charLengths: new Map(), adopted: [] },
    joinHints: [],
    views: [],
    analyze(inner) {
      return analyzeRelation(inner, this);
    },
  };
  return publish(env.analyze(query));
}
