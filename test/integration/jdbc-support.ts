import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { startMariaDb, startPostgres, type Database } from '../../scripts/databases.js';
import { rowsOf, withSession } from '../support/sessions.js';

export const KINDS = {
  PostgreSQL: {
    start: startPostgres,
    variable: 'PGPASSWORD',
    series: (count: number) => `SELECT generate_series(1, ${count}) AS n`,
    sleep: 'SELECT pg_sleep(100)::text AS n',
    others: "SELECT count(*) FROM pg_stat_activity WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()",
    sleepers: "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'",
    blocked: "SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'ClientWrite'",
    writers: "SELECT count(*) FROM pg_stat_activity WHERE query LIKE 'INSERT%'",
    encrypted: 'SELECT ssl::int AS n FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    tables: "SELECT tablename FROM pg_tables WHERE tablename LIKE 'flintql%'",
  },
  MariaDB: {
    start: startMariaDb,
    variable: 'MYSQL_PWD',
    series: (count: number) => `SELECT CAST(seq AS SIGNED) AS n FROM seq_1_to_${count}`,
    sleep: 'SELECT sleep(100) AS n FROM seq_1_to_2',
    others: "SELECT count(*) FROM information_schema.processlist WHERE user = 'flintql' AND id <> connection_id()",
    sleepers: "SELECT count(*) FROM information_schema.processlist WHERE state = 'User sleep'",
    blocked: "SELECT count(*) FROM information_schema.processlist WHERE state = 'Writing to net'",
    writers: 'SELECT count(*) FROM information_schema.innodb_trx WHERE trx_rows_modified > 0',
    encrypted:
      "SELECT variable_value <> '' AS n FROM information_schema.session_status WHERE variable_name = 'SSL_CIPHER'",
    tables: "SHOW TABLES LIKE 'flintql%'",
  },
};

export function quoted(text: string) {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** A server, and ways to reach it with and without flintql. */
export class Server {
  database!: Database;

  /** One that runs for as long as the tests of the enclosing suite. */
  static forSuite(kind: keyof typeof KINDS) {
    const server = new Server();
    before(async () => void (server.database = await KINDS[kind].start()));
    after(() => server.database.stop());
    return server;
  }

  /** Runs SQL by the driver alone, and gives the rows of the last statement as text. */
  async direct(sql: string): Promise<string[]> {
    const { url, port, user, password, database } = this.database;
    const login = { host: '127.0.0.1', port, user, password, database };
    const lines = (rows) => (Array.isArray(rows) ? rows.filter(Array.isArray).map((row) => row.join('\t')) : []);
    if (url.includes('postgresql')) {
      const client = new pg.Client({ ...login, types: { getTypeParser: () => String } });
      await client.connect();
      const result = await client.query({ text: sql, rowMode: 'array' }).finally(() => client.end());
      return lines([result].flat().at(-1)?.rows);
    }
    const connection = await mysql.createConnection({
      ...login,
      charset: 'utf8mb4',
      multipleStatements: true,
      rowsAsArray: true,
      typeCast: (field) => field.string('utf8'),
    });
    await connection.query("SET time_zone = '+00:00'");
    return lines((await connection.query(sql).finally(() => connection.end()))[0]);
  }

  async eventually(sql: string, expected: string) {
    for (let tries = 0; tries < 200 && (await this.direct(sql))[0] !== expected; tries++) await sleep(150);
    assert.deepEqual(await this.direct(sql), [expected]);
  }

  options(own: Record<string, string | undefined>) {
    const { url, user, password } = this.database;
    const pairs = Object.entries({ url, user, password, ...own }).filter(([, value]) => value !== undefined);
    return `OPTIONS (${pairs.map(([name, value]) => `${name} ${quoted(value)}`).join(', ')})`;
  }

  view(name: string, options: Record<string, string | undefined>) {
    return `CREATE OR REPLACE TEMPORARY VIEW ${name} USING jdbc ${this.options(options)}`;
  }

  /** Runs the statements with the view `t`, and gives the rows of the last. */
  run(options: Record<string, string | undefined>, statements: string | string[], conf = {}) {
    return withSession(conf, async (session) => {
      let rows: string[] = [];
      for (const sql of [this.view('t', options), statements].flat()) rows = await rowsOf(session, sql);
      return rows;
    });
  }

  /** The type of a one-column query, and its values as CAST AS STRING gives them. */
  async column(options: Record<string, string>, conf = {}) {
    const types = await this.run(options, 'DESCRIBE t', conf);
    return [types[0].split('\t')[1].trim(), ...(await this.run(options, 'SELECT CAST(c AS STRING) FROM t', conf))];
  }
}
