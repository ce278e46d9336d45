import assert from 'node:assert/strict';
import { test } from 'node:test';
import { forEachPlan } from '../../src/plan/plan-tree.js';
import { optimize } from '../../src/session/driver.js';
import { parseStatement } from '../../src/syntax/parse.js';
import { jdbcOptions } from '../../src/tables/jdbc/options.js';
import { selectFor } from '../../src/tables/jdbc/select.js';
import { BIGINT, DOUBLE, field, STRING, TIMESTAMP } from '../../src/types/data-type.js';
import { withSession } from '../support/sessions.js';

const COLUMNS = [
  { name: 'id', type: BIGINT, form: 'number', comparable: 'integer' },
  { name: 's', type: STRING, form: 'text', comparable: 'text' },
  { name: 'd', type: DOUBLE, form: 'number', comparable: 'double' },
  { name: 'at', type: TIMESTAMP, form: 'local', comparable: 'local' },
  { name: 'a"`b', type: STRING, form: 'text' },
];
const SCHEMA = COLUMNS.map(({ name, type }) => field(name, type));
const MYSQL = { url: 'jdbc:mysql://db/shop' };

/** Each statement that a query of the table `t` would send, and then its values. */
function sent(sql: string, own = {}) {
  return withSession({ 'spark.sql.session.timeZone': 'Europe/Oslo' }, async (session) => {
    await session.sql('CREATE TABLE t (id BIGINT, s STRING, d DOUBLE, at TIMESTAMP, `a"``b` STRING) USING parquet');
    const attempt = session.runtime.begin(0, {});
    const options = jdbcOptions(new Map(Object.entries({ url: 'jdbc:postgresql://db/shop', dbtable: 't', ...own })));
    const details = { options, columns: COLUMNS, partitionColumn: COLUMNS[0], settings: attempt.settings };
    const statements = [];
    forEachPlan(optimize(await attempt.analyze(parseStatement(sql).query), attempt), (scan) => {
      if (scan.kind === 'Scan')
        statements.push(...selectFor({ ...scan, relation: { schema: SCHEMA, details } }).statements);
    });
    return statements.flatMap(({ text, values }) => [text, ...values]);
  });
}

test('only the columns that are used are read, by quoted names', async () => {
  assert.deepEqual(await sent('SELECT `a"``b` FROM t'), ['SELECT "a""`b" FROM "t"']);
  assert.deepEqual(await sent('SELECT `a"``b` FROM t', MYSQL), ['SELECT `a"``b` FROM `t`']);
  assert.deepEqual(await sent('SELECT count(*) FROM t', { dbtable: 'Sales."Q.1"' }), ['SELECT 1 FROM "sales"."Q.1"']);
});

test('a BIGINT is bound with all its digits, and compared as an integer', async () => {
  const sql = 'SELECT id FROM t WHERE 9007199254740993 < id LIMIT 3';
  assert.deepEqual(await sent(sql), ['SELECT "id" FROM "t" WHERE "id" > $1::int8 LIMIT 3', '9007199254740993']);
  assert.equal((await sent(sql, MYSQL))[0], 'SELECT `id` FROM `t` WHERE `id` > CAST(? AS SIGNED) LIMIT 3');
});

test('text is compared by its bytes, after a test that can use an index', async () => {
  assert.deepEqual(await sent(`SELECT s FROM t WHERE s = "o'x"`), [
    'SELECT "s" FROM "t" WHERE ("s" = $1 AND "s" COLLATE "C" = $2::text)',
    "o'x",
    "o'x",
  ]);
  assert.deepEqual(await sent("SELECT s FROM t WHERE s = '😀'", MYSQL), [
    'SELECT `s` FROM `t` WHERE CAST(CONVERT(`s` USING utf8mb4) AS BINARY) = CAST(? AS BINARY)',
    '😀',
  ]);
});

test('a prefix is not taken for a pattern', async () => {
  assert.equal((await sent("SELECT s FROM t WHERE startswith(s, '5%_!')"))[1], '5!%!_!!%');
});

test('a timestamp is sent as the local time', async () => {
  assert.equal(
    (await sent("SELECT at FROM t WHERE at < TIMESTAMP'2023-06-01 10:00:00.5Z'"))[1],
    '2023-06-01 12:00:00.5',
  );
});

test('what the database would read differently stays behind, and so does the limit', async () => {
  for (const [condition, own] of [
    ["d < double('NaN')", MYSQL],
    ["at < TIMESTAMP'2023-10-29 02:30:00'", {}],
    ["`a\"``b` = 'x'", {}],
    ["s = 'a\\u0000'", {}],
    ["id = 1 OR upper(s) = 'A'", {}],
    ['id = 1', { pushdownpredicate: 'false' }],
  ] as const) {
    assert.doesNotMatch((await sent(`SELECT id FROM t WHERE ${condition} LIMIT 1`, own))[0], /WHERE|LIMIT/, condition);
  }
});

test('the first and last partitions are open-ended, and the first takes NULL', async () => {
  const ranges = { partitioncolumn: 'id', lowerbound: '0', upperbound: '30', numpartitions: '3' };
  assert.deepEqual(await sent('SELECT id FROM t', ranges), [
    ...['SELECT "id" FROM "t" WHERE ("id" < $1::int8 OR "id" IS NULL)', '10'],
    ...['SELECT "id" FROM "t" WHERE "id" >= $1::int8 AND "id" < $2::int8', '10', '20'],
    ...['SELECT "id" FROM "t" WHERE "id" >= $1::int8', '20'],
  ]);
});
