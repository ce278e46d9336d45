import type { SourceContext } from '../formats/context.js';
import type { Scan } from '../plan/logical-plan.js';
import type { ScanNode } from '../planner/physical-plan.js';
import type { ScanJob, Split } from '../tables/provider.js';
import { loadProvider } from '../tables/registry.js';
import { filtersForScan, type RuntimeFilter } from './join/runtime-filters.js';
import type { Limits } from './limits.js';
import type { Metrics } from './metrics.js';
import { admits } from './operators/scan.js';
import type { Pipeline } from './pipeline.js';
import type { Scheduler } from './scheduler.js';

export interface RunOptions {
  /** Stands for the session. */
  readonly owner: symbol;
  readonly limits: Limits;
  readonly sources: SourceContext;
  readonly signal: AbortSignal;
  /** Called as each scan starts, before it is read. */
  onScan?(scan: Scan, job: ScanJob): void;
  /** The total is that of the scans begun so far, and the estimate for the others. */
  onProgress?(doneBytes: number, totalBytes: number): void;
  readonly metrics?: Metrics;
}

/** Opens a query's scans, and adds up their progress. */
export class Scans {
  private doneBytes = 0;
  private totalBytes = 0;
  /** The estimates that are part of the total until their scans begin. */
  private readonly expected = new Map<number, number>();

  constructor(
    private readonly scheduler: Scheduler,
    private readonly options: RunOptions,
    private readonly note: (node: number, figure: string, value: number) => void,
  ) {}

  expect({ id, scan }: ScanNode): void {
    this.expected.set(id, scan.relation.estimate.bytes);
  }

  async open({ id, scan }: ScanNode, filters: readonly RuntimeFilter[]): Promise<Pipeline> {
    const { options, scheduler } = this;
    const { threads, splitBytes } = scheduler.limits;
    const { sources } = options;
    const provider = await loadProvider(scan.relation.format);
    const job = await provider.scan(scan, {
      ...sources,
      admits: (values) => admits(scan, values),
      threads,
      splitBytes,
      signal: scheduler.over.signal,
    });
    let finishing: Promise<void> | undefined;
    const finish = (): Promise<void> => (finishing ??= this.finish(id, job));
    scheduler.atEnd(finish);
    options.onScan?.(scan, job);
    this.expected.delete(id);
    this.totalBytes += job.bytes;
    const keyFilters = scheduler.charged(id, () => filtersForScan(scan, filters));
    if (keyFilters.length > 0) this.note(id, 'join filters', keyFilters.length);
    return {
      reader: { kind: 'scan', id, scan, keyFilters },
      operators: [],
      splits: job.splits,
      bytes: job.bytes,
      mainThreadOnly: provider.mainThreadOnly,
      live: job.live,
      isColumnar: job.isColumnar,
      progress: {
        reports: job.confirm !== undefined,
        confirm: (split: Split, report) => job.confirm?.(split, report),
        done: (split: Split) => this.advance(split.bytes),
        finish,
      },
    };
  }

  private advance(bytes: number): void {
    this.doneBytes += bytes;
    this.options.onProgress?.(
      this.doneBytes,
      [...this.expected.values()].reduce((sum, each) => sum + each, this.totalBytes),
    );
  }

  private async finish(id: number, job: ScanJob): Promise<void> {
    await job.finish?.();
    for (const [figure, value] of job.metrics ?? []) this.note(id, figure, value);
  }
}
