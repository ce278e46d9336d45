/** A connection by the `mysql2` package. Rows come by the binary protocol, as the text one rounds FLOAT values. */
import type { Socket } from 'node:net';
import type { Connection, FieldPacket, TypeCastField, TypeCastNext } from 'mysql2';
import type { Cell, DatabaseColumn, Link, Statement } from '../dialect.js';
import type { JdbcOptions } from '../options.js';
import type { RowQueue } from '../row-queue.js';
import { connectSecurely } from '../tls.js';
import { mappingOf } from './types.js';

type Driver = typeof import('mysql2');

const BINARY_CHARACTER_SET = 63;

export async function connect(options: JdbcOptions, signal: AbortSignal): Promise<Link> {
  const driver = await import('mysql2');
  const { address, tls } = options;
  const attempt = async (ssl: object | undefined): Promise<Link> => {
    const { Socket } = process.getBuiltinModule('node:net');
    const socket = new Socket({ signal }).connect(address.port, address.host).setNoDelay().setKeepAlive(true);
    // For an IP address the driver gives TLS no name to check, and Node would fall back on `localhost`.
    Object.assign(socket, { _host: address.host });
    const connection = driver.createConnection({
      stream: socket,
      host: address.host,
      port: address.port,
      database: address.database,
      user: options.user,
      password: options.password,
      ssl: ssl && { ...ssl, verifyIdentity: tls.mode === 'verify-full' },
      connectTimeout: options.connectTimeout,
      connectAttributes: { program_name: options.applicationName },
      charset: 'UTF8MB4_GENERAL_CI',
      // The server has no business asking for files.
      flags: ['-LOCAL_FILES'],
      // Only `script` can use this: a prepared statement is always a single one.
      multipleStatements: true,
      maxPreparedStatements: 16,
      rowsAsArray: true,
      supportBigNumbers: true,
      dateStrings: true,
      jsonStrings: true,
    });
    const link = new MysqlLink(driver, connection, socket, () => connect(options, signal));
    try {
      await new Promise<void>((resolve, reject) => connection.connect((error) => (error ? reject(error) : resolve())));
      return link;
    } catch (error) {
      link.destroy();
      throw error;
    }
  };
  return connectSecurely(tls, attempt, (error) => (error as { code?: string }).code === 'HANDSHAKE_NO_SSL_SUPPORT');
}

class MysqlLink implements Link {
  private rows: RowQueue | undefined;

  constructor(
    private readonly driver: Driver,
    private readonly connection: Connection,
    private readonly socket: Socket,
    private readonly connectAgain: () => Promise<Link>,
  ) {
    // A statement that streams is not told that its connection was lost.
    connection.on('error', (error) => this.rows?.fail(error));
  }

  async query({ text, values = [] }: Statement): Promise<Cell[][]> {
    const [rows] = await this.connection.promise().execute(text, [...values]);
    return Array.isArray(rows) ? (rows as Cell[][]) : [];
  }

  async script(text: string): Promise<void> {
    await this.connection.promise().query(text);
  }

  async describe(text: string, options: JdbcOptions): Promise<DatabaseColumn[]> {
    const [, fields] = await this.connection.promise().execute(text);
    const typeNames = this.driver.Types as unknown as Record<number, string>;
    return fields.map((field: FieldPacket) => {
      const type = {
        name: typeNames[field.columnType ?? -1],
        length: field.columnLength ?? 0,
        decimals: field.decimals,
        flags: Number(field.flags),
        isBinary: field.characterSet === BINARY_CHARACTER_SET,
        isExtended: Boolean(field.extendedTypeName),
      };
      return { name: field.name, ...mappingOf(type, options) };
    });
  }

  stream({ text, values = [] }: Statement, rows: RowQueue): void {
    this.rows = rows;
    rows.tap = this.connection;
    this.connection
      .execute({ sql: text, typeCast: shapesAsBytes }, [...values])
      .on('result', (row) => rows.push(row as Cell[]))
      .on('error', (error) => rows.fail(error))
      .on('end', () => rows.end());
  }

  async cancel(): Promise<void> {
    const other = await this.connectAgain();
    try {
      await other.script(`KILL CONNECTION ${this.connection.threadId}`);
      await other.end();
    } finally {
      other.destroy();
    }
  }

  end(): Promise<void> {
    // A queue that was full at the last row has left the connection paused.
    this.connection.resume();
    return this.connection.promise().end();
  }

  destroy(): void {
    this.socket.destroy();
  }
}

/** The driver would turn these into objects. */
function shapesAsBytes(field: TypeCastField, usual: TypeCastNext): unknown {
  return field.type === 'GEOMETRY' || field.type === 'VECTOR' ? field.buffer() : usual();
}
