import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DEFAULT_SETTINGS } from '../../src/config/eval-settings.js';
import { engine } from '../../src/execution/engine.js';
import { rowsOf } from '../support/sessions.js';
import { everyEngine, openSession, physicalPlan } from './engines.js';

const ENDLESS = 'SELECT count(*) FROM range(1000000000) a JOIN range(10000) b ON a.id + b.id < 0';

/** Runs a plan for an owner that leaves when the test ends. */
function run(context, plan, limits = {}, options = {}) {
  const owner = Symbol('test');
  context.after(() => engine.release(owner));
  const sources = { settings: DEFAULT_SETTINGS, detect: true, warn: assert.fail, resource: (_key, make) => make() };
  const signal = new AbortController().signal;
  return engine.batches(plan, {
    owner,
    limits: { threads: 2, memoryLimit: 1 << 28, ...limits },
    sources,
    signal,
    ...options,
  });
}

for (const { name, session } of everyEngine()) {
  test(`${name}: rows come out in input order`, async () => {
    const expected = Array.from({ length: 500 }, (_, index) => String(2 * index + 20));
    const halves = '(SELECT id FROM range(600) UNION ALL SELECT id FROM range(600, 2000))';
    assert.deepEqual(await rowsOf(session, `SELECT id FROM ${halves} WHERE id % 2 = 0 LIMIT 500 OFFSET 10`), expected);
  });

  test(`${name}: the first failure in input order is reported, with its place`, async () => {
    const sql = "SELECT sum(CAST(IF(id > 333, concat('x', id), '1') AS INT)) FROM range(2000)";
    await assert.rejects(rowsOf(session, sql), (error) => {
      assert.equal(error.condition, 'CAST_INVALID_INPUT');
      assert.match(error.message, /x334\b/);
      assert.match(sql.slice(error.span.start, error.span.end), /^CAST\(IF/);
      return true;
    });
  });

  test(`${name}: a LIMIT ends work that would take years`, async () => {
    const sql = 'SELECT a.id + b.id FROM range(1000000000000000) a CROSS JOIN range(3) b LIMIT 4';
    assert.deepEqual(await rowsOf(session, sql), ['0', '1', '2', '1']);
  });
}

test('a query stays only a little ahead of its consumer', async (context) => {
  const metrics = new Map();
  const plan = await physicalPlan(openSession(), 'SELECT id FROM range(1000000000000)');
  for await (const batch of run(context, plan, {}, { metrics })) {
    assert.ok(batch.length > 0);
    await new Promise((resolve) => setTimeout(resolve, 300));
    break;
  }
  assert.ok(metrics.get(plan.root.id).rows < 8_000_000);
});

for (const threads of [1, 2]) {
  test(`a signal cancels a computation on ${threads} threads, and the engine goes on`, async (context) => {
    const session = openSession();
    const limits = { threads, splitBytes: 1 << 20 };
    const endless = run(context, await physicalPlan(session, ENDLESS), limits, { signal: AbortSignal.timeout(200) });
    await assert.rejects(endless.next(), { condition: 'OPERATION_CANCELED' });
    let rows = 0;
    for await (const batch of run(context, await physicalPlan(session, 'FROM range(500000)'), limits))
      rows += batch.length;
    assert.equal(rows, 500000);
  });
}

test('a broadcast join that does not fit is partitioned, and spills', async (context) => {
  const metrics = new Map();
  const plan = await physicalPlan(
    openSession(),
    'SELECT /*+ BROADCAST(b) */ a.id FROM range(90000) a JOIN range(50000) b ON a.id = b.id + 1',
  );
  let rows = 0;
  for await (const batch of run(context, plan, { memoryLimit: 1 << 18 }, { metrics })) rows += batch.length;
  const join = [...metrics.values()].find(({ details }) => details.has('partitions'));
  assert.deepEqual([rows, join.rows, join.details.get('build rows')], [50000, 50000, 50000]);
  assert.ok(join.spilledBytes > 0);
});
