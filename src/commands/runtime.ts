import { Catalog, type CatalogOptions } from '../catalog/catalog.js';
import { canceled, internalError, SqlError, toSqlError } from '../errors/sql-error.js';
import { Engine, type EngineOptions } from '../execution/engine.js';
import { withoutSecrets } from '../sources/jdbc/secrets.js';
import { RelationRevised, type SourceContext } from '../sources/source.js';
import { parseSize } from '../values/sizes.js';
import { Attempt, type Control } from './attempt.js';

export interface RuntimeOptions extends CatalogOptions {
  readonly onWarning: (message: string) => void;
  /** SQL runs on a Spark Connect server, whose catalog takes the place of the warehouse. */
  readonly isRemote?: boolean;
}

/** Of the memory that the process may use, the part that a statement may take by default. */
const DEFAULT_MEMORY_SHARE = 0.6;

/** Each revision settles at least one file, so only a file that keeps changing gets this far. */
const MOST_ATTEMPTS = 100;

/** What lasts from statement to statement, and the loop that tries a statement until its inferred schemas hold. */
export class Runtime {
  readonly catalog: Catalog;
  readonly onWarning: (message: string) => void;
  /** How many attempts have begun. */
  attemptCount = 0;
  readonly isRemote: boolean;
  private readonly resources = new Map<string, { close(): void | Promise<void> }>();
  private readonly attempts = new WeakMap<SourceContext, Attempt>();
  private current: { readonly key: string; readonly engine: Engine } | undefined;
  private closed = false;

  constructor(options: RuntimeOptions) {
    this.catalog = new Catalog(options);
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

  /** Made when first needed, and again when its settings change. */
  get engine(): Engine {
    const options = this.engineOptions();
    const key = JSON.stringify(options);
    if (this.current?.key !== key) {
      void this.current?.engine.close();
      this.current = { key, engine: new Engine(options) };
    }
    return this.current.engine;
  }

  resource<T extends { close(): void | Promise<void> }>(key: string, make: () => T): T {
    if (!this.resources.has(key)) this.resources.set(key, make());
    return this.resources.get(key) as T;
  }

  begin(number: number, control: Control): Attempt {
    if (this.closed) throw new SqlError('SESSION_CLOSED', 'This session has been closed. Make a new Session.');
    const attempt = new Attempt(this, number, control);
    this.attempts.set(attempt.sources, attempt);
    this.attemptCount++;
    return attempt;
  }

  /** For the catalog, which knows an attempt only by its sources. */
  attemptOf(sources: SourceContext): Attempt {
    const attempt = this.attempts.get(sources);
    if (!attempt) throw internalError('These sources belong to no attempt.');
    return attempt;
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
      }
    }
  }

  /** Returns if another attempt may do better, and otherwise throws what the user should see. */
  async recover(error: unknown, attempt: Attempt): Promise<void> {
    try {
      if (attempt.number < MOST_ATTEMPTS && (await this.learnFrom(error, attempt))) return;
    } catch (failure) {
      throw this.failure(failure, attempt);
    }
    throw this.failure(error, attempt);
  }

  failure(error: unknown, attempt: Attempt): SqlError {
    if (attempt.run.signal.aborted) return canceled();
    attempt.showWarnings();
    return error instanceof RelationRevised
      ? new SqlError('SCHEMA_CHANGED_WHILE_READING', error.reason)
      : withoutSecrets(toSqlError(error));
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.current?.engine.close();
    for (const resource of this.resources.values()) await resource.close();
    this.resources.clear();
    this.catalog.cached.clear();
  }

  private async learnFrom(error: unknown, attempt: Attempt): Promise<boolean> {
    const { relations } = this.catalog;
    if (error instanceof RelationRevised) {
      relations.replace(error.key, await error.revise());
      return true;
    }
    if (!(error instanceof SqlError)) return false;
    // A name that the sample lacks may come later in the file, unless a header gave the names.
    if (/^(UNRESOLVED_(?!ROUTINE)|FIELD_NOT_FOUND|INVALID_EXTRACT_BASE)/.test(error.condition))
      return relations.reopenExhaustively(
        attempt.sources,
        ({ format, provisional }) => !!provisional && format !== 'csv',
      );
    // A query that is right for the whole file can be wrong for the types of its sample.
    if (/^(CAST_INVALID_INPUT|DATATYPE_MISMATCH)/.test(error.condition))
      return relations.reopenExhaustively(attempt.sources, ({ provisional }) => provisional === 'file');
    return false;
  }

  engineOptions(): EngineOptions {
    const setting = (name: string): number | undefined => {
      const text = this.catalog.settings.get(`flintql.${name}`);
      return text === undefined ? undefined : parseSize(text);
    };
    const os = process.getBuiltinModule('node:os');
    return {
      threads: Math.max(setting('threads') ?? os.availableParallelism(), 1),
      memoryLimit:
        setting('memoryLimit') ??
        DEFAULT_MEMORY_SHARE * Math.min(os.totalmem(), process.constrainedMemory() || Infinity),
      batchRows: setting('test.batchRows'),
      splitBytes: setting('test.splitBytes'),
    };
  }
}
