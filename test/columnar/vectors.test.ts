import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { batchOf, copyBatch, sliceBatch } from '../../src/columnar/batches.js';
import { BatchGatherer } from '../../src/columnar/gather.js';
import { readRows } from '../../src/columnar/read.js';
import {
  arrayType,
  BINARY,
  BOOLEAN,
  decimalType,
  field,
  INT,
  mapType,
  STRING,
  structType,
} from '../../src/types/data-type.js';
import { decodeUtf8, encodeUtf8 } from '../../src/values/utf8.js';
import { toExact } from '../../src/values/value.js';

const WIDE = decimalType(38, 0);
const TYPES = [
  BOOLEAN,
  WIDE,
  BINARY,
  arrayType(structType([field('s', STRING), field('d', WIDE)])),
  mapType(INT, STRING),
];
const text = fc.option(fc.string({ unit: 'binary' }));
const exact = fc.option(fc.oneof(fc.integer(), fc.bigInt(-(10n ** 38n) + 1n, 10n ** 38n - 1n).map(toExact)));
const map = fc.array(text).map((values) => ({ keys: [...values.keys()], values }));
const row = fc.tuple(
  fc.option(fc.boolean()),
  exact,
  fc.option(fc.uint8Array()),
  fc.option(fc.array(fc.option(fc.tuple(text, exact)))),
  fc.option(map),
);

test('values survive building, slicing, gathering and copying', () => {
  const property = fc.property(fc.array(row, { minLength: 2 }), fc.array(fc.nat()), (rows, picks) => {
    const batch = sliceBatch(batchOf(TYPES, rows), 1, rows.length);
    const chosen = Int32Array.from(picks, (pick) => (pick % rows.length) - 1);
    const gathered = new BatchGatherer().take(batch, chosen, chosen.length, true);
    const expected = [...chosen].map((index) => (index < 0 ? TYPES.map(() => null) : rows[index + 1]));
    assert.deepEqual(readRows(copyBatch(gathered, TYPES), TYPES), expected);
  });
  fc.assert(property, { seed: 3 });
});

test('any bytes come back from a JavaScript string unchanged', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => assert.deepEqual(encodeUtf8(decodeUtf8(bytes)), bytes)),
    { seed: 3, numRuns: 500 },
  );
});
