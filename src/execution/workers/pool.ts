/** The worker threads of the engine. They are started on demand, and keep the process alive only while awaited. */
import type { Worker } from 'node:worker_threads';
import { SqlError } from '../../errors/sql-error.js';
import type { CoordinatorMessage, Stage, ThreadMessage } from '../stages/stage.js';
import { explainOutOfMemory, unpackError, type FromWorker, type ToWorker } from './protocol.js';
import { BYTES_WORTH_A_WORKER, spawnWorker } from './spawn.js';

export interface StageListener {
  receive(thread: number, message: ThreadMessage): void;
  /** The worker has died. */
  lose(thread: number, error: unknown): void;
}

/** A worker takes some 40 ms to start, and almost none to join a stage after that. */
const WORTH_STARTING = { bytes: BYTES_WORTH_A_WORKER, milliseconds: 30 };
const WORTH_JOINING = { bytes: 256 << 10, milliseconds: 2 };

export class WorkerPool {
  /** By thread number, which starts at 1. */
  private readonly workers = new Map<number, Worker>();
  private readonly listeners = new Map<number, StageListener>();
  /** The threads that are being terminated on purpose. */
  private readonly stuck = new Set<number>();
  private waiters = 0;

  repaysBytes(bytes: number): boolean {
    return bytes >= this.threshold.bytes;
  }

  repaysTime(milliseconds: number): boolean {
    return milliseconds >= this.threshold.milliseconds;
  }

  /** Starts those that are not running, up to `threads` in all with the main thread. */
  start(threads: number): void {
    for (let thread = 1; thread < threads; thread++) {
      if (!this.workers.has(thread)) this.workers.set(thread, this.spawn(thread));
    }
  }

  /** Lets workers that would otherwise be idle load these sources. */
  preload(formats: readonly string[]): void {
    for (const thread of this.workers.keys()) this.post(thread, { preload: formats });
  }

  /** Does not wait for workers to start: each joins when it can, if splits are left by then. */
  offer(stage: Stage, listener: StageListener): void {
    this.start(stage.threads);
    this.listeners.set(stage.id, listener);
    for (let thread = 1; thread < stage.threads; thread++) this.post(thread, { start: stage, thread });
  }

  withdraw(stage: number): void {
    this.listeners.delete(stage);
  }

  tell(thread: number, stage: number, message: CoordinatorMessage): void {
    this.post(thread, { stage, message });
  }

  async keepAlive(waiting: Promise<void>): Promise<void> {
    if (this.waiters++ === 0) for (const worker of this.workers.values()) worker.ref();
    await waiting;
    if (--this.waiters === 0) for (const worker of this.workers.values()) worker.unref();
  }

  /** For a worker that is stuck in a query that has been stopped. Other queries lose their work on it. */
  terminate(thread: number): void {
    const worker = this.workers.get(thread);
    if (!worker) return;
    this.stuck.add(thread);
    void worker.terminate();
  }

  async close(): Promise<void> {
    await Promise.all([...this.workers.values()].map((worker) => worker.terminate()));
  }

  private get threshold(): typeof WORTH_STARTING {
    return this.workers.size > 0 ? WORTH_JOINING : WORTH_STARTING;
  }

  private post(thread: number, message: ToWorker): void {
    this.workers.get(thread)?.postMessage(message);
  }

  private spawn(thread: number): Worker {
    const worker = spawnWorker();
    let cause: Error | undefined;
    worker.on('message', ({ stage, message }: FromWorker) => {
      const received = message.kind === 'failed' ? { ...message, error: unpackError(message.error) } : message;
      this.listeners.get(stage)?.receive(thread, received);
    });
    worker.on('messageerror', (error) => {
      cause = error;
      void worker.terminate();
    });
    worker.on('error', (error) => (cause = error));
    worker.on('exit', () => {
      this.workers.delete(thread);
      const wasStuck = this.stuck.delete(thread);
      for (const listener of [...this.listeners.values()])
        listener.lose(thread, wasStuck ? restarted() : deathOf(cause));
    });
    if (this.waiters === 0) worker.unref();
    else worker.ref();
    return worker;
  }
}

function restarted(): SqlError {
  return new SqlError(
    'WORKER_FAILED.RESTARTED',
    'A worker thread was stopped to cancel another query. Run this one again.',
  );
}

function deathOf(cause: Error | undefined): unknown {
  const explained = explainOutOfMemory(cause);
  if (explained instanceof SqlError) return explained;
  const reason = cause ? ` (${cause.message})` : '';
  return new SqlError('WORKER_FAILED', `A worker thread stopped${reason}. Run the query again, or with --threads 1.`);
}
