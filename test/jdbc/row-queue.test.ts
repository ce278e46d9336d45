import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RowQueue } from '../../src/tables/jdbc/row-queue.js';

function watchedQueue(mostRows: number) {
  const queue = new RowQueue(mostRows);
  const calls: string[] = [];
  queue.tap = { pause: () => calls.push('pause'), resume: () => calls.push('resume') };
  return { queue, calls };
}

test('a full queue stops the connection until its rows are taken', async () => {
  const { queue, calls } = watchedQueue(2);
  for (const value of [1, 2, 3]) queue.push([value]);
  assert.deepEqual(calls, ['pause']);
  assert.deepEqual((await queue.take())?.rows, [[1], [2], [3]]);
  assert.deepEqual(calls, ['pause', 'resume']);
});

test('one very long value fills it', () => {
  const { queue, calls } = watchedQueue(1000);
  queue.push([Buffer.alloc(1 << 23)]);
  assert.deepEqual(calls, ['pause']);
});

test('an end that follows a failure is not taken for a complete result', async () => {
  const { queue } = watchedQueue(1);
  const waiting = queue.take();
  queue.fail(new Error('lost'));
  queue.end();
  await assert.rejects(waiting, /lost/);
});
