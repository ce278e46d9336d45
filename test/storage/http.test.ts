import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { SqlError } from '../../src/api/index.js';
import { flintql } from '../support/command.js';
import { ObjectStore } from '../support/object-store.js';
import { rowsOf, scratchFolder } from '../support/sessions.js';
import { SECRET, startCommand, storeTest } from './stores.js';

const ROWS = 'SELECT id, id % 7 AS small, md5(string(id)) AS wide FROM range(300000)';
const folder = scratchFolder();
const [FILES, SUMS] = [new Map<string, Buffer>(), ['899997\t300000']];
for (const name of ['a.parquet', 'a.orc', 'a.avro', 'a.arrow', 'a.csv', 'a.jsonl.gz']) {
  flintql(['-o', join(folder, name), ROWS]);
  FILES.set(name, readFileSync(join(folder, name)));
}
const sumOf = (session, url: string) => rowsOf(session, `SELECT sum(small), count(*) FROM '${url}'`);
const fill = (store) => FILES.forEach((bytes, name) => store.objects.set(name, bytes));

for (const [title, prepare] of Object.entries({
  'with ranges': () => {},
  'without ranges': (store) => (store.hasRanges = false),
  'that throttles and cuts responses': (store) => {
    const seen = new Map<string, number>();
    let turn = 0;
    // Each range is refused at first, then cut, and then sent.
    store.intercept = ({ url, headers }, response) => {
      seen.set(url + headers.range, (turn = (seen.get(url + headers.range) ?? 0) + 1));
      return turn === 1 && response.writeHead(seen.size % 2 ? 503 : 429).end();
    };
    store.cuts = () => turn === 2;
  },
})) {
  storeTest(
    `every format is read from a server ${title}`,
    async (store, session) => {
      fill(store);
      prepare(store);
      for (const name of FILES.keys()) assert.deepEqual(await sumOf(session, `${store.url}/${name}`), SUMS, name);
    },
    { 'flintql.threads': 2, 'flintql.test.splitBytes': 2 << 20 },
  );
}

storeTest('only the columns of a query are fetched', async (store, session) => {
  fill(store);
  for (const name of ['a.parquet', 'a.orc']) {
    store.sentBytes = 0;
    assert.deepEqual(await sumOf(session, `${store.url}/${name}`), SUMS);
    assert.ok(store.sentBytes < (FILES.get(name)?.length ?? 0) / 8, `${store.sentBytes} bytes of ${name}`);
  }
});

storeTest('a file that changes during a query is not mixed with its old self', async (store, session) => {
  const first = FILES.get('a.csv') as Buffer;
  const second = Buffer.from(first.toString().replace(/,\d,/g, ',1,'));
  store.intercept = () => void store.objects.set('a.csv', store.requests.length > 1 ? second : first);
  assert.match(await sumOf(session, `${store.url}/a.csv`).then(String, String), /^300000\t300000$|has changed/);
});

storeTest(
  'a failure names the file and the cause, and never the signature',
  async (store, session) => {
    const url = `${store.url}/a.csv?X-Amz-Signature=${SECRET}`;
    const fails = (condition: string, cause: RegExp) =>
      assert.rejects(sumOf(session, url), (error: SqlError) => {
        assert.equal(error.condition, condition);
        assert.match(error.message, cause);
        return error.message.includes('/a.csv') && !JSON.stringify([error.stack, error]).includes(SECRET);
      });
    await fails('PATH_NOT_FOUND', /./);
    store.intercept = (_, response) => response.writeHead(403).end();
    await fails('STORAGE_REQUEST_FAILED', /denied.*403/);
    store.intercept = (_, response) => response.writeHead(500).end();
    await fails('STORAGE_REQUEST_FAILED', /500, at the last of 2 attempts/);
    store.intercept = () => true;
    await fails('STORAGE_REQUEST_FAILED', /silent for 1 second/);
  },
  { 'flintql.http.attempts': 2, 'flintql.http.timeout': 1 },
);

storeTest('a signature is sent, but neither shown nor stored', async (store, session) => {
  store.objects.set('a.csv', Buffer.from('n\n1\n'));
  const url = `${store.url}/a.csv?sig=${SECRET}`;
  await session.sql(`CREATE TEMP VIEW v USING csv OPTIONS (path '${url}')`);
  for (const sql of [
    `EXPLAIN EXTENDED FROM '${url}'`,
    `EXPLAIN FORMATTED FROM csv.\`${url}\``,
    'EXPLAIN ANALYZE FROM v',
    'DESCRIBE EXTENDED v',
    'SELECT input_file_name(), _metadata FROM v',
    `SELECT missing FROM '${url}'`,
  ])
    assert.ok(!(await rowsOf(session, sql).then(String, String)).includes(SECRET), sql);
  assert.ok(store.requests.every((request) => request.url?.endsWith(SECRET)));
  for (const sql of [`CREATE TABLE t USING csv LOCATION '${url}'`, `CREATE VIEW t AS FROM '${url}'`])
    await assert.rejects(session.sql(sql), /holds a secret/);
});

storeTest('a password does not follow a redirect to another server', async (store, session) => {
  const other = await ObjectStore.start();
  other.objects.set('b.csv', Buffer.from('n\n5\n'));
  store.intercept = (_, response) => response.writeHead(302, { location: `${other.url}/b.csv` }).end();
  const rows = await rowsOf(session, `FROM '${store.url.replace('//', '//ann:pw@')}/a.csv'`).finally(() =>
    other.close(),
  );
  assert.deepEqual(rows, ['5']);
  assert.equal(store.requests[0].headers.authorization, `Basic ${btoa('ann:pw')}`);
  assert.deepEqual([...new Set(other.requests.map(({ headers }) => headers.authorization))], [undefined]);
});

storeTest(
  'a cancelled query does not wait for a silent server',
  async (store, session) => {
    fill(store);
    for (const name of ['a.parquet', 'a.csv']) {
      store.intercept = () => false;
      const [frame, controller] = [
        await session.sql(`SELECT max(wide) FROM '${store.url}/${name}'`),
        new AbortController(),
      ];
      store.intercept = ({ headers }) => !/=0?-/.test(headers.range ?? '') && (controller.abort(), true);
      await assert.rejects(frame.collect({ signal: controller.signal }), { condition: /CANCEL/ });
    }
  },
  { 'flintql.http.timeout': 3600 },
);

storeTest('Ctrl-C ends a query that waits for a silent server', async (store) => {
  fill(store);
  for (const answered of [0, 1]) {
    store.requests.length = 0;
    const { child, ended } = startCommand(store, [
      '--conf',
      'flintql.http.timeout=600',
      '--table',
      `t=${store.url}/a.parquet`,
      'SELECT max(wide) FROM t',
    ]);
    store.intercept = () =>
      store.requests.length > answered && (store.requests.length > answered + 1 || child.kill('SIGINT'));
    assert.equal((await ended).status, 130);
  }
});
