/** The sessions of a process share one engine. Each test closes all of its own, and so starts with no workers. */
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { rowsOf, withSession } from '../support/sessions.js';

const ENDLESS = 'SELECT count(*) FROM range(1000000000) a JOIN range(10000) b ON a.id + b.id < 0';
const THREADED = { 'flintql.threads': 2, 'flintql.test.splitBytes': 1 << 20 };
const SUM = ['SELECT sum(id) FROM range(2000000)', ['1999999000000']] as const;

function watchWorkers(context) {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on('worker', note);
  context.after(() => process.off('worker', note));
  return workers;
}

test('a small query starts no worker', async (context) => {
  const workers = watchWorkers(context);
  await withSession({ 'flintql.threads': 4 }, async (session) =>
    assert.deepEqual(await rowsOf(session, 'SELECT sum(id) FROM range(1000)'), ['499500']),
  );
  assert.equal(workers.length, 0);
});

test('sessions share their workers, which stop with the last', async (context) => {
  const workers = watchWorkers(context);
  await withSession(THREADED, async (outer) => {
    assert.deepEqual(await rowsOf(outer, SUM[0]), SUM[1]);
    await withSession(THREADED, async (inner) => assert.deepEqual(await rowsOf(inner, SUM[0]), SUM[1]));
    assert.deepEqual(await rowsOf(outer, SUM[0]), SUM[1]);
  });
  assert.deepEqual(
    workers.map(({ threadId }) => threadId),
    [-1],
  );
});

test('changing the limits leaves a running query alone', () =>
  withSession(THREADED, async (session) => {
    let count = 0;
    for await (const { id } of (await session.sql('FROM range(400000)')).toLocalIterator()) {
      if (count++ !== 10) continue;
      assert.equal(id, 10n);
      session.conf.set('flintql.memoryLimit', '100m');
      session.conf.set('flintql.threads', 3);
      assert.deepEqual(await rowsOf(session, SUM[0]), SUM[1]);
    }
    assert.equal(count, 400000);
  }));

test('what one session holds counts against the limit of another, until its query ends', async () => {
  const conf = { 'flintql.threads': 1, 'flintql.memoryLimit': '64m' };
  const sorted = (rows: number) => `SELECT id FROM range(${rows}) ORDER BY hash(id)`;
  await withSession(conf, async (session) => {
    const spills = async () => /spilled/.test((await rowsOf(session, `EXPLAIN ANALYZE ${sorted(300000)}`)).join());
    assert.equal(await spills(), false);
    await withSession({ ...conf, 'flintql.memoryLimit': '1g' }, async (other) => {
      const rows = (await other.sql(sorted(9000000))).toLocalIterator();
      await rows.next();
      assert.equal(await spills(), true);
    });
    assert.equal(await spills(), false);
  });
});

test('closing a session cancels its queries, and no others', () =>
  withSession(THREADED, async (staying) => {
    let cancelled;
    await withSession(THREADED, async (leaving) => {
      cancelled = assert.rejects(rowsOf(leaving, ENDLESS), { condition: 'OPERATION_CANCELED' });
      assert.deepEqual(await rowsOf(staying, SUM[0]), SUM[1]);
    });
    await cancelled;
    assert.deepEqual(await rowsOf(staying, SUM[0]), SUM[1]);
  }));

test('a worker that dies at work fails the query', () =>
  withSession(THREADED, async (session) => {
    const started = once(process, 'worker');
    const failed = assert.rejects(rowsOf(session, ENDLESS), { condition: 'WORKER_FAILED' });
    const [worker] = await started;
    await once(worker, 'message');
    await sleep(10);
    await worker.terminate();
    await failed;
  }));
