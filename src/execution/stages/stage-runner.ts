/** One thread's part in a stage. The main thread and the workers run the same code, and differ only in `send`. */
import type { Batch } from '../../columnar/vector.js';
import { interruptibly, isInterruptGuardNeeded } from '../../errors/interruption.js';
import { BlockStore, readBlock, type Block } from '../memory/blocks.js';
import { Memory } from '../memory/budget.js';
import { assemble, type Assembly } from './assembly.js';
import {
  JOINED,
  NEXT_SPLIT,
  STOPPED,
  type Claim,
  type CoordinatorMessage,
  type Output,
  type Stage,
  type ThreadMessage,
} from './stage.js';
import { clock } from './timing.js';
import { Wakeup } from './wakeup.js';

/** How long a thread works before it lets its event loop turn, for messages, output and signals. */
const TURN_MILLISECONDS = 4;

/** How far all threads together may run ahead of the consumer, and the least for each. */
const READ_AHEAD_BYTES = 48 << 20;
const LEAST_READ_AHEAD_BYTES = 8 << 20;

/** The most output that waits for its split's report. */
const MOST_HELD_BYTES = 64 << 20;

type Batches = Iterator<Batch, unknown> | AsyncIterator<Batch, unknown>;

/** How the reading of a split ended: at its end, with its report, or before that. */
type Ending = { readonly report: unknown } | 'satisfied' | 'overflowed' | 'stopped';

export class StageRunner {
  private readonly wakeup = new Wakeup();
  private readonly granted: (Claim | undefined)[] = [];
  private requested = 0;
  private outputs: Output[] = [];
  private heldBytes = 0;
  private unconsumedBytes = 0;
  private turnEnds = 0;
  /** Set once a split gave too much output to hold: each is then read whole, and reported, before it is processed. */
  private readsAhead = false;

  constructor(
    private readonly stage: Stage,
    private readonly thread: number,
    private readonly send: (message: ThreadMessage) => void,
    private readonly onTurn?: () => void,
  ) {}

  receive(message: CoordinatorMessage): void {
    if (message.kind === 'split') this.granted.push(message.claim);
    else if (message.kind === 'consumed') this.unconsumedBytes -= message.bytes;
    this.wakeup.wake();
  }

  /** Takes splits until there are none. Never rejects. */
  async run(): Promise<void> {
    // No one waits for a worker that has not joined, so it sets itself up first. A failure shows again at its first split.
    let parts = this.thread > 0 && this.hasWork ? await this.assemble().catch(() => undefined) : undefined;
    Atomics.store(this.stage.control, JOINED + this.thread, 1);
    let claim: Claim | undefined;
    let partial: unknown;
    let splits = 0;
    this.turnEnds = clock() + TURN_MILLISECONDS;
    try {
      try {
        for (; (claim = await this.claim()); splits++) await this.runSplit((parts ??= await this.assemble()), claim);
        if (splits > 0 && !this.stopped) partial = parts?.sink.finish();
      } finally {
        parts?.reader.close?.();
      }
    } catch (error) {
      this.send({ kind: 'failed', index: claim?.index, error });
    }
    this.send({ kind: 'exit', partial });
  }

  private get stopped(): boolean {
    return Atomics.load(this.stage.control, STOPPED) !== 0;
  }

  private get hasWork(): boolean {
    const { splits, control } = this.stage;
    return !this.stopped && Atomics.load(control, NEXT_SPLIT) < (splits?.length ?? Infinity);
  }

  private assemble(): Promise<Assembly> {
    return assemble(this.stage, this.thread, (output) => this.hold(output));
  }

  private async claim(): Promise<Claim | undefined> {
    const { splits, control } = this.stage;
    if (this.stopped) return undefined;
    if (splits) {
      const index = Atomics.add(control, NEXT_SPLIT, 1);
      return index < splits.length ? { index, split: splits[index] } : undefined;
    }
    // A worker asks for more than it needs, since the main thread may be busy when it needs the next.
    for (; this.requested < (this.thread === 0 ? 1 : 3); this.requested++) this.send({ kind: 'request' });
    while (this.granted.length === 0 && !this.stopped) await this.wakeup.sleep();
    this.requested--;
    return this.stopped ? undefined : this.granted.shift();
  }

  private async runSplit(parts: Assembly, claim: Claim): Promise<void> {
    const { index, split } = claim;
    if (!this.stage.reports) {
      await this.process(parts, claim, parts.reader.read(split), false);
    } else if (this.readsAhead || !(await this.processThenReport(parts, claim))) {
      this.readsAhead = true;
      await this.reportThenProcess(parts, claim);
    }
    if (this.stopped) return;
    parts.sink.endSplit?.();
    const emitted = this.release(index);
    this.send({ kind: 'done', index });
    // The consumer may want no more, as under a LIMIT.
    if (emitted || parts.sink.isSatisfied?.()) await this.turn();
  }

