/** Enough rows for partitions, runs and the WebAssembly loops, against models in plain JavaScript. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hashRows } from '../../src/columnar/hash.js';
import { vectorOf } from '../../src/columnar/builders.js';
import { BIGINT, DOUBLE, INT, STRING } from '../../src/types/data-type.js';
import { rowsOf } from '../support/sessions.js';
import { lineOf, openSession } from './engines.js';

const SMALL_BATCHES = { 'flintql.test.batchRows': 300, 'flintql.test.splitBytes': 20_000 };
const sessions = [
  openSession({ 'flintql.threads': 1 }),
  openSession({ ...SMALL_BATCHES, 'flintql.threads': 3 }),
  openSession({ ...SMALL_BATCHES, 'flintql.threads': 2, 'flintql.memoryLimit': '600k' }),
];

const COUNT = 30_000;
const WIDE = 2n ** 62n;
const TABLE = `(SELECT id, id * 7919 % 9001 AS k, IF(id % 11 = 0, NULL, id * 31 % 997) AS v FROM range(${COUNT}))`;
const ROWS = Array.from({ length: COUNT }, (_, id) => ({
  id,
  k: (id * 7919) % 9001,
  v: id % 11 === 0 ? null : (id * 31) % 997,
}));

const sum = (values) => values.reduce((total, value) => total + value, 0);
const present = (rows) => rows.flatMap(({ v }) => v ?? []);

function groupsOf(keyOf) {
  const groups = new Map();
  for (const row of ROWS) (groups.get(keyOf(row)) ?? groups.set(keyOf(row), []).get(keyOf(row))).push(row);
  return [...groups];
}

async function assertRows(sql: string, expected, isOrdered = false) {
  const lines = expected.map(lineOf);
  for (const [index, session] of sessions.entries()) {
    const actual = await rowsOf(session, sql);
    if (!isOrdered) for (const list of [actual, lines]) list.sort();
    const wrong = lines.findIndex((line, row) => line !== actual[row]);
    assert.deepEqual([actual.length, actual[wrong]], [lines.length, lines[wrong]], `session ${index}: ${sql}`);
  }
}

const KEYS = {
  'small numbers': ['k', ({ k }) => k],
  'numbers beyond 2^53 among others': [
    `IF(k % 3 = 0, k, k - ${WIDE})`,
    ({ k }) => (k % 3 === 0 ? k : BigInt(k) - WIDE),
  ],
  'numbers beyond 64 bits': [`k + ${WIDE * WIDE}`, ({ k }) => BigInt(k) + WIDE * WIDE],
  'short and long strings': ["concat(repeat('é', int(k % 9)), k)", ({ k }) => 'é'.repeat(k % 9) + k],
  'strings with late NULLs': [
    'IF(id > 20000 AND k < 9, NULL, string(k))',
    ({ id, k }) => (id > 20000 && k < 9 ? null : k),
  ],
  arrays: ['array(string(k % 90), string(k DIV 90))', ({ k }) => `["${k % 90}","${Math.floor(k / 90)}"]`],
  structs: ['struct(k % 7 AS a, nullif(k, 5) AS b)', ({ k }) => `{"a":${k % 7},"b":${k === 5 ? null : k}}`],
};

for (const [title, [key, keyOf]] of Object.entries(KEYS)) {
  test(`grouping by ${title}`, () =>
    assertRows(
      `SELECT ${key}, count(v), first(id), last(v, true), max_by(string(id), v), collect_list(v), size(collect_set(v % 2))
       FROM ${TABLE} GROUP BY 1`,
      groupsOf(keyOf).map(([value, rows]) => {
        const values = present(rows);
        const best = rows.findLast(({ v }) => v === Math.max(...values));
        return [
          value,
          values.length,
          rows[0].id,
          values.at(-1),
          best?.id,
          `[${values}]`,
          new Set(values.map((v) => v % 2)).size,
        ];
      }),
    ));

  test(`joining on ${title}`, () => {
    const side = `(SELECT id, ${key} AS key FROM ${TABLE})`;
    const groups = groupsOf(keyOf).flatMap(([value, rows]) => (value === null ? [] : [rows]));
    return assertRows(
      `SELECT count(*), sum(a.id) FROM ${side} a JOIN ${side} b ON a.key = b.key AND a.id + b.id >= 0`,
      [
        [
          sum(groups.map(({ length }) => length ** 2)),
          sum(groups.map((rows) => rows.length * sum(rows.map(({ id }) => id)))),
        ],
      ],
    );
  });
}

test('several distinct aggregates, medians and wide sums', () =>
  assertRows(
    `SELECT id % 40, count(DISTINCT k), count(DISTINCT string(v)), int(2 * median(v)),
       sum(CAST(v AS DECIMAL(20)) * 9000000000000001) FROM ${TABLE} GROUP BY 1`,
    groupsOf(({ id }) => id % 40).map(([key, rows]) => {
      const values = present(rows).sort((a, b) => a - b);
      const middles = values[values.length >> 1] + values[(values.length - 1) >> 1];
      const distinct = [new Set(rows.map(({ k }) => k)).size, new Set(values).size];
      return [key, ...distinct, middles, BigInt(sum(values)) * 9000000000000001n];
    }),
  ));

test('a set stays exact when values share a hash', async () => {
  // Among this many values, some ten pairs have the same 32 bits.
  const sql = 'SELECT size(collect_set(string(id % 300000))), mode(id % 300000) FROM range(600001)';
  assert.deepEqual(await rowsOf(sessions[0], sql), ['300000\t0']);
});

test('sorting wide and negative numbers', () =>
  assertRows(
    `SELECT IF(k % 2 = 0, k - 5000, k - ${WIDE}) AS n, id FROM ${TABLE} ORDER BY n DESC`,
    ROWS.map(({ id, k }) => [k % 2 === 0 ? BigInt(k - 5000) : BigInt(k) - WIDE, id]).sort(([a], [b]) => Number(b - a)),
    true,
  ));

for (const parts of [1, 3, 2000]) {
  test(`windows over ${parts} partitions`, () => {
    const over = (frame = '') => `OVER (PARTITION BY id % ${parts} ORDER BY k, id ${frame})`;
    const expected = groupsOf(({ id }) => id % parts).flatMap(([, rows]) => {
      rows.sort((a, b) => a.k - b.k);
      let [running, first] = [null, null];
      return rows.map(({ id, v }, at) => {
        const near = present(rows.slice(Math.max(at - 400, 0), at + 3));
        if (v !== null) [running, first] = [running + v, first ?? v];
        const ranks = [at + 1, rows[at - 700]?.id, rows.at(-1).id];
        return [id, ...ranks, running, first, ...(near.length > 0 ? [sum(near), Math.max(...near)] : [null, null])];
      });
    });
    const [sliding, whole] = ['400 PRECEDING AND 2', 'UNBOUNDED PRECEDING AND UNBOUNDED'].map((bounds) =>
      over(`ROWS BETWEEN ${bounds} FOLLOWING`),
    );
    return assertRows(
      `SELECT id, rank() ${over()}, lag(id, 700) ${over()}, last(id) ${whole}, sum(v) ${over()}, first(v, true) ${over()},
         bigint(sum(double(v)) ${sliding}), max(v) ${sliding} FROM ${TABLE}`,
      expected,
    );
  });
}

test('the first row of each partition, when nearly each row is one', async () => {
  const ranked =
    'SELECT id, row_number() OVER (PARTITION BY id % 100000 ORDER BY id DIV 200000) AS n FROM range(250000)';
  const sql = `SELECT count(*), max(id) FROM (${ranked}) WHERE n = 1`;
  assert.deepEqual(await rowsOf(sessions[0], sql), ['100000\t99999']);
});

test('a join with more rows under one key than memory holds', () => {
  const hot = '(SELECT id, IF(id < 25000, 1, id) AS k FROM range(30000))';
  return assertRows(
    `SELECT /*+ SHUFFLE_HASH(b) */ count(*), count(a.id), count(b.id)
     FROM (SELECT id, IF(id < 3, 1, id) AS k FROM range(27000)) a FULL JOIN ${hot} b ON a.k = b.k AND a.id <= b.id`,
    [[74997 + 2000 + 24997 + 3000, 74997 + 2000 + 24997, 74997 + 2000 + 3000]],
  );
});

// Trying every pair of these would take minutes.
const N = 200_000;
const LINEAR_JOINS = [
  [`range(${N}) a JOIN (SELECT id AS low, id + 2 AS high FROM range(${N})) ON a.id BETWEEN low AND high`, 3 * N - 3],
  [`range(${N}) a LEFT JOIN range(${N}) b ON a.id < b.id + 3 AND b.id < a.id + 3`, 5 * N - 6],
  [`range(${N}) a JOIN range(${N}) b ON a.id = b.id OR a.id = b.id + 1`, 2 * N - 1],
  [`range(${N}) a WHERE NOT EXISTS (SELECT 1 FROM range(${N}) b WHERE b.id > a.id)`, 1],
  [`range(${N}) a WHERE EXISTS (SELECT 1 FROM range(${N}) b WHERE a.id % 2 = b.id % 2 AND a.id <> b.id)`, N],
];

for (const [from, count] of LINEAR_JOINS) {
  test(`no join tries every pair: ${from}`, async () =>
    assert.deepEqual(await rowsOf(sessions[0], `SELECT count(*) FROM ${from}`), [String(count)]));
}

test('hashes spread runs of keys evenly over partitions', () => {
  const numbers = Array.from({ length: 6400 }, (_, index) => index);
  for (const [type, values] of [
    [INT, numbers],
    [BIGINT, numbers],
    [BIGINT, numbers.map((number) => WIDE + BigInt(number))],
    [DOUBLE, numbers.map((number) => number / 8)],
    [STRING, numbers.map(String)],
    [STRING, numbers.map((number) => `a long text with ${number} in the middle of it`)],
  ]) {
    const hashes = new Int32Array(values.length);
    hashRows([vectorOf(type, values)], values.length, hashes, 1);
    const sizes = new Array(64).fill(0);
    for (const hash of hashes) sizes[hash & 63]++;
    assert.ok(Math.min(...sizes) > 55 && Math.max(...sizes) < 150, `${type.kind}: ${sizes}`);
  }
});
