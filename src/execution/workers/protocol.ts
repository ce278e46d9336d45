/** What crosses between the main thread and a worker. */
import type { Condition } from '../../errors/catalogue.js';
import { SqlError, toSqlError, type Span } from '../../errors/sql-error.js';
import type { CoordinatorMessage, Stage, ThreadMessage } from '../stages/stage.js';

export type ToWorker =
  | { readonly preload: readonly string[] }
  | { readonly start: Stage; readonly thread: number }
  | { readonly stage: number; readonly message: CoordinatorMessage };

export interface FromWorker {
  readonly stage: number;
  readonly message: ThreadMessage;
}

/** Posting an `Error` would keep only its message and stack. */
interface PostedError {
  readonly condition: string;
  readonly message: string;
  readonly span: Span | undefined;
  readonly cause: Error | undefined;
}

export function packError(thrown: unknown): PostedError {
  const { condition, message, span, cause } = toSqlError(explainOutOfMemory(thrown));
  return { condition, message, span, cause: cause instanceof Error ? cause : undefined };
}

export function unpackError(posted: unknown): SqlError {
  const { condition, message, span, cause } = posted as PostedError;
  return Object.assign(new SqlError(condition as Condition, message, span), cause && { cause });
}

const OUT_OF_MEMORY =
  /allocation failed|Invalid (typed array|array buffer|array|string) length|maximum size exceeded|out of memory/i;

/** Turns V8's refusal to allocate into an error for the user, and leaves anything else as it is. */
export function explainOutOfMemory(thrown: unknown): unknown {
  if (!(thrown instanceof Error) || thrown instanceof SqlError || !OUT_OF_MEMORY.test(thrown.message)) return thrown;
  return new SqlError(
    'UNABLE_TO_ACQUIRE_MEMORY',
    `The query needs more memory than it can get (${thrown.message}). ` +
      'A lower --memory-limit makes it spill sooner; one group or one value has to fit in memory.',
  );
}
