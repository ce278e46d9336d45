/**
 * Expressions as written, before names and types are known.
 *
 * The parser has already bound parameter markers, expanded `IDENTIFIER(...)` and replaced window names with their
 * definitions. It spells `a != b` as `NOT (a = b)`, `x IS TRUE` as `x <=> true` and `(a, b)` as `struct(a, b)`.
 */
import type { Span } from '../../errors/sql-error.js';
import type { Expression } from '../../plan/expression.js';
import type { UserFunction } from '../../plan/user-function.js';
import type { DataType } from '../../types/data-type.js';
import type { Value } from '../../values/value.js';
import type { Query } from './queries.js';

/** Nodes built by the DataFrame API have no text, and so no span. */
export interface SyntaxNode {
  readonly span?: Span;
}

export interface Literal extends SyntaxNode {
  readonly kind: 'Literal';
  readonly type: DataType;
  readonly value: Value;
}

/** `DATE '...'` or `TIMESTAMP '...'`, whose value depends on the session's zone and clock. */
export interface DatetimeLiteral extends SyntaxNode {
  readonly kind: 'DatetimeLiteral';
  readonly keyword: 'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz';
  readonly text: string;
}

/** `a.b.c`: a column with qualifiers and fields, a variable, `DEFAULT`, or a bare word such as `current_date`. */
export interface Name extends SyntaxNode {
  readonly kind: 'Name';
  readonly parts: readonly string[];
}

/** `*`, `t.*` or `* EXCEPT (a, b.c)`. `count(*)` keeps its star. */
export interface Star extends SyntaxNode {
  readonly kind: 'Star';
  readonly target?: readonly string[];
  readonly except?: readonly Name[];
  /** A regular expression for the names of the columns that are wanted. */
  readonly pattern?: string;
}

/** `base.name`, where the base is not itself a name. */
export interface FieldAccess extends SyntaxNode {
  readonly kind: 'FieldAccess';
  readonly base: SyntaxExpression;
  readonly name: string;
}

export interface Subscript extends SyntaxNode {
  readonly kind: 'Subscript';
  readonly base: SyntaxExpression;
  readonly index: SyntaxExpression;
}

/** A function, or an operator under its registry name (`+`, `like`, `between`). `name` keeps its case. */
export interface Call extends SyntaxNode {
  readonly kind: 'Call';
  readonly name: string;
  /** The parts before the name in `db.f(x)`. */
  readonly qualifier?: readonly string[];
  readonly args: readonly SyntaxExpression[];
  /** A function that a program put here, which needs no name in the catalog. */
  readonly user?: UserFunction;
  /** A `struct` that was written `(a, b)`, which Spark names differently. */
  readonly bracketed?: boolean;
  readonly distinct?: boolean;
  readonly withinGroup?: readonly SortItem[];
  readonly filter?: SyntaxExpression;
  /** True for IGNORE NULLS, false for RESPECT NULLS. */
  readonly ignoreNulls?: boolean;
  readonly over?: WindowSpec;
}

/** `name => value`, among the arguments of a call. */
export interface NamedArgument extends SyntaxNode {
  readonly kind: 'NamedArgument';
  readonly name: string;
  readonly value: SyntaxExpression;
}

/** `TABLE (query)`, among the arguments of a call. */
export interface TableArgument extends SyntaxNode {
  readonly kind: 'TableArgument';
  readonly query: Query;
}

export interface Lambda extends SyntaxNode {
  readonly kind: 'Lambda';
  readonly parameters: readonly string[];
  readonly body: SyntaxExpression;
}

export interface Cast extends SyntaxNode {
  readonly kind: 'Cast';
  readonly child: SyntaxExpression;
  readonly type: DataType;
  readonly isTry: boolean;
}

export interface Collate extends SyntaxNode {
  readonly kind: 'Collate';
  readonly child: SyntaxExpression;
  readonly collation: string;
}

export interface CaseBranch {
  readonly when: SyntaxExpression;
  readonly then: SyntaxExpression;
}

