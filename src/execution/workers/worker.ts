import type { MessagePort } from 'node:worker_threads';
import { findFunction } from '../../functions/registry.js';
import { loadProvider } from '../../tables/registry.js';
import { StageRunner } from '../stages/stage-runner.js';
import type { ThreadMessage } from '../stages/stage.js';
import { packError, type FromWorker, type ToWorker } from './protocol.js';

/** Asked for only on a worker, since the main thread loads this file too, and the module costs it milliseconds. */
const parentPort = (): MessagePort | null => process.getBuiltinModule('node:worker_threads').parentPort;

/** A worker's whole life: it joins each stage that it is offered, as long as that has splits left. */
export function serve(): void {
  const runners = new Map<number, StageRunner>();
  parentPort()?.on('message', (received: ToWorker) => {
    if ('message' in received) return runners.get(received.stage)?.receive(received.message);
    if ('preload' in received) return preload(received.preload);
    const { id } = received.start;
    const runner = new StageRunner(received.start, received.thread, (message) => post(id, message));
    runners.set(id, runner);
    void runner.run().then(() => runners.delete(id));
  });
}

/** Uses the wait for a first stage on what most stages need. What fails to load will fail again in the stage that needs it. */
function preload(formats: readonly string[]): void {
  void Promise.allSettled(formats.map(async (format) => (await loadProvider(format)).preload?.()));
  findFunction('count');
}

function post(stage: number, sent: ThreadMessage): void {
  const message = sent.kind === 'failed' ? { ...sent, error: packError(sent.error) } : sent;
  // Copied, not transferred: once any buffer has been detached, V8 slows every typed array loop on the thread by half.
  parentPort()?.postMessage({ stage, message } satisfies FromWorker);
}
