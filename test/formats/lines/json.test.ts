import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { check, fileTests, pastSample, read, SMALL_SPLITS } from './reading.js';

const json = fileTests('json');
const RECORDS = [1, 2, 3, 4].map((n) => ({ n, list: [{ n: 0 }, { n: 0 }] }));
const EXPECTED = {
  columns: 'list array<struct<n:bigint>>, n bigint',
  rows: RECORDS.map(({ n }) => `[{"n":0},{"n":0}]|${n}`),
};
const each = (indent = 0) => RECORDS.map((record) => JSON.stringify(record, null, indent));

describe('layouts', () => {
  json('lines', each().join('\r\n'), EXPECTED);
  json('a compact array', JSON.stringify(RECORDS), EXPECTED);
  json('an indented array after a byte-order mark', `\ufeff${JSON.stringify(RECORDS, null, 2)}\n`, EXPECTED);
  json('an array with a record on each line', `[\n${each().join(',\n')},\n]`, EXPECTED);
  json('indented records', each(2).join('\n'), EXPECTED);
  json('records with nothing between', each().join(''), EXPECTED);
  json('lines that end with commas', each().join(',\n'), EXPECTED);
  json(
    'an array on each line',
    each()
      .map((text) => `[${text}]\n`)
      .join(''),
    EXPECTED,
  );
  json(
    'a text sequence',
    each()
      .map((text) => `\x1e${text}\n`)
      .join(''),
    EXPECTED,
  );
  json('below a comment', `// made today\n${JSON.stringify(RECORDS, null, 2)}`, EXPECTED);
  json('UTF-16', Buffer.from(`\ufeff${JSON.stringify(RECORDS)}`, 'utf16le'), EXPECTED);
  json('one indented record', '{\n "a": "}{",\n "b": "\\"]"\n}', { rows: ['}{|"]'] });
  json('an empty array', '[]', { columns: '', rows: [] });
  json('an empty file', '', { columns: '', rows: [] });
});

describe('values', () => {
  json('escapes in keys and text', '{"\\u00e9":"\\ud83d\\ude00\\/"}\n{"é":"\\""}\n', {
    columns: 'é string',
    rows: ['😀/', '"'],
  });
  json('keys that objects have', '{"__proto__":1,"constructor":2}\n', {
    columns: '__proto__ bigint, constructor bigint',
  });
  json('a repeated key', '{"a":1,"a":2}\n', { rows: ['2'] });
  json('mixed types keep their text', '{"a":1.50}\n{"a":"x"}\n{"a":[1, 2]}\n', { rows: ['1.50', 'x', '[1, 2]'] });
  json('the ends of BIGINT', '{"a":-9223372036854775808}\n{"a":9223372036854775807}\n', {
    rows: ['-9223372036854775808', '9223372036854775807'],
  });
  json('what Python writes for NaN', '{"a":NaN}\n{"a":-Infinity}\n', {
    columns: 'a double',
    rows: ['NaN', '-Infinity'],
  });
  json('a very long array', `{"a":[${'1,'.repeat(40_000)}1]}\n`, { columns: 'a array<bigint>' });
  json('options that change types', '{"a":1.5,"b":null}\n', {
    columns: 'a decimal(2,1)',
    options: 'prefersDecimal = true, dropFieldIfAllNull = true',
  });

  test('a schema', async () => {
    const view =
      "CREATE TEMPORARY VIEW t (a INT, d DATE, x DECIMAL(4,2), m MAP<STRING, INT>) USING json OPTIONS (path '@/a.json')";
    const files = {
      'a.json': '{"a":1,"d":"2024-01-02","x":1.5,"m":{"k":1},"z":0}\n{"a":1.5,"d":"2024-1-3","x":1.255}\n',
    };
    const warns = /line 2: '1.5' is no INT/;
    check(await read(files, [view, 'SELECT a, d, x FROM t']), {
      rows: ['1|2024-01-02|1.50', 'NULL|2024-01-03|1.26'],
      warns,
    });
    check(await read(files, [view, 'SELECT m FROM t']), { rows: ['{"k":1}', 'NULL'] });
  });
});

