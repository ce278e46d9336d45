import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { KINDS, Server } from './jdbc-support.js';

const inZone = (zone) => ({ 'spark.sql.session.timeZone': zone });

describe('MariaDB, as its Java drivers treat it', () => {
  const server = Server.forSuite('MariaDB');

  test('useSsl checks the certificate under jdbc:mariadb:', async () => {
    const url = server.database.url.replace('jdbc:mysql:', 'jdbc:mariadb:');
    const run = (options) => server.run({ url, query: KINDS.MariaDB.encrypted, useSsl: 'true', ...options }, 'TABLE t');
    await assert.rejects(run({}), { condition: 'FAILED_JDBC.CONNECTION', message: /cert/ });
    assert.deepEqual(await run({ serverSslCert: server.database.certificate }), ['1']);
    assert.deepEqual(await run({ trustServerCertificate: 'true' }), ['1']);
  });

  test('a BIT(1) that comes as a digit', async () => {
    await server.direct('CREATE TABLE bits (b BIT(1)); INSERT INTO bits VALUES (0), (1)');
    assert.deepEqual(await server.run({ query: 'SELECT b, ifnull(b, b) AS same FROM bits' }, 'TABLE t'), [
      'false\tfalse',
      'true\ttrue',
    ]);
  });

  test('an empty string in a filter, whatever the SQL mode', async () => {
    await server.direct("CREATE TABLE labels (l VARCHAR(9)); INSERT INTO labels VALUES (''), ('x')");
    for (const mode of ["'EMPTY_STRING_IS_NULL'", "'ANSI_QUOTES,EMPTY_STRING_IS_NULL'", 'space(0)']) {
      const options = { dbtable: 'labels', sessionInitStatement: `SET sql_mode = ${mode}` };
      assert.deepEqual(await server.run(options, "SELECT l FROM t WHERE l <> ''"), ['x']);
    }
  });

  test('serverTimezone is the zone of a DATETIME, in reads, filters and writes', async () => {
    await server.direct("CREATE TABLE times (at DATETIME); INSERT INTO times VALUES ('2020-01-01 09:00:00')");
    const options = { url: `${server.database.url}?serverTimezone=Asia/Tokyo`, dbtable: 'times' };
    const statements = [
      "INSERT INTO t VALUES (TIMESTAMP '2020-01-02')",
      "SELECT * FROM t WHERE at = TIMESTAMP '2020-01-01'",
    ];
    assert.deepEqual(await server.run(options, statements, inZone('UTC')), ['2020-01-01 00:00:00']);
    assert.deepEqual(await server.direct('SELECT max(at) FROM times'), ['2020-01-02 09:00:00']);
  });
});

describe('PostgreSQL, as its Java driver treats it', () => {
  const server = Server.forSuite('PostgreSQL');

  test("the session has the client's zone", async () => {
    const query = "SELECT (timestamptz '2020-01-01 20:00+00')::date AS d";
    const dayIn = async (zone) => (await server.run({ query }, 'TABLE t', inZone(zone)))[0];
    assert.equal(await dayIn('Asia/Tokyo'), '2020-01-02');
    assert.equal(await dayIn('+05:30'), '2020-01-02');
    assert.equal(await dayIn('-05:30'), '2020-01-01');
    assert.equal(await dayIn('JST'), '2020-01-02');
  });

  test('a name that is too long is cut', async () => {
    const create = `CREATE TABLE made USING jdbc ${server.options({ dbtable: 'made' })} AS SELECT 1 AS ${'n'.repeat(70)}`;
    process.env.FLINTQL_TEST_PASSWORD = server.database.password;
    await server.run(
      { query: 'SELECT 1 AS n' },
      create.replace(/, password '[^']*'/, ", passwordEnv 'FLINTQL_TEST_PASSWORD'"),
    );
    assert.deepEqual(await server.direct(`SELECT ${'n'.repeat(63)} FROM made`), ['1']);
  });
});
