import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { rowsOf } from '../support/sessions.js';
import { everyEngine, integerTable, lineOf } from './engines.js';

type Row = readonly [key: number | null, value: number | null];
type Truth = boolean | null;

const engines = everyEngine();
const cell = fc.option(fc.integer({ min: 0, max: 9 }), { freq: 6 });
const table = fc.array(fc.tuple(cell, cell), { maxLength: 50, size: 'max' });
const HINTS = ['BROADCAST(l)', 'BROADCAST(r)', 'SHUFFLE_HASH(r)'];

const known = (a: number | null, b: number | null, test: (a: number, b: number) => boolean): Truth =>
  a === null || b === null ? null : test(a, b);
const equal = (a: number | null, b: number | null) => known(a, b, (x, y) => x === y);
const less = (a: number | null, b: number | null) => known(a, b, (x, y) => x < y);
const atMost = (a: number | null, b: number | null) => known(a, b, (x, y) => x <= y);
const both = (a: Truth, b: Truth): Truth => (a === false || b === false ? false : a && b && true);
const any = (all: Truth[]): Truth => (all.includes(true) ? true : all.includes(null) ? null : false);

const CONDITIONS: [string, (l: Row, r: Row) => Truth][] = [
  ['l.k = r.k', (l, r) => equal(l[0], r[0])],
  ['l.k <=> r.k', (l, r) => l[0] === r[0]],
  ['l.k = r.k AND l.v <=> r.v', (l, r) => both(equal(l[0], r[0]), l[1] === r[1])],
  ["concat('key', l.k) = concat('key', r.k)", (l, r) => equal(l[0], r[0])],
  ['l.k * 1000000000000000000 = r.k * 1000000000000000000', (l, r) => equal(l[0], r[0])],
  ['l.k = r.k AND l.v < r.v', (l, r) => both(equal(l[0], r[0]), less(l[1], r[1]))],
  ['l.v < r.v', (l, r) => less(l[1], r[1])],
  ['l.k BETWEEN r.k AND r.v', (l, r) => both(atMost(r[0], l[0]), atMost(l[0], r[1]))],
  ['l.k < r.v AND r.k < l.v', (l, r) => both(less(l[0], r[1]), less(r[0], l[1]))],
  ['string(l.k) <= string(r.v)', (l, r) => atMost(l[0], r[1])],
  ['l.k = r.k OR l.v = r.v', (l, r) => any([equal(l[0], r[0]), equal(l[1], r[1])])],
  [
    'l.k = r.v OR l.v = r.v AND l.k < r.k',
    (l, r) => any([equal(l[0], r[1]), both(equal(l[1], r[1]), less(l[0], r[0]))]),
  ],
];

function modelJoin(type: string, left: Row[], right: Row[], matches: (l: Row, r: Row) => Truth) {
  if (type === 'SEMI' || type === 'ANTI')
    return left.filter((l) => right.some((r) => matches(l, r)) === (type === 'SEMI'));
  const rows = left.flatMap((l) => right.filter((r) => matches(l, r)).map((r) => [...l, ...r]));
  if (type === 'LEFT' || type === 'FULL') {
    rows.push(...left.filter((l) => !right.some((r) => matches(l, r))).map((l) => [...l, null, null]));
  }
  if (type === 'RIGHT' || type === 'FULL') {
    rows.push(...right.filter((r) => !left.some((l) => matches(l, r))).map((r) => [null, null, ...r]));
  }
  return rows;
}

async function assertRows(sql: string, expected: readonly (readonly unknown[])[]) {
  for (const { name, session } of engines) {
    assert.deepEqual((await rowsOf(session, sql)).sort(), expected.map(lineOf).sort(), `${name}: ${sql}`);
  }
}

const from = (rows: Row[], alias: string) => `${integerTable(['k', 'v'], rows)} ${alias}`;

for (const type of ['INNER', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI']) {
  test(`${type} JOIN agrees with nested loops, whichever side is built`, async () => {
    const cases = CONDITIONS.flatMap((condition) => HINTS.map((hint) => ({ condition, hint })));
    const tables = fc.sample(fc.tuple(table, table), { seed: type.charCodeAt(0), numRuns: cases.length });
    for (const [index, { condition, hint }] of cases.entries()) {
      const [left, right] = tables[index];
      const sql = `SELECT /*+ ${hint} */ * FROM ${from(left, 'l')} ${type} JOIN ${from(right, 'r')} ON ${condition[0]}`;
      await assertRows(sql, modelJoin(type, left, right, condition[1]));
    }
  });
}

const SUBQUERIES: [string, (l: Row, right: Row[]) => Truth][] = [
  ['l.k IN (SELECT k FROM r)', (l, right) => any(right.map((r) => equal(l[0], r[0])))],
  [
    '(l.k, l.v) IN (SELECT k, v FROM r)',
    (l, right) => any(right.map((r) => both(equal(l[0], r[0]), equal(l[1], r[1])))),
  ],
  [
    'l.k IN (SELECT k FROM r WHERE r.v = l.v)',
    (l, right) => any(right.filter((r) => equal(l[1], r[1])).map((r) => equal(l[0], r[0]))),
  ],
];

test('NOT IN drops the rows for which IN is unknown', async () => {
  const small = fc.array(fc.tuple(cell, cell), { maxLength: 4 });
  for (const [left, right] of fc.sample(fc.tuple(table, small), { seed: 1, numRuns: 10 })) {
    for (const [test, model] of SUBQUERIES) {
      const sql = `WITH r AS ${integerTable(['k', 'v'], right)} SELECT * FROM ${from(left, 'l')} WHERE NOT (${test})`;
      await assertRows(
        sql,
        left.filter((l) => model(l, right) === false),
      );
    }
  }
});

test('EXISTS as a value marks each row once', async () => {
  for (const [left, right] of fc.sample(fc.tuple(table, table), { seed: 2, numRuns: 5 })) {
    const sql = `SELECT k, EXISTS (SELECT 1 FROM ${from(right, 'r')} WHERE r.k = l.k AND l.v < r.v) FROM ${from(left, 'l')}`;
    await assertRows(
      sql,
      left.map((l) => [l[0], right.some((r) => both(equal(l[0], r[0]), less(l[1], r[1])))]),
    );
  }
});

test('a scalar subquery with two matches fails, whichever side is larger', async () => {
  for (const { session } of engines) {
    for (const [outer, inner] of [
      [300, 6],
      [3, 300],
    ]) {
      const sql = `SELECT (SELECT r.id FROM range(${inner}) r WHERE r.id DIV 2 = l.id) FROM range(${outer}) l`;
      await assert.rejects(rowsOf(session, sql), { condition: 'SCALAR_SUBQUERY_TOO_MANY_ROWS' });
    }
  }
});
