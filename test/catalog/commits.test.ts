import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { flintql, folderWith, LAUNCHER, shell } from '../support/command.js';
import { rowsOf, scratchFolder, withSession } from '../support/sessions.js';

const at = (warehouse) => ({ 'spark.sql.warehouse.dir': warehouse });
const flagsFor = (warehouse) => ['--conf', `spark.sql.warehouse.dir=${warehouse}`, '--no-header'];
const hiddenIn = (folder) =>
  (readdirSync(folder, { recursive: true }) as string[]).filter((name) => /flintql-(stage|commit)|readers./.test(name));

/** Loaded before the command: kills it just before its nth rename. */
const KILLER = `const fs = require('node:fs');
const { renameSync } = fs;
let left = Number(process.env.NTH);
fs.renameSync = (...paths) => (--left === 0 ? process.kill(process.pid, 'SIGKILL') : renameSync(...paths));`;

const stateOf = (warehouse) =>
  withSession(at(warehouse), async (session) => {
    const state = [];
    for (const { tableName } of await (await session.sql('SHOW TABLES')).collect())
      state.push(`${tableName} ${await rowsOf(session, `SELECT count(*), sum(id) FROM ${tableName}`)}`);
    return state.join('; ');
  });

for (const statement of [
  'INSERT INTO p SELECT id, id % 3 FROM range(9)',
  'INSERT OVERWRITE p PARTITION (k = 1) FROM range(9)',
  'CREATE TABLE q AS FROM range(9)',
  'ALTER TABLE p RENAME TO q',
  'DROP TABLE p',
]) {
  test(`killed at any rename, ${statement} has happened or can be repeated`, async () => {
    const tools = folderWith({ 'killer.cjs': KILLER });
    const start = scratchFolder();
    flintql([...flagsFor(start), 'CREATE TABLE p PARTITIONED BY (k) AS SELECT id, id % 2 AS k FROM range(4)']);
    const old = await stateOf(start);
    const outcomes = new Set();
    let status: number | null = null;
    for (let nth = 1; status === null; nth++) {
      const warehouse = scratchFolder();
      cpSync(start, warehouse, { recursive: true });
      const env = { NTH: String(nth), NODE_OPTIONS: `--require ${join(tools, 'killer.cjs')}` };
      ({ status } = flintql([...flagsFor(warehouse), statement], { env }));
      if ((await stateOf(warehouse)) === old) await withSession(at(warehouse), (session) => session.sql(statement));
      outcomes.add(await stateOf(warehouse));
    }
    assert.equal(status, 0);
    assert.equal(outcomes.size, 1);
    assert.ok(!outcomes.has(old));
  });
}

test('with eight processes on one table, no reader fails or sees part of a commit', async () => {
  const warehouse = scratchFolder();
  const run = (sql) => promisify(execFile)(process.execPath, [LAUNCHER, ...flagsFor(warehouse), sql]);
  // Each write gives all of five partitions 100 rows, so they are always equally full.
  const rows = 'SELECT id, id % 5 FROM range(500)';
  await run(`CREATE TABLE t (id BIGINT) PARTITIONED BY (k INT) STORED AS PARQUET; INSERT INTO t ${rows}`);
  const whole = `INSERT OVERWRITE t ${rows};`;
  const check = 'SELECT count(*), max(n) = min(n) FROM (SELECT count(id) AS n FROM t GROUP BY k);';
  const writers = [`INSERT INTO t ${rows};`, whole].flatMap((sql) => [run(sql.repeat(15)), run(sql.repeat(15))]);
  const readers = await Promise.all([1, 2, 3, 4].map(() => run(check.repeat(25))).concat(writers));
  for (const { stdout } of readers.slice(0, 4)) assert.equal(stdout, '5,true\n'.repeat(25));
  assert.deepEqual(hiddenIn(warehouse), []);
});

