/** Resolved, typed expressions. They are plain data, so that a plan can be posted to a worker. */
import type { EvalSettings } from '../config/eval-settings.js';
import type { Span } from '../errors/sql-error.js';
import type { DataType } from '../types/data-type.js';
import type { CastMode } from '../values/cast/rules.js';
import type { CollationRanks } from '../values/collation/ranks.js';
import type { Value } from '../values/value.js';
import type { LogicalPlan } from './logical-plan.js';
import type { MainThreadOnly } from './main-thread-only.js';
import type { UserFunction } from './user-function.js';

interface Typed {
  readonly type: DataType;
  /** False only when the value can never be NULL. */
  readonly nullable: boolean;
  /** How column names show it, where analysis has rewritten what the query said. A name can be huge, so it is lazy. */
  readonly spelling?: MainThreadOnly<() => string>;
}

export interface Literal extends Typed {
  readonly kind: 'Literal';
  readonly value: Value;
}

/**
 * A column, known by its id alone; the name is for people. Inside a subquery or the right side of a lateral join,
 * a column that no node below produces belongs to the outer query.
 */
export interface Column extends Typed {
  readonly kind: 'Column';
  readonly id: number;
  readonly name: string;
  /** That of the table's or view's column that this one copies. */
  readonly comment?: string;
}

/** A parameter of an enclosing `Lambda`, or the variable of an enclosing `Let`. */
export interface Variable extends Typed {
  readonly kind: 'Variable';
  readonly id: number;
  readonly name: string;
}

/** Has the type of its body. Only ever an argument of a `Call`. */
export interface Lambda extends Typed {
  readonly kind: 'Lambda';
  readonly params: readonly Variable[];
  readonly body: Expression;
}

/** Evaluates `value` once, however often `body` uses it. */
export interface Let extends Typed {
  readonly kind: 'Let';
  readonly variable: Variable;
  readonly value: Expression;
  readonly body: Expression;
}

export interface Cast extends Typed {
  readonly kind: 'Cast';
  readonly child: Expression;
  readonly mode: CastMode;
  /** Added by coercion, and so left out of column names. */
  readonly implicit: boolean;
  /** Written as COLLATE, whose collation wins over all others. */
  readonly isCollate?: boolean;
  readonly settings: EvalSettings;
  readonly span?: Span;
}

export type CompareOperator = '=' | '<=>' | '<' | '<=' | '>' | '>=';

/** Both sides have the same type. */
export interface Compare extends Typed {
  readonly kind: 'Compare';
  readonly operator: CompareOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** Flat, so that thousands of terms need no deep recursion. Terms are evaluated in order, until one decides. */
export interface Junction extends Typed {
  readonly kind: 'And' | 'Or';
  readonly terms: readonly Expression[];
}

export interface Predicate extends Typed {
  readonly kind: 'Not' | 'IsNull' | 'IsNotNull';
  readonly child: Expression;
}

/** The value and the list have the same type. */
export interface In extends Typed {
  readonly kind: 'In';
  readonly value: Expression;
  readonly list: readonly Expression[];
}

/** Evaluates only the branch that is taken. */
export interface Case extends Typed {
  readonly kind: 'Case';
  readonly branches: readonly { readonly when: Expression; readonly then: Expression }[];
  readonly otherwise?: Expression;
}

/** Evaluates its arguments only as far as the first that is not NULL. */
export interface Coalesce extends Typed {
  readonly kind: 'Coalesce';
  readonly args: readonly Expression[];
}

/** A field of a struct. If the child is an array of structs, the array of that field. */
export interface GetField extends Typed {
  readonly kind: 'GetField';
  readonly child: Expression;
  readonly ordinal: number;
  /** As the query spelled it. */
  readonly name: string;
}

/** Fixed text, and positions among the call's operands: `(a + b)` is `['(', 0, ' + ', 1, ')']`. */
export type Notation = readonly (string | number)[];

/** What every kind of function call has. `resolveCall` in `functions/resolve.ts` makes them all. */
export interface CallBase extends Typed {
  /** The registered name or alias that the query used, in lower case. */
  readonly name: string;
  /** Which of the function's signatures the arguments were cast to. */
  readonly overload: number;
  readonly args: readonly Expression[];
  /** How the call is written in column names and plans; by default `name(args)`. */
  readonly notation?: Notation;
  /** Set for a function written in JavaScript. */
  readonly user?: UserFunction;
  /** The types of the arguments as analyzed, if any has a collation. The optimizer does not keep track of those. */
  readonly collatedTypes?: readonly DataType[];
  /** For a call that makes the keys of a language's collation, which only one thread can do. */
  readonly ranks?: MainThreadOnly<CollationRanks>;
  readonly settings: EvalSettings;
  readonly span?: Span;
}

/** A scalar function or an arithmetic operator. */
export interface Call extends CallBase {
  readonly kind: 'Call';
  readonly deterministic: boolean;
}

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** In a finished plan, found only at the top of `Aggregate.aggregates` and inside a `WindowCall`. */
export interface AggregateCall extends CallBase {
  readonly kind: 'AggregateCall';
  readonly distinct: boolean;
  readonly ignoreNulls: boolean;
  readonly filter?: Expression;
  /** WITHIN GROUP. */
  readonly orderBy: readonly SortKey[];
}

/** A function such as `rank` or `lag`, found only inside a `WindowCall`. */
export interface AnalyticCall extends CallBase {
  readonly kind: 'AnalyticCall';
  readonly ignoreNulls: boolean;
}

/** An offset is a literal: an INT for ROWS; for RANGE, a number of the sort key's type, or an interval. */
export type FrameBound =
  | { readonly kind: 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: Literal };

export interface Frame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

/** In a finished plan, found only at the top of `Window.functions`. */
export interface WindowCall extends Typed {
  readonly kind: 'WindowCall';
  readonly call: AggregateCall | AnalyticCall;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly frame: Frame;
}

/** The optimizer turns these into joins, apart from uncorrelated scalar ones, which run before their user does. */
export interface Subquery extends Typed {
  readonly kind: 'Subquery';
  readonly form: 'scalar' | 'exists' | 'in';
  readonly plan: LogicalPlan;
  /** For `in`: the values looked for, one for each column of the plan and of the same type. Otherwise empty. */
  readonly values: readonly Expression[];
  readonly span?: Span;
}

export type Expression =
  | Literal
  | Column
  | Variable
  | Lambda
  | Let
  | Cast
  | Compare
  | Junction
  | Predicate
  | In
  | Case
  | Coalesce
  | GetField
  | Call
  | AggregateCall
  | AnalyticCall
  | WindowCall
  | Subquery;

/** An expression and the column that holds its result. A column passed through is its own expression. */
export interface Named<E extends Expression = Expression> {
  readonly column: Column;
  readonly expression: E;
}
