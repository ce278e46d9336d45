import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import Papa from 'papaparse';
import { batchOf } from '../../src/columnar/batches.js';
import { DEFAULT_SETTINGS } from '../../src/config/eval-settings.js';
import { loadWriter } from '../../src/formats/writer.js';
import { findFileOutput, writerOptions } from '../../src/output/formats.js';
import * as types from '../../src/types/data-type.js';
import { textFormatter } from '../../src/values/format.js';
import { toExact } from '../../src/values/value.js';

/** Each row is a chunk of its own, to test the joints. */
function resultEncoding(name: string, header = true) {
  const output = findFileOutput(name);
  return { format: output.format, options: writerOptions(output, header) };
}

async function encode({ format: name, options }, columnTypes, rows, settings = DEFAULT_SETTINGS) {
  const schema = columnTypes.map((type, index) => types.field(`c${index}`, type));
  const encoding = { format: name, schema, options: new Map<string, string>(options), settings };
  const format = await loadWriter(name);
  format.extension(encoding);
  const [encoder, assembler] = [await format.encoder(encoding), await format.assembler(encoding)];
  const pieces = [...assembler.start()];
  for (const row of rows) {
    encoder.add(batchOf(columnTypes, [row]));
    pieces.push(...assembler.append(encoder.flush()));
  }
  return Buffer.concat([...pieces, ...assembler.end()]);
}

const csv = async (options, ...rows) =>
  String(
    await encode(
      { format: 'csv', options: Object.entries(options) },
      rows[0].map(() => types.STRING),
      rows,
    ),
  );

const anySize = (digits) =>
  fc
    .tuple(fc.bigInt(-(10n ** digits), 10n ** digits), fc.bigInt(0n, digits))
    .map(([n, cut]) => toExact(n / 10n ** cut));
const DOUBLES = fc.oneof(
  fc.double(),
  fc.tuple(fc.integer(), fc.nat(12)).map(([digits, scale]) => digits / 10 ** scale),
);
const SCALARS = [
  [types.INT, fc.integer()],
  [types.BIGINT, anySize(18n)],
  [types.DOUBLE, DOUBLES],
  [types.DATE, fc.integer({ min: -800000, max: 3000000 })],
  [types.TIMESTAMP, anySize(17n)],
  [types.TIMESTAMP_NTZ, anySize(17n)],
  ...[0, 2, 7, 9, 12].map((scale) => [types.decimalType(20, scale), anySize(18n)]),
] as const;
const SCALAR_TYPES = SCALARS.map(([type]) => type);
const SCALAR_ROWS = fc.sample(fc.tuple(...SCALARS.map(([, values]) => values)), { seed: 3, numRuns: 1500 });

for (const timeZone of ['UTC', 'America/St_Johns']) {
  const settings = { ...DEFAULT_SETTINGS, timeZone };

  test(`the fast paths write what CAST gives, in ${timeZone}`, async () => {
    const formatters = SCALAR_TYPES.map((type) => textFormatter(type, settings));
    const lines = String(await encode(resultEncoding('csv', false), SCALAR_TYPES, SCALAR_ROWS, settings)).split('\n');
    SCALAR_ROWS.forEach((row, at) =>
      assert.equal(lines[at], row.map((value, index) => formatters[index](value)).join()),
    );
  });

  test(`the fast paths write times as Spark's patterns do, in ${timeZone}`, async () => {
    const patterns = [
      ['dateformat', 'yyyy-MM-dd'],
      ['timestampformat', "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX"],
      ['timestampntzformat', "yyyy-MM-dd'T'HH:mm:ss.SSS"],
    ];
    const written = async (options) =>
      String(await encode({ format: 'json', options }, SCALAR_TYPES, SCALAR_ROWS, settings));
    assert.deepEqual((await written([])).split('\n'), (await written(patterns)).split('\n'));
  });
}

test('any text survives as CSV, TSV and JSON', () => {
  const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...',"\\\t\n\r #a') }));
  const property = fc.asyncProperty(fc.array(fc.tuple(text, text), { minLength: 1 }), async (rows) => {
    const written = async (format) => String(await encode(resultEncoding(format), [types.STRING, types.STRING], rows));
    for (const [format, delimiter] of [
      ['csv', ','],
      ['tsv', '\t'],
    ]) {
      assert.deepEqual(Papa.parse(await written(format), { delimiter, newline: '\n' }).data.slice(1, -1), rows);
    }
    assert.deepEqual(
      JSON.parse(await written('json')),
      rows.map(([c0, c1]) => ({ c0, c1 })),
    );
  });
  return fc.assert(property, { seed: 11 });
});

test('CSV follows Spark by default', async () => {
  assert.equal(await csv({}, ['#a', ' b ', '', null, 'c"d', 'e\\f', 'g,\\']), '"#a",b,"",,"c\\"d",e\\f,"g,\\\\"\n');
  assert.equal(await csv({ quoteall: 'true', nullvalue: 'NA' }, ['1', null, '']), '"1","NA",""\n');
  assert.equal(await csv({ header: 'true', sep: '||', linesep: '\r\n' }, ['a', 'b']), 'c0||c1\r\na||b\r\n');
  await assert.rejects(csv({ quote: 'ab' }, ['a']), { condition: 'INVALID_OPTIONS' });
});

test('escapeFormulas disarms text, and leaves numbers alone', async () => {
  const writer = { format: 'csv', options: [['escapeformulas', 'true']] };
  const rows = [
    ['=1+1', -2],
    ['@x', 3],
    ['a=b', 4],
  ];
  assert.equal(String(await encode(writer, [types.STRING, types.INT], rows)), `"'=1+1",-2\n"'@x",3\na=b,4\n`);
});

test('nested values are JSON in the command’s CSV, and refused in Spark’s', async () => {
  const type = types.mapType(types.INT, types.arrayType(types.DOUBLE));
  const rows = [[{ keys: [1], values: [[NaN, null, 0.5]] }]];
  assert.equal(String(await encode(resultEncoding('csv', false), [type], rows)), '"{""1"":[""NaN"",null,0.5]}"\n');
  await assert.rejects(encode({ format: 'csv', options: [] }, [type], rows), {
    condition: 'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
  });
});

test('gzip and other character sets hold the header and every chunk', async () => {
  const options = Object.entries({ header: 'true', compression: 'gzip', encoding: 'ISO-8859-1' });
  const bytes = await encode({ format: 'csv', options }, [types.STRING], [['é'], ['b']]);
  assert.equal(gunzipSync(bytes).toString('latin1'), 'c0\né\nb\n');
});

test('an empty result is an empty JSON array', async () => {
  assert.equal(String(await encode(resultEncoding('json'), [types.INT], [])), '[]\n');
});
