import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { flintql } from '../support/command.js';
import { assertSurvivesDamage } from '../support/damage.js';
import { assertRows, sessionTest } from '../support/frames.js';
import { rowsOf, scratchFolder, VARIANTS, withSession } from '../support/sessions.js';
import {
  add,
  bitmapOf,
  commit,
  deltaTable,
  filesUnder,
  framed,
  logFile,
  metaData,
  protocol,
  writeParquet,
} from './building.js';

const sums = (session, from: string) =>
  rowsOf(session, `SELECT side, sum(id) FROM ${from} GROUP BY side ORDER BY side`);
const LATEST = ['north\t245', 'south\t145'];
const ID = [{ name: 'id', type: 'long' }];

sessionTest('a table has the rows of its log, however it is named', async (session, warnings) => {
  const table = await deltaTable();
  await session.sql(`CREATE TABLE t USING delta LOCATION '${table}'`);
  for (const from of [`delta.\`${table}\``, `'${table}'`, 't']) assert.deepEqual(await sums(session, from), LATEST);
  assert.deepEqual(warnings, []);
  assert.deepEqual(await sums(session, `parquet.\`${table}\``), LATEST);
  assert.match(warnings[0], /as the delta table/);
  commit(table, 3, { remove: { path: 'side=south/part%2010.parquet' } });
  assert.deepEqual(await sums(session, 't'), ['north\t245']);
});

sessionTest('earlier versions are found by number and by time', async (session) => {
  const table = `delta.\`${await deltaTable()}\``;
  assert.deepEqual(await sums(session, `${table} VERSION AS OF 0`), ['north\t45']);
  assert.deepEqual(await sums(session, `${table} TIMESTAMP AS OF '2024-01-03'`), ['north\t45', 'south\t145']);
  assert.deepEqual(await sums(session, `${table} TIMESTAMP AS OF timestamp_seconds(1704110400)`), ['north\t45']);
  assert.deepEqual(
    await rowsOf(session, `SELECT count(*) FROM ${table} VERSION AS OF 1 a JOIN ${table} b USING (id)`),
    ['10'],
  );
  for (const when of ['VERSION AS OF 3', "TIMESTAMP AS OF '2023-01-01'", "TIMESTAMP AS OF '2025-01-01'"])
    await assert.rejects(sums(session, `${table} ${when}`), { condition: 'TABLE_VERSION_NOT_FOUND' });
  const history = await session.sql(`DESCRIBE HISTORY ${table} LIMIT 2`);
  await assertRows(history.select('version', 'timestamp', 'operation'), [
    '2 2024-01-03 12:00:00 UPDATE',
    '1 2024-01-02 12:00:00 WRITE',
  ]);
});

sessionTest('files are skipped by partition and by statistics, and counted', async (session) => {
  const table = await deltaTable();
  rmSync(join(table, 'side=south'), { recursive: true });
  for (const filter of ["side = 'north'", 'id >= 20']) {
    const query = `SELECT sum(id) FROM '${table}' WHERE ${filter}`;
    assert.deepEqual(await rowsOf(session, query), ['245']);
    assert.match((await rowsOf(session, `EXPLAIN ANALYZE ${query}`)).join('\n'), /files pruned\W+1/);
  }
  await assert.rejects(sums(session, `'${table}'`), /part 10.parquet no longer exists/);
});

sessionTest('a checkpoint stands for the commits before it, unless a part of it is missing', async (session) => {
  const table = await deltaTable();
  const [one, two] = [1, 2].map((part) => logFile(table, 1, `checkpoint.000000000${part}.0000000002.parquet`));
  const actions = (version: number) => `FROM read_json('${logFile(table, version)}', columns = {
    add: 'STRUCT(path TEXT, size BIGINT, partitionValues MAP(TEXT, TEXT))', protocol: 'STRUCT(minReaderVersion INT)',
    metaData: 'STRUCT(schemaString TEXT, partitionColumns TEXT[])'})`;
  await writeParquet(one, actions(0));
  assert.deepEqual(await sums(session, `'${table}'`), LATEST);
  await writeParquet(two, actions(1));
  for (const version of [0, 1]) rmSync(logFile(table, version));
  assert.deepEqual(await sums(session, `'${table}'`), LATEST);
  await assert.rejects(sums(session, `delta.\`${table}\` VERSION AS OF 0`), /from 1 to 2/);
  rmSync(two);
  await assert.rejects(sums(session, `'${table}'`), { condition: 'MALFORMED_TABLE_METADATA' });
});

for (const [variant, conf] of Object.entries(VARIANTS)) {
  test(`deletion vectors, renamed columns and widened types: ${variant}`, () =>
    withSession(conf, async (session) => {
      const table = scratchFolder();
      const column = (name: string, type: string) => [
        { name, type, metadata: { 'delta.columnMapping.physicalName': 'col-1' } },
      ];
      const mapped = { 'delta.columnMapping.mode': 'name' };
      const file = await add(table, 'a.parquet', 'SELECT range::INT AS "col-1" FROM range(8)');
      commit(
        table,
        0,
        protocol('columnMapping', 'deletionVectors', 'typeWidening'),
        metaData(column('old', 'integer'), [], mapped),
        file,
      );
      const bitmap = bitmapOf([0, 3, 7]);
      writeFileSync(join(table, 'gone.bin'), Buffer.concat([Buffer.of(1), framed(bitmap)]));
      const deletionVector = {
        storageType: 'p',
        pathOrInlineDv: `file://${table}/gone.bin`,
        offset: 1,
        sizeInBytes: bitmap.length,
        cardinality: 3,
      };
      commit(
        table,
        1,
        { add: { ...file.add, deletionVector } },
        { remove: file.add },
        metaData(column('new', 'double'), [], mapped),
      );
      assert.deepEqual(await rowsOf(session, `SELECT new FROM '${table}' WHERE new > 1`), ['2.0', '4.0', '5.0', '6.0']);
      assert.deepEqual(await rowsOf(session, `SELECT count(*) FROM '${table}'`), ['5']);
    }));
}

sessionTest('an unknown reader feature, and a file in another storage, are refused by name', async (session) => {
  const table = scratchFolder();
  commit(table, 0, protocol('teleport'), metaData(ID));
  await assert.rejects(rowsOf(session, `FROM '${table}'`), /reader feature 'teleport'/);
  commit(table, 1, protocol(), { add: { path: 'nowhere://host/a.parquet', size: 100 } });
  await assert.rejects(rowsOf(session, `FROM '${table}'`), /followExternalPaths/);
});

sessionTest('nothing is written into a table', async (session) => {
  const table = await deltaTable();
  const before = filesUnder(table);
  await session.sql(`CREATE TABLE t USING delta LOCATION '${table}'`);
  await assert.rejects(session.sql("INSERT INTO t VALUES ('east', 1)"), /Writing to the data source delta/);
  for (const path of [table, join(table, 'side=north')])
    await assert.rejects(session.sql(`INSERT OVERWRITE DIRECTORY '${path}' USING parquet SELECT 1`), /only reads/);
  assert.match(flintql(['-o', join(table, 'x.parquet'), 'SELECT 1']).stderr, /only reads/);
  await session.sql('DROP TABLE t');
  assert.deepEqual(filesUnder(table), before);
});

sessionTest('a damaged log gives rows or a named error', async (session) => {
  const table = await deltaTable();
  await assertSurvivesDamage(
    session,
    filesUnder(join(table, '_delta_log')),
    () => `SELECT 1 FROM '${table}' WHERE id > 3 LIMIT 1`,
    { mayEndEarly: true, runs: 300 },
  );
});
