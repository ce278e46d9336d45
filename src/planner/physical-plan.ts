/** How a query runs, as immutable plain data: the operators that EXPLAIN prints and the engine executes. */
import type { AggregateCall, Column, Expression, Named, SortKey, WindowCall } from '../plan/expression.js';
import type { Generator, JoinType, LogicalPlan, Scan } from '../plan/logical-plan.js';
import type { Exact } from '../values/value.js';

/** The operators for an uncorrelated `Subquery` expression, which is known by the identity of its `plan`. */
export interface PlannedSubquery {
  readonly plan: LogicalPlan;
  readonly root: PhysicalNode;
}

export interface NodeBase {
  /** From zero, and unique within the plan. Metrics are kept by it. */
  readonly id: number;
  readonly output: readonly Column[];
  readonly estimate: { readonly rows: number; readonly bytes: number };
  /** Those in this node's own expressions. They run first, and literals take their places. */
  readonly subqueries: readonly PlannedSubquery[];
}

interface Unary extends NodeBase {
  readonly child: PhysicalNode;
  /** The child's output. */
  readonly input: readonly Column[];
}

export interface ScanNode extends NodeBase {
  readonly kind: 'Scan';
  readonly scan: Scan;
}

export interface ValuesNode extends NodeBase {
  readonly kind: 'Values';
  readonly rows: readonly (readonly Expression[])[];
}

export interface RangeNode extends NodeBase {
  readonly kind: 'Range';
  readonly start: Exact;
  readonly end: Exact;
  readonly step: Exact;
  /** Set when a function can tell how the rows are divided. Otherwise the engine chooses. */
  readonly partitions?: number;
}

/** Emits only those of its input columns that are used above. */
export interface FilterNode extends Unary {
  readonly kind: 'Filter';
  readonly condition: Expression;
}

export interface ProjectNode extends Unary {
  readonly kind: 'Project';
  readonly items: readonly Named[];
}

export interface ExpandNode extends Unary {
  readonly kind: 'Expand';
  readonly projections: readonly (readonly Expression[])[];
}

/** Emits those of its input columns that are used above, then all of `generated`. */
export interface GenerateNode extends Unary {
  readonly kind: 'Generate';
  readonly generator: Generator;
  readonly generated: readonly Column[];
}

/** Runs in two steps: a partial aggregate on each thread, then a final one that merges their states. */
export interface AggregateNode extends Unary {
  readonly kind: 'HashAggregate';
  readonly keys: readonly Named[];
  readonly aggregates: readonly Named<AggregateCall>[];
}

export interface JoinKey {
  readonly left: Expression;
  readonly right: Expression;
  /** From `<=>`. */
  readonly nullSafe: boolean;
}

/**
 * Holds one side in memory, and streams the other past it. Emits only the columns that are used above.
 * A broadcast join whose build side outgrows the memory limit goes on as a partitioned one.
 */
export interface JoinNode extends NodeBase {
  readonly kind: 'BroadcastHashJoin' | 'PartitionedHashJoin' | 'BroadcastNestedLoopJoin';
  readonly type: JoinType;
  readonly left: PhysicalNode;
  readonly right: PhysicalNode;
  readonly build: 'left' | 'right';
  /** Empty for a nested-loop join. */
  readonly keys: readonly JoinKey[];
  /** What a pair of rows has to meet besides the keys. */
  readonly condition?: Expression;
  readonly mark?: Column;
  /** The test of a NOT IN or a marked IN, for which unknown differs from false: the one key, or an expression. */
  readonly nullAware?: 'key' | Expression;
}

/** Stable. */
export interface SortNode extends Unary {
  readonly kind: 'Sort';
  readonly keys: readonly SortKey[];
}

/** The first `count` rows of a stable sort; `count` is at least 1. */
export interface TopKNode extends Unary {
  readonly kind: 'TopK';
  readonly keys: readonly SortKey[];
  readonly count: number;
}

/** Emits its input columns, then one for each function. Partitions and sorts its input itself. */
export interface WindowNode extends Unary {
  readonly kind: 'Window';
  readonly functions: readonly Named<WindowCall>[];
}

/**
 * Stands below a `Window` of which only the first ranks are wanted. It keeps every row whose rank is at most `limit`,
 * and may keep others, since the filter above the window stays.
 */
export interface WindowGroupLimitNode extends Unary {
  readonly kind: 'WindowGroupLimit';
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly rank: 'row_number' | 'rank' | 'dense_rank';
  /** At least 1. */
  readonly limit: number;
}

export interface LimitNode extends Unary {
  readonly kind: 'Limit';
  readonly offset: number;
  /** `Infinity` for OFFSET alone. */
  readonly count: number;
}

export interface UnionNode extends NodeBase {
  readonly kind: 'Union';
  readonly children: readonly PhysicalNode[];
}

/** One use of rows that are computed once. All uses hold the same `plan` object, which is no child. */
export interface SharedNode extends NodeBase {
  readonly kind: 'Shared';
  readonly name: string;
  readonly plan: PhysicalNode;
}

export interface RecursiveNode extends NodeBase {
  readonly kind: 'Recursive';
  readonly name: string;
  /** What the step's `RecursiveRef` nodes name. */
  readonly loop: number;
  readonly anchor: PhysicalNode;
  readonly step: PhysicalNode;
  /** Both are `Infinity` when switched off. */
  readonly maxLevels: number;
  readonly maxRows: number;
}

export interface RecursiveRefNode extends NodeBase {
  readonly kind: 'RecursiveRef';
  readonly loop: number;
}

export type PhysicalNode =
  | ScanNode
  | ValuesNode
  | RangeNode
  | FilterNode
  | ProjectNode
  | ExpandNode
  | GenerateNode
  | AggregateNode
  | JoinNode
  | SortNode
  | TopKNode
  | WindowNode
  | WindowGroupLimitNode
  | LimitNode
  | UnionNode
  | SharedNode
  | RecursiveNode
  | RecursiveRefNode;

export interface PhysicalPlan {
  /** Its output is the query's, in order. */
  readonly root: PhysicalNode;
  /** One more than the highest node id. */
  readonly nodeCount: number;
}

/** The direct inputs. Subqueries and the plan of a `Shared` are not among them. */
export function inputsOf(node: PhysicalNode): readonly PhysicalNode[] {
  if ('child' in node) return [node.child];
  if ('left' in node) return [node.left, node.right];
  if (node.kind === 'Recursive') return [node.anchor, node.step];
  return node.kind === 'Union' ? node.children : [];
}
