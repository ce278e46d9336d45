import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rowsOf, VARIANTS, withSession } from '../support/sessions.js';
import { RULE_CASES } from './rule-cases.js';

const explained = async (session, mode: string, sql: string) =>
  (await rowsOf(session, `EXPLAIN ${mode} ${sql}`)).join('\n');
const times = (count: number, part: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => part(index));

for (const [rule, fires, sql] of RULE_CASES) {
  test(`${rule} ${fires ? 'keeps the answer of' : 'leaves alone'} ${sql.slice(0, 50)}`, async () => {
    const expected = await withSession(VARIANTS['rules off'], (session) => rowsOf(session, sql));
    await withSession(VARIANTS.plain, async (session) => {
      assert.equal((await explained(session, 'RULES', sql)).includes(`=== ${rule} ===`), fires);
      assert.deepEqual((await rowsOf(session, sql)).sort(), expected.sort());
    });
  });
}

test('a costly test guards the items that it is selected with', () =>
  withSession(VARIANTS.plain, async (session) => {
    const checked = "SELECT text RLIKE '^[0-9]+$' AS valid, int(text) AS n FROM VALUES ('12'), ('x'), ('1') t(text)";
    assert.deepEqual(await rowsOf(session, `SELECT n FROM (${checked}) WHERE valid AND n > 5`), ['12']);
  }));

test('forty tables in a scrambled order are joined without a cross join', () =>
  withSession(VARIANTS.plain, async (session) => {
    const tables = times(40, (index) => `range(100) t${(index * 17) % 40}`);
    const sql = `SELECT count(*) FROM ${tables.join()} WHERE ${times(39, (index) => `t${index}.id + 1 = t${index + 1}.id`).join(' AND ')}`;
    assert.doesNotMatch(await explained(session, '', sql), /NestedLoop/);
    assert.deepEqual(await rowsOf(session, sql), ['61']);
  }));

test('a rule can be excluded by its name in Spark, unless it is required', () => {
  const excluded = 'org.apache.spark.sql.catalyst.optimizer.ConstantFolding, SubqueriesToJoins';
  return withSession({ 'spark.sql.optimizer.excludedRules': excluded }, async (session) => {
    const plan = await explained(session, '', 'SELECT 1 + 2 AS n FROM range(3) WHERE id IN (SELECT 1)');
    assert.match(plan, /\(1 \+ 2\) AS n/);
    assert.match(plan, /LeftSemi/);
  });
});

const stacked = (first: string, next: (previous: string) => string) =>
  `WITH c0 AS (${first}), ${times(200, (index) => `c${index + 1} AS (${next(`c${index}`)})`).join()} SELECT n FROM c200 WHERE n > 0`;

for (const [name, sql, answer] of [
  [
    '200 CTEs that each join the last with itself',
    stacked('SELECT 1 AS n', (last) => `SELECT a.n + 1 AS n FROM ${last} a JOIN ${last} b ON a.n = b.n`),
    '201',
  ],
  [
    '200 CTEs that each unite the last with itself',
    stacked(
      'SELECT 1 AS n',
      (last) => `SELECT n FROM ${last} WHERE n < 5 UNION ALL SELECT n FROM ${last} WHERE n >= 5`,
    ),
    '1',
  ],
  [
    '200 CTEs that each use a column three times',
    stacked('SELECT id AS n FROM range(2)', (last) => `SELECT n + n - n AS n FROM ${last}`),
    '1',
  ],
  [
    '1,000 UNION ALL arms',
    `SELECT sum(n) FROM (${times(1000, (index) => `SELECT ${index} AS n`).join(' UNION ALL ')}) WHERE n < 4`,
    '6',
  ],
  [
    '5,000 OR terms',
    `SELECT count(*) FROM range(20) WHERE ${times(5000, (index) => `(id = ${2 * index} AND id < 9)`).join(' OR ')}`,
    '5',
  ],
  [
    '5,000 AND terms',
    `SELECT count(*) FROM range(20) WHERE ${times(5000, (index) => `id <> ${2 * index}`).join(' AND ')}`,
    '10',
  ],
  [
    '100,000 IN values',
    `SELECT count(*) FROM range(20) a JOIN range(20) b USING (id) WHERE id IN (${times(100_000, (index) => `${2 * index}`).join()})`,
    '10',
  ],
  [
    '2,000 columns',
    `SELECT c1999 FROM (SELECT DISTINCT ${times(2000, (index) => `id + ${index} AS c${index}`).join()} FROM range(1))`,
    '1999',
  ],
]) {
  test(`${name} are planned and run`, () =>
    withSession({}, async (session) => assert.deepEqual(await rowsOf(session, sql), [answer])));
}
