/** New members of the seams, each added here by one object and one line, as a real one would be. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { parquet } from '../src/formats/parquet/format.js';
import { FILE_FORMATS } from '../src/formats/registry.js';
import { MainThreadOnly } from '../src/plan/main-thread-only.js';
import { listFiles } from '../src/storage/reading.js';
import { STORAGES } from '../src/storage/registry.js';
import type { Storage } from '../src/storage/storage.js';
import { openFileSet } from '../src/tables/files/relation.js';
import { PROVIDERS } from '../src/tables/registry.js';
import { field, STRING } from '../src/types/data-type.js';
import { sessionTest } from './support/frames.js';
import { FIXTURES, rowsOf, scratchFolder, withSession } from './support/sessions.js';

const objects = new Map<string, Uint8Array>();
let bytesFetched = 0;

function upload(path: string) {
  const pieces = [];
  return {
    write: async (more) => void pieces.push(...(await turn(more)).map((piece) => piece.slice())),
    end: async () => void objects.set(path, Buffer.concat(pieces)),
  };
}

/** Like a bucket: everything takes a turn of the event loop, and only what was fetched can be read. */
const bucket: Storage = {
  absolute: (path) => path,
  async list(prefix) {
    const paths = [...objects.keys()].filter((path) => path === prefix || path.startsWith(`${prefix}/`)).sort();
    const listed = paths.map((path) => ({
      file: { path, name: path, size: objects.get(path).length, modified: 0, version: '1' },
      folders: path.slice(prefix.length).split('/').slice(1, -1),
    }));
    return turn(listed.length > 0 ? listed : undefined);
  },
  isFolder: async (path) => [...objects.keys()].some((key) => key.startsWith(`${path}/`)),
  describer: async () => (path, size, modified) => ({ path, name: path, size, modified, version: '' }),
  open(file) {
    const fetched = [];
    return {
      file,
      async fetch(ranges) {
        fetched.push(...(await turn(ranges)));
        for (const { start, length } of ranges) bytesFetched += Math.min(length, file.size - start);
      },
      readInto(target, position) {
        const ends = fetched.filter(({ start }) => start <= position).map(({ start, length }) => start + length);
        const bytes = objects
          .get(file.path)
          .subarray(position, Math.min(Math.max(0, ...ends), position + target.length));
        target.set(bytes);
        return bytes.length;
      },
      close: () => undefined,
    };
  },
  writeFile: (path, _mode, fill) => fill(() => upload(path), undefined),
  writeFolder: (path, { mayCommit }, fill) => fill((name) => upload(`${path}/${name}`)).then(() => void mayCommit?.()),
};
STORAGES.set('bucket', async () => bucket);

/** Workers would not know the storage. */
const ONE_THREAD = { 'flintql.threads': 1, 'flintql.test.splitBytes': 4096 };
const ROWS = "SELECT concat('row ', id) AS value, int(id % 3) AS part FROM range(5000)";

// Hive's text names no columns, and so cannot be read by its path alone.
for (const { name } of FILE_FORMATS.filter(({ name, loadWriter }) => loadWriter && name !== 'hive')) {
  sessionTest(
    `${name} is written to another storage, and read back by partition`,
    async (session) => {
      const path = `bucket://data/${name}`;
      await (
        await session.sql(ROWS)
      ).write
        .format(name)
        .option('header', name === 'csv')
        .partitionBy('part')
        .save(path);
      const summary = (from: string) => `SELECT count(*), sum(hash(value)) FROM ${from} WHERE part > 0`;
      assert.deepEqual(
        await rowsOf(session, summary(`${name}.\`${path}\``)),
        await rowsOf(session, summary(`(${ROWS})`)),
      );
    },
    ONE_THREAD,
  );
}

test('a table can lie in another storage, and a Parquet scan fetches only its columns', () =>
  withSession(ONE_THREAD, async (session) => {
    await session.sql(
      "CREATE TABLE t LOCATION 'bucket://data/t' AS SELECT id % 2 AS n, sha2(string(id), 512) AS text FROM range(20000)",
    );
    await session.sql("INSERT INTO t VALUES (5, 'more')");
    bytesFetched = 0;
    assert.deepEqual(await rowsOf(session, 'SELECT sum(n) FROM t'), ['10005']);
    assert.ok(bytesFetched < 100_000, `${bytesFetched} bytes`);
  }));

test('compressed text, line numbers and detection work in another storage', () =>
  withSession(ONE_THREAD, async (session, warnings) => {
    objects.set('bucket://data/unnamed', readFileSync(join(FIXTURES, 'orders.json')));
    const count = (path: string) => rowsOf(session, `SELECT count(*) FROM '${path}'`);
    assert.deepEqual(await count('bucket://data/unnamed'), await count(join(FIXTURES, 'orders.json')));

    await (await session.sql(ROWS)).write.option('compression', 'gzip').json('bucket://data/packed');
    assert.deepEqual(await count('bucket://data/packed'), ['5000']);

    objects.set('bucket://data/ragged.csv', Buffer.from(`a,b\n${'1,2\n'.repeat(3000)}1,2,3\n`));
    await rowsOf(session, "SELECT sum(b) FROM 'bucket://data/ragged.csv'");
    assert.match(warnings.join(), /ragged\.csv, line 3002/);
  }));

const bounds = (min: number, max: number) => ({ min, max, mayHaveNulls: false, mayHaveValues: true });
const evens = Float64Array.from({ length: 150000 }, (_, index) => 2 * index);

/** What a table format's log would say about the files of its folder. */
const LOG = [
  { partition: ['first'], bounds: bounds(0, 9), deletedRows: Float64Array.of(0, 3, 9) },
  { partition: ['second'], bounds: bounds(1000, 300999), deletedRows: evens },
];

PROVIDERS.set('logged', async () => ({
  ...(await PROVIDERS.get('parquet')()),
  async open(request, context) {
    const listed = await listFiles(request.paths, context);
    const files = listed.map(({ file }, index) => ({ ...file, partition: LOG[index].partition }));
    const log = new MainThreadOnly({
      boundsOf: (file) => LOG[file].bounds,
      deletedRows: async (file) => LOG[file].deletedRows,
    });
    return openFileSet(parquet, { files, partitions: [field('batch', STRING)], log }, request, context);
  },
}));

for (const threads of [1, 3]) {
  sessionTest(
    `a provider supplies files with partitions, statistics and deleted rows, on ${threads} threads`,
    async (session) => {
      const folder = join(scratchFolder(), 'table');
      await session.range(10).coalesce(1).write.parquet(folder);
      await session.range(1000, 301000).coalesce(1).write.mode('append').parquet(folder);
      const from = `FROM logged.\`${folder}\``;
      assert.deepEqual(await rowsOf(session, `SELECT id ${from} LIMIT 9`), '1 2 4 5 6 7 8 1001 1003'.split(' '));
      assert.deepEqual(await rowsOf(session, `SELECT batch, count(*), min(id % 2) ${from} GROUP BY 1 ORDER BY 1`), [
        'first\t7\t0',
        'second\t150000\t1',
      ]);
      assert.deepEqual(await rowsOf(session, `SELECT count(*) ${from}`), ['150007']);
      assert.deepEqual(await rowsOf(session, `SELECT id ${from} WHERE id > 300994`), ['300995', '300997', '300999']);
      assert.match((await rowsOf(session, `EXPLAIN ANALYZE SELECT id ${from} WHERE id < 5`)).join(), /files pruned: 1/);
    },
    { 'flintql.threads': threads, 'flintql.test.splitBytes': 1 << 20 },
  );
}
