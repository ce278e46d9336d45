import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { batchOf } from '../../src/columnar/batches.js';
import { readRows } from '../../src/columnar/read.js';
import { bytesVector, type BytesVector } from '../../src/columnar/vector.js';
import { hashRows } from '../../src/columnar/hash.js';
import { KeyTable } from '../../src/execution/keys/key-table.js';
import { allocateShared } from '../../src/execution/memory/allocator.js';
import { arrayType, BIGINT, BOOLEAN, DOUBLE, INT, STRING, type DataType } from '../../src/types/data-type.js';
import { valueKey } from '../../src/values/ordering.js';
import { toExact, type Value } from '../../src/values/value.js';

const edges = [2n ** 53n, -(2n ** 53n), 2n ** 52n, 2n ** 62n, 0n];
const double = fc.constantFrom(0, -0, NaN, Infinity, -Infinity, 0.5, 2 ** 53, -(2 ** 53), 1e300, 1);
const COLUMNS: [DataType, fc.Arbitrary<Value>][] = [
  [BOOLEAN, fc.boolean()],
  [INT, fc.integer({ min: -20, max: 20 })],
  [INT, fc.oneof(fc.nat(5000), fc.integer())],
  [BIGINT, fc.tuple(fc.constantFrom(...edges), fc.bigInt(-3n, 3n)).map(([edge, step]) => toExact(edge + step))],
  [DOUBLE, double],
  [STRING, fc.string({ unit: fc.constantFrom('a', 'é', '\0'), maxLength: 6 })],
  [
    STRING,
    fc
      .tuple(fc.nat(20), fc.constantFrom('', 'x', 'y'), fc.nat(9))
      .map(([a, b, c]) => '-'.repeat(a) + b + '-'.repeat(c)),
  ],
  [arrayType(DOUBLE), fc.array(fc.option(double), { maxLength: 2 })],
];

const input = fc.array(fc.constantFrom(...COLUMNS), { minLength: 1, maxLength: 3 }).chain((columns) => {
  const row = fc.tuple(...columns.map(([, value]) => fc.option(value)));
  return fc.tuple(fc.constant(columns.map(([type]) => type)), fc.array(fc.array(row, { size: 'medium' })));
});

test('numbers keys in the order first seen, gives them back, and finds them from another thread', () => {
  const property = fc.property(input, ([types, batches]) => {
    const table = new KeyTable(types, allocateShared);
    const model = new Map<string, number>();
    for (const rows of batches) {
      const ids = table.insert(batchOf(types, rows).columns, rows.length);
      for (const row of rows) if (!model.has(valueKey(row))) model.set(valueKey(row), model.size);
      assert.deepEqual(
        [...ids.subarray(0, rows.length)],
        rows.map((row) => model.get(valueKey(row))),
      );
    }
    const keys = readRows({ length: table.size, columns: table.keys(0, table.size) }, types);
    assert.deepEqual(keys.map(valueKey), [...model.keys()]);

    const rows = batches.flat();
    const copy = KeyTable.from(types, structuredClone(table.state()));
    const found = copy.find(
      batchOf(types, rows).columns,
      rows.length,
      types.map((_, key) => key > 0),
    );
    assert.deepEqual(
      [...found],
      rows.map((row) => (row[0] === null ? -1 : model.get(valueKey(row)))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('equal keys have equal hashes in every batch', () => {
  const property = fc.property(input, ([types, batches]) => {
    const seen = new Map<string, number>();
    for (const rows of batches) {
      const hashes = new Int32Array(rows.length);
      hashRows(batchOf(types, rows).columns, rows.length, hashes, 0);
      rows.forEach((row, index) => {
        assert.equal(hashes[index], seen.get(valueKey(row)) ?? hashes[index]);
        seen.set(valueKey(row), hashes[index]);
      });
    }
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test('dense keys are indexed directly until a far one comes', () => {
  const table = new KeyTable([INT]);
  const insert = (...keys: number[]) => [
    ...table.insert(
      batchOf(
        [INT],
        keys.map((key) => [key]),
      ).columns,
      keys.length,
    ),
  ];
  assert.deepEqual(insert(7, 9, 7), [0, 1, 0]);
  assert.deepEqual(insert(5000, -3, 9), [2, 3, 1]);
  assert.equal(table.isDirect, true);
  assert.deepEqual(insert(2e9, 5000, 7), [4, 2, 0]);
  assert.equal(table.isDirect, false);
});

test('the codes of one dictionary are not taken for those of the next', () => {
  const table = new KeyTable([STRING]);
  const insert = (words: string[], positions: number[]) => {
    const vectorOf = (all: string[]) =>
      batchOf(
        [STRING],
        all.map((word) => [word]),
      ).columns[0] as BytesVector;
    const { length, data, starts, ends } = vectorOf(positions.map((position) => words[position]));
    const dictionary = { codes: Int32Array.from(positions), entries: vectorOf(words) };
    return [...table.insert([bytesVector(length, null, data, starts, ends, dictionary)], length)];
  };
  assert.deepEqual(insert(['x', 'y', 'unused'], [1, 0, 1]), [0, 1, 0]);
  assert.deepEqual(insert(['y', 'z', 'x'], [0, 1, 2]), [0, 2, 1]);
});
