/** Starting a worker thread. This imports next to nothing, so that the command can start one before it loads the engine. */
import type { Worker } from 'node:worker_threads';
import { builtFile } from '../../storage/local/installation.js';
import type { ToWorker } from './protocol.js';

/** Input of this size repays the 40 ms that a worker takes to start. */
export const BYTES_WORTH_A_WORKER = 6 << 20;

let spare: Worker | undefined;

export function spawnWorker(): Worker {
  const ready = spare;
  spare = undefined;
  if (ready) return ready;
  const threads = process.getBuiltinModule('node:worker_threads');
  // The main thread closes the spill files that workers open, and its own flags are not for them.
  return new threads.Worker(builtFile('worker.cjs'), {
    env: threads.SHARE_ENV,
    execArgv: [],
    trackUnmanagedFds: false,
  });
}

/** Starts the worker that the next `spawnWorker` gives, and lets it load these sources. */
export function spawnSpare(formats: readonly string[]): void {
  const worker = spawnWorker();
  const forget = (): void => {
    if (spare === worker) spare = undefined;
  };
  spare = worker.on('error', forget).on('exit', forget);
  worker.postMessage({ preload: formats } satisfies ToWorker);
  worker.unref();
}
