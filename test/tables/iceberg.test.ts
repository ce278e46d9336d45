import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { flintql } from '../support/command.js';
import { assertSurvivesDamage } from '../support/damage.js';
import { assertRows, sessionTest } from '../support/frames.js';
import { rowsOf, scratchFolder, VARIANTS, withSession } from '../support/sessions.js';
import { bitmapOf, filesUnder, framed, writeParquet } from './building.js';

/** Where the table was written. It has been moved since. */
const HOME = 'nowhere://warehouse/t';
const FIRST = '9000000000000000001';
const schema = (id: number, ...fields: object[]) => ({ type: 'struct', 'schema-id': id, fields });
const ID = { id: 1, name: 'id', type: 'long' };

/**
 * Snapshot 1 has the ids 0 to 5 in one file. Snapshot 2 renames a column, adds one with a default, and adds 10 to 12.
 * Snapshot 3 deletes 1 by position, 2 by value and 11 by a vector.
 */
async function icebergTable() {
  const table = scratchFolder();
  const writeAvro = (name: string, rows: string[]) =>
    flintql(['-o', join(table, 'metadata', name), rows.join(' UNION ALL ')]);
  const entry = (name: string, size: number, sequence: number, about: Record<string, string> = {}) => {
    const members = {
      content: '0',
      file_path: `'${HOME}/data/${name}'`,
      file_format: "'PARQUET'",
      record_count: '1L',
      file_size_in_bytes: `${size}L`,
      partition: "named_struct('ten', 0L)",
      equality_ids: 'array(1)',
      referenced_data_file: 'string(NULL)',
      content_offset: '0L',
      content_size_in_bytes: `${size}L`,
      ...about,
    };
    return `SELECT 1 AS status, ${sequence}L AS sequence_number, struct(${Object.entries(members).map(([key, value]) => `${value} AS ${key}`)}) AS data_file`;
  };
  const file = async (name: string, query: string, ids: string, sequence: number, about = {}) =>
    entry(name, await writeParquet(join(table, 'data', name), query, `, FIELD_IDS {${ids}}`), sequence, about);
  const rows = (from: number, to: number) => `SELECT 'r' || range AS b, range AS a FROM range(${from}, ${to})`;
  const inTens = { partition: "named_struct('ten', 10L)" };
  const vector = framed(bitmapOf([1]));
  const manifests = [
    [await file('a.parquet', rows(0, 6), 'a: 1, b: 2', 1)],
    [await file('b.parquet', rows(10, 13), 'a: 1, b: 2', 2, inTens)],
    [
      await file(
        'p.parquet',
        `SELECT '${HOME}/data/a.parquet' AS file_path, 1::BIGINT AS pos`,
        'file_path: 2147483546, pos: 2147483545',
        3,
        { content: '1' },
      ),
      await file('e.parquet', 'SELECT 2::BIGINT AS a', 'a: 1', 3, { content: '2' }),
      entry('v.puffin', vector.length, 3, {
        content: '1',
        file_format: "'PUFFIN'",
        referenced_data_file: `'${HOME}/data/b.parquet'`,
        ...inTens,
      }),
    ],
  ];
  writeFileSync(join(table, 'data/v.puffin'), vector);
  mkdirSync(join(table, 'metadata'));
  const snapshots = manifests.map((entries, at) => {
    writeAvro(`m${at}.avro`, entries);
    writeAvro(`list${at}.avro`, [
      `SELECT concat('${HOME}/metadata/m', id, '.avro') AS manifest_path FROM range(${at + 1})`,
    ]);
    return {
      'snapshot-id': at + 1,
      'parent-snapshot-id': at || null,
      'timestamp-ms': Date.UTC(2024, 0, at + 1),
      'schema-id': Math.min(at, 1),
      'manifest-list': `${HOME}/metadata/list${at}.avro`,
      summary: { operation: at < 2 ? 'append' : 'delete', 'total-data-files': at < 1 ? '1' : '2' },
    };
  });
  const metadata = {
    'format-version': 3,
    location: HOME,
    'current-schema-id': 1,
    'current-snapshot-id': 3,
    snapshots,
    'snapshot-log': snapshots,
    schemas: [
      schema(0, ID, { id: 2, name: 'old', type: 'string' }),
      schema(
        1,
        ID,
        { id: 2, name: 'name', type: 'string' },
        { id: 3, name: 'rank', type: 'int', 'initial-default': 7 },
      ),
    ],
    'partition-specs': [{ 'spec-id': 0, fields: [{ 'source-id': 1, transform: 'truncate[10]' }] }],
    refs: { audit: { 'snapshot-id': 2, type: 'tag' } },
  };
  writeFileSync(
    join(table, 'metadata/v1.metadata.json'),
    JSON.stringify(metadata).replace(/(?<=snapshot-id":)1\b/g, FIRST),
  );
  return table;
}

const original = await icebergTable();
function copy() {
  const table = scratchFolder();
  cpSync(original, table, { recursive: true });
  return table;
}

for (const [variant, conf] of Object.entries(VARIANTS)) {
  test(`a moved table is read by field id, without its deleted rows: ${variant}`, () =>
    withSession(conf, async (session) => {
      const expected = [0, 3, 4, 5, 10, 12].map((id) => `${id}\tr${id}\t7`);
      for (const from of [`'${original}'`, `iceberg.\`${original}/metadata/v1.metadata.json\``])
        assert.deepEqual(await rowsOf(session, `FROM ${from} ORDER BY id`), expected);
      assert.deepEqual(await rowsOf(session, `SELECT count(*) FROM '${original}'`), ['6']);
    }));
}

sessionTest('a snapshot is found by id, tag or time, and has the columns of its day', async (session) => {
  const table = `iceberg.\`${original}\``;
  assert.deepEqual(await rowsOf(session, `SELECT count(old) FROM ${table} VERSION AS OF ${FIRST}`), ['6']);
  for (const when of ["VERSION AS OF 'audit'", "TIMESTAMP AS OF '2024-01-02 10:00'", "WITH (`snapshot-id` = '2')"])
    assert.deepEqual(await rowsOf(session, `SELECT count(name) FROM ${table} ${when}`), ['9']);
  await assert.rejects(rowsOf(session, `FROM ${table} VERSION AS OF 9000000000000000000`), /has no snapshot/);
  const history = await session.sql(`DESCRIBE HISTORY ${table}`);
  await assertRows(history.select('snapshot_id', 'operation'), ['3 delete', '2 append', `${FIRST} append`]);
});

sessionTest('a file is skipped by its partition', async (session) => {
  const table = copy();
  rmSync(join(table, 'data/a.parquet'));
  const query = `SELECT sum(id) FROM '${table}' WHERE id >= 10`;
  assert.deepEqual(await rowsOf(session, query), ['22']);
  assert.match((await rowsOf(session, `EXPLAIN ANALYZE ${query}`)).join('\n'), /files pruned\W+1/);
});

sessionTest('a later version of the format, and an unknown type, are refused by name', async (session) => {
  for (const [from, to, named] of [
    ['"format-version":3', '"format-version":4', /version 4/],
    ['"int"', '"geometry"', /geometry/],
  ] as const) {
    const path = join(copy(), 'metadata/v1.metadata.json');
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
    await assert.rejects(rowsOf(session, `FROM iceberg.\`${path}\``), {
      condition: 'UNSUPPORTED_FEATURE.TABLE_FEATURE',
      message: named,
    });
  }
});

sessionTest('damaged metadata and deletes give rows or a named error', (session) => {
  const table = copy();
  return assertSurvivesDamage(session, filesUnder(table), () => `FROM iceberg.\`${table}\` ORDER BY 1`, { runs: 400 });
});
