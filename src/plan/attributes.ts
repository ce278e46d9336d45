/** The columns of an analyzed query, as later clauses can name them. */
import type { Column } from './expression.js';
import type { LogicalPlan } from './logical-plan.js';

export interface Attribute {
  readonly column: Column;
  /** Such as catalog, database and table. Any tail of it may come before the name. */
  readonly qualifier: readonly string[];
  /** Only `t.name` finds it, as with the keys that USING merges. */
  readonly qualifiedOnly?: boolean;
  /** The id of the column that this one repeats, as in `SELECT a, a`. The two are not ambiguous. */
  readonly repeats?: number;
}

export interface Attributes {
  /** What `*` stands for. */
  readonly visible: readonly Attribute[];
  /** Found by name only, and only when no visible column is. */
  readonly hidden: readonly Attribute[];
}

/** The plan emits all the attributes, in any order, and may emit more. */
export interface Analyzed extends Attributes {
  readonly plan: LogicalPlan;
  /** The input of the last projection, whose dropped columns a filter or a sort can still name. */
  readonly beneath?: Analyzed;
}
