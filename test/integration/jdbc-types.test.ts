import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Server } from './jdbc-support.js';

const OSLO = { 'spark.sql.session.timeZone': 'Europe/Oslo' };
const UNREPRESENTABLE = { condition: 'UNREPRESENTABLE_JDBC_VALUE' };

/** A table of one column `c` with these values, as the options that read it. */
async function table(server: Server, type: string, ...values: string[]) {
  const rows = values.map((value) => `(${value})`).join(', ');
  await server.direct(`DROP TABLE IF EXISTS one; CREATE TABLE one (c ${type}); INSERT INTO one VALUES ${rows}`);
  return { dbtable: 'one' };
}

/** Each case is the database's type, Spark's type, and pairs of what is stored and what is read. */
function testTypes(server: Server, cases: string[][]) {
  for (const [own, spark, ...pairs] of cases) {
    test(`${own} is ${spark}`, async () => {
      const [stored, read] = [0, 1].map((side) => pairs.filter((_, index) => index % 2 === side));
      assert.deepEqual(await server.column(await table(server, own, ...stored, 'NULL')), [spark, ...read, 'NULL']);
    });
  }
}

/** Values in the order of the table's columns survive a write and a read. */
function testRoundTrip(server: Server, values: string[]) {
  test('values survive a write, in a zone with summer time', async () => {
    const query = `SELECT ${values.map((value, index) => `${value} AS c${index}`).join(', ')}`;
    const rows = `${query} UNION ALL SELECT ${values.map(() => 'NULL').join()}`;
    const create = `CREATE TABLE copy USING jdbc ${server.options({ dbtable: 'copy', preferTimestampNTZ: 'true' })} AS ${rows}`;
    const any = { query: 'SELECT 1 AS c' };
    assert.deepEqual(await server.run(any, [create, 'SELECT * FROM copy'], OSLO), await server.run(any, rows, OSLO));
  });
}

const COMMON_VALUES = [
  'true',
  '-128Y',
  '-32768S',
  '2147483647',
  '-9223372036854775808L',
  '9007199254740993L',
  'CAST(3.4028235e38 AS FLOAT)',
  'CAST(0.1 AS FLOAT)',
  '0.30000000000000004D',
  '-1234567890123456789012345678.0123456789BD',
  String.raw`'it\'s "a" \\ ? $1 😀 '`,
  "''",
  "X'00ff275c'",
  "DATE'1000-01-01'",
  "TIMESTAMP'2023-10-29 00:30:00.000001Z'",
  "TIMESTAMP'2023-10-29 01:30:00.999999Z'",
  "TIMESTAMP_NTZ'2023-03-26 02:30:00.123456'",
];

