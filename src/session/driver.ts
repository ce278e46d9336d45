/** The driver: the stages of a query, in the order in which it passes through them. */
import { analyzeQuery } from '../analyzer/analyze.js';
import { evaluateConstant } from '../codegen/constant.js';
import type { Batch } from '../columnar/vector.js';
import { setting } from '../config/settings.js';
import { engine } from '../execution/engine.js';
import type { Chunk, Encoding } from '../formats/writer.js';
import { optimizePlan } from '../optimizer/optimize.js';
import type { OptimizerOptions } from '../optimizer/runner.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { PhysicalPlan } from '../planner/physical-plan.js';
import { planQuery } from '../planner/plan.js';
import type { ParseOptions } from '../syntax/build/context.js';
import { parseStatement } from '../syntax/parse.js';
import type { Query } from '../syntax/tree/queries.js';
import type { Statement } from '../syntax/tree/statements.js';
import type { Attempt } from './attempt.js';
import { resolvingIdentifiers } from './identifiers.js';

/** SQL text to a syntax tree. A DataFrame builds the same tree by itself. */
export function parse(text: string, attempt: Attempt, parameters?: ParseOptions['parameters']): Promise<Statement> {
  return resolvingIdentifiers(attempt, (constantText) =>
    parseStatement(text, { ...attempt.settings, parameters, constantText }),
  );
}

/** Opens the tables, and gives each name a column and each expression a type. */
export async function analyze(query: Query, { lookup, settings }: Attempt): Promise<LogicalPlan> {
  return (await analyzeQuery(query, { catalog: lookup, settings, evaluate: evaluateConstant })).plan;
}

/** Rewrites the plan to a cheaper one with the same rows. */
export function optimize(analyzed: LogicalPlan, { settings }: Attempt, trace?: OptimizerOptions['trace']): LogicalPlan {
  return optimizePlan(analyzed, {
    evaluate: evaluateConstant,
    excludedRules: setting(settings, 'spark.sql.optimizer.excludedRules').split(','),
    verify: setting(settings, 'flintql.test.verifyPlans'),
    trace,
  });
}

/** Optimizes, and then picks an operator for each node. */
export function plan(analyzed: LogicalPlan, attempt: Attempt): PhysicalPlan {
  // Workers start while the optimizer runs.
  engine.warmUp(analyzed, attempt.runOptions);
  const optimized = optimize(analyzed, attempt);
  attempt.scans.expect(optimized);
  const physical = planQuery(optimized, attempt.settings);
  attempt.control.onPlan?.(physical, attempt.runOptions.metrics);
  return physical;
}

/** Plans, and then yields the rows in borrowed batches. */
export function run(analyzed: LogicalPlan, attempt: Attempt): AsyncGenerator<Batch> {
  return engine.batches(plan(analyzed, attempt), attempt.runOptions);
}

/** The same, but each thread encodes its own rows as CSV, Parquet or the like. */
export function runEncoded(analyzed: LogicalPlan, encoding: Encoding, attempt: Attempt): AsyncGenerator<Chunk> {
  return engine.chunks(plan(analyzed, attempt), encoding, attempt.runOptions);
}
