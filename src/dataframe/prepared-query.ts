import { freshCopy } from '../plan/fresh-copy.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { Attempt, Control } from '../session/attempt.js';
import type { Runtime } from '../session/runtime.js';
import type { Plannable, Purpose } from '../session/streaming.js';
import type { Query } from '../syntax/tree/queries.js';
import { analyzeSteps } from './analysis.js';
import { newFrameStep, type FrameStep } from './step.js';

/** A query that has been checked. It goes on seeing the views that it saw then, but always the files of the moment. */
export class PreparedQuery implements Plannable {
  private constructor(
    private readonly runtime: Runtime,
    readonly step: FrameStep,
    /** As it was first analyzed, in the attempt `first`. */
    readonly plan: LogicalPlan,
    private readonly first: Attempt,
    private readonly warnings: readonly string[],
    /** The first analysis is valid until this attempt of the session. Any other statement might have changed a table. */
    private validUntil: number,
  ) {}

  /** Its warnings wait until it runs, since a revision may replace them. */
  static create(runtime: Runtime, query: Query, control?: Control): Promise<PreparedQuery> {
    const step = newFrameStep(runtime, [], {
      build: () => (query.kind === 'Resolved' ? { kind: 'Resolved', plan: freshCopy(query.plan) } : query),
    });
    return runtime.retrying(async (attempt) => {
      const inherited = attempt.leases.length;
      const validUntil = runtime.attemptCount + 1;
      const plan = await analyzeSteps(step, attempt, 'run');
      const prepared = new PreparedQuery(runtime, step, plan, attempt, [...attempt.warnings], validUntil);
      attempt.warnings.clear();
      // Those of an earlier query that never ran are of no more use.
      for (const release of attempt.leases.splice(0, inherited)) release();
      attempt.handsOver = true;
      return prepared;
    }, control);
  }

  /** Usually the rows are asked for right after the check, and the query need not be analyzed twice. */
  async planFor(attempt: Attempt, purpose: Purpose): Promise<LogicalPlan> {
    if (this.runtime.attemptCount > this.validUntil || this.step.cacheId !== undefined)
      return analyzeSteps(this.step, attempt, purpose);
    // Looking at the schema changes nothing.
    if (purpose === 'describe') this.validUntil++;
    attempt.handsOver = purpose === 'describe';
    attempt.relations.takeOver(this.first.relations);
    for (const warning of this.warnings) attempt.warnings.add(warning);
    return this.plan;
  }
}
