/** Runs one query's pipelines into sinks, and cleans up after them however the query ends. */
import { newTask } from '../codegen/task.js';
import { type Batch, BATCH_ROWS } from '../columnar/vector.js';
import { canceled } from '../errors/sql-error.js';
import type { Chunk, Encoding } from '../formats/writer.js';
import { ranksKeys, userFunctionsIn } from '../functions/user/code.js';
import type { Expression } from '../plan/expression.js';
import { addToCounter, type QueryCounters, releaseQuery } from './counters.js';
import type { Limits } from './limits.js';
import { type Block, revive } from './memory/blocks.js';
import { inSplitOrder, type Run } from './memory/partitioner.js';
import { closeSpillFiles } from './memory/spill-file.js';
import type { ThreadContext } from './operator.js';
import type { Pipeline, Pipelines } from './pipeline.js';
import { threadContext } from './stages/assembly.js';
import { Coordinator } from './stages/coordinator.js';
import type { SplitBlocks } from './stages/sinks.js';
import { JOINED, type Partitioning, type SinkSpec, type Stage } from './stages/stage.js';
import { timed } from './stages/timing.js';
import type { WorkerPool } from './workers/pool.js';

/** How many splits the earlier pipelines into one sink had. */
interface Numbering {
  splits: number;
}

let lastStageId = 0;

export class Scheduler {
  private readonly active = new Set<Coordinator>();
  /** Aborted once no more rows are wanted, so that a source stops waiting for them. */
  readonly over = new AbortController();
  private readonly cleanUps: (() => Promise<void>)[] = [];
  private ended = false;
  private readonly cancel = (): void => {
    const error = canceled();
    for (const coordinator of this.active) coordinator.fail(error);
    this.over.abort(error);
  };

  constructor(
    readonly limits: Limits,
    private readonly pool: WorkerPool,
    readonly counters: QueryCounters,
    private readonly signal: AbortSignal,
    readonly measured: boolean,
  ) {
    if (signal.aborted) this.cancel();
    else signal.addEventListener('abort', this.cancel);
  }

  /** For a node's work between stages, on the main thread. */
  contextOf(node: number): ThreadContext {
    const { threads, batchRows = BATCH_ROWS } = this.limits;
    return threadContext({ threads, batchRows, counters: this.counters }, node, 0, newTask());
  }

  /** Counts such work as the node's time. */
  charged<T>(node: number, work: () => T): T {
    return timed((milliseconds) => addToCounter(this.counters, node, 'nanoseconds', 1e6 * milliseconds), work);
  }

  /** The same for long work, which can be cancelled wherever it yields. */
  async inSteps<T>(node: number, steps: Generator<unknown, T>): Promise<T> {
    for (;;) {
      const step = this.charged(node, () => steps.next());
      if (step.done) return step.value;
      await new Promise((resolve) => setImmediate(resolve));
      if (this.ended || this.signal.aborted) throw canceled();
    }
  }

  /** Gives the `finish` of every sink that got a split. Those of one pipeline come before those of the next. */
  async runInto<Partial>(
    pipelines: Pipelines | Iterable<Pipeline>,
    sink: SinkSpec,
    firstSplit = 0,
  ): Promise<Partial[]> {
    const partials: unknown[] = [];
    const numbering = { splits: firstSplit };
    for await (const pipeline of pipelines) {
      // Such a sink emits nothing, so the first step is the last.
      const { value } = await this.run<never>(pipeline, sink, numbering).next();
      partials.push(...value);
    }
    return partials as Partial[];
  }

  /** All rows in order, charged to a node. */
  async keep(pipelines: Pipelines, id: number, columns: readonly Expression[], firstSplit = 0): Promise<Block[]> {
    const types = columns.map((column) => column.type);
    const partials = await this.runInto<SplitBlocks[]>(pipelines, { kind: 'blocks', id, types }, firstSplit);
    const splits = partials.flat().sort((a, b) => a.index - b.index);
    return splits.flatMap((split) => split.blocks);
  }

