import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rowsOf } from '../support/sessions.js';
import { openSession } from './engines.js';

const session = openSession({ 'flintql.threads': 1, 'flintql.test.batchRows': 1000 });

test('dropping rows early leaves the same first ranks', async () => {
  const key = 'nullif(id * 7919 % 101, 5)';
  for (const order of [`${key} DESC NULLS FIRST, id % 2`, `${key} NULLS LAST`, `string(${key})`]) {
    for (const [rank, limit] of [
      ['row_number', 1],
      ['rank', 1],
      ['row_number', 3],
      ['dense_rank', 2],
    ]) {
      const ranked = `SELECT id, ${rank}() OVER (PARTITION BY id % 3000 ORDER BY ${order}) AS n FROM range(40000)`;
      // The planner finds no limit in the second condition.
      const [limited, whole] = await Promise.all(
        [`n <= ${limit}`, `abs(n) <= ${limit}`].map((test) =>
          rowsOf(session, `SELECT count(*), sum(id * n) FROM (${ranked}) WHERE ${test}`),
        ),
      );
      assert.deepEqual(limited, whole, ranked);
    }
  }
});
