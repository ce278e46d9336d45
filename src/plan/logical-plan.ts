/** What a query computes, as immutable plain data. Every column id is produced by exactly one node. */
import type { EvalSettings } from '../config/eval-settings.js';
import type { Schema } from '../types/data-type.js';
import type { Exact, Value } from '../values/value.js';
import type { AggregateCall, Column, Expression, Named, SortKey, WindowCall } from './expression.js';

export interface ColumnEstimate {
  readonly distinct?: number;
  readonly nullShare?: number;
  readonly min?: Value;
  readonly max?: Value;
}

/** Estimates, for planning only: no result may depend on them. */
export interface RelationEstimate {
  readonly rows: number;
  readonly bytes: number;
  /** By position in the schema. */
  readonly columns?: readonly (ColumnEstimate | undefined)[];
}

/** Data that has been opened: what it holds, and what its source needs to read it on any thread. */
export interface Relation<Details = unknown> {
  /** The name of the `TableProvider` that reads it. */
  readonly format: string;
  /** Equal for two openings of the same data with the same options. */
  readonly key: string;
  /** For plans and messages; never holds a secret. */
  readonly location: string;
  readonly schema: Schema;
  /** Columns such as `_metadata`, which a query can name but `*` leaves out. Their positions follow the schema's. */
  readonly hidden: Schema;
  /** Names of the schema's columns whose values come from folder names. */
  readonly partitionColumns: readonly string[];
  /** Set when the schema or the record boundaries are guesses that a scan may overturn: of files, or of a pipe. */
  readonly provisional?: 'file' | 'pipe';
  /** The names come from a sample, so that later records may have more. */
  readonly mayLackColumns?: boolean;
  /** Folders above the files are named after these, but are no partitions of the relation. */
  readonly folderColumns?: readonly string[];
  readonly estimate: RelationEstimate;
  readonly details: Details;
}

export interface Scan {
  readonly kind: 'Scan';
  readonly relation: Relation;
  /** A column's type may lack struct fields that the relation has; those that remain are matched by exact name. */
  readonly output: readonly Column[];
  /** For each output column, its position in the relation's schema. */
  readonly ordinals: readonly number[];
  /** Deterministic conditions on `output`, all of which the emitted rows meet. */
  readonly filters: readonly Expression[];
  /** No more rows than this will be used, so reading may stop early. */
  readonly limit?: number;
}

/** Rows written in the query. With no rows it is the empty relation; a SELECT without FROM has one empty row. */
export interface Values {
  readonly kind: 'Values';
  readonly output: readonly Column[];
  readonly rows: readonly (readonly Expression[])[];
}

export interface Range {
  readonly kind: 'Range';
  readonly column: Column;
  readonly start: Exact;
  readonly end: Exact;
  readonly step: Exact;
  /** When given, the number of partitions that seeded `rand` and `spark_partition_id` see. */
  readonly partitions?: number;
}

export interface Project {
  readonly kind: 'Project';
  readonly child: LogicalPlan;
  readonly items: readonly Named[];
}

export interface Filter {
  readonly kind: 'Filter';
  readonly child: LogicalPlan;
  readonly condition: Expression;
}

/** Emits one row per distinct key, keys first. With no keys, emits one row even for empty input. DISTINCT is one too. */
export interface Aggregate {
  readonly kind: 'Aggregate';
  readonly child: LogicalPlan;
  readonly keys: readonly Named[];
  readonly aggregates: readonly Named<AggregateCall>[];
}

/** Emits each input row once per projection. Grouping sets and UNPIVOT are built on it. */
export interface Expand {
  readonly kind: 'Expand';
  readonly child: LogicalPlan;
  readonly output: readonly Column[];
  readonly projections: readonly (readonly Expression[])[];
}

/** Appends a column for each function. They all share one partitioning and one order. */
export interface Window {
  readonly kind: 'Window';
  readonly child: LogicalPlan;
  readonly functions: readonly Named<WindowCall>[];
}

/** Every generator is the unnesting of one array or map. */
export interface Generator {
  /** The function's name, for plans. */
  readonly name: string;
  readonly input: Expression;
  /** Emit each element's position first. */
  readonly position: boolean;
  /** Emit a struct element's fields, rather than the element. A map always emits key and value. */
  readonly flatten: boolean;
  /** Emit one row of NULLs for a NULL or empty input. */
  readonly outer: boolean;
}

