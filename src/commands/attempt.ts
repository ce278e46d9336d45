import { analyzeQuery } from '../analyzer/analyze.js';
import type { Catalog } from '../catalog/catalog.js';
import { compile } from '../codegen/compile.js';
import { evaluateConstant } from '../codegen/constant.js';
import { copyBatch } from '../columnar/batches.js';
import type { Batch } from '../columnar/vector.js';
import type { Engine, RunOptions } from '../execution/engine.js';
import type { Metrics } from '../execution/metrics.js';
import { optimize, type OptimizerOptions } from '../optimizer/optimize.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { forEachPlan, outputOf } from '../plan/plan-tree.js';
import type { PhysicalPlan } from '../planner/physical-plan.js';
import { planQuery } from '../planner/plan.js';
import type { Chunk, Encoding } from '../sources/sink.js';
import type { SourceContext } from '../sources/source.js';
import type { Query } from '../syntax/tree/queries.js';
import { confFlag, type EvalSettings } from '../values/settings.js';
import type { CommandContext } from './context.js';
import type { Runtime } from './runtime.js';
import { ScanWatch } from './scan-watch.js';

/** How a caller follows and stops a statement. */
export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (doneBytes: number, totalBytes: number) => void;
  /** Gets each plan that is about to run, and the metrics that the run will fill in. */
  readonly onPlan?: (plan: PhysicalPlan, metrics?: Metrics) => void;
}

/** One try at one statement: the way from a query to its rows. */
export class Attempt implements CommandContext {
  readonly catalog: Catalog;
  readonly settings: EvalSettings;
  readonly sources: SourceContext;
  readonly run: RunOptions;
  readonly scans = new ScanWatch();
  readonly warnings = new Set<string>();
  private warningsShown = 0;

  constructor(
    private readonly runtime: Runtime,
    readonly number: number,
    private readonly control: Control,
  ) {
    this.catalog = runtime.catalog;
    this.settings = this.catalog.settings.snapshot();
    this.sources = {
      settings: this.settings,
      detect: confFlag(this.settings, 'flintql.detect', true),
      compile,
      signal: control.signal,
      warn: (message) => this.warnings.add(message),
      resource: (key, make) => runtime.resource(key, make),
    };
    this.run = {
      sources: this.sources,
      signal: control.signal ?? new AbortController().signal,
      onProgress: control.onProgress,
      metrics: control.onPlan && new Map(),
      onScan: (scan, job) => this.scans.started(scan, job),
    };
  }

  get engine(): Engine {
    return this.runtime.engine;
  }

  get memoryLimit(): number {
    return this.runtime.engineOptions().memoryLimit;
  }

  analyze(query: Query): Promise<LogicalPlan> {
    const { settings } = this;
    return analyzeQuery(query, { catalog: this.catalog.lookup(this.sources), settings, evaluate: evaluateConstant });
  }

  optimize(analyzed: LogicalPlan, trace?: OptimizerOptions['trace']): LogicalPlan {
    const excluded = this.settings.conf.get('spark.sql.optimizer.excludedRules') ?? '';
    const excludedRules = excluded
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
    const verify = confFlag(this.settings, 'flintql.test.verifyPlans');
    return optimize(analyzed, { evaluate: evaluateConstant, excludedRules, trace, verify });
  }

  batches(analyzed: LogicalPlan): AsyncGenerator<Batch> {
    return this.engine.batches(this.planToRun(analyzed), this.run);
  }

  chunks(analyzed: LogicalPlan, encoding: Encoding): AsyncGenerator<Chunk> {
    return this.engine.chunks(this.planToRun(analyzed), encoding, this.run);
  }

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

  physicalPlan(analyzed: LogicalPlan): PhysicalPlan {
    const optimized = this.optimize(analyzed);
    this.scans.expect(optimized);
    return planQuery(optimized, this.settings);
  }

  planToRun(analyzed: LogicalPlan): PhysicalPlan {
    // Workers start while the optimizer runs.
    this.engine.warmUp(bytesToRead(analyzed));
    const plan = this.physicalPlan(analyzed);
    this.control.onPlan?.(plan, this.run.metrics);
    return plan;
  }
}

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
