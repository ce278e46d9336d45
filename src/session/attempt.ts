import type { AttemptContext, Catalog } from '../catalog/catalog.js';
import { OpenedRelations } from '../catalog/relation-cache.js';
import { StatementLookup } from '../catalog/statement-lookup.js';
import type { LocalVariables } from '../catalog/variables.js';
import { copyBatch } from '../columnar/batches.js';
import type { Batch } from '../columnar/vector.js';
import type { EvalSettings } from '../config/eval-settings.js';
import { setting } from '../config/settings.js';
import { limitsOf } from '../execution/limits.js';
import type { Metrics } from '../execution/metrics.js';
import type { RunOptions } from '../execution/scan-pipeline.js';
import type { SourceContext } from '../formats/context.js';
import type { Chunk, Encoding } from '../formats/writer.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import type { PhysicalPlan } from '../planner/physical-plan.js';
import type { Query } from '../syntax/tree/queries.js';
import { analyze, run, runEncoded } from './driver.js';
import type { Runtime } from './runtime.js';
import { ScanWatch } from './scan-watch.js';
/** One try at one statement. */

/** How a caller follows and stops a statement. */
export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (doneBytes: number, totalBytes: number) => void;
  /** Gets each plan that is about to run, and the metrics that the run will fill in. */
  readonly onPlan?: (plan: PhysicalPlan, metrics?: Metrics) => void;
  /** For a statement of a script. */
  readonly locals?: LocalVariables;
}

/**
 * When data overturns an inferred schema, `RelationRevised` is thrown through the statement, and the session runs it
 * again with a new attempt. So a command changes nothing until its query has ended.
 */
export class Attempt implements AttemptContext {
  readonly catalog: Catalog;
  readonly settings: EvalSettings;
  readonly sources: SourceContext;
  readonly relations: OpenedRelations;
  readonly lookup: StatementLookup;
  readonly runOptions: RunOptions;
  readonly scans = new ScanWatch();
  readonly warnings = new Set<string>();
  /** Then the statement cannot be run again. */
  hasWritten = false;
  /** The next attempt may run the plan that this one analyzed, and so takes over its leases. */
  handsOver = false;
  private warningsShown = 0;

  constructor(
    private readonly runtime: Runtime,
    /** How many attempts at this statement came before. */
    readonly number: number,
    readonly control: Control,
    readonly leases: (() => void)[],
  ) {
    this.catalog = runtime.catalog;
    this.settings = this.catalog.settings.snapshot();
    this.sources = {
      settings: this.settings,
      detect: setting(this.settings, 'flintql.detect'),
      signal: control.signal,
      warn: (message) => this.warnings.add(message),
      resource: (key, make) => runtime.resource(key, make),
    };
    this.relations = new OpenedRelations(this.catalog.relations, this.sources);
    this.lookup = new StatementLookup(this, this.catalog);
    this.runOptions = {
      owner: runtime.id,
      limits: limitsOf(this.settings),
      sources: this.sources,
      signal: control.signal ?? new AbortController().signal,
      onProgress: control.onProgress,
      metrics: control.onPlan && new Map(),
      onScan: (scan, job) => this.scans.started(scan, job),
    };
  }

  get locals(): LocalVariables | undefined {
    return this.control.locals;
  }

  get memoryLimit(): number {
    return this.runOptions.limits.memoryLimit;
  }

  analyze(query: Query): Promise<LogicalPlan> {
    return analyze(query, this);
  }

  batches(analyzed: LogicalPlan): AsyncGenerator<Batch> {
    return run(analyzed, this);
  }

  chunks(analyzed: LogicalPlan, encoding: Encoding): AsyncGenerator<Chunk> {
    return runEncoded(analyzed, encoding, this);
  }

  /** Copies of all the batches. */
  async collect(analyzed: LogicalPlan): Promise<Batch[]> {
    const types = outputOf(analyzed).map(({ type }) => type);
    const batches: Batch[] = [];
    for await (const batch of this.batches(analyzed)) batches.push(copyBatch(batch, types));
    return batches;
  }

  /** Shows those that have not been shown yet. */
  showWarnings(): void {
    if (this.warningsShown === this.warnings.size) return;
    [...this.warnings].slice(this.warningsShown).forEach((message) => this.runtime.onWarning(message));
    this.warningsShown = this.warnings.size;
  }
}
