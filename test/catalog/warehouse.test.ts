import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { FIXTURES, rowsOf, scratchFolder, withSession } from '../support/sessions.js';

/** Runs statements in a new session over a warehouse, and gives the rows of the last. */
function runIn(warehouse: string, ...statements: string[]) {
  return withSession({ 'spark.sql.warehouse.dir': warehouse }, async (session) => {
    let rows: string[] = [];
    for (const sql of statements) rows = await rowsOf(session, sql);
    return rows;
  });
}

test('nothing is made until the first write', async () => {
  const warehouse = join(scratchFolder(), 'warehouse');
  await runIn(
    warehouse,
    'CREATE TEMPORARY VIEW v AS SELECT 1',
    'SHOW TABLES',
    'DROP TABLE IF EXISTS t',
    'USE default',
    'CREATE DATABASE IF NOT EXISTS default',
  );
  assert.equal(existsSync(warehouse), false);
});

test('tables, views and functions outlast their session', async () => {
  const warehouse = scratchFolder();
  await runIn(
    warehouse,
    'CREATE DATABASE d',
    'USE d',
    "CREATE TABLE t USING parquet PARTITIONED BY (k) AS SELECT '007' AS k, named_struct('a b', 2.50) AS s",
    'CREATE FUNCTION twice(x DECIMAL(3, 2)) RETURN x * 2',
    'CREATE VIEW v AS SELECT k, twice(s.`a b`) AS x FROM t',
  );
  assert.deepEqual(await runIn(warehouse, 'SELECT * FROM d.v'), ['007\t5.00']);
  assert.ok(existsSync(join(warehouse, 'd.db', 't', 'k=007')));
});

test('of sessions that race to create a table, one wins, and all of their inserts are kept', async () => {
  const warehouse = scratchFolder();
  const racers = [1, 2, 3];
  const outcomes = await Promise.allSettled(
    racers.map((n) => runIn(warehouse, `CREATE TABLE t USING json AS SELECT ${n} AS n`)),
  );
  const winners = racers.filter((_, index) => outcomes[index].status === 'fulfilled');
  assert.deepEqual(await runIn(warehouse, 'SELECT n FROM t'), winners.map(String));
  await Promise.all(racers.map(() => runIn(warehouse, 'INSERT INTO t VALUES (0)')));
  assert.deepEqual(await runIn(warehouse, 'SELECT count(*) FROM t'), ['4']);
});

test('a failed CREATE TABLE AS leaves nothing behind', async () => {
  const warehouse = scratchFolder();
  await assert.rejects(runIn(warehouse, 'CREATE TABLE t USING csv AS SELECT 1 / (id - 2) AS x FROM range(5)'), {
    condition: 'DIVIDE_BY_ZERO',
  });
  assert.deepEqual(readdirSync(warehouse), []);
});

test('names cannot leave the warehouse', async () => {
  const outside = scratchFolder();
  const warehouse = join(outside, 'warehouse');
  for (const sql of [
    'CREATE TABLE `../t` (a INT)',
    'CREATE DATABASE `..`',
    'CREATE VIEW `/v` AS SELECT 1',
    'CREATE FUNCTION `../f`() RETURN 1',
  ]) {
    await assert.rejects(runIn(warehouse, sql), { condition: 'INVALID_SCHEMA_OR_RELATION_NAME' });
  }
  await assert.rejects(runIn(warehouse, 'DROP DATABASE `..` CASCADE'), { condition: 'SCHEMA_NOT_FOUND' });
  assert.deepEqual(readdirSync(outside), []);
});

test('files that a table does not own are neither adopted nor deleted', async () => {
  const warehouse = scratchFolder();
  const file = join(warehouse, 'mine', 'a.csv');
  mkdirSync(join(warehouse, 'mine'));
  writeFileSync(file, 'id,name\n1,Ann\n');
  await assert.rejects(runIn(warehouse, 'CREATE TABLE mine (a INT)'), { condition: 'LOCATION_ALREADY_EXISTS' });
  assert.deepEqual(
    await runIn(
      warehouse,
      `CREATE TABLE mine USING csv LOCATION '${join(warehouse, 'mine')}'`,
      'SELECT name FROM mine',
    ),
    ['Ann'],
  );
  await assert.rejects(runIn(warehouse, 'TRUNCATE TABLE mine'), { condition: 'UNSUPPORTED_FEATURE' });
  await assert.rejects(runIn(warehouse, "INSERT INTO mine VALUES (2, 'Bo')"), { condition: 'INVALID_OPTIONS' });
  await runIn(warehouse, 'DROP TABLE mine');
  assert.ok(existsSync(file));
});

test('a damaged record and a newer format are refused', async () => {
  const warehouse = scratchFolder();
  const catalog = join(warehouse, '.flintql-catalog');
  await runIn(warehouse, 'CREATE TABLE t (a INT)');
  writeFileSync(join(catalog, 'relations', 'default', 't.json'), '{"kind": "table"}');
  await assert.rejects(runIn(warehouse, 'SELECT * FROM t'), { condition: 'WAREHOUSE_UNUSABLE', message: /t\.json/ });
  writeFileSync(join(catalog, 'format.json'), '{"version": 2}');
  for (const sql of ['SHOW TABLES', 'CREATE TABLE u (a INT)']) {
    await assert.rejects(runIn(warehouse, sql), { condition: 'WAREHOUSE_UNUSABLE.NEWER_FORMAT' });
  }
  assert.deepEqual(await runIn(warehouse, 'SELECT count(*) FROM VALUES 1, 2'), ['2']);
});

test('a warehouse of format version 1, as the first release wrote it, opens whole and takes more rows', () => {
  const folder = join(scratchFolder(), 'warehouse');
  cpSync(join(FIXTURES, 'warehouses/version-1'), folder, { recursive: true });
  return withSession({ 'spark.sql.warehouse.dir': folder }, async (session) => {
    await session.sql('INSERT INTO shop.sales (id, day) VALUES (4, NULL)');
    for (const [sql, rows] of [
      ['FROM shop.sales ORDER BY id', ['1\t2.50\t2024-01-01', '2\tNULL\tNULL', '3\t1.50\t2024-01-01', '4\t1.50\tNULL']],
      ['FROM notes', ['1\ta;b']],
      ['FROM events', ['{"tags":["x"]}']],
      ['FROM vacant', []],
      ['SELECT sum(n), count(never) FROM totals', ['20\t0']],
      ['SHOW TBLPROPERTIES shop.sales', ['owner\tteam']],
    ] as const) {
      assert.deepEqual(await rowsOf(session, sql), rows, sql);
    }
  });
});
