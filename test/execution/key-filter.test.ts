import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { batchOf } from '../../src/columnar/batches.js';
import { allRows } from '../../src/columnar/gather.js';
import { buildKeyFilter, keyRowFilter } from '../../src/execution/join/key-filter.js';
import { BIGINT, STRING } from '../../src/types/data-type.js';

const column = (values) =>
  batchOf(
    [values.some((value) => typeof value === 'string') ? STRING : BIGINT],
    values.map((value) => [value]),
  );

function passing(keys, values) {
  const filter = buildKeyFilter(column(keys).columns[0]);
  const kept = new Int32Array(values.length);
  const count = keyRowFilter({ position: 0, filter }).select(
    column(values),
    allRows(values.length),
    values.length,
    kept,
  );
  return Array.from(kept.subarray(0, count), (row) => values[row]);
}

test('keys in a small range pass, and nothing else does', () => {
  const near = fc.option(fc.integer({ min: -70, max: 70 }));
  const property = fc.property(fc.array(near), fc.array(fc.oneof(near, fc.maxSafeInteger())), (keys, values) => {
    assert.deepEqual(
      passing(keys, values),
      values.filter((value) => value !== null && keys.includes(value)),
    );
  });
  fc.assert(property, { seed: 1 });
});

test('scattered keys all pass, and few other values do', () => {
  const keys = Array.from({ length: 2000 }, (_, index) => (index - 1000) * 2 ** 33);
  assert.deepEqual(passing(keys, keys), keys);
  assert.ok(
    passing(
      keys,
      keys.map((key) => key + 1),
    ).length < 100,
  );
});

test('strings and wide numbers all pass, and few others do', () => {
  for (const keyOf of [(index) => `key ${index}`, (index) => 2n ** 60n + BigInt(index)]) {
    const [keys, others] = [0, 1].map((odd) => Array.from({ length: 2000 }, (_, index) => keyOf(2 * index + odd)));
    assert.deepEqual(passing([null, ...keys], [...keys, null]), keys);
    assert.ok(passing(keys, others).length < 100);
  }
});
