import type { Catalog } from '../catalog/catalog.js';
import type { Batch } from '../columnar/vector.js';
import type { Engine, RunOptions } from '../execution/engine.js';
import type { OptimizerOptions } from '../optimizer/optimize.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { PhysicalPlan } from '../planner/physical-plan.js';
import type { Chunk, Encoding } from '../sources/sink.js';
import type { SourceContext } from '../sources/source.js';
import type { Query } from '../syntax/tree/queries.js';
import type { EvalSettings } from '../values/settings.js';

/**
 * What one attempt at one statement may use. When data overturns an inferred schema, `RelationRevised` is thrown
 * through the command, and the session runs the command again; so a command changes nothing until its query has ended.
 */
export interface CommandContext {
  readonly catalog: Catalog;
  readonly settings: EvalSettings;
  readonly sources: SourceContext;
  readonly engine: Engine;
  readonly run: RunOptions;
  readonly memoryLimit: number;
  analyze(query: Query): Promise<LogicalPlan>;
  /** With the session's excluded rules. */
  optimize(analyzed: LogicalPlan, trace?: OptimizerOptions['trace']): LogicalPlan;
  /** Optimizes and plans, for a caller that runs the engine itself. */
  planToRun(analyzed: LogicalPlan): PhysicalPlan;
  /** These three take an analyzed plan, and optimize, plan and run it. `batches` lends; `collect` copies. */
  batches(analyzed: LogicalPlan): AsyncGenerator<Batch>;
  collect(analyzed: LogicalPlan): Promise<Batch[]>;
  chunks(analyzed: LogicalPlan, encoding: Encoding): AsyncGenerator<Chunk>;
}
