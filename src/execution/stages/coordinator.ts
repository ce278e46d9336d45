/** The main thread's view of a running stage: who takes part, and each split's results in split order. */
import type { Split } from '../../tables/provider.js';
import type { Pipeline } from '../pipeline.js';
import type { StageListener, WorkerPool } from '../workers/pool.js';
import { SplitFeed } from './split-feed.js';
import { StageRunner } from './stage-runner.js';
import { JOINED, NEXT_SPLIT, STOPPED, type CoordinatorMessage, type Stage, type ThreadMessage } from './stage.js';
import { clock } from './timing.js';
import { Wakeup } from './wakeup.js';

/** A split's messages, in the order sent, with their thread. */
type SplitEvent = Extract<ThreadMessage, { kind: 'report' | 'output' | 'done' | 'failed' }> & { thread: number };

/** A worker that has not noticed a stop by now is stuck in one long computation. */
const PATIENCE_MILLISECONDS = 500;

export interface Recruiting {
  /** Only the first rows are wanted, so the size of the input says nothing about the work. */
  readonly limited: boolean;
  /** For tests: workers take the first splits, however small the input. */
  readonly forced: boolean;
}

export class Coordinator implements StageListener {
  /** Each thread's `Sink.finish`, once `outputs` has ended. */
  readonly partials: unknown[] = [];
  /** Unknown until a stream of splits has ended. */
  splitCount: number;
  private readonly events = new Map<number, SplitEvent[]>();
  private readonly exited = new Set<number>();
  private readonly wakeup = new Wakeup();
  private readonly exits = new Wakeup();
  private readonly feed: SplitFeed | undefined;
  private readonly runner: StageRunner;
  private readonly startTime = clock();
  private running: Promise<void> | undefined;
  private stopping: Promise<void> | undefined;
  private failure: { error: unknown } | undefined;
  private recruited = false;
  private streamedBytes = 0;

  constructor(
    private readonly stage: Stage,
    private readonly pipeline: Pipeline,
    private readonly pool: WorkerPool,
    private readonly recruiting: Recruiting,
  ) {
    const { splits } = pipeline;
    this.splitCount = stage.splits?.length ?? Infinity;
    this.runner = new StageRunner(
      stage,
      0,
      (message) => this.receive(0, message),
      () => this.recruitIfSlow(),
    );
    if (!(Symbol.asyncIterator in splits)) return;
    this.feed = new SplitFeed(splits, {
      grant: (thread, claim) => {
        this.tell(thread, { kind: 'split', claim });
        if (claim && pool.repaysBytes((this.streamedBytes += (claim.split as Split).bytes))) this.recruit();
      },
      end: (count, failure) => {
        if (failure) this.record(count, { kind: 'failed', thread: 0, ...failure });
        this.splitCount = failure ? Infinity : count;
        this.wakeup.wake();
      },
    });
  }

  /** Runs the stage, and yields what its sinks emit. The first failure in split order is the one thrown. */
  async *outputs(): AsyncGenerator<unknown> {
    this.start();
    for (let index = 0; index < this.splitCount;) {
      if (this.failure) throw this.failure.error;
      const event = this.events.get(index)?.shift();
      if (!event) {
        await this.sleep();
      } else if (event.kind === 'output') {
        yield event.output.value;
        this.tell(event.thread, { kind: 'consumed', bytes: event.output.bytes });
      } else if (event.kind === 'failed') {
        throw event.error;
      } else if (event.kind === 'report') {
        await this.pipeline.progress?.confirm(this.splitAt(index), event.report);
      } else {
        this.pipeline.progress?.done(this.splitAt(index));
        this.feed?.forget(index);
        this.events.delete(index++);
      }
    }
    while (!this.failure && this.busyThreads().length > 0) await this.sleep();
    if (this.failure) throw this.failure.error;
  }

  receive(thread: number, message: ThreadMessage): void {
    if (message.kind === 'request') return this.feed?.request(thread);
    if (message.kind === 'exit') {
      this.exited.add(thread);
      if (message.partial !== undefined) this.partials.push(message.partial);
      this.exits.wake();
    } else if (message.index !== undefined) {
      this.record(message.index, { ...message, thread });
    } else if (message.kind === 'failed') {
      this.fail(message.error);
    }
    this.running ??= this.runner.run();
    this.wakeup.wake();
  }

  lose(thread: number, error: unknown): void {
    // Unless it had joined this stage, the other threads take its splits.
    const wasBusy = this.busyThreads().includes(thread);
    this.exited.add(thread);
    this.exits.wake();
    if (wasBusy) this.fail(error);
    else this.running ??= this.runner.run();
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    void this.stop();
  }

  /** Resolves once no thread works on the stage any more. */
  stop(): Promise<void> {
    return (this.stopping ??= this.stopThreads());
  }

  private start(): void {
    const { forced, limited } = this.recruiting;
    const { bytes } = this.pipeline;
    if (forced || (!limited && bytes < Infinity && this.pool.repaysBytes(bytes))) this.recruit();
    if (!forced || !this.recruited) this.running = this.runner.run();
  }

  private recruit(): void {
    const { stage } = this;
    if (this.recruited || this.stopping || stage.threads === 1) return;
    if (Atomics.load(stage.control, NEXT_SPLIT) >= this.splitCount) return;
    this.recruited = true;
    this.pool.offer(stage, this);
  }

  /** Small input can still be much work, as for a cross join. */
  private recruitIfSlow(): void {
    if (!this.feed && this.pool.repaysTime(clock() - this.startTime)) this.recruit();
  }

  private record(index: number, event: SplitEvent): void {
    const events = this.events.get(index);
    if (events) events.push(event);
    else this.events.set(index, [event]);
    if (event.kind !== 'failed') return;
    // Earlier splits go on, since one of them may fail too. No later one is begun.
    if (this.stage.splits) Atomics.store(this.stage.control, NEXT_SPLIT, this.splitCount);
    this.feed?.close();
  }

  private splitAt(index: number): unknown {
    return this.feed ? this.feed.splitAt(index) : this.stage.splits?.[index];
  }

  private tell(thread: number, message: CoordinatorMessage): void {
    if (thread === 0) this.runner.receive(message);
    else this.pool.tell(thread, this.stage.id, message);
  }

  private sleep(): Promise<void> {
    return this.recruited ? this.pool.keepAlive(this.wakeup.sleep()) : this.wakeup.sleep();
  }

  private busyThreads(): number[] {
    const { control, threads } = this.stage;
    const all = Array.from({ length: threads }, (_, thread) => thread);
    return all.filter((thread) => Atomics.load(control, JOINED + thread) !== 0 && !this.exited.has(thread));
  }

  /** A worker that joins after this sees the stop before it touches anything. */
  private async stopThreads(): Promise<void> {
    Atomics.store(this.stage.control, STOPPED, 1);
    this.feed?.close();
    this.wakeup.wake();
    for (const thread of this.busyThreads()) this.tell(thread, { kind: 'stop' });
    const busyWorkers = (): number[] => this.busyThreads().filter((thread) => thread !== 0);
    if (busyWorkers().length > 0) {
      const timer = setTimeout(
        () => busyWorkers().forEach((thread) => this.pool.terminate(thread)),
        PATIENCE_MILLISECONDS,
      );
      while (busyWorkers().length > 0) await this.pool.keepAlive(this.exits.sleep());
      clearTimeout(timer);
    }
    this.pool.withdraw(this.stage.id);
    await this.running;
  }
}
