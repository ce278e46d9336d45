import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rowsOf, withSession } from '../support/sessions.js';

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);
const run = (sql: string) => withSession({ 'flintql.test.batchRows': 64 }, (session) => rowsOf(session, sql));

test('a long OR keeps rows in order, and stops at the first term that holds', async () => {
  const terms = numbers(100).map((k) => `nullif(id, 9) * 2 = ${297 - 3 * k} + id`);
  const rows = await run(`SELECT id FROM range(320) WHERE ${terms.join(' OR ')} OR 1 DIV (id - 150) = 1`);
  const expected = numbers(320).filter((id) => (id % 3 === 0 && id < 300 && id !== 9) || id === 151);
  assert.deepEqual(rows, expected.map(String));
});

test('a long CASE takes the first branch that holds, and evaluates no other', async () => {
  const branches = numbers(100).map(
    (k) => `WHEN id * 7 % 110 <= ${k} THEN concat('${k}:', 1 DIV (id * 7 % 110 - ${k - 1}))`,
  );
  for (const [otherwise, rest] of [
    ["ELSE 'rest'", 'rest'],
    ['', 'NULL'],
  ]) {
    const expected = numbers(300).map((id) => ((id * 7) % 110 < 100 ? `${(id * 7) % 110}:1` : rest));
    assert.deepEqual(await run(`SELECT CASE ${branches.join(' ')} ${otherwise} END FROM range(300)`), expected);
  }
});
