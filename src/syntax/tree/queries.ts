/**
 * Queries as written. Each clause wraps the one before it, so `SELECT a FROM t WHERE p ORDER BY b LIMIT 1` is
 * Limit(Sort(Select(Filter(Table)))), and pipe operators and DataFrame methods stack the same nodes in any order.
 */
import type { Analyzed } from '../../plan/attributes.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { Call, Name, SortItem, SyntaxExpression, SyntaxNode } from './expressions.js';

/** Keys keep their case. */
export type Options = ReadonlyMap<string, string>;

/** A DataFrame is analyzed a step at a time, and any later step may name a column such as `_metadata`. */
interface MayKeepHidden {
  readonly keepsHidden?: boolean;
}

/** A table, a view, a CTE, or a file as in ``csv.`path` ``. */
export interface Table extends SyntaxNode, MayKeepHidden {
  readonly kind: 'Table';
  readonly name: readonly string[];
  readonly options?: Options;
}

/** `FROM 'sales.csv'`: the format follows from the name or the content. */
export interface File extends SyntaxNode, MayKeepHidden {
  readonly kind: 'File';
  readonly path: string;
  readonly options?: Options;
}

/** The input of a SELECT that has no FROM. */
export interface OneRow extends SyntaxNode {
  readonly kind: 'OneRow';
}

/** Columns are `col1`, `col2`, ... unless `columns` names them. */
export interface Values extends SyntaxNode {
  readonly kind: 'Values';
  readonly rows: readonly (readonly SyntaxExpression[])[];
  readonly columns?: readonly string[];
}

/** `range(10)` or `explode(a)` in FROM. */
export interface TableFunction extends SyntaxNode {
  readonly kind: 'TableFunction';
  readonly call: Call;
}

/** Gives the child's columns one qualifier, and new names if `columns` is there. */
export interface Aliased extends SyntaxNode {
  readonly kind: 'Aliased';
  readonly child: Query;
  readonly alias: string;
  readonly columns?: readonly string[];
}

/** Spark's alias for a subquery in FROM that has none. */
export const ANONYMOUS_SUBQUERY = '__auto_generated_subquery_name';

export type JoinType = 'inner' | 'cross' | 'left' | 'right' | 'full' | 'semi' | 'anti';

/** A comma in FROM is an inner join with no condition. At most one of `on`, `using` and `natural` is set. */
export interface Join extends SyntaxNode {
  readonly kind: 'Join';
  readonly type: JoinType;
  readonly left: Query;
  readonly right: Query;
  readonly on?: SyntaxExpression;
  readonly using?: readonly string[];
  readonly natural?: boolean;
  /** The right side may use the columns of the left. */
  readonly lateral?: boolean;
}

export interface LateralView extends SyntaxNode {
  readonly kind: 'LateralView';
  readonly child: Query;
  readonly generator: Call;
  readonly outer: boolean;
  readonly alias?: string;
  /** Empty for the generator's own names. */
  readonly columns: readonly string[];
}

export interface Filter extends SyntaxNode {
  readonly kind: 'Filter';
  readonly child: Query;
  readonly condition: SyntaxExpression;
}

/** One entry of GROUP BY. Each inner list of `sets` is one element: `ROLLUP(a, (b, c))` has `[[a], [b, c]]`. */
export type GroupingElement =
  | { readonly kind: 'Key'; readonly expression: SyntaxExpression }
  | { readonly kind: 'Rollup' | 'Cube'; readonly sets: readonly (readonly SyntaxExpression[])[] }
  | {
      readonly kind: 'GroupingSets';
      /** A ROLLUP or CUBE nested in the list has been expanded. */
      readonly sets: readonly (readonly SyntaxExpression[])[];
      /** The keys before the words, in `GROUP BY a, b GROUPING SETS (...)`. */
      readonly keys?: readonly SyntaxExpression[];
    };

/**
 * A projection or an aggregation. Ordinals arrive as INT literals, and `GROUP BY ALL` as one key with the name `ALL`,
 * since a column of that name wins.
 */
export interface Select extends SyntaxNode, MayKeepHidden {
  readonly kind: 'Select';
  readonly child: Query;
  readonly items: readonly SyntaxExpression[];
  readonly distinct?: boolean;
  readonly groupBy?: readonly GroupingElement[];
  readonly having?: SyntaxExpression;
  readonly qualify?: SyntaxExpression;
  /** Written as `|> SELECT`, which may not aggregate. */
  readonly piped?: boolean;
}

/** ORDER BY, or SORT BY when not global. `ORDER BY ALL` is one item with the name `ALL`. */
export interface Sort extends SyntaxNode {
  readonly kind: 'Sort';
  readonly child: Query;
  readonly order: readonly SortItem[];
  readonly global: boolean;
}

