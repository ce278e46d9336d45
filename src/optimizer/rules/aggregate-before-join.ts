import { definitionOf, type Evaluator } from '../../functions/resolve.js';
import { passThrough } from '../../plan/build.js';
import { columnsIn } from '../../plan/expression-tree.js';
import type { AggregateCall, Expression, Named } from '../../plan/expression.js';
import type { Aggregate, LogicalPlan } from '../../plan/logical-plan.js';
import { expressionsOf } from '../../plan/plan-tree.js';
import { containsType, isFloating, isOrderable } from '../../types/data-type.js';
import { rowsOf } from '../estimates.js';
import { canThrow, usesOnly } from '../expression-traits.js';
import { decompose, finishAggregate, isDecomposable, MANY_ROWS } from '../partial-aggregates.js';
import { hasDeterministicExpressions, outputIds } from '../plan-traits.js';
import { planRule } from '../rule.js';
import { partition } from '../terms.js';

/** The early aggregation has to leave no more than this share of its rows. */
const MOST_GROUPS_PER_ROW = 0.4;
/** If the joins above keep less than this share, they filter the scan while running, which saves more. */
const LEAST_SHARE_JOINED = 0.5;

type Item = Named<AggregateCall>;

/** A part of the join tree, and what the nodes above it need. */
interface Place {
  readonly plan: LogicalPlan;
  readonly usedAbove: readonly Expression[];
  readonly padded: boolean;
  /** The whole tree, with something else in this place. */
  readonly replace: (plan: LogicalPlan) => LogicalPlan;
}

/**
 * Aggregates one side of a join by the columns that are needed above, so that the join and the final aggregation see
 * groups rather than rows: sales are summed by customer number before the customers' names are looked up. A group that
 * matches twice is counted twice, just as its rows would have been.
 *
 * An argument that can fail has to wait for the join, which may reject the row that makes it fail.
 */
export const aggregateBeforeJoin = planRule('AggregateBeforeJoin', 'Aggregate', (aggregate, { evaluate }) => {
  const { child, keys, aggregates } = aggregate;
  if (child.kind !== 'Join' || rowsOf(child) < MANY_ROWS || !aggregates.every(isDecomposable)) return aggregate;
  if (!hasDeterministicExpressions(aggregate)) return aggregate;

  const top: Place = {
    plan: child,
    usedAbove: keys.map((key) => key.expression),
    padded: false,
    replace: (plan) => plan,
  };
  let best: { place: Place; early: Aggregate; late: Item[]; saved: number } | undefined;
  for (const place of placesBelow(top)) {
    const rows = rowsOf(place.plan);
    if (rows < MANY_ROWS || rowsOf(child) < rows * LEAST_SHARE_JOINED || place.plan.kind === 'Aggregate') continue;
    const [moved, late] = partition(aggregates, (item) => canMove(item, place, evaluate));
    const early = late.every(({ expression }) => definitionOf(expression).ignoresRepeats)
      ? earlyAggregate(place, moved, late)
      : undefined;
    if (!early || rowsOf(early) > rows * MOST_GROUPS_PER_ROW) continue;
    const saved = rows - rowsOf(early);
    if (!best || saved >= best.saved) best = { place, early, late, saved };
  }
  if (!best) return aggregate;
  const levels = decompose(best.early.aggregates, evaluate);
  levels.upper.push(...best.late);
  return finishAggregate(aggregate, best.place.replace({ ...best.early, aggregates: levels.lower }), keys, levels);
});

function placesBelow({ plan, usedAbove, padded, replace }: Place): Place[] {
  if (plan.kind !== 'Join' || plan.type === 'full' || plan.type === 'right' || !hasDeterministicExpressions(plan))
    return [];
  const sides = plan.type === 'inner' || plan.type === 'left' ? (['left', 'right'] as const) : (['left'] as const);
  return sides.flatMap((side) => {
    const place: Place = {
      plan: plan[side],
      usedAbove: [...usedAbove, ...expressionsOf(plan)],
      padded: padded || (side === 'right' && plan.type === 'left'),
      replace: (other) => replace({ ...plan, [side]: other }),
    };
    return [place, ...placesBelow(place)];
  });
}

/** A padded row adds nothing to an aggregate of a bare column, but it does to `count(*)`. */
function canMove({ expression: call }: Item, { plan, padded }: Place, evaluate: Evaluator): boolean {
  if (padded && !call.args.every((arg) => arg.kind === 'Column')) return false;
  return usesOnly(call, outputIds(plan)) && !canThrow(call, evaluate);
}

function earlyAggregate({ plan, usedAbove }: Place, moved: Item[], late: readonly Item[]): Aggregate | undefined {
  const used = columnsIn([...usedAbove, ...late.map((item) => item.expression)]);
  const keys = [...used.values()].filter(({ id }) => outputIds(plan).has(id));
  // Grouping would turn -0.0 into 0.0.
  const canGroup = keys.length > 0 && keys.every(({ type }) => isOrderable(type) && !containsType(type, isFloating));
  return canGroup ? { kind: 'Aggregate', child: plan, keys: keys.map(passThrough), aggregates: moved } : undefined;
}
