import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { describe, it } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { status } from '@grpc/grpc-js';
import { Session } from '../../src/api/index.js';
import { rowsOf } from '../support/sessions.js';
import { batch, COMPLETE, relationOf, reply, sparkError, withMock, type Handlers } from './mock-server.js';

const DROPPED = { code: status.UNAVAILABLE, details: 'Connection dropped' };

const gives = (handlers: Handlers, rows: string[]) =>
  withMock(handlers, async (session) => assert.deepEqual(await rowsOf(session, 'SELECT n'), rows));
const fails = (handlers: Handlers, condition: string) =>
  withMock(handlers, (session) => assert.rejects(rowsOf(session, 'SELECT n'), { condition }));

it('a connection that gets no greeting can be cancelled', async () => {
  const stop = new AbortController();
  const silent = createServer(() => stop.abort());
  const accepted = once(silent, 'connection');
  await once(silent.listen(0, '127.0.0.1'), 'listening');
  const session = new Session({ remote: `sc://127.0.0.1:${(silent.address() as AddressInfo).port}` });
  await assert.rejects(session.sql('SELECT n', {}, { signal: stop.signal }), { condition: 'OPERATION_CANCELED' });
  await session.close();
  (await accepted)[0].destroy();
  silent.close();
});

describe('a result', { concurrency: true }, () => {
  it('is released, and then the session', async () => {
    const { requests } = await gives({}, ['1', '2']);
    assert.deepEqual(
      requests.map(({ name }) => name),
      ['Config', 'AnalyzePlan', 'ExecutePlan', 'ReleaseExecute', 'ReleaseSession'],
    );
    assert.equal(requests[2].serverSession, 'first');
  });

  it('leaves a session that was joined', async () => {
    const remote = '/;session_id=550e8400-e29b-41d4-a716-446655440000';
    const mock = await withMock({}, (session) => rowsOf(session, 'SELECT n'), { remote });
    assert.deepEqual(mock.named('ReleaseSession'), []);
  });

  it('goes on after a stream that ends early or breaks', async () => {
    const mock = await gives(
      {
        ExecutePlan: (_, stream) => reply(stream, [batch('a', 0, 1)]),
        ReattachExecute: ({ lastResponse }, stream) =>
          lastResponse === 'a'
            ? reply(stream, [batch('b', 1, 2)], DROPPED)
            : reply(stream, [batch('c', 2, 3), COMPLETE]),
      },
      ['1', '2', '3'],
    );
    assert.equal(mock.named('ExecutePlan').length, 1);
  });

  it('is asked for again only if the request never arrived', async () => {
    const ReattachExecute: Handlers['ReattachExecute'] = (_, stream) =>
      reply(stream, [], sparkError('INVALID_HANDLE.OPERATION_NOT_FOUND', 'No such operation.'));
    let tries = 0;
    const ExecutePlan: Handlers['ExecutePlan'] = (_, stream) =>
      tries++ === 0 ? reply(stream, [], DROPPED) : reply(stream, [batch('a', 0, 7), COMPLETE]);
    await gives({ ExecutePlan, ReattachExecute }, ['7']);
    await fails(
      { ExecutePlan: (_, stream) => reply(stream, [batch('a', 0, 7)]), ReattachExecute },
      'INVALID_HANDLE.OPERATION_NOT_FOUND',
    );
  });

  it('that is never completed is an error', () =>
    fails(
      {
        ExecutePlan: (_, stream) => reply(stream, [batch('a', 0, 1)]),
        ReattachExecute: (_, stream) => reply(stream, []),
      },
      'CONNECT_FAILED.BROKEN_STREAM',
    ));

  it('with a gap, a repeat or a damaged batch is an error', async () => {
    const sound = batch('b', 1, 2);
    const damaged = [{ rows: 2 }, { data: sound.batch.data.subarray(0, 150) }, { startOffset: 0 }, { startOffset: 5 }];
    for (const change of damaged) {
      const responses = [batch('a', 0, 1), { ...sound, batch: { ...sound.batch, ...change } }, COMPLETE];
      await fails({ ExecutePlan: (_, stream) => reply(stream, responses) }, 'CONNECT_FAILED.BROKEN_STREAM');
    }
  });

  it('whose columns have changed is an error', () => {
    const schema = { struct: { fields: [{ name: 'n', type: { string: {} } }] } };
    return fails({ ExecutePlan: (_, stream) => reply(stream, [{ schema }, COMPLETE]) }, 'SCHEMA_CHANGED_WHILE_READING');
  });

  it('from a restarted server is an error', () =>
    fails(
      { ExecutePlan: (_, stream) => reply(stream, [], sparkError('INVALID_HANDLE.SESSION_CHANGED', 'Changed.')) },
      'CONNECT_FAILED.SESSION_LOST',
    ));

  it('is limited on the server when only some rows are shown', async () => {
    const mock = await withMock({}, async (session) => {
      for await (const piece of (await session.sql('SELECT n')).actions.output('show', { maxRows: 20 }))
        assert.ok(piece.length > 0);
    });
    assert.equal(relationOf(mock.named('ExecutePlan')[0].plan?.root).limit?.count, 21);
  });

  it('is interrupted on the server by a signal', async () => {
    const stop = new AbortController();
    const mock = await withMock({ ExecutePlan: () => void stop.abort() }, async (session) => {
      const pieces = (await session.sql('SELECT n')).actions.output('csv', {}, { signal: stop.signal });
      await assert.rejects(pieces.next(), { condition: 'OPERATION_CANCELED' });
    });
    assert.equal(mock.named('Interrupt')[0].operation, mock.named('ExecutePlan')[0].operation);
  });

  it('arrives before its end, and is interrupted when its reader leaves', async () => {
    const mock = await withMock(
      { ExecutePlan: (_, stream) => void stream.write(batch('a', 0, 1)) },
      async (session) => {
        for await (const piece of (await session.sql('SELECT n')).actions.output('hive', {})) {
          assert.equal(Buffer.from(piece).toString(), '1\n');
          await sleep(100);
          break;
        }
      },
    );
    assert.equal(mock.named('Interrupt').length, 1);
  });
});