describe('PostgreSQL types', () => {
  const server = Server.forSuite('PostgreSQL');

  testTypes(server, [
    ['boolean', 'boolean', 'true', 'true', 'false', 'false'],
    ['smallint', 'smallint', '-32768', '-32768'],
    ['integer', 'int', '2147483647', '2147483647'],
    ['bigint', 'bigint', '-9223372036854775808', '-9223372036854775808', '9007199254740993', '9007199254740993'],
    ['oid', 'decimal(20,0)', '4000000000', '4000000000'],
    ['real', 'float', '0.1', '0.1', "'NaN'", 'NaN', "'-Infinity'", '-Infinity'],
    ['float8', 'double', '0.30000000000000004', '0.30000000000000004', "'-0'", '-0.0'],
    ['numeric(38,2)', 'decimal(38,2)', `${'9'.repeat(36)}.99`, `${'9'.repeat(36)}.99`, '-0.5', '-0.50'],
    ['numeric', 'decimal(38,18)', '1.1234567890123456789', '1.123456789012345679'],
    ['numeric(50,20)', 'decimal(38,8)', '1.5', '1.50000000'],
    ['numeric(3,-2)', 'decimal(5,0)', '1200', '1200'],
    ['text', 'string', "'é😀 '", 'é😀 ', "''", ''],
    ['varchar(5)', 'string', "'ab'", 'ab'],
    ['char(4)', 'string', "'ab'", 'ab  '],
    ['bytea', 'binary', "'\\x6162'", 'ab'],
    ['bit(1)', 'boolean', "'1'", 'true'],
    ['bit(4)', 'binary', "'0101'", '0101'],
    ['date', 'date', "'1582-10-10'", '1582-10-10', "'0044-03-15 BC'", '-0043-03-15', "'12000-01-01'", '+12000-01-01'],
    ['timestamp', 'timestamp', "'9999-12-31 23:59:59.999999'", '9999-12-31 23:59:59.999999'],
    ['timestamptz', 'timestamp', "'2020-01-01 00:00:00.000001+05:30'", '2019-12-31 18:30:00.000001'],
    ['time', 'timestamp', "'12:34:56.789'", '1970-01-01 12:34:56.789'],
    ['timetz', 'timestamp', "'12:00+02'", '1970-01-01 10:00:00'],
    ['jsonb', 'string', `'{"a":12345678901234567890}'`, '{"a": 12345678901234567890}'],
    ['interval', 'string', "'1 day'", '1 day'],
    ['int[]', 'array<int>', "'{1,NULL}'", '[1, null]', "'{}'", '[]', "'[0:0]={7}'", '[7]'],
    ['bigint[][]', 'array<array<bigint>>', "'{{1,2},{3,4}}'", '[[1, 2], [3, 4]]'],
    ['text[]', 'array<string>', `ARRAY['a,b', 'NULL', '"\\', '']`, '[a,b, NULL, "\\, ]'],
    ['numeric(5,2)[]', 'array<decimal(5,2)>', "'{1.5}'", '[1.50]'],
    ['bytea[]', 'array<binary>', "ARRAY['\\x6162'::bytea]", '[ab]'],
  ]);

  testRoundTrip(server, [
    ...COMMON_VALUES,
    "double('NaN')",
    "double('-0.0')",
    "DATE'-0043-03-15'",
    "TIMESTAMP'1800-01-01 00:00:00'",
    String.raw`array('a,b', NULL, 'NULL', '"\\{')`,
    "array(X'00ff')",
    'array(array(1, 2), array(3, NULL))',
    "array(TIMESTAMP'2020-06-01 12:00:00')",
  ]);

  test('what a type cannot hold is an error, and can be read as a string', async () => {
    for (const [type, value] of [
      ['date', 'infinity'],
      ['timestamptz', '-infinity'],
      ['timestamp', '294276-12-31 00:00:00'],
      ['numeric', 'NaN'],
      ['numeric', '100000000000000000000'],
      ['int[]', '{{1},{2}}'],
    ]) {
      const options = await table(server, type, `'${value}'`);
      await assert.rejects(server.column(options), UNREPRESENTABLE, value);
      assert.deepEqual(await server.column({ ...options, customSchema: 'c STRING' }), ['string', value]);
    }
  });

  test('customSchema reads from the stored digits', async () => {
    const options = await table(server, 'numeric', '123456789012345678901234.5');
    assert.deepEqual(await server.column({ ...options, customSchema: 'C DECIMAL(30,1)' }), [
      'decimal(30,1)',
      '123456789012345678901234.5',
    ]);
    await assert.rejects(server.column({ ...options, customSchema: 'd INT' }), /no column d/);
    await assert.rejects(server.column({ ...options, customSchema: 'c DATE' }), /cannot be a DATE/);
  });

  test("a timestamp is in the session's zone, and the server's styles do not matter", async () => {
    const styled = { sessionInitStatement: "SET TimeZone = 'Asia/Kolkata'; SET DateStyle = German" };
    const instants = await table(server, 'timestamptz', "'2020-06-01 12:00Z'", "'1900-01-01 00:00Z'");
    assert.deepEqual(await server.run({ ...instants, ...styled }, 'SELECT unix_seconds(c) FROM t', OSLO), [
      '1591012800',
      '-2208988800',
    ]);
    const local = await table(server, 'timestamp', "'2020-06-01 14:00'");
    assert.deepEqual(await server.run(local, 'SELECT unix_seconds(c) FROM t', OSLO), ['1591012800']);
  });

  test('strings are written to json, uuid and enum columns', async () => {
    await server.direct("CREATE TYPE mood AS ENUM ('ok'); CREATE TABLE typed (j jsonb, u uuid, m mood, b bit(2))");
    const uuid = '6f5cc3ed-7682-4c63-a74d-b2e39d890b98';
    await server.run({ dbtable: 'typed' }, [
      `INSERT INTO t VALUES ('[1]', '${uuid}', 'ok', X'3130')`,
      'INSERT INTO t TABLE t',
    ]);
    assert.deepEqual(await server.direct('TABLE typed'), Array(2).fill(`[1]\t${uuid}\tok\t10`));
  });
});