/** Emits the child's columns, then the generated ones. */
export interface Generate {
  readonly kind: 'Generate';
  readonly child: LogicalPlan;
  readonly generator: Generator;
  readonly generated: readonly Column[];
}

/**
 * A cross join is `inner` with no condition. Only the optimizer makes the last two: `single` is `left` that fails when
 * a row has two matches, and `mark` emits each left row once, with a column that tells whether it had a match.
 */
export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'single' | 'mark';

export interface Join {
  readonly kind: 'Join';
  readonly type: JoinType;
  readonly left: LogicalPlan;
  readonly right: LogicalPlan;
  readonly condition?: Expression;
  /** The right side may use the left side's columns. The optimizer removes this. */
  readonly lateral?: boolean;
  readonly mark?: Column;
  /**
   * For `anti` and `mark`: the equalities of an IN, left value first, in addition to `condition`. A pair of rows for
   * which they are unknown rather than false drops the row from an anti join, and makes an otherwise false mark NULL.
   */
  readonly nullAware?: readonly { readonly left: Expression; readonly right: Expression }[];
}

/** UNION ALL. Children's columns match `output` by position, and have its types. */
export interface Union {
  readonly kind: 'Union';
  readonly children: readonly LogicalPlan[];
  readonly output: readonly Column[];
}

/** Emits the left side's columns. Both sides have the same types. The optimizer rewrites it to joins or aggregates. */
export interface SetOperation {
  readonly kind: 'SetOperation';
  readonly operator: 'intersect' | 'except';
  readonly all: boolean;
  readonly left: LogicalPlan;
  readonly right: LogicalPlan;
}

/** Stable. SORT BY is one too, since a total order is also an order within each partition. */
export interface Sort {
  readonly kind: 'Sort';
  readonly child: LogicalPlan;
  readonly keys: readonly SortKey[];
}

/** Skips `offset` rows, then emits up to `count`, which is `Infinity` for OFFSET alone. */
export interface Limit {
  readonly kind: 'Limit';
  readonly child: LogicalPlan;
  readonly offset: number;
  readonly count: number;
}

/** Leaves rows as they are, and tells the planner or a writer something about them. */
export interface Hint {
  readonly kind: 'Hint';
  readonly child: LogicalPlan;
  readonly hint:
    | { readonly name: 'broadcast' | 'partitioned' }
    | { readonly name: 'repartition' | 'coalesce'; readonly partitions: number };
}

/** Names a view, CTE or subquery in the analyzed plan. The optimizer removes it. */
export interface Alias {
  readonly kind: 'Alias';
  readonly child: LogicalPlan;
  readonly name: string;
}

/**
 * One use of a plan that may have several, such as a CTE. Uses with one `id` hold the same `plan` object, which is no
 * child: traversals stop here, so stacked CTEs stay linear in size. The optimizer inlines it, or has it run once.
 * A plan that uses outer columns or a `RecursiveRef` of an enclosing query is never shared.
 */
export interface Shared {
  readonly kind: 'Shared';
  readonly id: number;
  readonly name: string;
  readonly plan: LogicalPlan;
  /** This use's own columns, by position in the plan's output. */
  readonly output: readonly Column[];
}

/** Emits `anchor`, then `step` again and again over the rows that came last, until there are none. */
export interface Recursive {
  readonly kind: 'Recursive';
  readonly id: number;
  readonly name: string;
  readonly anchor: LogicalPlan;
  readonly step: LogicalPlan;
  readonly output: readonly Column[];
  /** From MAX RECURSION LEVEL; otherwise the limits come from the settings. */
  readonly maxLevels?: number;
  readonly settings: EvalSettings;
}

/** The previous round's rows, inside the `step` of the `Recursive` with this id. */
export interface RecursiveRef {
  readonly kind: 'RecursiveRef';
  readonly id: number;
  readonly output: readonly Column[];
}

export type LogicalPlan =
  | Scan
  | Values
  | Range
  | Project
  | Filter
  | Aggregate
  | Expand
  | Window
  | Generate
  | Join
  | Union
  | SetOperation
  | Sort
  | Limit
  | Hint
  | Alias
  | Shared
  | Recursive
  | RecursiveRef;
