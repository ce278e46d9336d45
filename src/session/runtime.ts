import { Catalog, type CatalogOptions } from '../catalog/catalog.js';
import { withoutSecrets } from '../config/secrets.js';
import { canceled, SqlError, toSqlError } from '../errors/sql-error.js';
import { engine } from '../execution/engine.js';
import { RelationRevised } from '../formats/context.js';
import { Attempt, type Control } from './attempt.js';
import { prepareRetry } from './retries.js';

export interface RuntimeOptions extends CatalogOptions {
  readonly onWarning: (message: string) => void;
  /** SQL runs on a Spark Connect server, whose catalog takes the place of the warehouse. */
  readonly isRemote?: boolean;
}

/** What lasts from statement to statement, and the loop that tries a statement until its inferred schemas hold. */
export class Runtime {
  /** What the engine knows the session by. */
  readonly id = Symbol('session');
  readonly catalog: Catalog;
  readonly onWarning: (message: string) => void;
  /** How many attempts have begun. */
  attemptCount = 0;
  readonly isRemote: boolean;
  private readonly resources = new Map<string, { close(): void | Promise<void> }>();
  private readonly handedOver: (() => void)[] = [];
  private closed = false;

  constructor(options: RuntimeOptions) {
    this.catalog = new Catalog(options, options.isRemote ? undefined : options.onWarning);
    this.onWarning = options.onWarning;
    this.isRemote = options.isRemote ?? false;
  }

  /** For a method that would otherwise change this machine's catalog, when the server's is meant. */
  requireLocal(method: string, statement: string): void {
    if (!this.isRemote) return;
    throw new SqlError(
      'CANNOT_SEND_TO_SERVER.STATEMENT',
      `${method} cannot be sent to the server. Use ${statement} in SQL.`,
    );
  }

  resource<T extends { close(): void | Promise<void> }>(key: string, make: () => T): T {
    if (!this.resources.has(key)) this.resources.set(key, make());
    return this.resources.get(key) as T;
  }

  begin(number: number, control: Control): Attempt {
    if (this.closed) throw new SqlError('SESSION_CLOSED', 'This session has been closed. Make a new Session.');
    this.attemptCount++;
    return new Attempt(this, number, control, this.handedOver.splice(0));
  }

  end(attempt: Attempt): void {
    const leases = attempt.leases.splice(0);
    if (attempt.handsOver) this.handedOver.push(...leases);
    else for (const release of leases) release();
  }

  /** Runs work that shows nothing until it has ended. */
  async retrying<T>(work: (attempt: Attempt) => Promise<T>, control: Control = {}): Promise<T> {
    for (let number = 0; ; number++) {
      const attempt = this.begin(number, control);
      try {
        const result = await work(attempt);
        attempt.showWarnings();
        return result;
      } catch (error) {
        await this.recover(error, attempt);
      } finally {
        this.end(attempt);
      }
    }
  }

  /** Returns if another attempt may do better, and otherwise throws what the user should see. */
  async recover(error: unknown, attempt: Attempt): Promise<void> {
    try {
      if (await prepareRetry(error, attempt, this.onWarning)) return;
    } catch (failure) {
      throw this.failure(failure, attempt);
    }
    throw this.failure(error, attempt);
  }

  failure(error: unknown, attempt: Attempt): SqlError {
    if (attempt.runOptions.signal.aborted) return canceled();
    attempt.showWarnings();
    if (error instanceof SqlError && error.condition.startsWith('UNRESOLVED_COLUMN'))
      error.message += attempt.relations.adviceOn(/`([^`]*)` /.exec(error.message)?.[1] ?? '');
    return error instanceof RelationRevised
      ? new SqlError('SCHEMA_CHANGED_WHILE_READING', error.reason)
      : withoutSecrets(toSqlError(error));
  }

  async close(): Promise<void> {
    this.closed = true;
    await engine.release(this.id);
    for (const release of this.handedOver.splice(0)) release();
    for (const resource of this.resources.values()) await resource.close();
    this.resources.clear();
    this.catalog.cached.clear();
  }
}
