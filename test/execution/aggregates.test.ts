import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rowsOf, withSession } from '../support/sessions.js';
import { everyEngine, lineOf, openSession } from './engines.js';

const ids = Array.from({ length: 1500 }, (_, id) => id);
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

function groupsOf(keyOf: (id: number) => string | number) {
  const groups = new Map<string | number, number[]>();
  for (const id of ids) groups.set(keyOf(id), [...(groups.get(keyOf(id)) ?? []), id]);
  return [...groups];
}

const KEYS: [string, (id: number) => string | number][] = [
  ['id % 3', (id) => id % 3],
  ['id * 7919 % 701 * 1000003', (id) => ((id * 7919) % 701) * 1000003],
  ["concat('key ', id DIV 2)", (id) => `key ${Math.floor(id / 2)}`],
];

const engines = everyEngine();

for (const { name, session } of engines) {
  test(`${name}: partial states add up`, async () => {
    for (const [key, keyOf] of KEYS) {
      const sql = `SELECT ${key}, count(*), sum(id), max(id) FILTER (WHERE id % 2 = 1) FROM range(1500) GROUP BY 1`;
      const expected = groupsOf(keyOf).map(([value, rows]) => [
        value,
        rows.length,
        sum(rows),
        rows.findLast((id) => id % 2 === 1),
      ]);
      assert.deepEqual((await rowsOf(session, sql)).sort(), expected.map(lineOf).sort());
    }
  });

  test(`${name}: functions that depend on order see the input's`, async () => {
    const input = '(SELECT id FROM range(700) UNION ALL SELECT id FROM range(700, 1500))';
    for (const [key, keyOf] of KEYS) {
      const sql = `SELECT ${key}, first(id), collect_list(id) FROM ${input} GROUP BY 1`;
      const expected = groupsOf(keyOf).map(([value, rows]) => [value, rows[0], `[${rows}]`]);
      assert.deepEqual((await rowsOf(session, sql)).sort(), expected.map(lineOf).sort());
    }
  });
}

test('few groups come out in the order first seen', async () => {
  assert.deepEqual(await rowsOf(openSession(), 'SELECT DISTINCT (7 * id + 3) % 5 FROM range(99)'), [
    '3',
    '0',
    '2',
    '4',
    '1',
  ]);
});

test('a partition that outgrows memory is divided again', async () => {
  const session = openSession({ 'flintql.threads': 1, 'flintql.memoryLimit': '64k', 'flintql.test.batchRows': 64 });
  const sql = 'SELECT count(*), min(n), max(n) FROM (SELECT id % 20000, count(*) AS n FROM range(40000) GROUP BY 1)';
  assert.deepEqual(await rowsOf(session, sql), ['20000\t2\t2']);
});

test('strings from different rows of a join are still one group when they are equal', async () => {
  const people = "(SELECT id, concat('name', id % 3) AS name, IF(id % 2 = 0, 'even', NULL) AS kind FROM range(12)) p";
  const sql = `SELECT /*+ BROADCAST(p) */ name, kind, s.id % 2, count(*) FROM range(1500) s LEFT JOIN ${people} ON s.id % 15 = p.id GROUP BY ALL`;
  const keyOf = (id: number) =>
    lineOf([id % 15 < 12 ? `name${id % 3}` : null, id % 15 < 12 && (id % 15) % 2 === 0 ? 'even' : null, id % 2]);
  const expected = groupsOf(keyOf).map(([key, rows]) => lineOf([key, rows.length]));
  for (const { session } of engines) assert.deepEqual((await rowsOf(session, sql)).sort(), expected.sort());
});

test('strings from two joins group right when the second join passes some batches whole and thins others', () =>
  withSession({ 'flintql.threads': 1, 'flintql.test.batchRows': 50 }, async (session) => {
    const sql = `
      SELECT /*+ BROADCAST(a, b) */ a.x, a.y, b.x, b.y, count(*)
      FROM range(400) f
      JOIN (SELECT id, 'ax' || id AS x, 'ay' || id AS y FROM range(2)) a ON f.id % 2 = a.id
      JOIN (SELECT id, 'bx' || id AS x, 'by' || id AS y FROM range(2)) b
        ON CASE WHEN f.id div 100 % 2 = 0 THEN f.id div 2 % 2 ELSE f.id div 2 % 5 END + 0 * a.id = b.id
      GROUP BY ALL ORDER BY ALL`;
    const expected = ['00', '01', '10', '11'].map(([a, b]) => `ax${a}\tay${a}\tbx${b}\tby${b}\t70`);
    assert.deepEqual(await rowsOf(session, sql), expected);
  }));
