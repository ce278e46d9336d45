/** Runs physical plans, on the main thread and on workers that last from one query to the next. */
import type { Batch } from '../columnar/vector.js';
import type { PhysicalPlan } from '../planner/physical-plan.js';
import type { Chunk, Encoding } from '../sources/sink.js';
import type { Pipeline } from './pipeline.js';
import { QueryRun } from './query-run.js';
import type { RunOptions } from './scan-pipeline.js';
import { Scheduler, type Limits } from './scheduler.js';
import { WorkerPool } from './workers/pool.js';
import { explainOutOfMemory } from './workers/protocol.js';

export type { RunOptions };

export type EngineOptions = Limits;

const BYTES_PER_THREAD = 4 << 20;

export class Engine {
  private readonly pool: WorkerPool;

  constructor(private readonly limits: EngineOptions) {
    this.pool = new WorkerPool(limits.threads);
  }

  /** Starts the workers if a query over this much input repays them, so that they load while it is being planned. */
  warmUp(bytes: number): void {
    if (this.pool.repaysBytes(bytes)) this.pool.start(Math.max(2, Math.ceil(bytes / BYTES_PER_THREAD)));
  }

  /** Lends the result's rows in order. The query runs only a little ahead of its consumer, and stops with it. */
  batches(plan: PhysicalPlan, run: RunOptions): AsyncGenerator<Batch> {
    const numbering = { splits: 0 };
    return this.execute(plan, run, (scheduler, pipeline) => scheduler.batches(pipeline, Infinity, numbering));
  }

  /** Like `batches`, but each thread encodes the rows that it has made. */
  chunks(plan: PhysicalPlan, encoding: Encoding, run: RunOptions): AsyncGenerator<Chunk> {
    const numbering = { splits: 0 };
    return this.execute(plan, run, (scheduler, pipeline) => scheduler.chunks(pipeline, encoding, numbering));
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async *execute<T>(
    { root, nodeCount }: PhysicalPlan,
    options: RunOptions,
    resultsOf: (scheduler: Scheduler, pipeline: Pipeline) => AsyncGenerator<T>,
  ): AsyncGenerator<T> {
    const { signal, metrics } = options;
    const scheduler = new Scheduler(this.limits, this.pool, nodeCount, signal, metrics !== undefined);
    const run = new QueryRun(root, scheduler, options);
    this.pool.preload(run.formats);
    try {
      for await (const pipeline of run.pipelines(root)) yield* resultsOf(scheduler, pipeline);
    } catch (error) {
      throw explainOutOfMemory(error);
    } finally {
      await scheduler.close();
      if (metrics) run.fillMetrics(metrics);
    }
  }
}
