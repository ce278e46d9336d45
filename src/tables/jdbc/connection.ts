import { hideSecrets } from '../../config/secrets.js';
import { canceled, SqlError } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import { zoneOf } from '../../values/datetime/zone.js';
import type { Cell, DatabaseColumn, Dialect, Link, Statement } from './dialect.js';
import { dialectOf } from './dialects.js';
import type { JdbcOptions } from './options.js';
import { passwordFor } from './passwords.js';
import { RowQueue, type Page } from './row-queue.js';
import { addressText } from './url.js';

const ACTIONS = {
  CONNECTION: 'connect to',
  LOAD_TABLE: 'open the table in',
  READ: 'read from',
  WRITE: 'write to',
} as const;

type Action = keyof typeof ACTIONS;

/** How long a server gets to answer a goodbye or a request to cancel. */
const PATIENCE_MILLISECONDS = 2000;

/** A link to a database that fails only with `SqlError`s, keeps to its time limit, and can be closed at any moment. */
export class Connection {
  readonly dialect: Dialect;
  private link: Link | undefined;
  private running = 0;
  private rows: RowQueue | undefined;
  private closing: Promise<void> | undefined;
  private readonly closed = new AbortController();
  private readonly unclosed: Set<Connection>;
  private readonly onAbort = (): void => void this.close();

  constructor(
    private readonly options: JdbcOptions,
    private readonly action: Action,
    private readonly context: SourceContext,
  ) {
    this.dialect = dialectOf(options.address);
    this.unclosed = unclosedConnections(context);
    this.unclosed.add(this);
    context.signal?.addEventListener('abort', this.onAbort);
    if (context.signal?.aborted) this.onAbort();
  }

  /** Opens a connection for the work, and closes it however that ends. */
  static async during<T>(
    options: JdbcOptions,
    action: Action,
    context: SourceContext,
    work: (connection: Connection) => Promise<T>,
  ): Promise<T> {
    const connection = new Connection(options, action, context);
    try {
      await connection.open();
      return await work(connection);
    } finally {
      await connection.close();
    }
  }

  async open(): Promise<void> {
    const { options, dialect } = this;
    const password = passwordFor(options, this.context);
    try {
      this.link = await dialect.connect({ ...options, password }, this.closed.signal);
    } catch (error) {
      throw this.failure('CONNECTION', error);
    }
    if (this.closing) this.link.destroy();
    if (dialect.zoneSetting) await this.query(dialect.zoneSetting(zoneOf(this.context.settings.timeZone)));
    if (options.sessionInitStatement) await this.script(options.sessionInitStatement);
    await this.script(dialect.sessionSettings);
  }

  query(statement: Statement): Promise<Cell[][]> {
    return this.use((link) => link.query(statement));
  }

  script(text: string): Promise<void> {
    return this.use((link) => link.script(text));
  }

  /** The columns of what follows FROM. */
  describe(from: string): Promise<DatabaseColumn[]> {
    return this.use((link) => link.describe(this.emptyQuery(from), this.options));
  }

  /** Like `describe`, but `undefined` for a table that does not exist. Not for use inside a transaction. */
  find(table: string): Promise<DatabaseColumn[] | undefined> {
    return this.use((link) =>
      link.describe(this.emptyQuery(table), this.options).catch((error: unknown) => {
        if (this.dialect.isMissingTable(error)) return undefined;
        throw error;
      }),
    );
  }

  /** Starts a query, whose rows `nextPage` then gives. */
  start(statement: Statement): Promise<void> {
    return this.use(async (link) => link.stream(statement, (this.rows = new RowQueue(this.options.fetchSize))));
  }

  nextPage(): Promise<Page | undefined> {
    return this.use(async () => this.rows?.take());
  }

  /** Stops whatever the server is doing for this connection. An open transaction is rolled back. */
  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  private emptyQuery(from: string): string {
    return `${this.options.prepareQuery} SELECT * FROM ${from} WHERE 1 = 0`;
  }

  private async shutDown(): Promise<void> {
    const { link } = this;
    const isBusy = this.running > 0 || this.rows?.isSettled === false;
    this.context.signal?.removeEventListener('abort', this.onAbort);
    if (link) {
      // A server does not notice a closed socket until it next writes to it.
      await within(PATIENCE_MILLISECONDS, isBusy ? link.cancel() : link.end()).catch(() => undefined);
      link.destroy();
    }
    this.closed.abort();
    this.rows?.fail(canceled());
    this.unclosed.delete(this);
  }

  private async use<T>(work: (link: Link) => Promise<T>): Promise<T> {
    if (!this.link || this.closing) throw canceled();
    const { queryTimeout } = this.options;
    this.running++;
    try {
      const result = await (queryTimeout > 0 ? within(queryTimeout, work(this.link)) : work(this.link));
      // MySQL answers some cancelled statements as if they had ended well.
      if (this.closing) throw canceled();
      return result;
    } catch (error) {
      const failure = this.failure(this.action, error);
      if (error instanceof TimedOut) await this.close();
      throw failure;
    } finally {
      this.running--;
    }
  }

  private failure(action: Action, error: unknown): SqlError {
    if (error instanceof SqlError) return error;
    if (this.closing) return canceled();
    const message = `Cannot ${ACTIONS[action]} ${addressText(this.options.address)}: ${reasonOf(error)}`;
    return new SqlError(`FAILED_JDBC.${action}`, hideSecrets(message));
  }
}

/** Those that the session has to close at its end, since a program may leave a result half read. */
function unclosedConnections(context: SourceContext): Set<Connection> {
  return context.resource('jdbc connections', () => {
    const connections = new Set<Connection>();
    const close = async (): Promise<void> => void (await Promise.all([...connections].map((each) => each.close())));
    return { connections, close };
  }).connections;
}

class TimedOut extends Error {}

async function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    const message = `no answer within the queryTimeout of ${milliseconds / 1000} s`;
    timer = setTimeout(() => reject(new TimedOut(message)), milliseconds);
  });
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}

function reasonOf(error: unknown): string {
  // A host with several addresses fails once for each.
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error;
  const { message, detail } = cause as { message: string; detail?: string };
  return [message, detail].flatMap((text) => (text ? `${text.replace(/\.$/, '')}.` : [])).join(' ');
}
