import type { Condition } from './catalogue.js';
import { sqlStates } from './sql-states.js';

/** The text of a statement. Spans share one such object, so a plan posted to a worker holds the text once. */
export interface SqlText {
  readonly text: string;
}

/** A stretch of a statement, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly source: SqlText;
  readonly start: number;
  readonly end: number;
}

/** A failure meant for the user. The message says what went wrong and what to try; it omits the condition. */
export class SqlError extends Error {
  override readonly name = 'SqlError';
  /** Spark's name for the failure, such as `UNRESOLVED_COLUMN.WITH_SUGGESTION`. */
  readonly condition: string;
  /** Where in the SQL the failure lies, when that is known. */
  span: Span | undefined;
  /** @internal The SQLSTATE that a server sent. */
  declare foreignState?: string;

  constructor(condition: Condition, message: string, span?: Span) {
    super(message);
    this.condition = condition;
    this.span = span;
  }

  /** The five characters by which the SQL standard classes the failure, such as `42703`. They are Spark's, where it has the condition. */
  get sqlState(): string {
    return this.foreignState ?? sqlStates().get(this.condition.split('.')[0]) ?? 'HY000';
  }
}

export function unsupported(what: string, span?: Span): SqlError {
  return new SqlError('UNSUPPORTED_FEATURE', `${what} is not supported.`, span);
}

export function canceled(): SqlError {
  return new SqlError('OPERATION_CANCELED', 'The statement was cancelled.');
}

export function internalError(message: string): SqlError {
  return new SqlError('INTERNAL_ERROR', message);
}

/** Points an `SqlError` at `span`, unless an inner step already gave it a closer place. */
export function located(error: unknown, span: Span | undefined): unknown {
  if (error instanceof SqlError) error.span ??= span;
  return error;
}

/** The one translation of whatever was thrown into what a user may see. */
export function toSqlError(error: unknown): SqlError {
  if (error instanceof SqlError) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && message.includes('call stack')) {
    return new SqlError('NESTING_TOO_DEEP', 'The statement nests too deeply. Split it into views or tables.');
  }
  return Object.assign(internalError(`flintql hit a bug: ${message}`), { cause: error });
}
