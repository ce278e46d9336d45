import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { decimalOfDouble, quickUnscaled, rescale } from '../../src/values/numbers/decimal.js';
import { divideExact } from '../../src/values/numbers/exact.js';
import { doubleText, floatText } from '../../src/values/numbers/float-text.js';
import { parseDouble, parseFloat32 } from '../../src/values/numbers/parse.js';
import { Word64 } from '../../src/values/numbers/word64.js';
import { toExact } from '../../src/values/value.js';

const RUNS = { seed: 4, numRuns: 2000 };

test('doubles and floats print as in Java 17, even where that is not the shortest form', () => {
  const doubles = [2e23, 1e23, 2 ** 60, 5e-324, 0.002, 1e7, 1e-4, -0];
  assert.deepEqual(doubles.map(doubleText), [
    '1.9999999999999998E23',
    '9.999999999999999E22',
    '1.15292150460684698E18',
    '4.9E-324',
    '0.002',
    '1.0E7',
    '1.0E-4',
    '-0.0',
  ]);
  const floats = [2.15e9, 1e11, 2 ** -126, 1.4e-45, 0.1].map(Math.fround);
  assert.deepEqual(floats.map(floatText), ['2.15000013E9', '9.9999998E10', '1.17549435E-38', '1.4E-45', '0.1']);
});

test('printed numbers read back unchanged', () => {
  fc.assert(
    fc.property(fc.double(), (value) => assert.equal(parseDouble(doubleText(value)), value)),
    RUNS,
  );
  fc.assert(
    fc.property(fc.float(), (value) => assert.equal(parseFloat32(floatText(value)), value)),
    RUNS,
  );
});

test('division in doubles rounds as division in bigints does', () => {
  const safe = fc.oneof(fc.maxSafeInteger(), fc.integer({ min: -20, max: 20 }));
  const rounding = fc.constantFrom('down', 'floor', 'ceiling', 'halfUp', 'halfEven');
  const agrees = fc.property(safe, safe.filter(Boolean), rounding, (a, b, mode) =>
    assert.equal(divideExact(a, b, mode), divideExact(BigInt(a) << 64n, BigInt(b) << 64n, mode)),
  );
  fc.assert(agrees, RUNS);
});

test('quick rounding of a double agrees with rounding its digits, or declines', () => {
  const nearTies = fc.tuple(fc.integer(), fc.nat(8)).map(([whole, places]) => Number(`${whole}5e-${places}`));
  const agrees = fc.property(
    fc.oneof(nearTies, fc.double({ min: -1e9, max: 1e9, noNaN: true })),
    fc.nat(8),
    (value, places) => {
      const { unscaled, scale } = decimalOfDouble(value);
      const quick = quickUnscaled(value, places);
      if (!Number.isNaN(quick)) assert.equal(quick, rescale(unscaled, scale, places));
    },
  );
  fc.assert(agrees, RUNS);
});

test('Word64 wraps around as 64-bit integers do', () => {
  const long = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
  const word = (value) => new Word64().setExact(toExact(value));
  const agrees = fc.property(long, long, (a, b) => {
    assert.equal(word(a).add(word(b)).toExact(), toExact(BigInt.asIntN(64, a + b)));
    assert.equal(word(a).multiply(word(b)).toExact(), toExact(BigInt.asIntN(64, a * b)));
  });
  fc.assert(agrees, RUNS);
});
