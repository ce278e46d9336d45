/** Runs physical plans. A process has one engine, so its sessions and queries share one pool of workers and one budget. */
import type { Batch } from '../columnar/vector.js';
import type { Chunk, Encoding } from '../formats/writer.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { forEachPlan } from '../plan/plan-tree.js';
import type { PhysicalPlan } from '../planner/physical-plan.js';
import { newBudget, newCounters } from './counters.js';
import type { Pipeline } from './pipeline.js';
import { QueryRun } from './query-run.js';
import type { RunOptions } from './scan-pipeline.js';
import { Scheduler } from './scheduler.js';
import { WorkerPool } from './workers/pool.js';
import { explainOutOfMemory } from './workers/protocol.js';

const BYTES_PER_THREAD = 4 << 20;

class Engine {
  private pool = new WorkerPool();
  private readonly budget = newBudget();
  /** The running queries of each session that has used the engine and is still open. */
  private readonly owners = new Map<symbol, Set<Scheduler>>();

  /** Starts the workers if a query's input repays them, so that they load while it is being planned. */
  warmUp(plan: LogicalPlan, { owner, limits }: RunOptions): void {
    this.queriesOf(owner);
    const bytes = bytesToRead(plan);
    const threads = Math.min(Math.max(2, Math.ceil(bytes / BYTES_PER_THREAD)), limits.threads);
    if (this.pool.repaysBytes(bytes)) this.pool.start(threads);
  }

  /** Yields the result's rows in order, borrowed. The query runs only a little ahead of its consumer, and stops with it. */
  batches(plan: PhysicalPlan, options: RunOptions): AsyncGenerator<Batch> {
    const numbering = { splits: 0 };
    return this.execute(plan, options, (scheduler, pipeline) => scheduler.batches(pipeline, Infinity, numbering));
  }

  /** Like `batches`, but each thread encodes the rows that it has made. */
  chunks(plan: PhysicalPlan, encoding: Encoding, options: RunOptions): AsyncGenerator<Chunk> {
    const numbering = { splits: 0 };
    return this.execute(plan, options, (scheduler, pipeline) => scheduler.chunks(pipeline, encoding, numbering));
  }

  /** Cancels the queries of a session that is closing. The workers stop with the last session. */
  async release(owner: symbol): Promise<void> {
    const queries = [...(this.owners.get(owner) ?? [])];
    await Promise.all(queries.map((scheduler) => scheduler.close()));
    this.owners.delete(owner);
    if (this.owners.size > 0) return;
    const { pool } = this;
    this.pool = new WorkerPool();
    await pool.close();
  }

  private queriesOf(owner: symbol): Set<Scheduler> {
    const queries = this.owners.get(owner) ?? new Set();
    this.owners.set(owner, queries);
    return queries;
  }

  private async *execute<T>(
    { root, nodeCount }: PhysicalPlan,
    options: RunOptions,
    resultsOf: (scheduler: Scheduler, pipeline: Pipeline) => AsyncGenerator<T>,
  ): AsyncGenerator<T> {
    const { limits, signal, metrics } = options;
    const running = [...this.owners.values()].reduce((count, { size }) => count + size, 1);
    const counters = newCounters(nodeCount, limits, this.budget, running);
    const scheduler = new Scheduler(limits, this.pool, counters, signal, metrics !== undefined);
    const run = new QueryRun(root, scheduler, options);
    const queries = this.queriesOf(options.owner).add(scheduler);
    this.pool.preload(run.formats);
    try {
      for await (const pipeline of run.pipelines(root)) yield* resultsOf(scheduler, pipeline);
    } catch (error) {
      throw explainOutOfMemory(error);
    } finally {
      queries.delete(scheduler);
      await scheduler.close();
      if (metrics) run.fillMetrics(metrics);
    }
  }
}

export const engine = new Engine();

/** The size of the input, or zero if a LIMIT is likely to end the reading early. */
function bytesToRead(plan: LogicalPlan): number {
  let bytes = 0;
  let limited = false;
  let readsAll = false;
  forEachPlan(plan, (node) => {
    if (node.kind === 'Scan') bytes += node.relation.estimate.bytes;
    limited ||= node.kind === 'Limit';
    readsAll ||= node.kind === 'Aggregate' || node.kind === 'Sort' || node.kind === 'Window' || node.kind === 'Join';
  });
  return limited && !readsAll ? 0 : bytes;
}