test('a running query keeps the files that an overwrite replaces', async () => {
  const warehouse = scratchFolder();
  await withSession({ ...at(warehouse), 'flintql.threads': 1, 'flintql.test.splitBytes': 100 }, async (session) => {
    await session.sql('CREATE TABLE t PARTITIONED BY (k) AS SELECT id, id % 4 AS k FROM range(8)');
    let calls = 0;
    session.udf.register('meddle', {
      returns: 'int',
      deterministic: false,
      evaluate: () => (calls++ === 0 && flintql([...flagsFor(warehouse), 'INSERT OVERWRITE t VALUES (100, 0)']), 0),
    });
    assert.deepEqual(await rowsOf(session, 'SELECT sum(n) FROM (SELECT id + meddle() AS n FROM t)'), ['28']);
    assert.equal(calls, 8);
    assert.deepEqual(hiddenIn(warehouse), []);
    assert.deepEqual(await rowsOf(session, 'SELECT sum(id) FROM t'), ['100']);
  });
});

test('an insert into a table that is dropped meanwhile leaves its name usable', async () => {
  const warehouse = scratchFolder();
  await withSession(at(warehouse), async (session) => {
    await session.sql('CREATE TABLE t (n INT)');
    const evaluate = () => (flintql([...flagsFor(warehouse), 'DROP TABLE t']), 1);
    session.udf.register('dropping', { returns: 'int', deterministic: false, evaluate });
    await assert.rejects(session.sql('INSERT INTO t SELECT dropping()'), { condition: 'TABLE_OR_VIEW_NOT_FOUND' });
    await session.sql('CREATE TABLE t AS SELECT 2 AS n');
    assert.deepEqual(await rowsOf(session, 'TABLE t'), ['2']);
  });
});

test('a statement gives up on a table that is redefined at each try', async () => {
  const warehouse = scratchFolder();
  await withSession(at(warehouse), async (session) => {
    await session.sql('CREATE TABLE t (n INT)');
    let tries = 0;
    const evaluate = () => (flintql([...flagsFor(warehouse), `ALTER TABLE t SET TBLPROPERTIES (n = ${++tries})`]), 1);
    session.udf.register('altering', { returns: 'int', deterministic: false, evaluate });
    await assert.rejects(session.sql('INSERT INTO t SELECT altering()'), { condition: 'TABLE_CHANGED' });
    assert.deepEqual(await rowsOf(session, 'TABLE t'), []);
  });
});

test('a commit record in a data folder moves nothing outside it', () => {
  const record = `data/.flintql-commit/by-${hostname().replace(/\W/g, '')}-99999999-abcdef`;
  const cwd = folderWith({ mine: '', 'data/a.csv': 'n\n1\n', [record]: '[["../mine", "taken"]]' });
  assert.match(flintql(["FROM 'data'"], { cwd }).stderr, /UNFINISHED_COMMIT.*outside the folder/);
  assert.ok(existsSync(join(cwd, 'mine')));
});

test('an overwrite of a Hive table keeps the partitions that get no rows', async () => {
  await withSession(at(scratchFolder()), async (session) => {
    for (const [name, format] of [
      ['hive', 'STORED AS PARQUET'],
      ['native', 'USING parquet'],
    ]) {
      await session.sql(`CREATE TABLE ${name} (v INT) PARTITIONED BY (p INT) ${format}`);
      await session.sql(`INSERT INTO ${name} VALUES (1, 1), (2, 2)`);
      await session.sql(`INSERT OVERWRITE TABLE ${name} PARTITION (p) VALUES (3, 2)`);
    }
    assert.deepEqual(await rowsOf(session, 'SELECT v FROM hive ORDER BY v'), ['1', '3']);
    assert.deepEqual(await rowsOf(session, 'SELECT v FROM native'), ['3']);
  });
});

test('statements after a closed pipe still write', () => {
  const script = "flintql 'FROM range(1000000); CREATE TABLE t AS SELECT 7 AS a; FROM t' | head -n 1; flintql 'FROM t'";
  assert.deepEqual(shell(script, { cwd: folderWith() }), { status: 0, stdout: 'id\na\n7\n', stderr: '' });
});
