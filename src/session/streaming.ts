/** Streaming a query's result, so that nothing is shown which a late surprise in a file would have changed. */
import { engine } from '../execution/engine.js';
import type { LogicalPlan, Scan } from '../plan/logical-plan.js';
import { planQuery } from '../planner/plan.js';
import type { Attempt, Control } from './attempt.js';
import type { Runtime } from './runtime.js';

/** Only a plan that is going to run is worth filling caches for. */
export type Purpose = 'run' | 'describe';

export interface Plannable {
  planFor(attempt: Attempt, purpose: Purpose): Promise<LogicalPlan>;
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
      runtime.end(attempt);
      if (released) attempt.showWarnings();
    }
  }
}

/** Reads a scan's columns as far as the query would, and keeps nothing. */
async function readThrough(scan: Scan, attempt: Attempt): Promise<void> {
  const child: LogicalPlan =
    scan.limit === undefined ? scan : { kind: 'Limit', child: scan, offset: 0, count: scan.limit };
  const plan = planQuery({ kind: 'Aggregate', child, keys: [], aggregates: [] }, attempt.settings);
  for await (const batch of engine.batches(plan, attempt.runOptions)) void batch;
}
