/** Streaming a query's result, so that nothing is shown which a late surprise in a file would have changed. */
import { freshCopy } from '../plan/fresh-copy.js';
import type { LogicalPlan, Scan } from '../plan/logical-plan.js';
import { planQuery } from '../planner/plan.js';
import type { SourceContext } from '../sources/source.js';
import type { Query } from '../syntax/tree/queries.js';
import type { Attempt, Control } from './attempt.js';
import { analyzeSteps, type Purpose } from './frames/analysis.js';
import { newStep, type Step } from './frames/step.js';
import type { Runtime } from './runtime.js';

export interface Plannable {
  planFor(attempt: Attempt, purpose: Purpose): Promise<LogicalPlan>;
}

/** A query that has been checked. It goes on seeing the views that it saw then, but always the files of the moment. */
export class PreparedQuery implements Plannable {
  private constructor(
    private readonly runtime: Runtime,
    readonly step: Step,
    /** As it was first analyzed. */
    readonly plan: LogicalPlan,
    private readonly sources: SourceContext,
    private readonly warnings: readonly string[],
    /** The count of attempts up to which nothing can have changed. */
    private freshUntil: number,
  ) {}

  /** Its warnings wait until it runs, since a revision may replace them. */
  static create(runtime: Runtime, query: Query, control?: Control): Promise<PreparedQuery> {
    const step = newStep(runtime, [], {
      build: () => (query.kind === 'Resolved' ? { ...query, plan: freshCopy(query.plan) } : query),
    });
    return runtime.retrying(async (attempt) => {
      const freshUntil = runtime.attemptCount + 1;
      const plan = await analyzeSteps(step, attempt, 'run');
      const prepared = new PreparedQuery(runtime, step, plan, attempt.sources, [...attempt.warnings], freshUntil);
      attempt.warnings.clear();
      return prepared;
    }, control);
  }

  /** The first analysis serves the run that follows it at once. */
  async planFor(attempt: Attempt, purpose: Purpose): Promise<LogicalPlan> {
    if (this.runtime.attemptCount > this.freshUntil || this.step.cacheId !== undefined)
      return analyzeSteps(this.step, attempt, purpose);
    if (purpose === 'describe') this.freshUntil++;
    attempt.catalog.relations.carryOver(this.sources, attempt.sources);
    for (const warning of this.warnings) attempt.warnings.add(warning);
    return this.plan;
  }
}

export interface Production<T> {
  /** Items have to be the receiver's to keep. */
  items(plan: LogicalPlan, attempt: Attempt): AsyncIterable<T>;
  bytesOf(item: T): number;
}

/** A result up to this size is held back whole, which spares a pass that only checks the files. */
const MOST_HELD_BYTES = 16 << 20;

export async function* streamQuery<T>(
  runtime: Runtime,
  query: Plannable,
  production: Production<T>,
  control: Control = {},
): AsyncGenerator<T> {
  let checked = false;
  for (let number = 0; ; number++) {
    const attempt = runtime.begin(number, control);
    const held: T[] = [];
    let heldBytes = 0;
    let released = false;
    let doubtful: Scan[] = [];
    try {
      for await (const item of production.items(await query.planFor(attempt, 'run'), attempt)) {
        held.push(item);
        heldBytes += production.bytesOf(item);
        if (!released && !checked && !attempt.scans.live) {
          const { unsettled } = attempt.scans;
          if (unsettled.length > 0 && heldBytes < MOST_HELD_BYTES) continue;
          // A pipe may never end, so it cannot be checked.
          doubtful = unsettled.filter(({ relation }) => relation.provisional === 'file');
          if (doubtful.length > 0) break;
        }
        released = true;
        attempt.showWarnings();
        yield* held.splice(0);
      }
      if (doubtful.length === 0) {
        released = true;
        attempt.showWarnings();
        return yield* held;
      }
      for (const scan of doubtful) await readThrough(scan, attempt);
      checked = true;
    } catch (error) {
      if (released) throw runtime.failure(error, attempt);
      checked = false;
      await runtime.recover(error, attempt);
    } finally {
      if (released) attempt.showWarnings();
    }
  }
}

/** Reads a scan's columns as far as the query would, and keeps nothing. */
async function readThrough(scan: Scan, attempt: Attempt): Promise<void> {
  const child: LogicalPlan =
    scan.limit === undefined ? scan : { kind: 'Limit', child: scan, offset: 0, count: scan.limit };
  const plan = planQuery({ kind: 'Aggregate', child, keys: [], aggregates: [] }, attempt.settings);
  for await (const batch of attempt.engine.batches(plan, attempt.run)) void batch;
}