  async partition(pipelines: Pipelines | Iterable<Pipeline>, partitioning: Partitioning): Promise<Run[]> {
    return inSplitOrder(await this.runInto<Run[]>(pipelines, { kind: 'partitions', ...partitioning }));
  }

  /** The rows in order, as they come. With a `limit`, rows after that many may be left out. */
  async *batches(pipeline: Pipeline, limit = Infinity, numbering = { splits: 0 }): AsyncGenerator<Batch, void> {
    for await (const batch of this.run<Batch>(
      pipeline,
      { kind: 'batches', id: pipeline.reader.id, limit },
      numbering,
    )) {
      yield revive(batch);
    }
  }

  chunks(pipeline: Pipeline, encoding: Encoding, numbering: Numbering): AsyncGenerator<Chunk> {
    return this.run(
      pipeline,
      { kind: 'chunks', id: pipeline.reader.id, encoding, live: pipeline.live ?? false },
      numbering,
    );
  }

  /** Runs when the query ends, after all threads have left it. */
  atEnd(cleanUp: () => Promise<void>): void {
    this.cleanUps.push(cleanUp);
  }

  async close(): Promise<void> {
    this.ended = true;
    this.signal.removeEventListener('abort', this.cancel);
    this.cancel();
    await Promise.all([...this.active].map((coordinator) => coordinator.stop()));
    closeSpillFiles(this.counters);
    releaseQuery(this.counters);
    for (const cleanUp of this.cleanUps.splice(0)) await cleanUp();
  }

  /** Yields what the sinks emit, and returns their partials. */
  private async *run<T>(pipeline: Pipeline, sink: SinkSpec, numbering: Numbering): AsyncGenerator<T, unknown[]> {
    if (this.ended || this.signal.aborted) throw canceled();
    const coordinator = new Coordinator(this.stageOf(pipeline, sink, numbering.splits), pipeline, this.pool, {
      limited: sink.kind === 'batches' && sink.limit < Infinity,
      forced: this.limits.splitBytes !== undefined,
    });
    this.active.add(coordinator);
    try {
      yield* coordinator.outputs() as AsyncGenerator<T>;
    } finally {
      // A stage that is left early winds down on its own, since it may be waiting for another one.
      void coordinator.stop().then(() => this.active.delete(coordinator));
    }
    await pipeline.progress?.finish();
    numbering.splits += coordinator.splitCount;
    return coordinator.partials;
  }

  private stageOf(pipeline: Pipeline, sink: SinkSpec, firstSplit: number): Stage {
    const splits = Symbol.asyncIterator in pipeline.splits ? undefined : pipeline.splits;
    const parts = [pipeline.reader, pipeline.operators, sink];
    const userFunctions = userFunctionsIn(parts);
    // A function that no module exports exists only on the main thread.
    const alone = pipeline.mainThreadOnly || userFunctions.some(({ module }) => !module) || ranksKeys(parts);
    const threads = alone ? 1 : Math.max(Math.min(this.limits.threads, splits?.length ?? Infinity), 1);
    return {
      id: ++lastStageId,
      reader: pipeline.reader,
      operators: pipeline.operators,
      sink,
      userFunctions,
      splits,
      firstSplit,
      reports: pipeline.progress?.reports ?? false,
      threads,
      batchRows: this.limits.batchRows ?? batchRowsFor(pipeline),
      timed: this.measured,
      counters: this.counters,
      control: new Int32Array(new SharedArrayBuffer(4 * (JOINED + threads))),
    };
  }
}

/**
 * With large batches, the code between the loops runs too seldom for V8 to spend time on optimizing it. Rows that may
 * be wide, or that are read from text, stay in the cache only in smaller ones.
 */
function batchRowsFor({ reader, isColumnar }: Pipeline): number {
  const isNarrow = isColumnar && reader.kind === 'scan' && reader.scan.output.length <= 16;
  return isNarrow ? 4 * BATCH_ROWS : BATCH_ROWS;
}