/** DISTRIBUTE BY. CLUSTER BY is a Sort over this. */
export interface Distribute extends SyntaxNode {
  readonly kind: 'Distribute';
  readonly child: Query;
  readonly keys: readonly SyntaxExpression[];
}

/** `LIMIT a OFFSET b` is Limit(Offset). `LIMIT ALL` leaves no node. */
export interface Limit extends SyntaxNode {
  readonly kind: 'Limit' | 'Offset';
  readonly child: Query;
  readonly count: SyntaxExpression;
}

/** A run of UNION ALL, or of UNION DISTINCT, is one node. */
export interface Union extends SyntaxNode {
  readonly kind: 'Union';
  readonly inputs: readonly Query[];
  readonly all: boolean;
}

export interface SetOperation extends SyntaxNode {
  readonly kind: 'Intersect' | 'Except';
  readonly left: Query;
  readonly right: Query;
  readonly all: boolean;
}

export interface CommonTable extends SyntaxNode {
  readonly name: string;
  readonly columns?: readonly string[];
  readonly query: Query;
  /** MAX RECURSION LEVEL. */
  readonly maxRecursion?: number;
}

export interface With extends SyntaxNode {
  readonly kind: 'With';
  readonly tables: readonly CommonTable[];
  readonly recursive: boolean;
  readonly child: Query;
}

/** With several `columns`, each value is a `struct(...)` call. Aggregates and values may be aliases. */
export interface Pivot extends SyntaxNode {
  readonly kind: 'Pivot';
  readonly child: Query;
  readonly aggregates: readonly SyntaxExpression[];
  readonly columns: readonly Name[];
  readonly values: readonly SyntaxExpression[];
}

export interface UnpivotGroup {
  /** One for each of the value columns. */
  readonly columns: readonly SyntaxExpression[];
  readonly alias?: string;
}

export interface Unpivot extends SyntaxNode {
  readonly kind: 'Unpivot';
  readonly child: Query;
  readonly valueColumns: readonly string[];
  readonly nameColumn: string;
  readonly groups: readonly UnpivotGroup[];
  readonly includeNulls: boolean;
}

/** TABLESAMPLE by percent or bucket; by rows it is a Limit. */
export interface Sample extends SyntaxNode {
  readonly kind: 'Sample';
  readonly child: Query;
  readonly fraction: number;
  readonly seed?: number;
}

/** Wraps the Select that carries the hint. `name` is in upper case. */
export interface Hint extends SyntaxNode {
  readonly kind: 'Hint';
  readonly child: Query;
  readonly name: string;
  readonly args: readonly SyntaxExpression[];
}

/** `|> EXTEND`: appends columns, and keeps the child's qualifiers. */
export interface Extend extends SyntaxNode {
  readonly kind: 'Extend';
  readonly child: Query;
  readonly items: readonly SyntaxExpression[];
}

/** One assignment of `|> SET`: replaces a column in place. */
export interface SetColumn extends SyntaxNode {
  readonly kind: 'SetColumn';
  readonly child: Query;
  readonly name: string;
  readonly value: SyntaxExpression;
}

/** `|> DROP`. */
export interface DropColumns extends SyntaxNode {
  readonly kind: 'DropColumns';
  readonly child: Query;
  readonly columns: readonly Name[];
}

/** `|> AGGREGATE`: gives the keys, then the aggregates. A key may be an alias; an ordinal counts the child's columns. */
export interface PipeAggregate extends SyntaxNode {
  readonly kind: 'PipeAggregate';
  readonly child: Query;
  readonly aggregates: readonly SyntaxExpression[];
  readonly keys: readonly SyntaxExpression[];
}

/** The input of `|> WHERE`: a later clause sees the child's output, and cannot reach the columns beneath it. */
export interface PipeBoundary extends SyntaxNode {
  readonly kind: 'PipeBoundary';
  readonly child: Query;
}

/** A plan that has been analyzed already. */
export interface ResolvedQuery extends SyntaxNode {
  readonly kind: 'Resolved';
  readonly plan: LogicalPlan;
  /** The same plan with its qualifiers and hidden columns, which the next step of a DataFrame can still name. */
  readonly named?: Analyzed;
}

export type Query =
  | Table
  | File
  | OneRow
  | Values
  | TableFunction
  | Aliased
  | Join
  | LateralView
  | Filter
  | Select
  | Sort
  | Distribute
  | Limit
  | Union
  | SetOperation
  | With
  | Pivot
  | Unpivot
  | Sample
  | Hint
  | Extend
  | SetColumn
  | DropColumns
  | PipeAggregate
  | PipeBoundary
  | ResolvedQuery;
