import assert from 'node:assert/strict';
import { tableFromArrays } from 'apache-arrow';
import fc from 'fast-check';
import { assertFails, assertRows, sessionTest } from '../support/frames.js';

const EVERY_TYPE = [
  ['true', 'boolean', true],
  ['-128Y', 'tinyint', -128],
  ['7L', 'bigint', 7n],
  ['-9223372036854775808L', 'bigint', -(2n ** 63n)],
  ['0.5F', 'float', 0.5],
  ["double('NaN')", 'double', NaN],
  ['-1234567890123456789012345678.0123456780', 'decimal(38,10)', '-1234567890123456789012345678.0123456780'],
  ["'é😀'", 'string', 'é😀'],
  ["X'00ff'", 'binary', Uint8Array.of(0, 255)],
  ["DATE '0001-02-03'", 'date', '0001-02-03'],
  ["TIMESTAMP '9999-12-31 23:59:59.999999+01:00'", 'timestamp', '9999-12-31T22:59:59.999999Z'],
  ["TIMESTAMP_NTZ '1969-12-31 23:59:59'", 'timestamp_ntz', '1969-12-31T23:59:59.000000'],
  ["INTERVAL '1-2' YEAR TO MONTH", 'interval year to month', 14],
  ["INTERVAL '0 00:00:01.000001' DAY TO SECOND", 'interval day to second', 1_000_001n],
  ['make_interval(0, 1, 0, 2, 0, 0, 3)', 'interval', { months: 1, days: 2, microseconds: 3_000_000n }],
  ['array(1L, NULL)', 'array<bigint>', [1n, null]],
  ["map(1, 'a')", 'map<int,string>', new Map([[1, 'a']])],
  ["named_struct('a', 1.0)", 'struct<a:decimal(2,1)>', { a: '1.0' }],
] as const;

sessionTest(
  'each type has one form, which goes back in unchanged',
  async (session) => {
    for (const [sql, type, value] of EVERY_TYPE) {
      assert.deepEqual(await (await session.sql(`SELECT ${sql} AS v`)).collect(), [{ v: value }]);
      const rows = [{ v: value }, { v: null }];
      assert.deepEqual(await session.createDataFrame(rows, `v ${type}`).collect(), rows);
    }
  },
  { 'spark.sql.session.timeZone': 'Asia/Tokyo' },
);

sessionTest('no digit is lost', async (session) => {
  const digits = fc.bigInt({ min: 1n - 10n ** 38n, max: 10n ** 38n - 1n }).map(String);
  const record = fc.record({ n: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), m: digits, d: fc.double() });
  const rows = fc.sample(record, { seed: 8, numRuns: 300 }).map((row) => ({ ...row }));
  assert.deepEqual(await session.createDataFrame(rows, 'n BIGINT, m DECIMAL(38,0), d DOUBLE').collect(), rows);
});

sessionTest('a schema is inferred from all rows', async (session) => {
  const frame = session.createDataFrame([
    { a: 1, b: 1, c: 1, s: { x: [] }, at: new Date(0) },
    { a: 2, b: 2n, c: 0.5, s: { x: ['t'], y: true }, m: new Map([['k', 1]]), none: null },
  ]);
  const types = [
    'int',
    'bigint',
    'double',
    'struct<x:array<string>,y:boolean>',
    'timestamp',
    'map<string,int>',
    'void',
  ];
  assert.deepEqual(
    (await frame.dtypes()).map(([, type]) => type),
    types,
  );
  for (const rows of [[], [[1]], [{ a: 1 }, { a: 'x' }], [{ a: [1] }, { a: 1 }]])
    assert.throws(() => session.createDataFrame(rows), { condition: 'UNABLE_TO_INFER_SCHEMA' });
});

