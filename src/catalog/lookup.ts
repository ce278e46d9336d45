/** The catalog as the analyzer sees it. */
import type { EvalSettings } from '../config/eval-settings.js';
import type { Literal } from '../plan/expression.js';
import type { LogicalPlan, Relation } from '../plan/logical-plan.js';
import type { UserFunction } from '../plan/user-function.js';
import type { Query } from '../syntax/tree/queries.js';
import type { CreateFunction, ViewColumn } from '../syntax/tree/statements.js';
import type { Schema } from '../types/data-type.js';

/** What a name in FROM stands for. `qualifier` is its full name, by which its columns can be qualified. */
export type TableEntry = { readonly qualifier: readonly string[] } & (
  | { readonly kind: 'relation'; readonly relation: Relation }
  | { readonly kind: 'plan'; readonly plan: LogicalPlan }
  | {
      readonly kind: 'view';
      readonly query: Query;
      /** The names that the view gave its columns, if it listed any. */
      readonly columns?: readonly ViewColumn[];
      /** The query's columns when the view was made, which are picked by name so that a `*` does not drift. */
      readonly captured?: Schema;
      /** The settings and current database under which the view was made, with this statement's `now`. */
      readonly settings: EvalSettings;
    }
);

/** A function made by CREATE FUNCTION. Its body is analyzed under `settings`. */
export interface SqlFunction {
  readonly qualifier: readonly string[];
  readonly definition: CreateFunction;
  readonly settings: EvalSettings;
}

export interface CatalogLookup {
  /**
   * A view, a table, a `--table` name or ``format.`path` ``, opened with these `WITH (...)` options.
   * `undefined` if there is none. Names without a database are looked for in `settings.database`.
   * Inside a view, pass the `settings` of its entry, which decide which temporary views can be seen.
   */
  findTable(
    name: readonly string[],
    options: ReadonlyMap<string, string>,
    settings: EvalSettings,
  ): Promise<TableEntry | undefined>;
  /** `FROM 'sales.csv'`: a path whose format follows from its name or content. */
  openPath(path: string, options: ReadonlyMap<string, string>): Promise<Relation>;
  /** The value of a session variable, written `v`, `session.v` or `system.session.v`. */
  findVariable(name: readonly string[], settings: EvalSettings): Literal | undefined;
  findRoutine(name: readonly string[], settings: EvalSettings): SqlFunction | undefined;
  /** A registered JavaScript function. It never has the name of a built-in. */
  findUserFunction(name: string): UserFunction | undefined;
  /** For a "did you mean" hint. */
  tableNames(): readonly string[];
}
