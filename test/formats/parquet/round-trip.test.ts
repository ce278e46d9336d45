import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { batchOf, sliceBatch } from '../../../src/columnar/batches.js';
import { readRows } from '../../../src/columnar/read.js';
import { DEFAULT_SETTINGS } from '../../../src/config/eval-settings.js';
import { loadWriter } from '../../../src/formats/writer.js';
import { newColumn } from '../../../src/plan/build.js';
import { loadProvider } from '../../../src/tables/registry.js';
import * as types from '../../../src/types/data-type.js';
import { toExact } from '../../../src/values/value.js';
import { rowsOf, scratchFolder, withSession } from '../../support/sessions.js';

const exact = (limit: bigint) =>
  fc.oneof(fc.bigInt(-limit, limit).map(toExact), fc.integer({ min: -9, max: 9 }), fc.constant(toExact(-limit)));
const LONG = exact(2n ** 63n - 1n);

const SCALARS = [
  [types.BOOLEAN, fc.boolean()],
  [types.TINYINT, fc.integer({ min: -128, max: 127 })],
  [types.SMALLINT, fc.integer({ min: -32768, max: 32767 })],
  [types.INT, fc.integer()],
  [types.DATE, fc.integer()],
  [types.YEAR_TO_MONTH, fc.integer()],
  [types.BIGINT, LONG],
  [types.TIMESTAMP, LONG],
  [types.TIMESTAMP_NTZ, LONG],
  [types.DAY_TO_SECOND, LONG],
  [types.FLOAT, fc.float()],
  [types.DOUBLE, fc.double()],
  [types.STRING, fc.string({ unit: 'binary' })],
  [types.BINARY, fc.uint8Array({ maxLength: 300 })],
  [types.VOID, fc.constant(null)],
  ...[1, 9, 10, 18, 19, 38].map((digits) => [types.decimalType(digits, 1), exact(10n ** BigInt(digits) - 1n)]),
] as const;

const orNull = (values) => fc.option(values, { freq: 4 });

/** A type, with a generator of its values. */
function typed(depth) {
  const scalar = fc.constantFrom(...SCALARS);
  if (depth === 0) return scalar;
  const inner = typed(depth - 1);
  return fc.oneof(
    scalar,
    inner.map(([type, values]) => [types.arrayType(type), fc.array(orNull(values), { maxLength: 3 })]),
    inner.map(([type, values]) => [
      types.mapType(types.INT, type),
      fc.array(orNull(values), { maxLength: 3 }).map((items) => ({ keys: [...items.keys()], values: items })),
    ]),
    fc
      .tuple(inner, inner)
      .map(([a, b]) => [
        types.structType([types.field('é', a[0]), types.field('a.b', b[0])]),
        fc.tuple(orNull(a[1]), orNull(b[1])),
      ]),
  );
}

/** Rows are repeated in runs and in turns, so that dictionaries and run lengths come into play. */
const tables = (depth) =>
  fc.array(typed(depth), { minLength: 1, maxLength: 3 }).chain((columns) =>
    fc.record({
      schema: fc.constant(columns.map(([type], index) => types.field(`c${index}`, type))),
      distinct: fc.array(fc.tuple(...columns.map(([, values]) => orNull(values))), { maxLength: 12 }),
      run: fc.constantFrom(1, 3, 21),
      turns: fc.constantFrom(1, 11),
      groupRows: fc.constantFrom(50, 5000),
    }),
  );

async function roundTrip(path, name, options, { schema, distinct, run, turns, groupRows }) {
  const rows = Array.from({ length: turns }, () => distinct.flatMap((row) => new Array(run).fill(row))).flat();
  const columnTypes = schema.map(({ type }) => type);
  const encoding = { format: name, schema, options: new Map<string, string>(options), settings: DEFAULT_SETTINGS };
  const format = await loadWriter(name);
  const [encoder, assembler] = [await format.encoder(encoding), await format.assembler(encoding)];
  const pieces = [...assembler.start()];
  const batch = batchOf(columnTypes, rows);
  for (let start = 0; start < rows.length; start += groupRows) {
    encoder.add(sliceBatch(batch, start, Math.min(start + groupRows, rows.length)));
    pieces.push(...assembler.append(encoder.flush()));
  }
  writeFileSync(path, Buffer.concat([...pieces, ...assembler.end()]));

  const source = await loadProvider(name);
  const context = { settings: DEFAULT_SETTINGS, batchRows: 37, filters: [], hints: [], warn: assert.fail } as never;
  const relation = await source.open({ paths: [path], options: new Map() }, context);
  assert.deepEqual(relation.schema, schema);
  const output = schema.map((each) => newColumn(each.name, each.type));
  const scan = { kind: 'Scan', relation, output, ordinals: [...schema.keys()], filters: [] } as const;
  const reader = await source.reader(scan, context);
  const found = [];
  for await (const split of (await source.scan(scan, context)).splits) {
    for await (const each of reader.read(split)) found.push(...readRows(each, columnTypes));
  }
  assert.deepEqual(found, rows);
}

for (const [title, format, depth, options] of [
  ['flat Parquet', 'parquet', 0, []],
  ['uncompressed Parquet', 'parquet', 0, [['compression', 'none']]],
  ['nested Parquet', 'parquet', 3, []],
  ...['gzip', 'brotli', 'zstd', 'lz4', 'lz4_raw'].map((codec) => [
    `${codec} Parquet`,
    'parquet',
    1,
    [['compression', codec]],
  ]),
  ['an Arrow file', 'arrow', 3, []],
  ['an Arrow stream', 'arrow', 1, [['stream', 'true']]],
]) {
  test(`${title} reads back as it was written`, () => {
    const path = join(scratchFolder(), 'data');
    const property = fc.asyncProperty(tables(depth), (table) => roundTrip(path, format, options, table));
    return fc.assert(property, { seed: 7, numRuns: options.length === 0 ? 50 : 8, endOnFailure: true });
  });
}

test('DuckDB reads what flintql writes, and filters it by our statistics', () =>
  withSession({}, async (session) => {
    const folder = join(scratchFolder(), 'out');
    await session.sql(`INSERT OVERWRITE DIRECTORY '${folder}' USING parquet
      SELECT id, nullif(id % 100, 7) AS few, concat('name ', id) AS name, concat('é', id % 9) AS kind, id / 4 AS part,
        CAST(id AS DECIMAL(30, 2)) - 1000 AS price, id % 3 = 0 AS flag FROM range(300000)`);
    const query = (from) => `SELECT CAST(count(few) AS STRING), CAST(sum(few) AS STRING), max(name), min(kind),
      CAST(sum(price) AS STRING) FROM ${from} WHERE flag AND name >= 'name 2' AND kind = 'é3' AND part > 10 AND price < 280000`;
    const connection = await (await DuckDBInstance.create()).connect();
    const [theirs] = (await connection.runAndReadAll(query(`'${folder}/*.parquet'`))).getRows();
    const ids = Array.from({ length: 281000 }, (_, id) => id).filter((id) => id % 9 === 3 && id > 40 && `${id}` >= '2');
    const few = ids.map((id) => id % 100).filter((value) => value !== 7);
    const sum = (values) => values.reduce((a, b) => a + b);
    const expected = [`${few.length}`, `${sum(few)}`, 'name 99993', 'é3', `${sum(ids) - 1000 * ids.length}.00`];
    assert.deepEqual(theirs, expected);
    assert.deepEqual(await rowsOf(session, query(`parquet.\`${folder}\``)), [expected.join('\t')]);
  }));
