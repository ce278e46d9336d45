/** The catalog as the analyzer sees it. */
import type { LogicalPlan, Relation } from '../plan/logical-plan.js';
import type { Query } from '../syntax/tree/queries.js';
import type { EvalSettings } from '../values/settings.js';

/** What a name in FROM stands for. `qualifier` is its full name, by which its columns can be qualified. */
export type TableEntry = { readonly qualifier: readonly string[] } & (
  | { readonly kind: 'relation'; readonly relation: Relation }
  | { readonly kind: 'plan'; readonly plan: LogicalPlan }
  | {
      readonly kind: 'view';
      readonly query: Query;
      /** The names that the view gave its columns, if it listed any. */
      readonly columns?: readonly string[];
      /** The settings and current database under which the view was made, with this statement's `now`. */
      readonly settings: EvalSettings;
    }
);

export interface CatalogLookup {
  /**
   * A view, a table, a `--table` name or ``format.`path` ``, opened with these `WITH (...)` options.
   * `undefined` if there is none. Names without a database are looked for in `settings.database`.
   */
  findTable(
    name: readonly string[],
    options: ReadonlyMap<string, string>,
    settings: EvalSettings,
  ): Promise<TableEntry | undefined>;
  /** `FROM 'sales.csv'`: a path whose format follows from its name or content. */
  openPath(path: string, options: ReadonlyMap<string, string>): Promise<Relation>;
  /** For a "did you mean" hint. */
  tableNames(): readonly string[];
}
