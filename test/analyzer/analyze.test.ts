import assert from 'node:assert/strict';
import { test } from 'node:test';
import { analyzeQuery, type AnalyzerContext } from '../../src/analyzer/analyze.js';
import { evaluateConstant } from '../../src/codegen/constant.js';
import { DEFAULT_SETTINGS } from '../../src/config/eval-settings.js';
import { SqlError } from '../../src/errors/sql-error.js';
import type { LogicalPlan } from '../../src/plan/logical-plan.js';
import { forEachPlan, outputOf } from '../../src/plan/plan-tree.js';
import { parseExpression, parseStatement } from '../../src/syntax/parse.js';
import type { Query } from '../../src/syntax/tree/queries.js';
import { field, INT } from '../../src/types/data-type.js';

/** Every table exists, with a column `n` and a hidden column `_extra`. */
function contextNoting(opened: string[] = []): AnalyzerContext {
  const relation = {
    format: 'test',
    key: 'test',
    location: 'test',
    schema: [field('n', INT)],
    hidden: [field('_extra', INT)],
    partitionColumns: [],
    estimate: { rows: 1, bytes: 1 },
    details: undefined,
  };
  return {
    settings: DEFAULT_SETTINGS,
    evaluate: evaluateConstant,
    catalog: {
      findTable: async (name) => (opened.push(name.join('.')), { kind: 'relation', qualifier: name, relation }),
      openPath: async () => relation,
      findVariable: () => undefined,
      findUserFunction: () => undefined,
      findRoutine: () => undefined,
      tableNames: () => [],
    },
  };
}

async function analyze(query: string | Query, opened?: string[]) {
  return (await resolve(query, opened)).plan;
}

function resolve(query: string | Query, opened?: string[]) {
  if (typeof query !== 'string') return analyzeQuery(query, contextNoting(opened));
  const statement = parseStatement(query);
  assert.ok(statement.kind === 'Query');
  return analyzeQuery(statement.query, contextNoting(opened));
}

const resolved = (plan: LogicalPlan): Query => ({ kind: 'Resolved', plan });
const namesOf = (plan: LogicalPlan) => outputOf(plan).map((column) => column.name);
const repeated = (count: number, text: (index: number) => string, separator = ', ') =>
  Array.from({ length: count }, (_, index) => text(index)).join(separator);

function nodesOf(plan: LogicalPlan) {
  const nodes: LogicalPlan[] = [];
  forEachPlan(plan, (node) => nodes.push(node));
  return nodes;
}

test('opens each table once, and none that a CTE hides', async () => {
  const opened: string[] = [];
  await analyze('WITH a AS (TABLE used), b AS (TABLE a), c AS (TABLE used) SELECT 1 FROM c, used, c again', opened);
  assert.deepEqual(opened, ['used']);
});

test('reads a hidden column only when the query names it', async () => {
  const scanned = async (sql: string) =>
    nodesOf(await analyze(sql)).flatMap((node) => (node.kind === 'Scan' ? node.ordinals : []));
  assert.deepEqual(await scanned('SELECT * FROM t'), [0]);
  assert.deepEqual(await scanned('SELECT x._extra FROM t x'), [0, 1]);
  assert.deepEqual(namesOf(await analyze('SELECT * FROM t WHERE _extra = 1')), ['n']);
});

test('an unknown column is pointed at, with the nearest names', async () => {
  await assert.rejects(analyze('SELECT 1 + totl FROM (SELECT 1 AS other, 2 AS total)'), (error) => {
    assert.ok(error instanceof SqlError);
    assert.deepEqual([error.span?.start, error.span?.end], [11, 15]);
    assert.match(error.message, /Nearest: total, other/);
    return true;
  });
});

test('a join hint wraps only the table that it names', async () => {
  const hints = nodesOf(await analyze('SELECT /*+ BROADCAST(B) */ 1 FROM t a, t b')).filter(
    (node) => node.kind === 'Hint',
  );
  assert.deepEqual(
    hints.map(({ hint, child }) => [hint.name, child.kind === 'Alias' && child.name]),
    [['broadcast', 'b']],
  );
});

test('an analyzed plan keeps its qualifiers, and a filter reaches the columns that it dropped', async () => {
  const plan = await resolve('SELECT x.a FROM (SELECT 1 AS a, 2 AS b) x');
  const filtered = await analyze({ kind: 'Filter', child: plan, condition: parseExpression('x.a < b') });
  assert.deepEqual(outputOf(filtered), outputOf(plan.plan));
});

test('a resolved column is nullable after an outer join, and refused by an input that lacks it', async () => {
  const [left, right] = [await analyze('SELECT 1 AS a'), await analyze('SELECT 2 AS b')];
  const items = [{ kind: 'Resolved', expression: outputOf(right)[0] } as const];
  const child: Query = { kind: 'Join', type: 'left', left: resolved(left), right: resolved(right) };
  assert.equal(outputOf(await analyze({ kind: 'Select', child, items }))[0].nullable, true);
  await assert.rejects(analyze({ kind: 'Select', child: resolved(left), items }), { condition: /^MISSING_ATTRIBUTES/ });
});

test('stacked CTEs that each use the last twice give a plan of linear size', async () => {
  const stack = repeated(200, (index) => `t${index + 1} AS (SELECT x.n FROM t${index} x, t${index} y)`);
  assert.ok(nodesOf(await analyze(`WITH t0 AS (TABLE t), ${stack} TABLE t200`)).length < 2000);
});

test('long lists need no deep recursion', async () => {
  const terms = repeated(5000, (index) => `n = ${index}`, ' OR ');
  const filtered = await analyze(`SELECT ${terms} AS any, n IN (${repeated(100_000, String)}) AS listed FROM t`);
  assert.deepEqual(namesOf(filtered), ['any', 'listed']);
  const union = await analyze(repeated(1000, (index) => `SELECT ${index}`, ' UNION ALL '));
  assert.equal(union.kind === 'Union' && union.children.length, 1000);
});

test('a CASE whose subject is a CASE gives a plan of linear size', async () => {
  let subject = 'n';
  for (let depth = 0; depth < 40; depth++) subject = `CASE ${subject} WHEN 1 THEN 2 WHEN 2 THEN 3 WHEN 3 THEN 1 END`;
  assert.deepEqual(namesOf(await analyze(`SELECT ${subject} AS turned FROM t`)), ['turned']);
});
