import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { SqlError } from '../../src/errors/sql-error.js';
import { patternFormatter } from '../../src/values/datetime/pattern-format.js';
import { patternParser } from '../../src/values/datetime/pattern-parse.js';
import { zoneOf } from '../../src/values/datetime/zone.js';
import { toExact } from '../../src/values/value.js';

const RUNS = { seed: 1970, numRuns: 1000 };
const anyMicros = fc.oneof(fc.bigInt(-(10n ** 18n), 10n ** 18n), fc.bigInt(0n, 2n * 10n ** 15n)).map(toExact);

/** Each list holds the ways to write one part of a timestamp. */
const PARTS = [
  ['y', 'yyyy', 'yyyyyy', 'y G', 'GGGG yyyy'],
  ['M d', 'MMdd', 'MMM d', 'dd MMMM', 'D', 'DDD LLL'],
  ['H', 'HH', 'kk', 'h a', 'aKK'],
  ['m:s', 'mmss'],
  ['SSSSSS', 'SSSSSSSSS'],
  ['XXXXX', 'xxxx', 'ZZZZ', 'O'],
];

test('a pattern with every field, in any order, reads back what it wrote', () => {
  const anyPattern = fc
    .tuple(...PARTS.map((choices) => fc.constantFrom(...choices)))
    .chain((parts) => fc.shuffledSubarray(parts, { minLength: parts.length }))
    .map((parts) => parts.join("' at '"));
  const anyZone = fc.constantFrom('UTC', '-03:30', 'Europe/Oslo');
  const property = fc.property(anyPattern, anyMicros, anyZone, (pattern, micros, zone) => {
    const text = patternFormatter(pattern, zoneOf(zone))(micros);
    assert.equal(patternParser(pattern, zoneOf('+09:00')).timestamp(text.toUpperCase()), micros, text);
  });
  fc.assert(property, RUNS);
});

test('any pattern either works or is refused with an SqlError', () => {
  const anyPattern = fc.string({ unit: fc.constantFrom(..."yMdHmsSaEGQXZzVOY'[]#- ") });
  const property = fc.property(anyPattern, anyMicros, (pattern, micros) => {
    try {
      const text = patternFormatter(pattern, zoneOf('UTC'))(micros);
      assert.doesNotMatch(text, /undefined|NaN/);
      assert.ok(!Number.isNaN(patternParser(pattern, zoneOf('UTC')).timestamp(text)));
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
    }
  });
  fc.assert(property, RUNS);
});
