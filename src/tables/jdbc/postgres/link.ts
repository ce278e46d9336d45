/** A connection by the `pg` package, which is made to hand over every value as the server's text. */
import type { Client, FieldDef, QueryArrayConfig } from 'pg';
import type { Cell, DatabaseColumn, Link, Statement } from '../dialect.js';
import type { JdbcOptions } from '../options.js';
import type { RowQueue } from '../row-queue.js';
import { connectSecurely } from '../tls.js';
import { mappingOf } from './types.js';

type Driver = typeof import('pg').default;

const AS_TEXT = { getTypeParser: () => (text: string) => text };
const CANCEL_REQUEST_CODE = 80877102;

const COLUMN_TYPES = `
  SELECT CASE WHEN scalar.typnamespace = 'pg_catalog'::regnamespace THEN scalar.typname ELSE '' END, scalar.typtype,
    CASE WHEN element.oid IS NOT NULL THEN scalar.typdelim END, attndims, current_setting('server_encoding')
  FROM unnest($1::oid[], $2::oid[], $3::int2[]) WITH ORDINALITY AS field (type, source, attribute, position)
  JOIN pg_catalog.pg_type own ON own.oid = field.type
  LEFT JOIN pg_catalog.pg_type element ON element.typarray = own.oid
  JOIN pg_catalog.pg_type scalar ON scalar.oid = coalesce(element.oid, own.oid)
  LEFT JOIN pg_catalog.pg_attribute ON attrelid = field.source AND attnum = field.attribute
  ORDER BY field.position`;

export async function connect(options: JdbcOptions, signal: AbortSignal): Promise<Link> {
  const { default: driver } = await import('pg');
  const { Socket } = process.getBuiltinModule('node:net');
  const { address, tls, password, currentSchema } = options;
  const searchPath = currentSchema && `-c search_path=${currentSchema.replace(/[\s\\]/g, '\\$&')}`;
  const attempt = async (ssl: object | undefined): Promise<Link> => {
    const client = new driver.Client({
      host: address.host,
      port: address.port,
      database: address.database,
      user: options.user,
      password: () => password || Promise.reject(new Error('the server asks for a password, and none was given')),
      ssl: ssl ? { ...ssl, ...(tls.mode === 'verify-ca' && { checkServerIdentity: () => undefined }) } : false,
      connectionTimeoutMillis: options.connectTimeout,
      application_name: options.applicationName,
      options: [options.serverOptions, searchPath].filter(Boolean).join(' '),
      keepAlive: true,
      types: AS_TEXT,
      stream: () => new Socket({ signal }),
    });
    const link = new PostgresLink(driver, client);
    try {
      await client.connect();
      return link;
    } catch (error) {
      link.destroy();
      throw error;
    }
  };
  return connectSecurely(tls, attempt, (error) => /does not support SSL|pg_hba\.conf/.test((error as Error).message));
}

class PostgresLink implements Link {
  constructor(
    private readonly driver: Driver,
    private readonly client: Client,
  ) {
    // The running statement gets the same error, and so does the next.
    client.on('error', () => undefined);
  }

  async query(statement: Statement): Promise<Cell[][]> {
    return (await this.client.query<Cell[]>(configOf(statement))).rows;
  }

  async script(text: string): Promise<void> {
    await this.client.query(text);
  }

  async describe(text: string, options: JdbcOptions): Promise<DatabaseColumn[]> {
    const { fields } = await this.client.query(configOf({ text }));
    const list = (key: keyof FieldDef): string => `{${fields.map((field) => field[key]).join()}}`;
    const rows = await this.query({
      text: COLUMN_TYPES,
      values: [list('dataTypeID'), list('tableID'), list('columnID')],
    });
    return fields.map((field, index) => {
      const [name, category, delimiter, dimensions, encoding] = rows[index];
      const type = {
        name: String(name),
        category: String(category),
        modifier: field.dataTypeModifier,
        array: delimiter === null ? undefined : { delimiter: String(delimiter), dimensions: Number(dimensions) },
        isUtf8: encoding === 'UTF8',
      };
      return { name: field.name, ...mappingOf(type, options) };
    });
  }

  stream(statement: Statement, rows: RowQueue): void {
    rows.tap = this.client.connection.stream;
    this.client
      .query(new this.driver.Query<Cell[]>(configOf(statement)))
      .on('row', (row) => rows.push(row))
      .on('error', (error) => rows.fail(error))
      .on('end', () => rows.end());
  }

  /** The protocol's own request, which needs no login and finds its way through a connection pooler. */
  cancel(): Promise<void> {
    const { host, port, processID, secretKey } = this.client as Client & { processID: number; secretKey: number };
    const request = Buffer.alloc(16);
    [request.length, CANCEL_REQUEST_CODE, processID, secretKey].forEach((word, index) =>
      request.writeInt32BE(word, 4 * index),
    );
    return new Promise((resolve, reject) => {
      const socket = process.getBuiltinModule('node:net').connect(port, host);
      socket
        .on('error', reject)
        .on('close', () => resolve())
        .unref()
        .end(request);
    });
  }

  end(): Promise<void> {
    // A queue that was full at the last row has left the socket paused.
    this.client.connection.stream.resume();
    return this.client.end();
  }

  destroy(): void {
    this.client.connection.stream.destroy();
  }
}

/** The extended protocol runs only one statement, whatever the text holds. */
function configOf({ text, values = [] }: Statement): QueryArrayConfig & { queryMode: 'extended' } {
  return { text, values: [...values], rowMode: 'array', queryMode: 'extended' };
}