describe('malformed records', () => {
  const content = '{"a":1}\n{"a":\nnoise\n{"a":2}\n';
  json('are kept', content, { rows: ['NULL|1', '{"a":|NULL', 'noise|NULL', 'NULL|2'], warns: /2 malformed.*line 2/ });
  json('or dropped', content, { rows: ['1', '2'], options: "mode = 'DROPMALFORMED'", warns: /Dropped 2/ });
  json('first', '{"a":\n{"a":1}\n{"a":2}\n', { rows: ['{"a":|NULL', 'NULL|1', 'NULL|2'], warns: /line 1/ });
  json('in an array', '[{"a":1},\n5,\n{"a":2}]', {
    rows: ['NULL|1', '5|NULL', 'NULL|2'],
    warns: /line 2.*not a JSON object/,
  });
  json('an array that ends in a record', '[{"a":1},{"a"', { rows: ['NULL|1', '{"a"|NULL'], warns: /1 malformed/ });
  json('an array that ends between records', '[{"a":1},\n{"a":2},\n', { rows: ['1', '2'], warns: /never closed/ });

  test('or refused', async () => {
    await assert.rejects(
      read({ 'a.json': content }, "SELECT * FROM json.`@/a.json` WITH (mode = 'FAILFAST')"),
      /a\.json, line 2/,
    );
  });
});

describe('past the sample', () => {
  const late = (last: string, sql: string) =>
    read(
      { 'a.json': `${pastSample('{"id":#,"s":{"a":1},"e":[],"n":null,"o":{}}').text}${last}\n` },
      `${sql} FROM json.\`@/a.json\` WHERE id <= 0`,
    );

  test('a key, for *', async () => {
    check(await late('{"id":0,"z":true}', 'SELECT *'), { rows: ['NULL|0|NULL|NULL|true'] });
  });
  test('a nested key, named or not', async () => {
    check(await late('{"id":0,"s":{"b":2}}', 'SELECT s'), { rows: ['{"a":null,"b":2}'] });
    check(await late('{"id":0,"s":{"b":2}}', 'SELECT s.b'), { rows: ['2'] });
    check(await late('{"id":0,"o":{"b":2}}', 'SELECT *'), { rows: ['NULL|0|NULL|{"b":2}|NULL'] });
  });
  test('a wider type', async () => {
    check(await late('{"id":-0.5}', 'SELECT id'), { rows: ['-0.5'] });
  });
  test('a first value', async () => {
    check(await late('{"id":0,"n":5,"e":[1]}', 'SELECT typeof(n), e'), { rows: ['bigint|[1]'] });
  });
  test('a first value whose fields are named', async () => {
    check(await late('{"id":0,"n":{"x":1},"e":[{"y":2}]}', 'SELECT n.x, e.y'), { rows: ['1|[2]'] });
  });
});

test('one record may hold a whole table, with a surprise at its end', async () => {
  const data = Array.from({ length: 40_000 }, (_, id) => ({ id, tags: ['a', 'b'] }));
  const sql =
    'SELECT count(*), max(id), sum(size(tags)), max(after) FROM json.`@/a.json` LATERAL VIEW inline(page.data)';
  const content = (last: object) => JSON.stringify({ note: '"[', page: { data: [...data, last] }, after: 1 });
  check(await read({ 'a.json': content({ id: 40_000 }) }, sql), { rows: ['40001|40000|80000|1'] });
  check(await read({ 'a.json': content({ id: 40_000.5 }) }, sql), { rows: ['40001|40000.5|80000|1'] });
});

test('a wrong guess at where records start is put right', async () => {
  const flat = Array.from({ length: 300 }, (_, id) => ({ id }));
  const content = JSON.stringify([...flat, { id: 300, nested: flat }, ...flat]);
  check(await read({ 'a.json': content }, 'SELECT count(*), sum(size(nested)) FROM json.`@/a.json`', SMALL_SPLITS), {
    rows: ['601|300'],
  });
});
