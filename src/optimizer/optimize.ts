/** From an analyzed plan to the cheapest equal plan that the rules can find. */
import type { LogicalPlan } from '../plan/logical-plan.js';
import { lowerCollations } from './lower-collations.js';
import type { GlobalRule, Rule, RuleBatch } from './rule.js';
import { aggregateBeforeExpand } from './rules/aggregate-before-expand.js';
import { aggregateBeforeJoin } from './rules/aggregate-before-join.js';
import { booleanSimplification } from './rules/boolean-simplification.js';
import { collapseProject } from './rules/collapse-project.js';
import { columnPruning } from './rules/column-pruning.js';
import { combineFilters } from './rules/combine-filters.js';
import { combineUnions } from './rules/combine-unions.js';
import { constantFolding } from './rules/constant-folding.js';
import { costBasedJoinReorder } from './rules/cost-based-join-reorder.js';
import { decorrelateLateralJoins } from './rules/decorrelate-lateral-joins.js';
import { eliminateOuterJoin } from './rules/eliminate-outer-join.js';
import { eliminateSorts } from './rules/eliminate-sorts.js';
import { equalitiesToIn } from './rules/equalities-to-in.js';
import { expandRewrites } from './rules/expand-rewrites.js';
import { factorDisjunctions } from './rules/factor-disjunctions.js';
import { hoistCommonSubexpressions } from './rules/hoist-common-subexpressions.js';
import { inferFiltersFromConstraints } from './rules/infer-filters-from-constraints.js';
import { inferFiltersFromDisjunctions } from './rules/infer-filters-from-disjunctions.js';
import { inlineSharedPlans } from './rules/inline-shared-plans.js';
import { limitPushDown } from './rules/limit-push-down.js';
import { mergeAggregates } from './rules/merge-aggregates.js';
import { mergeProjectIntoAggregate } from './rules/merge-project-into-aggregate.js';
import { nestedColumnPruning } from './rules/nested-column-pruning.js';
import { orderFilterTerms } from './rules/order-filter-terms.js';
import { outerJoinToAntiJoin } from './rules/outer-join-to-anti-join.js';
import { propagateEmptyRelation } from './rules/propagate-empty-relation.js';
import { pruneFilters } from './rules/prune-filters.js';
import { pushFilterIntoScan } from './rules/push-filter-into-scan.js';
import { pushFilterThroughAggregate } from './rules/push-filter-through-aggregate.js';
import { pushFilterThroughExpand } from './rules/push-filter-through-expand.js';
import { pushFilterThroughJoin } from './rules/push-filter-through-join.js';
import { pushFilterThroughProject } from './rules/push-filter-through-project.js';
import { pushFilterThroughUnary } from './rules/push-filter-through-unary.js';
import { pushFilterThroughUnion } from './rules/push-filter-through-union.js';
import { pushFilterThroughWindow } from './rules/push-filter-through-window.js';
import { pushFiltersIntoSharedPlans } from './rules/push-filters-into-shared-plans.js';
import { pushJoinCondition } from './rules/push-join-condition.js';
import { removeAliases } from './rules/remove-aliases.js';
import { removeRedundantAggregates } from './rules/remove-redundant-aggregates.js';
import { setOperationsToJoins } from './rules/set-operations-to-joins.js';
import { simplifyCasts } from './rules/simplify-casts.js';
import { simplifyComparisons } from './rules/simplify-comparisons.js';
import { simplifyConditionals } from './rules/simplify-conditionals.js';
import { simplifyExtractValueOps } from './rules/simplify-extract-value-ops.js';
import { simplifySingleJoins } from './rules/simplify-single-joins.js';
import { splitDistinctAggregates } from './rules/split-distinct-aggregates.js';
import { subqueriesToJoins } from './rules/subqueries-to-joins.js';
import { unwrapCastInBinaryComparison } from './rules/unwrap-cast-in-binary-comparison.js';
import { type OptimizerOptions, RuleRunner } from './runner.js';

export type { OptimizerOptions };

const SIMPLIFY = [
  expandRewrites,
  constantFolding,
  simplifyCasts,
  simplifyComparisons,
  unwrapCastInBinaryComparison,
  simplifyConditionals,
  booleanSimplification,
  factorDisjunctions,
  equalitiesToIn,
  simplifyExtractValueOps,
];

/** Leaves only what the engine has operators for. */
const LOWER: RuleBatch = {
  expressions: SIMPLIFY,
  plans: [removeAliases, setOperationsToJoins, subqueriesToJoins, decorrelateLateralJoins],
};

const PUSH_DOWN: RuleBatch = {
  expressions: SIMPLIFY,
  plans: [
    propagateEmptyRelation,
    pruneFilters,
    combineFilters,
    eliminateOuterJoin,
    outerJoinToAntiJoin,
    pushFilterIntoScan,
    pushFilterThroughJoin,
    pushFilterThroughProject,
    pushFilterThroughAggregate,
    pushFilterThroughWindow,
    pushFilterThroughUnary,
    pushFilterThroughExpand,
    pushFilterThroughUnion,
    pushJoinCondition,
    inferFiltersFromDisjunctions,
    inferFiltersFromConstraints,
    simplifySingleJoins,
    collapseProject,
    combineUnions,
    limitPushDown,
    eliminateSorts,
    removeRedundantAggregates,
  ],
};

/** What depends on the order of the joins, or would hide a plan's shape from the rules before. */
const REFINE: RuleBatch = {
  expressions: SIMPLIFY,
  plans: [
    splitDistinctAggregates,
    mergeProjectIntoAggregate,
    aggregateBeforeExpand,
    aggregateBeforeJoin,
    collapseProject,
    orderFilterTerms,
  ],
};

/** Apart from `REFINE`, which would collapse what this splits. */
const HOIST: RuleBatch = { expressions: [], plans: [hoistCommonSubexpressions] };

/** Columns are pruned early too, since every later step is quicker on narrow plans. */
const STEPS: readonly (RuleBatch | GlobalRule)[] = [
  LOWER,
  inlineSharedPlans,
  columnPruning,
  PUSH_DOWN,
  pushFiltersIntoSharedPlans(PUSH_DOWN),
  mergeAggregates,
  costBasedJoinReorder,
  REFINE,
  HOIST,
  columnPruning,
  nestedColumnPruning,
];

export const RULES: readonly Rule[] = [
  ...new Set(STEPS.flatMap((step): Rule[] => ('apply' in step ? [step] : [...step.expressions, ...step.plans]))),
];

/**
 * The result has the same output columns, and no `Alias`, `SetOperation`, lateral join, DISTINCT aggregate outside a
 * window, or subquery but for uncorrelated scalar ones.
 */
export function optimizePlan(analyzed: LogicalPlan, options: OptimizerOptions): LogicalPlan {
  const runner = new RuleRunner(options);
  return STEPS.reduce(
    (plan, step) => ('apply' in step ? runner.runGlobal(step, plan) : runner.run(step, plan)),
    lowerCollations(analyzed, options.evaluate),
  );
}
