import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { treeText } from '../../src/plan/printing/tree-text.js';
import { FIXTURES, ROOT, rowsOf, withSession } from '../support/sessions.js';

const ORDERS = `json.\`${join(FIXTURES, 'orders.json')}\``;
const CUSTOMERS = `csv.\`${join(FIXTURES, 'customers.csv')}\``;
const PAID = `SELECT country, count(*) AS n FROM ${ORDERS} JOIN ${CUSTOMERS} USING (customer_id) WHERE status = 'paid' GROUP BY country`;

const explain = (sql: string) =>
  withSession({}, async (session) => (await rowsOf(session, `EXPLAIN ${sql}`)).join('\n'));
const headings = (text: string) => [...text.matchAll(/^== (.*) ==$/gm)].map(([, heading]) => heading);

test('a tree has the branches that Spark draws, and one line for each node', () => {
  const leaf = (label: string) => ({ label, children: [] });
  const tree = { label: 'a', nested: [leaf('b')], children: [{ label: 'c', children: [leaf('d\ne')] }, leaf('f')] };
  assert.equal(treeText(tree), 'a\n:  +- b\n:- c\n:  +- d\\ne\n+- f\n');
});

test('EXPLAIN shows both steps of an aggregate, the built side, and what reaches the scan', async () => {
  const text = await explain(PAID);
  assert.deepEqual(headings(text), ['Physical Plan']);
  assert.match(text, /\*\(1\) HashAggregate\(keys=\[country#\d+\], functions=\[partial_count\(1\)\]\)/);
  assert.match(text, /BroadcastHashJoin .*Inner, Build[^]*BroadcastExchange/);
  assert.match(text, /PushedFilters: \[EqualTo\(status,paid\)\], ReadSchema: struct<customer_id:bigint,status:string>/);
});

test('the schema that is read has only the nested fields that are used', async () => {
  const text = await explain(`SELECT item.price FROM ${ORDERS} LATERAL VIEW explode(items) AS item`);
  assert.match(text, /ReadSchema: struct<items:array<struct<price:double>>>/);
});

test('EXTENDED shows four stages, the first with unresolved names', async () => {
  const text = await explain('EXTENDED SELECT id + 1 AS n FROM range(5) WHERE id IN (SELECT 2)');
  assert.deepEqual(headings(text), [
    'Parsed Logical Plan',
    'Analyzed Logical Plan',
    'Optimized Logical Plan',
    'Physical Plan',
  ]);
  assert.match(text, /^'Project \[\('id \+ 1\) AS n\]\n\+- 'Filter 'id IN \(list#1\)\n {3}: {2}\+- 'Project \[2\]$/m);
  assert.match(text, /^n: bigint$/m);
  assert.match(text, /Join LeftSemi/);
});

test('FORMATTED has a paragraph for each operator of its outline', async () => {
  const text = await explain(`FORMATTED ${PAID}`);
  const numbers = (pattern: RegExp) => [...text.matchAll(pattern)].map(([, number]) => Number(number)).sort();
  assert.deepEqual(numbers(/^\((\d+)\) /gm), numbers(/ \((\d+)\)$/gm));
  assert.match(text, /^Join type: Inner$/m);
});

test('COST gives each node its estimate', async () => {
  assert.match(
    await explain('COST SELECT * FROM range(1000) WHERE id < 250'),
    /^Filter .*rowCount=250\)\n\+- Range .*rowCount=1000\)$/m,
  );
});

test('CODEGEN lists code in which no text of the query appears', async () => {
  const code = (await explain("CODEGEN SELECT concat(id, 'needle') AS haystack FROM range(3) WHERE id > 1"))
    .match(/^\/\* \d+ \*\/.*$/gm)
    .join('\n');
  assert.match(code, /for \(/);
  assert.doesNotMatch(code, /needle|haystack/);
});

test('RULES shows each change as a diff', async () => {
  const text = await explain('RULES SELECT * FROM range(9) WHERE 1 + 1 = 2');
  assert.match(text, /=== ConstantFolding ===\n- \(1 \+ 1\)\n\+ 2\n/);
  assert.match(text, /=== PruneFilters ===\n- Filter true\n/);
});

test('ANALYZE counts rows, and points out a join with no keys', async () => {
  const text = await explain('ANALYZE SELECT * FROM range(30) a JOIN range(20) b ON a.id + b.id < 2');
  assert.match(text, /BroadcastNestedLoopJoin \[rows: 3, estimated rows: \d+, time: /);
  assert.match(text, /has no keys.*600 pairs/);
  assert.match(text, /^The slowest step is \(\d\)/m);
});

test('ANALYZE points out a filter that did not reach its scan, and only such a one', async () => {
  assert.match(await explain(`ANALYZE SELECT * FROM ${ORDERS} WHERE rand() < 0.5`), /Filter was not pushed down/);
  assert.doesNotMatch(await explain(`ANALYZE ${PAID} HAVING n > 1`), /not pushed down/);
});

test('a shared plan is drawn once', async () => {
  const text = await explain('WITH r AS (SELECT rand() AS x FROM range(7)) SELECT * FROM r a, r b');
  assert.equal(text.match(/SharedScan r/g).length, 2);
  assert.equal(text.match(/Range/g).length, 1);
});

test('a command is explained and not run', () =>
  withSession({}, async (session) => {
    const text = (await rowsOf(session, 'EXPLAIN CREATE TABLE t USING csv AS SELECT * FROM range(3)')).join('\n');
    assert.match(text, /Execute CreateTableCommand[^]*Range/);
    await assert.rejects(session.sql('EXPLAIN ANALYZE CREATE TABLE t USING csv AS SELECT 1'), {
      condition: 'UNSUPPORTED_FEATURE',
    });
    assert.deepEqual(await rowsOf(session, 'SHOW TABLES'), []);
  }));

test('the guide to plans names every rule', () => {
  const guide = readFileSync(join(ROOT, 'docs/plans.md'), 'utf8');
  const folder = join(ROOT, 'src/optimizer/rules');
  const names = readdirSync(folder).map((file) => /Rule\(\s*'(\w+)'/.exec(readFileSync(join(folder, file), 'utf8'))[1]);
  assert.deepEqual(
    names.filter((name) => !guide.includes(`\`${name}\``)),
    [],
  );
});
