/** Running a plan on the server, across as many streams as that takes. */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { SqlError } from '../../errors/sql-error.js';
import { WAITS_MILLIS, type ConnectClient } from './client.js';
import { errorInfoOf, isBreak } from './failures.js';
import type { ExecuteResponse } from './messages.js';

/** A server ends each stream after some minutes, so one that stayed open this long was sound even if it was silent. */
const SOUND_MILLIS = 30_000;

const INTERRUPT_BY_ID = 3;

/**
 * Yields each response once. It returns only after the server has said that the result is complete: the end of a stream
 * proves nothing, so it then asks for the rest. A caller that leaves early, or aborts, interrupts the job.
 */
export async function* execute(
  client: ConnectClient,
  plan: object,
  signal?: AbortSignal,
): AsyncGenerator<ExecuteResponse> {
  const operation = randomUUID();
  const request = { operation, plan, options: [{ reattach: { reattachable: true } }] };
  let lastResponse: string | undefined;
  let hasStarted = false;
  let isComplete = false;
  let breaks = 0;
  try {
    for (;;) {
      const opened = Date.now();
      const responses = hasStarted
        ? client.stream('ReattachExecute', { operation, lastResponse }, signal)
        : client.stream('ExecutePlan', request, signal);
      hasStarted = true;
      let failure: unknown;
      try {
        for await (const response of responses) {
          [lastResponse, breaks] = [response.id, 0];
          isComplete = response.complete !== undefined;
          yield response;
          if (isComplete) return;
        }
      } catch (error) {
        signal?.throwIfAborted();
        failure = error;
        const neverArrived =
          lastResponse === undefined && errorInfoOf(error)?.get('errorClass') === 'INVALID_HANDLE.OPERATION_NOT_FOUND';
        if (neverArrived) hasStarted = false;
        else if (!isBreak(error)) throw await client.explain(error);
      }
      if (Date.now() - opened > SOUND_MILLIS) breaks = 0;
      if (breaks === WAITS_MILLIS.length) {
        throw failure && lastResponse === undefined ? await client.explain(failure) : brokenStream(client);
      }
      await sleep(WAITS_MILLIS[breaks++], undefined, { signal });
    }
  } finally {
    if (!isComplete) await client.notify('Interrupt', { operation, type: INTERRUPT_BY_ID });
    void client.notify('ReleaseExecute', { operation, all: {} });
  }
}

/** Runs a command, and gives the relation of its rows if it has one. */
export async function executeCommand(
  client: ConnectClient,
  command: object,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  let relation: Uint8Array | undefined;
  for await (const { commandResult } of execute(client, { command }, signal)) relation ??= commandResult?.relation;
  return relation;
}

export function brokenStream({ target }: ConnectClient, what = 'stopped answering before the end'): SqlError {
  return new SqlError('CONNECT_FAILED.BROKEN_STREAM', `The server at ${target} ${what}. The result is incomplete.`);
}