describe('MariaDB types', () => {
  const server = Server.forSuite('MariaDB');

  testTypes(server, [
    ['boolean', 'boolean', '1', 'true', '0', 'false', '2', 'true'],
    ['bit(1)', 'boolean', '1', 'true', '0', 'false'],
    ['bit(16)', 'binary', "x'6162'", 'ab'],
    ['tinyint', 'tinyint', '-128', '-128'],
    ['tinyint unsigned', 'smallint', '255', '255'],
    ['smallint unsigned', 'int', '65535', '65535'],
    ['mediumint unsigned', 'int', '16777215', '16777215'],
    ['int unsigned', 'bigint', '4294967295', '4294967295'],
    ['bigint', 'bigint', '-9223372036854775808', '-9223372036854775808', '9007199254740993', '9007199254740993'],
    ['bigint unsigned', 'decimal(20,0)', '18446744073709551615', '18446744073709551615', '1', '1'],
    ['float', 'float', '1.2345678', '1.2345678'],
    ['double', 'double', '0.30000000000000004', '0.30000000000000004'],
    ['decimal(38,2)', 'decimal(38,2)', `${'9'.repeat(36)}.99`, `${'9'.repeat(36)}.99`],
    ['decimal(5,0) unsigned', 'decimal(5,0)', '99999', '99999'],
    ['decimal(65,30)', 'decimal(38,3)', '1.5', '1.500'],
    ['text', 'string', "'é😀 '", 'é😀 '],
    ['varchar(5) character set latin1', 'string', "'é€'", 'é€'],
    ['varchar(5) collate utf8mb4_bin', 'string', "'ab'", 'ab'],
    ['char(4)', 'string', "'ab'", 'ab  '],
    ["enum('a','long')", 'string', "'a'", 'a'],
    ['uuid', 'string', "'6f5cc3ed-7682-4c63-a74d-b2e39d890b98'", '6f5cc3ed-7682-4c63-a74d-b2e39d890b98'],
    ['json', 'string', `'{"a":12345678901234567890}'`, '{"a":12345678901234567890}'],
    ['blob', 'binary', "x'6162'", 'ab'],
    ['date', 'date', "'1582-10-10'", '1582-10-10'],
    ['year', 'date', '2020', '2020-01-01'],
    ['datetime(6)', 'timestamp', "'9999-12-31 23:59:59.000001'", '9999-12-31 23:59:59.000001'],
    ['timestamp(3) null', 'timestamp', "'2020-01-01 00:00:00.012'", '2020-01-01 00:00:00.012'],
    ['time(2)', 'timestamp', "'12:34:56.07'", '1970-01-01 12:34:56.07'],
  ]);

  testRoundTrip(server, COMMON_VALUES);

  test('a geometry is its bytes', async () => {
    const options = await table(server, 'point', 'point(1, 2)');
    assert.deepEqual(await server.run(options, 'SELECT hex(c) FROM t'), await server.direct('SELECT hex(c) FROM one'));
  });

  test('what a type cannot hold is an error, and can be read as a string', async () => {
    for (const [type, value] of [
      ['date', '0000-00-00'],
      ['date', '2020-00-10'],
      ['datetime', '0000-00-00 00:00:00'],
      ['time', '-01:00:00'],
      ['time', '100:00:00'],
    ]) {
      const options = await table(server, type, `'${value}'`);
      await assert.rejects(server.column(options), UNREPRESENTABLE, value);
      assert.deepEqual(await server.column({ ...options, customSchema: 'c STRING' }), ['string', value]);
    }
  });

  test('zero dates can be NULL, also to a filter', async () => {
    const options = await table(server, 'date', "'0000-00-00'", "'2020-01-01'");
    const lenient = { ...options, zeroDateTimeBehavior: 'CONVERT_TO_NULL' };
    assert.deepEqual(await server.run(lenient, 'SELECT count(*) FROM t WHERE c IS NULL'), ['1']);
    assert.deepEqual(await server.run(lenient, "SELECT * FROM t WHERE c < '2021-01-01' LIMIT 1"), ['2020-01-01']);
  });

  test('TINYINT(1) can be a number', async () => {
    const options = await table(server, 'tinyint(1)', '5');
    assert.deepEqual(await server.column({ ...options, tinyInt1isBit: 'false' }), ['tinyint', '5']);
    assert.deepEqual(await server.column({ ...options, customSchema: 'c INT' }), ['int', '5']);
  });

  test('a value that MySQL cannot store fails the write, even on a lenient server', async () => {
    for (const [type, value] of [
      ['double', "double('NaN')"],
      ['double', "double('Infinity')"],
      ['date', "DATE'-0043-03-15'"],
      ['timestamp null', "TIMESTAMP'1960-01-01 00:00:00'"],
      ['text character set latin1', "'😀'"],
    ]) {
      const options = { ...(await table(server, type, 'NULL')), sessionInitStatement: "SET sql_mode = ''" };
      await assert.rejects(
        server.run(options, `INSERT INTO t VALUES (${value})`),
        { condition: 'FAILED_JDBC.WRITE' },
        value,
      );
    }
  });
});
