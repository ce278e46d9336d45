import type { CatalogLookup } from '../catalog/lookup.js';
import type { EvalSettings } from '../config/eval-settings.js';
import type { ResolveContext } from '../functions/resolve.js';
import type { Analyzed } from '../plan/attributes.js';
import type { AggregateCall, Expression } from '../plan/expression.js';
import type { Query } from '../syntax/tree/queries.js';
import type { Scope } from './expressions/scope.js';
import type { FetchedTables } from './fetch-tables.js';
import type { CommonTableBinding } from './relations/common-tables.js';
import type { JoinHint } from './relations/hints.js';

/** What is learnt about one statement as it is analyzed. */
export interface StatementState {
  readonly catalog: CatalogLookup;
  readonly tables: FetchedTables;
  /** Aggregates that a subquery takes over its enclosing query's rows, by the id of the column that stands for each. */
  readonly outerAggregates: Map<number, AggregateCall>;
  /** The declared length of each CHAR column, by id. */
  readonly charLengths: Map<number, number>;
  /** Some expression other than a literal has the type TIME. */
  usesTime: boolean;
}

/** The query that encloses a subquery or a lateral join. As in Spark, names reach one level up and no further. */
export interface Enclosing {
  readonly scope: Scope;
  /** The ids of the columns that were taken from it. */
  readonly used: Set<number>;
}

/** Everything around a query that gives its names a meaning. */
export interface Environment extends ResolveContext {
  readonly statement: StatementState;
  /** The innermost visible CTE. */
  readonly commonTables?: CommonTableBinding;
  readonly isInCommonTable?: boolean;
  readonly outer?: Enclosing;
  readonly joinHints: readonly JoinHint[];
  /** Inside a SQL function: its name, and what each parameter stands for. */
  readonly routine?: {
    readonly name: string;
    readonly parameters: readonly { readonly name: string; readonly value: Expression }[];
  };
  analyze(this: Environment, query: Query): Analyzed;
}

/** The environment of a query nested in `scope`. */
export function nestedIn(scope: Scope): Environment {
  return { ...scope.env, outer: { scope, used: new Set() } };
}

/** The environment of the body of a view or function, which sees nothing of the query that uses it. */
export function insideDefinition(settings: EvalSettings, { evaluate, statement, analyze }: Environment): Environment {
  return { settings, evaluate, statement, analyze, joinHints: [] };
}