/** Each `when` is a condition: `CASE x WHEN 1` arrives as `CASE WHEN x = 1`. */
export interface Case extends SyntaxNode {
  readonly kind: 'Case';
  /** That `x`, which is the left side of every condition. */
  readonly subject?: SyntaxExpression;
  readonly branches: readonly CaseBranch[];
  readonly otherwise?: SyntaxExpression;
}

/** A whole chain of two or more terms. */
export interface Connective extends SyntaxNode {
  readonly kind: 'And' | 'Or';
  readonly terms: readonly SyntaxExpression[];
}

export interface Not extends SyntaxNode {
  readonly kind: 'Not';
  readonly child: SyntaxExpression;
}

export type ComparisonOperator = '=' | '<=>' | '<' | '<=' | '>' | '>=';

export interface Comparison extends SyntaxNode {
  readonly kind: 'Comparison';
  readonly operator: ComparisonOperator;
  readonly left: SyntaxExpression;
  readonly right: SyntaxExpression;
}

export interface IsNull extends SyntaxNode {
  readonly kind: 'IsNull';
  readonly child: SyntaxExpression;
  readonly negated: boolean;
  /** Written as IS UNKNOWN, which takes only a boolean. */
  readonly unknown?: boolean;
}

export interface InList extends SyntaxNode {
  readonly kind: 'InList';
  readonly value: SyntaxExpression;
  readonly list: readonly SyntaxExpression[];
}

/** `value [NOT] LIKE ANY | ALL (patterns)`; the negation applies to each pattern. */
export interface QuantifiedLike extends SyntaxNode {
  readonly kind: 'QuantifiedLike';
  readonly operator: 'like' | 'ilike';
  readonly quantifier: 'any' | 'all';
  readonly negated: boolean;
  readonly value: SyntaxExpression;
  readonly patterns: readonly SyntaxExpression[];
}

/** `(a, b) IN (query)` has two values. */
export interface InSubquery extends SyntaxNode {
  readonly kind: 'InSubquery';
  readonly values: readonly SyntaxExpression[];
  readonly query: Query;
}

export interface Exists extends SyntaxNode {
  readonly kind: 'Exists';
  readonly query: Query;
}

export interface ScalarSubquery extends SyntaxNode {
  readonly kind: 'ScalarSubquery';
  readonly query: Query;
}

export interface Alias extends SyntaxNode {
  readonly kind: 'Alias';
  readonly child: SyntaxExpression;
  readonly name: string;
}

/** `explode(m) AS (key, value)`. */
export interface MultiAlias extends SyntaxNode {
  readonly kind: 'MultiAlias';
  readonly child: SyntaxExpression;
  readonly names: readonly string[];
}

/** An expression that has been analyzed already. */
export interface ResolvedExpression extends SyntaxNode {
  readonly kind: 'Resolved';
  readonly expression: Expression;
}

export type SyntaxExpression =
  | Literal
  | DatetimeLiteral
  | Name
  | Star
  | FieldAccess
  | Subscript
  | Call
  | NamedArgument
  | TableArgument
  | Lambda
  | Cast
  | Collate
  | Case
  | Connective
  | Not
  | Comparison
  | IsNull
  | InList
  | QuantifiedLike
  | InSubquery
  | Exists
  | ScalarSubquery
  | Alias
  | MultiAlias
  | ResolvedExpression;

/** The default place of nulls is filled in: first when ascending, last when descending. */
export interface SortItem {
  readonly expression: SyntaxExpression;
  readonly ascending: boolean;
  readonly nullsFirst: boolean;
}

export type FrameBound =
  | { readonly kind: 'unboundedPreceding' | 'currentRow' | 'unboundedFollowing' }
  | { readonly kind: 'preceding' | 'following'; readonly offset: SyntaxExpression };

export interface WindowFrame {
  readonly unit: 'rows' | 'range';
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export interface WindowSpec {
  readonly partitionBy: readonly SyntaxExpression[];
  readonly orderBy: readonly SortItem[];
  readonly frame?: WindowFrame;
}
