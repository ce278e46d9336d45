import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { batchOf } from '../../src/columnar/batches.js';
import { sortedRows } from '../../src/execution/sort/sorted-rows.js';
import { arrayType, BIGINT, DOUBLE, INT, STRING } from '../../src/types/data-type.js';
import { comparatorFor } from '../../src/values/ordering.js';
import { toExact } from '../../src/values/value.js';
import { rowsOf, VARIANTS, withSession } from '../support/sessions.js';

const COLUMNS = [
  [INT, fc.oneof(fc.integer(), fc.integer({ min: -2, max: 2 }))],
  [BIGINT, fc.maxSafeInteger()],
  [BIGINT, fc.bigInt(2n ** 60n, 2n ** 60n + 9n).map(toExact)],
  [DOUBLE, fc.oneof(fc.double(), fc.constantFrom(0, -0, NaN, 1.5))],
  [
    STRING,
    fc.array(fc.constantFrom('', '\0', 'a', 'abcdefg', '😀', 'ｚ'), { maxLength: 4 }).map((parts) => parts.join('')),
  ],
  [arrayType(INT), fc.array(fc.option(fc.nat(2)), { maxLength: 2 })],
] as const;

test('the radix sort agrees with a stable sort by comparison', () => {
  const key = fc.record({ column: fc.nat(COLUMNS.length - 1), descending: fc.boolean(), nullsFirst: fc.boolean() });
  const row = fc.tuple(...COLUMNS.map(([, values]) => fc.option(values)));
  const property = fc.property(
    fc.array(key, { minLength: 1, maxLength: 3 }),
    fc.array(row, { maxLength: 200, size: 'max' }),
    (picked, rows) => {
      const keys = picked.map((each) => ({ ...each, type: COLUMNS[each.column][0] }));
      const compare = (a, b) =>
        keys.reduce((order, { column, type, descending, nullsFirst }) => {
          const [x, y] = [rows[a][column], rows[b][column]];
          return order || comparatorFor(type)(x, y) * ((x === null || y === null ? !nullsFirst : descending) ? -1 : 1);
        }, 0);
      const batch = batchOf(
        COLUMNS.map(([type]) => type),
        rows,
      );
      assert.deepEqual([...sortedRows(batch, keys)], [...rows.keys()].sort(compare));
    },
  );
  fc.assert(property, { seed: 7, numRuns: 150 });
});

for (const variant of ['plain', 'tiny batches on threads']) {
  test(`ties keep their input order in a sort and a top-k (${variant})`, () =>
    withSession({ ...VARIANTS[variant], 'flintql.test.batchRows': 100 }, async (session) => {
      const ids = Array.from({ length: 6000 }, (_, id) => id);
      const expected = ids.sort((a, b) => ((b * 7919) % 101) - ((a * 7919) % 101)).map(String);
      const sql = 'SELECT id FROM range(6000) ORDER BY id * 7919 % 101 DESC';
      assert.deepEqual(await rowsOf(session, sql), expected);
      assert.deepEqual(await rowsOf(session, `${sql} LIMIT 70`), expected.slice(0, 70));
    }));
}
