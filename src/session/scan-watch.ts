import type { LogicalPlan, Scan } from '../plan/logical-plan.js';
import { forEachPlan } from '../plan/plan-tree.js';
import type { ScanJob } from '../tables/provider.js';

/** Follows which of a running plan's scans could still overturn their inferred schema. */
export class ScanWatch {
  /** Rows are arriving over time, and have to be shown as they come. */
  live = false;
  private readonly pending = new Map<string, { scan: Scan; count: number }>();

  expect(optimized: LogicalPlan): void {
    forEachPlan(optimized, (scan) => {
      if (scan.kind !== 'Scan' || !scan.relation.provisional) return;
      this.pending.set(keyOf(scan), { scan, count: (this.pending.get(keyOf(scan))?.count ?? 0) + 1 });
    });
  }

  started(scan: Scan, job: ScanJob): void {
    this.live ||= job.live === true;
    const entry = this.pending.get(keyOf(scan));
    if (!entry) return;
    const finish = job.finish?.bind(job);
    job.finish = () => {
      entry.count--;
      return finish?.();
    };
  }

  get unsettled(): Scan[] {
    return [...this.pending.values()].filter(({ count }) => count > 0).map(({ scan }) => scan);
  }
}

function keyOf({ relation, output }: Scan): string {
  return `${relation.key} ${output.map(({ id }) => id).join()}`;
}
