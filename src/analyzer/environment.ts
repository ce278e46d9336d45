import type { ResolveContext } from '../functions/resolve.js';
import type { AggregateCall } from '../plan/expression.js';
import type { Query } from '../syntax/tree/queries.js';
import type { Scope } from './expressions/scope.js';
import type { FetchedTables } from './fetch-tables.js';
import type { Analyzed } from './names/attributes.js';
import type { CommonTableBinding } from './relations/common-tables.js';
import type { JoinHint } from './relations/hints.js';

/** What is learnt about one statement as it is analyzed. */
export interface StatementState {
  readonly tables: FetchedTables;
  /** Aggregates that a subquery takes over its enclosing query's rows, by the id of the column that stands for each. */
  readonly outerAggregates: Map<number, AggregateCall>;
  /** The declared length of each CHAR column, by id. */
  readonly charLengths: Map<number, number>;
  /** The analyzed plans that were handed in, so that a second use of one can be told apart. */
  readonly adopted: Analyzed[];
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
  readonly outer?: Enclosing;
  readonly joinHints: readonly JoinHint[];
  /** The views being expanded, outermost first. */
  readonly views: readonly string[];
  analyze(this: Environment, query: Query): Analyzed;
}

/** The environment of a query nested in `scope`. */
export function nestedIn(scope: Scope): Environment {
  return { ...scope.env, outer: { scope, used: new Set() } };
}
