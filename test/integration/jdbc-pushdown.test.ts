import assert from 'node:assert/strict';
import { before, describe, test } from 'node:test';
import { rowsOf, withSession } from '../support/sessions.js';
import { KINDS, quoted, Server } from './jdbc-support.js';

const TEXTS = [
  'a',
  'A',
  'a ',
  'á',
  'b',
  'B',
  '',
  ' ',
  'ß',
  'ss',
  'a%',
  'a_',
  'a!',
  'a\\',
  "o'x",
  '😀',
  '😁',
  'ｚ',
  '1',
];
const BIGS = ['9007199254740992', '9007199254740993', '-1', '0', '9223372036854775807'];
const DOUBLES = ['0.1', '0.30000000000000004', '0.3', '0', '-1e30'];
const DECIMALS = ['0.10', '-0.10', '12345678901234567890.01', '12345678901234567890.02'];
const TIMES = ['2023-03-26 02:30:00', '2023-03-26 03:10:00', '2023-10-29 02:30:00', '2023-06-01 00:00:00.000001'];

const TABLES = {
  PostgreSQL: `
    CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
    CREATE TYPE size AS ENUM ('small', 'big'); CREATE TYPE pair AS (a int, b int);
    CREATE TABLE mixed (id int, s text COLLATE loose, b bigint, d float8, f real, n numeric(22,2), l timestamp,
      z timestamptz, day date, yes boolean, e size, c char(3), p pair DEFAULT (NULL, NULL)::pair);
    INSERT INTO mixed (id, d, f) VALUES (100, 'NaN', 'NaN'), (101, '-0', 'Infinity');
    CREATE INDEX ON mixed (s)`,
  MariaDB: `
    CREATE TABLE mixed (id int, s varchar(9) COLLATE utf8mb4_unicode_ci, b bigint, d double, f float, n decimal(22,2),
      l datetime(6), z timestamp(6) NULL, day date, yes boolean, e enum('small', 'big'), c char(3), p int,
      KEY (s), KEY (b), KEY (n), KEY (z));
    INSERT INTO mixed (id, yes) VALUES (100, 2), (101, -3)`,
};

const comparisons = (column: string, literals: string[]) =>
  literals.flatMap((literal) => ['=', '<', '>=', '<>'].map((operator) => `${column} ${operator} ${literal}`));

const PUSHED = [
  ...comparisons('s', ['a', 'a ', 'ss', '', '😀', "o'x", 'a\\'].map(quoted)),
  ...comparisons('b', ['9007199254740993', '0']),
  ...comparisons('d', ['0.3D', '0D']),
  ...comparisons('n', ['12345678901234567890.01', '0.105']),
  ...comparisons('l', ["TIMESTAMP'2023-06-01 00:00:00.000001'"]),
  ...comparisons('z', ["TIMESTAMP'2023-10-29 02:30:00'"]),
  ...comparisons('day', ["DATE'2023-06-01'"]),
  ...comparisons('e', ["'big'", "'none'"]),
  ...['a%', 'a_', '_', '%!', 'A'].map((pattern) => `s LIKE '${pattern}'`),
  ...["startswith(s, 'a%')", "endswith(s, '_')", "contains(s, 's')", "endswith(s, '\\\\')", "s NOT LIKE 'a%'"],
  ...["s IN ('a', 'ß')", "s NOT IN ('a', 'b')", 'b IN (9007199254740993, -1)', "NOT (s <=> 'a')", 'b <=> 0'],
  ...['yes', 'NOT yes', 's IS NULL', "s = 'a' OR (b > 0 AND d IS NOT NULL)"],
];

const OTHERS = [
  ...comparisons('f', ['0.1', 'CAST(0.1 AS FLOAT)']),
  ...comparisons('d', ["double('NaN')", "double('-Infinity')"]),
  ...comparisons('l', ["TIMESTAMP'2023-03-26 03:20:00'", "TIMESTAMP'2023-10-29 01:30:00Z'"]),
  ...comparisons('day', ["DATE'-0001-01-01'", "DATE'12000-01-01'"]),
  ...[String.raw`s LIKE 'a\\%'`, "s ILIKE 'a'", "s NOT IN ('a', NULL)", "s > 'a\\u0000'", "s < string(X'ff')"],
  ...['p IS NULL', 'p IS NOT NULL', "s = 'b' OR length(s) = 2", "upper(s) = 'B'"],
];

