import { parentPort } from 'node:worker_threads';
import { loadSource } from '../../sources/registry.js';
import { Runner } from '../stages/runner.js';
import type { ThreadMessage } from '../stages/stage.js';
import { packError, type FromWorker, type ToWorker } from './protocol.js';

/** A worker's whole life: it joins each stage that it is offered, as long as that has splits left. */
export function serve(): void {
  const runners = new Map<number, Runner>();
  parentPort?.on('message', (received: ToWorker) => {
    if ('message' in received) return runners.get(received.stage)?.receive(received.message);
    // A source that fails to load will fail again in the stage that reads it.
    if ('preload' in received) return void Promise.allSettled(received.preload.map(loadSource));
    const { id } = received.start;
    const runner = new Runner(received.start, received.thread, (message) => post(id, message));
    runners.set(id, runner);
    void runner.run().then(() => runners.delete(id));
  });
}

function post(stage: number, sent: ThreadMessage): void {
  const message = sent.kind === 'failed' ? { ...sent, error: packError(sent.error) } : sent;
  // Copied, not transferred: once any buffer has been detached, V8 slows every typed array loop on the thread by half.
  parentPort?.postMessage({ stage, message } satisfies FromWorker);
}
