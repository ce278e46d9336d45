import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inputsOf } from '../../src/planner/physical-plan.js';
import { openSession, physicalPlan } from '../execution/engines.js';

const session = openSession();

async function nodesOf(sql: string, conf = {}) {
  const flatten = (node) => [node, ...inputsOf(node).flatMap(flatten)];
  return flatten((await physicalPlan(session, sql, conf)).root);
}

async function joinOf(hint: string, condition = 'big.id = small.id', conf = {}) {
  const sql = `SELECT ${hint} * FROM range(1000) small FULL JOIN range(1000000) big ON ${condition}`;
  const join = (await nodesOf(sql, conf)).find((node) => 'build' in node);
  return [join.kind, join.build];
}

test('the smaller side is built, unless a hint says otherwise', async () => {
  assert.deepEqual(await joinOf(''), ['BroadcastHashJoin', 'left']);
  assert.deepEqual(await joinOf('/*+ BROADCAST(big) */'), ['BroadcastHashJoin', 'right']);
  assert.deepEqual(await joinOf('/*+ SHUFFLE_HASH(small) */'), ['PartitionedHashJoin', 'left']);
});

test('a join without an equality between its sides is a nested loop', async () => {
  assert.deepEqual(await joinOf('', 'big.id + small.id = 7'), ['BroadcastNestedLoopJoin', 'left']);
});

test('the broadcast threshold is honoured, and a hint overrides it', async () => {
  const kindWith = async (threshold: string, hint = '') =>
    (await joinOf(hint, undefined, { 'spark.sql.autoBroadcastJoinThreshold': threshold }))[0];
  assert.equal(await kindWith('-1'), 'PartitionedHashJoin');
  assert.equal(await kindWith('1k'), 'PartitionedHashJoin');
  assert.equal(await kindWith('10MB'), 'BroadcastHashJoin');
  assert.equal(await kindWith('-1', '/*+ BROADCAST(small) */'), 'BroadcastHashJoin');
});

test('a sort under a small limit keeps only the rows that it skips or emits', async () => {
  const sortOf = async (limit: string) =>
    (await nodesOf(`SELECT id + 1 FROM range(9999999) ORDER BY id % 7 ${limit}`)).find((node) => 'keys' in node);
  assert.equal((await sortOf('LIMIT 5 OFFSET 3')).count, 8);
  assert.equal((await sortOf('LIMIT 5000000')).kind, 'Sort');
});

test('a filter on a rank limits each partition, unless another function needs all rows', async () => {
  const limitOf = async (condition: string, other = 'rank()') => {
    const window = 'OVER (PARTITION BY id % 9 ORDER BY id)';
    const sql = `SELECT * FROM (SELECT row_number() ${window} AS n, ${other} ${window} FROM range(99)) WHERE ${condition}`;
    return (await nodesOf(sql)).find((node) => node.kind === 'WindowGroupLimit')?.limit;
  };
  assert.equal(await limitOf('n < 4'), 3);
  assert.equal(await limitOf('2 >= n AND n <= 5'), 2);
  assert.equal(await limitOf('n > 4'), undefined);
  assert.equal(await limitOf('n = 1', 'lead(id)'), undefined);
});