for (const kind of ['PostgreSQL', 'MariaDB'] as const) {
  describe(`${kind} pushdown`, () => {
    const server = Server.forSuite(kind);
    const mixed = { dbtable: 'mixed' };
    const explain = async (sql: string, options = {}) =>
      (await server.run({ ...mixed, ...options }, `EXPLAIN ${sql}`)).join('\n');

    before(async () => {
      await server.direct(TABLES[kind]);
      const rows = TEXTS.map((text, id) => {
        const pick = (values: string[]) => values[id % values.length];
        const time = `TIMESTAMP'${pick(TIMES)}'`;
        const numbers = `${pick(BIGS)}L, ${pick(DOUBLES)}D, ${pick(DOUBLES)}F, ${pick(DECIMALS)}BD`;
        return `(${id}, ${quoted(text)}, ${numbers}, ${time}, ${time}, date(${time}), ${id % 2 === 0}, '${pick(['small', 'big'])}', '${pick(['a', 'A', 'ab'])}')`;
      });
      await server.run(mixed, `INSERT INTO t (id, s, b, d, f, n, l, z, day, yes, e, c) VALUES ${rows.join()}`);
    });

    test('the database picks exactly the rows that the engine does', () =>
      withSession({ 'spark.sql.session.timeZone': 'Europe/Oslo' }, async (session) => {
        await session.sql(server.view('t', { ...mixed, sslmode: 'disable' }));
        await session.sql('CACHE TABLE everything AS TABLE t');
        for (const condition of [...PUSHED, ...OTHERS]) {
          const expected = await rowsOf(session, `SELECT id FROM everything WHERE ${condition}`);
          const sql = `SELECT id FROM t WHERE ${condition}`;
          assert.deepEqual((await rowsOf(session, sql)).sort(), expected.sort(), condition);
          if (!PUSHED.includes(condition)) continue;
          const fetched = /rows fetched: (\d+)/.exec((await rowsOf(session, `EXPLAIN ANALYZE ${sql}`)).join());
          assert.equal(Number(fetched?.[1] ?? 0), expected.length, condition);
        }
      }));

    test('a CHAR is compared as if both sides were padded', async () => {
      assert.deepEqual(await server.run(mixed, "SELECT id FROM t WHERE c = 'a' AND id < 5 ORDER BY id"), ['0', '3']);
    });

    test('EXPLAIN shows the columns, filters and limit that are sent', async () => {
      const plan = await explain("SELECT b FROM t WHERE id > 3 AND s = 'hello' LIMIT 5");
      assert.match(plan, /PushedFilters: \[GreaterThan\(id,3\), EqualTo\(s,hello\)\], PushedLimit: LIMIT 5/);
      assert.match(plan, /Query: SELECT .id., .s., .b. FROM .mixed. WHERE (?!.*hello).* LIMIT 5/);
      assert.ok(!plan.includes(server.database.password));
    });

    test('a filter that stays keeps the limit back', async () => {
      const plan = await explain("SELECT b FROM t WHERE id > 3 AND upper(s) = 'B' LIMIT 1");
      assert.match(plan, /PushedFilters: \[GreaterThan\(id,3\)\], ReadSchema/);
      assert.doesNotMatch(
        await explain('FROM t SELECT b WHERE id > 3 LIMIT 1', { pushDownPredicate: 'false' }),
        /WHERE|LIMIT/,
      );
      assert.doesNotMatch(await explain('FROM t SELECT b LIMIT 1', { pushDownLimit: 'false' }), /LIMIT/);
    });

    test('a quotient is compared as it is read', async () => {
      const query = kind === 'MariaDB' ? 'SELECT id / 3 AS q FROM mixed' : 'SELECT id / 3.0 AS q FROM mixed';
      const [third] = await server.run({ query: `${query} WHERE id = 1` }, 'TABLE t');
      assert.deepEqual(await server.run({ query }, `SELECT * FROM t WHERE q = ${third}`), [third]);
    });

    test('partitions take each row once, whatever the bounds', async () => {
      const all = await server.run(mixed, 'SELECT id FROM t ORDER BY id');
      for (const [partitionColumn, lowerBound, upperBound] of [
        ['ID', '2', '15'],
        ['b', '-9223372036854775808', '9223372036854775807'],
        ['d', '0', '0'],
        ['n', '-3', '3'],
        ['day', '2023-01-01', '2024-01-01'],
        ['l', '2023-01-01 00:00:00', '2024-01-01'],
        ['z', '2023-01-01', '2024-01-01'],
      ]) {
        const options = { ...mixed, partitionColumn, lowerBound, upperBound, numPartitions: '7' };
        assert.deepEqual(await server.run(options, 'SELECT id FROM t ORDER BY id'), all, partitionColumn);
      }
      assert.deepEqual(await server.run({ ...mixed, predicates: '["id = 2", "id = 1"]' }, 'SELECT id FROM t'), [
        '2',
        '1',
      ]);
    });

    test('dbtable and query take SQL, and a query of no columns counts rows', async () => {
      const series = KINDS[kind].series(5);
      assert.deepEqual(await server.run({ dbtable: `(${series}) s` }, 'SELECT count(*) FROM t'), ['5']);
      assert.deepEqual(await server.run({ query: `${series} -- five` }, 'SELECT sum(n) FROM t WHERE n > 3'), ['9']);
      const prepared = { prepareQuery: `WITH s AS (${series})`, query: 'SELECT max(n) AS n FROM s;' };
      assert.deepEqual(await server.run(prepared, 'TABLE t'), ['5']);
    });
  });
}