  /** False if the output was too much to hold, in which case nothing has been sent. */
  private async processThenReport(parts: Assembly, claim: Claim): Promise<boolean> {
    const ending = await this.process(parts, claim, parts.reader.read(claim.split), true);
    if (typeof ending === 'object') this.send({ kind: 'report', index: claim.index, report: ending.report });
    if (ending !== 'overflowed') return true;
    parts.sink.endSplit?.();
    this.outputs = [];
    this.heldBytes = 0;
    return false;
  }

  private async reportThenProcess(parts: Assembly, claim: Claim): Promise<void> {
    const store = new BlockStore(new Memory(this.stage.counters, this.stage.reader.id, this.thread));
    const blocks: Block[] = [];
    const ending = await this.drain(parts.reader.read(claim.split), (batch) => blocks.push(store.spill(batch)));
    if (typeof ending !== 'object') return;
    this.send({ kind: 'report', index: claim.index, report: ending.report });
    const kept = (function* (): Generator<Batch> {
      for (const block of blocks) yield readBlock(block);
    })();
    await this.process(parts, claim, kept, false);
  }

  /**
   * Runs a split's batches through the pipeline. While a report is due, output is held, and the split is read to its end
   * even if an operator fails or needs no more: its rows may stem from a wrong guess, which only the report shows.
   */
  private async process(parts: Assembly, claim: Claim, batches: Batches, reportDue: boolean): Promise<Ending> {
    parts.task.epoch++;
    parts.task.partition = this.stage.firstSplit + claim.index;
    parts.sink.startSplit?.(parts.task.partition);
    const work = this.pushBatches(parts, claim, batches, reportDue);
    let resume = (): ReturnType<typeof work.next> => work.next();
    try {
      for (;;) {
        const isGuarded = this.thread === 0 && (isInterruptGuardNeeded() || this.stage.userFunctions.length > 0);
        // A signal that has already arrived would be lost on the way into the guard.
        if (isGuarded) await this.turn();
        const step = isGuarded ? interruptibly(resume) : resume();
        if (step.done) return step.value;
        try {
          const settled = await step.value;
          resume = () => work.next(settled);
        } catch (error) {
          resume = () => work.throw(error);
        }
      }
    } finally {
      await batches.return?.();
    }
  }

  /** Yields where it would `await`, so that each stretch between two waits is one call, which a guard can interrupt. */
  private *pushBatches(
    parts: Assembly,
    { index, split }: Claim,
    batches: Batches,
    reportDue: boolean,
  ): Generator<Promise<unknown>, Ending, unknown> {
    const { reader, sink } = parts;
    for (;;) {
      const pending = batches.next();
      const next = pending instanceof Promise ? ((yield pending) as Awaited<typeof pending>) : pending;
      if (next.done) return { report: next.value };
      let ending: Ending | undefined;
      try {
        const batch = reader.refine && next.value.length > 0 ? reader.refine(next.value, split) : next.value;
        for (const result of parts.flow(batch)) {
          if (result.length > 0) sink.push(result);
          const emitted = !reportDue && this.release(index);
          if ((ending = this.earlyEnding(parts))) break;
          if (emitted || clock() > this.turnEnds) yield this.turn();
        }
      } catch (error) {
        const rest = reportDue && ((yield this.drain(batches)) as Ending);
        if (typeof rest === 'object') this.send({ kind: 'report', index, report: rest.report });
        throw error;
      }
      if (ending) return ending === 'satisfied' && reportDue ? ((yield this.drain(batches)) as Ending) : ending;
    }
  }

  private earlyEnding({ sink }: Assembly): Ending | undefined {
    if (this.stopped) return 'stopped';
    if (sink.isSatisfied?.()) return 'satisfied';
    return this.heldBytes > MOST_HELD_BYTES ? 'overflowed' : undefined;
  }

  private async drain(batches: Batches, use?: (batch: Batch) => void): Promise<Ending> {
    while (!this.stopped) {
      const next = await batches.next();
      if (next.done) return { report: next.value };
      use?.(next.value);
      if (clock() > this.turnEnds) await this.turn();
    }
    await batches.return?.();
    return 'stopped';
  }

  private hold(output: Output): void {
    this.outputs.push(output);
    this.heldBytes += output.bytes;
  }

  /** Sends what is held, and tells whether there was anything. */
  private release(index: number): boolean {
    if (this.outputs.length === 0) return false;
    this.unconsumedBytes += this.heldBytes;
    this.heldBytes = 0;
    for (const output of this.outputs.splice(0)) this.send({ kind: 'output', index, output });
    return true;
  }

  /** Lets the event loop turn, and waits for as long as the consumer is far behind. */
  private async turn(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    const readAhead = Math.max(READ_AHEAD_BYTES / this.stage.threads, LEAST_READ_AHEAD_BYTES);
    while (this.unconsumedBytes > readAhead && !this.stopped) await this.wakeup.sleep();
    this.onTurn?.();
    this.turnEnds = clock() + TURN_MILLISECONDS;
  }
}
