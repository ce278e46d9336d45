import type { ParseNode } from '../../../grammar/parse-node.js';
import type { Condition } from '../../errors/catalogue.js';
import { type Span, SqlError, type SqlText } from '../../errors/sql-error.js';
import type { SyntaxExpression } from '../tree/expressions.js';
import type { Fragment } from '../tree/scripts.js';

export interface ParseOptions {
  /** What the bare word TIMESTAMP means as a type. */
  readonly timestampType?: 'timestamp' | 'timestamp_ntz';
  /** The settings that the user changed; a few of them alter the syntax. */
  readonly conf?: ReadonlyMap<string, string>;
  readonly ansi?: boolean;
  /** Values for `:name` markers, and for `?` markers in order. */
  readonly parameters?: {
    readonly named: ReadonlyMap<string, SyntaxExpression>;
    readonly positional: readonly SyntaxExpression[];
  };
  /** The part of a script that is to be parsed. */
  readonly fragment?: Fragment;
  /** Evaluates the argument of `IDENTIFIER(...)` when it is more than a string literal. */
  readonly constantText?: (expression: SyntaxExpression) => string;
}

/** What the builders need to turn the grammar's output into the syntax tree. */
export interface BuildContext {
  readonly source: SqlText;
  readonly options: ParseOptions;
  /** For the offset of each `?`, its place among them. */
  readonly markers: ReadonlyMap<number, number>;
  /** The windows that the enclosing WINDOW clauses define, by lower-case name. */
  readonly windows?: ReadonlyMap<string, ParseNode>;
}

export function spanOf({ source }: BuildContext, first: ParseNode, last = first): Span {
  return { source, start: first.start, end: last.end };
}

export function textOf({ source }: BuildContext, node: ParseNode): string {
  return source.text.slice(node.start, node.end);
}

export function errorAt(context: BuildContext, node: ParseNode, condition: Condition, message: string): SqlError {
  return new SqlError(condition, message, spanOf(context, node));
}