sessionTest('a value that does not fit is refused, with its place', async (session) => {
  const refused = [
    ['x', 'INT'],
    [1.5, 'INT'],
    [128, 'TINYINT'],
    [2 ** 53, 'BIGINT'],
    [2n ** 63n, 'BIGINT'],
    [1, 'STRING'],
    ['100', 'DECIMAL(3,1)'],
    [NaN, 'DECIMAL(3,1)'],
    ['2023-02-30', 'DATE'],
    [new Date(NaN), 'TIMESTAMP'],
    [null, 'INT NOT NULL'],
    [new Map([[null, 1]]), 'MAP<INT, INT>'],
    [
      new Map<unknown, number>([
        [1, 1],
        [1n, 2],
      ]),
      'MAP<INT, INT>',
    ],
  ];
  for (const [v, type] of refused)
    assert.throws(() => session.createDataFrame([{ v }], `v ${type}`), { condition: 'FIELD_DATA_TYPE_UNACCEPTABLE' });
  assert.throws(() => session.createDataFrame([{}, { v: { w: [1, 'x'] } }], 'v STRUCT<w: ARRAY<INT>>'), {
    message: "The row at index 1 is wrong: at v.w[1], 'x' does not fit INT.",
  });
  assert.throws(() => session.createDataFrame([{ a: 1 }, { a: 0.5 }, { a: 2n ** 60n + 1n }]), { name: 'SqlError' });
});

sessionTest('the properties that all objects inherit are ordinary names', async (session) => {
  const rows = [JSON.parse('{"__proto__": {"a": 1}}')];
  const [row] = await session.createDataFrame(rows, '__proto__ STRUCT<a: INT>, constructor INT').collect();
  assert.deepEqual(Object.entries(row), [
    ['__proto__', { a: 1 }],
    ['constructor', null],
  ]);
  assert.equal(Object.getPrototypeOf(row), Object.prototype);
});

sessionTest('Arrow in and out', async (session) => {
  const frame = session.createDataFrame(tableFromArrays({ n: Int32Array.of(1, 2), s: ['a', 'b'] }));
  const table = await frame.selectExpr('n * 1.5 AS m', 'array(s) AS l').toArrow();
  assert.deepEqual([table.numRows, String(table.schema.fields[0].type)], [2, 'Decimal[13e+1]']);
  await assertRows(session.createDataFrame(table), ['1.5 ["a"]', '3.0 ["b"]']);
  assert.deepEqual((await frame.limit(0).toArrow()).schema.names, ['n', 's']);
});

sessionTest('as() picks columns by name, and casts only upwards', async (session) => {
  const frame = session.createDataFrame([{ extra: 0, S: { y: 2, x: 1 }, n: 1, gap: null }]);
  const typed = frame.as('n BIGINT NOT NULL, s STRUCT<x: DOUBLE>, gap DATE');
  assert.deepEqual(await typed.collect(), [{ n: 1n, s: { x: 1 }, gap: null }]);
  await assertFails(frame.as('n SMALLINT'), 'CANNOT_UP_CAST_DATATYPE');
  await assertFails(frame.as('s STRUCT<x: BOOLEAN>'), 'CANNOT_UP_CAST_DATATYPE', /^s\.x is INT/);
  await assertFails(frame.as('m INT'), 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
  await assertFails(frame.as('gap INT NOT NULL'), 'NOT_NULL_ASSERT_VIOLATION');
});

sessionTest('typed rows go through callbacks, each once', async (session) => {
  const words = session
    .createDataFrame([{ text: 'a b a' }, { text: 'skip' }, { text: 'b a' }])
    .as<{ text: string }>('text STRING');
  let calls = 0;
  const counted = words
    .filter(({ text }) => text !== 'skip')
    .flatMap(({ text }) => new Set(text.split(' ').map((word) => ({ word }))), 'word STRING')
    .map(({ word }) => (calls++, { word, size: word.length }), 'word STRING, size INT')
    .groupByKey('word')
    .mapGroups(
      (word, rows) => ({ word, total: rows.reduce((sum, { size }) => sum + size, 0) }),
      'word STRING, total INT',
    );
  await assertRows(counted.orderBy('word'), ['a 3', 'b 2']);
  assert.equal(calls, 5);
  const firsts = session.range(5).groupByKey(({ id }) => id % 2n === 0n, 'boolean');
  await assertRows(
    firsts.flatMapGroups((even, rows) => (even ? rows.slice(1) : []), 'id BIGINT'),
    ['2', '4'],
  );
  await assertFails(
    words.map(() => ({ txet: 'x' }), 'text STRING'),
    'FAILED_EXECUTE_UDF.WRONG_TYPE',
    /^map\(\{ text: 'a b a' \}\).*txet/,
  );
});
