import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { DEFAULT_SETTINGS } from '../../src/config/eval-settings.js';
import { parseDataType } from '../../src/syntax/parse.js';
import { cellDecoder } from '../../src/tables/jdbc/decoders.js';
import { cellEncoder } from '../../src/tables/jdbc/encoders.js';
import * as mysqlTypes from '../../src/tables/jdbc/mysql/types.js';
import { jdbcOptions } from '../../src/tables/jdbc/options.js';
import { arrayText, parseArray } from '../../src/tables/jdbc/postgres/arrays.js';
import { postgres } from '../../src/tables/jdbc/postgres/dialect.js';
import * as postgresTypes from '../../src/tables/jdbc/postgres/types.js';
import { typeName } from '../../src/types/type-names.js';
import { UTC } from '../../src/values/datetime/zone.js';
import { toExact } from '../../src/values/value.js';

const options = jdbcOptions(new Map(Object.entries({ url: 'jdbc:postgresql:shop', dbtable: 't' })));

function postgresColumn(name: string, own = {}) {
  return {
    name: 'c',
    ...postgresTypes.mappingOf({ name, category: 'b', modifier: -1, isUtf8: true, ...own }, options),
  };
}

function decoderOf(name: string) {
  const column = postgresColumn(name);
  return cellDecoder(column, column.type, { options, settings: DEFAULT_SETTINGS });
}

test("PostgreSQL's modifiers give lengths, precisions and scales", () => {
  const numeric = (precision: number, scale: number) => ({ modifier: ((precision << 16) | (scale & 0x7ff)) + 4 });
  for (const [name, own, expected] of [
    ['numeric', {}, 'decimal(38,18)'],
    ['numeric', numeric(10, 2), 'decimal(10,2)'],
    ['numeric', numeric(3, -2), 'decimal(5,0)'],
    ['numeric', numeric(2, 5), 'decimal(5,5)'],
    ['numeric', numeric(60, 2), 'decimal(38,0)'],
    ['varchar', { modifier: 9 }, 'varchar(5)'],
    ['bit', { modifier: 1 }, 'boolean'],
    ['int2', { array: { dimensions: 2, delimiter: ',' } }, 'array<array<smallint>>'],
    ['inet', {}, 'string'],
  ] as const) {
    assert.equal(typeName(postgresColumn(name, own).type), expected);
  }
});

test('text that is not stored as UTF-8, and numbers that are rounded, are not compared by the database', () => {
  assert.equal(postgresColumn('text').comparable, 'text');
  assert.equal(postgresColumn('text', { isUtf8: false }).comparable, undefined);
  assert.equal(postgresColumn('numeric').comparable, undefined);
});

test("MySQL's unsigned integers take the next wider type", () => {
  const typeOf = (name: string, flags: number) =>
    typeName(
      mysqlTypes.mappingOf({ name, flags, length: 4, decimals: 0, isBinary: true, isExtended: false }, options).type,
    );
  const names = ['TINY', 'SHORT', 'INT24', 'LONG', 'LONGLONG'];
  assert.equal(names.map((name) => typeOf(name, 0)).join(), 'tinyint,smallint,int,int,bigint');
  assert.equal(names.map((name) => typeOf(name, 32)).join(), 'smallint,int,int,bigint,decimal(20,0)');
});

test('new columns keep microseconds, and nested types have no column', () => {
  for (const [type, inPostgres, inMysql] of [
    ['timestamp', 'TIMESTAMP WITH TIME ZONE', 'TIMESTAMP(6) NULL'],
    ['timestamp_ntz', 'TIMESTAMP', 'DATETIME(6)'],
    ['array<decimal(5,2)>', 'DECIMAL(5,2)[]', undefined],
    ['array<struct<a:int>>', undefined, undefined],
  ]) {
    const parsed = parseDataType(String(type));
    assert.deepEqual([postgresTypes.columnType(parsed), mysqlTypes.columnType(parsed)], [inPostgres, inMysql]);
  }
});

test('offsets and eras are read exactly', () => {
  assert.equal(decoderOf('timestamptz')('1970-01-01 00:00:00.000001-00:53:28'), 3_208_000_001);
  assert.equal(decoderOf('date')('0001-12-31 BC'), -719_163);
  assert.throws(() => decoderOf('date')('infinity'), { condition: 'UNREPRESENTABLE_JDBC_VALUE' });
});

test('every timestamp is read back from the text that it is written as', () => {
  const column = postgresColumn('timestamptz');
  const [encode, decode] = [cellEncoder(column.type, column, postgres, UTC), decoderOf('timestamptz')];
  const timestamps = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toExact);
  fc.assert(
    fc.property(timestamps, (micros) => decode(encode(micros)) === micros),
    { seed: 1 },
  );
});

test('so is every array', () => {
  assert.deepEqual(parseArray('[1:1][0:2]={{a,"NULL",NULL}}'), [['a', 'NULL', null]]);
  fc.assert(
    fc.property(fc.array(fc.array(fc.option(fc.string()))), (rows) =>
      assert.deepEqual(parseArray(arrayText(rows, (value) => value as string)), rows),
    ),
    { seed: 1 },
  );
});
