/** The inline arithmetic and the byte kernels, run on columns, against plain bigint and string code. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { rowsOf, withSession } from '../support/sessions.js';

const sample = (arbitrary) => fc.sample(arbitrary, { seed: 4, numRuns: 300 });

/** Integers of every size up to `bits`, many of them next to a power of two. */
function integers(bits) {
  const sized = fc.integer({ min: 1, max: bits - 1 }).chain((size) => {
    const limit = 2n ** BigInt(size);
    return fc.bigInt(-limit, limit - 1n);
  });
  const edges = [31, 52, 53, 54].filter((size) => size < bits - 1).map((size) => 2n ** BigInt(size));
  const nearEdge = fc.tuple(fc.constantFrom(0n, ...edges), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n));
  return fc.oneof(
    sized,
    nearEdge.map(([edge, step, sign]) => (edge + step) * sign),
  );
}

/** Checks each expression over columns `a` and `b` of the given types. */
async function checkAll(conf, pairs, [typeA, typeB], models) {
  const spell = (value, type) => (type.startsWith('DECIMAL') ? decimal(value, parseInt(type.split(',')[1])) : value);
  const values = pairs.map(([a, b], index) => `(${index}, '${spell(a, typeA)}', '${spell(b, typeB)}')`).join(', ');
  const columns = `id, CAST(a AS ${typeA}) AS a, CAST(b AS ${typeB}) AS b`;
  await withSession(conf, async (session) => {
    await session.sql(`CREATE TEMPORARY VIEW pairs AS SELECT ${columns} FROM VALUES ${values} t(id, a, b)`);
    for (const [expression, model] of Object.entries(models)) {
      const rows = await rowsOf(session, `SELECT ${expression} FROM pairs ORDER BY id`);
      assert.deepEqual(
        rows,
        pairs.map((pair) => String(model(...pair) ?? 'NULL')),
        expression,
      );
    }
  });
}

for (const [type, bits] of [
  ['TINYINT', 8],
  ['INT', 32],
  ['BIGINT', 64],
]) {
  const pairs = sample(fc.tuple(integers(bits), integers(bits)));

  const wrap = (value) => BigInt.asIntN(bits, value);
  const checked = (value) => (wrap(value) === value ? value : null);

  test(`${type} arithmetic notices every overflow`, () =>
    checkAll({}, pairs, [type, type], {
      'try_add(a, b)': (a, b) => checked(a + b),
      'try_subtract(a, b)': (a, b) => checked(a - b),
      'try_multiply(a, b)': (a, b) => checked(a * b),
      'try_mod(a, b)': (a, b) => (b === 0n ? null : a % b),
      'a & b': (a, b) => a & b,
      'a | b': (a, b) => a | b,
      'a ^ b': (a, b) => a ^ b,
    }));

  test(`${type} arithmetic wraps around outside ANSI mode`, () =>
    checkAll({ 'spark.sql.ansi.enabled': false }, pairs, [type, type], {
      'a + b': (a, b) => wrap(a + b),
      'a * b': (a, b) => wrap(a * b),
      '-a': (a) => wrap(-a),
      'a div b': (a, b) => (b === 0n ? null : BigInt.asIntN(64, a / b)),
      'if(b > 0, pmod(a, b), NULL)': (a, b) => (b > 0n ? ((a % b) + b) % b : null),
      'smallint(a)': (a) => BigInt.asIntN(16, a),
    }));
}

const size = (value) => (value < 0n ? -value : value);

function decimal(unscaled, scale) {
  const digits = String(size(unscaled)).padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

const halfUp = (a, b) => ((2n * size(a) + size(b)) / (2n * size(b))) * (a < 0n === b < 0n ? 1n : -1n);

test('decimal arithmetic is exact on both sides of 2^53', () =>
  checkAll({}, sample(fc.tuple(integers(58), integers(58))), ['DECIMAL(18, 2)', 'DECIMAL(18, 5)'], {
    'a + b': (a, b) => decimal(a * 1000n + b, 5),
    'b - a': (a, b) => decimal(b - a * 1000n, 5),
    'a * b': (a, b) => decimal(a * b, 7),
    'try_divide(a, b)': (a, b) => (b === 0n ? null : decimal(halfUp(a * 10n ** 20n, b), 17)),
    'try_mod(a, b)': (a, b) => (b === 0n ? null : decimal((a * 1000n) % b, 5)),
    'a < b': (a, b) => a * 1000n < b,
    'round(b, 2)': (_a, b) => decimal(halfUp(b, 1000n), 2),
    'try_cast(a AS DECIMAL(17, 4))': (a) => (size(a) < 10n ** 15n ? decimal(a * 100n, 4) : null),
  }));

const text = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength });
const STRINGS = ['STRING', 'STRING'];

test('byte kernels count characters', () =>
  checkAll({}, sample(fc.tuple(text('aaB é😀', 8), text('aé😀', 2).filter(Boolean))), STRINGS, {
    'length(a)': (a) => [...a].length,
    'substr(a, 2, 3)': (a) => [...a].slice(1, 4).join(''),
    'right(a, 2)': (a) => [...a].slice(-2).join(''),
    'upper(a) || lower(a)': (a) => a.toUpperCase() + a.toLowerCase(),
    'trim(a)': (a) => a.trim(),
    'instr(a, b)': (a, b) => (a.includes(b) ? [...a.split(b)[0]].length + 1 : 0),
    'endswith(a, b)': (a, b) => a.endsWith(b),
    'split_part(a, b, -2)': (a, b) => a.split(b).at(-2) ?? '',
    "replace(a, b, '-')": (a, b) => a.replaceAll(b, '-'),
  }));

test('LIKE agrees with a regular expression', () =>
  checkAll({}, sample(fc.tuple(text('aab😀', 7), text('aab😀%%%_', 5))), STRINGS, {
    'a LIKE b': (a, b) => new RegExp(`^${b.replaceAll('%', '.*').replaceAll('_', '.')}$`, 'u').test(a),
  }));
