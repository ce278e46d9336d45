/** From an analyzed plan to the cheapest equal plan that the rules can find. */
import type { LogicalPlan } from '../plan/logical-plan.js';
import { decorrelateLateralJoins } from './rules/decorrelate-lateral-joins.js';
import { expandRewrites } from './rules/expand-rewrites.js';
import { inlineSharedPlans } from './rules/inline-shared-plans.js';
import { removeAliases } from './rules/remove-aliases.js';
import { setOperationsToJoins } from './rules/set-operations-to-joins.js';
import { splitDistinctAggregates } from './rules/split-distinct-aggregates.js';
import { subqueriesToJoins } from './rules/subqueries-to-joins.js';
import { RuleRunner, type OptimizerOptions } from './runner.js';

export type { OptimizerOptions };

export function optimize(analyzed: LogicalPlan, options: OptimizerOptions): LogicalPlan {
  const runner = new RuleRunner(options);
  const plans = [
    removeAliases,
    setOperationsToJoins,
    subqueriesToJoins,
    decorrelateLateralJoins,
    splitDistinctAggregates,
  ];
  return runner.runGlobal(inlineSharedPlans, runner.run({ expressions: [expandRewrites], plans }, analyzed));
}
