import type { Evaluator } from '../../functions/resolve.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { outerColumnsOf, outputOf } from '../../plan/plan-tree.js';
import { conditionOf, extend, filterBy, isPassThrough, joinOn, projectTo, renewed } from '../nodes.js';
import { hasExactlyOneRow, outputIds } from '../plan-traits.js';
import { planRule, required } from '../rule.js';
import { joinThroughDomain } from '../subqueries/domain.js';
import { readMapsOutside } from '../subqueries/outer-maps.js';
import { joinWithGroups } from '../subqueries/per-group.js';
import { TermLifter } from '../subqueries/term-lifter.js';

/**
 * Makes an ordinary join of one whose right side uses the left side's columns, in the first of three ways that applies:
 *
 * 1. Move the right side's top node above the join, where it sees the left columns anyway.
 * 2. Lift the terms that use left columns into the join's condition.
 * 3. Run the right side for all distinct values of those columns at once. This always works, but reads the left twice.
 */
export const decorrelateLateralJoins = required(
  planRule('DecorrelateLateralJoins', 'Join', (lateral, { evaluate }) => {
    if (!lateral.lateral) return lateral;
    const join: Join = { ...lateral, lateral: undefined };
    const outer = outputOf(join.left).filter(({ id }) => outerColumnsOf(join.right).has(id));
    if (outer.length === 0) return join;

    const lifter = new TermLifter(outputIds(join.left), evaluate);
    const plan =
      hoistTopNode(join, lifter, evaluate) ??
      liftTerms(join, lifter) ??
      readMapsOutside(join, outer) ??
      joinThroughDomain(join, outer, evaluate);
    return projectTo(plan, outputOf(join));
  }),
);

function hoistTopNode(join: Join, lifter: TermLifter, evaluate: Evaluator): LogicalPlan | undefined {
  const { type, left, right, condition } = join;
  const neverPads = type === 'inner' || (type === 'left' && !condition && hasExactlyOneRow(right));
  const plan = neverPads ? innerLateral(left, right, lifter, evaluate) : undefined;
  return plan && filterBy(plan, conjunctsOf(condition));
}

function innerLateral(
  left: LogicalPlan,
  right: LogicalPlan,
  lifter: TermLifter,
  evaluate: Evaluator,
): LogicalPlan | undefined {
  const lateralWith = (child: LogicalPlan): Join => ({ ...joinOn('inner', left, child, []), lateral: true });
  switch (right.kind) {
    case 'Project':
      return extend(
        lateralWith(right.child),
        right.items.filter((item) => !isPassThrough(item)),
      );
    case 'Filter':
    case 'Generate':
      return { ...right, child: lateralWith(right.child) };
    case 'Values': {
      const kept = outputOf(left);
      const copies = kept.map(renewed);
      const projections = right.rows.map((row) => [...kept, ...row]);
      return extend(
        { kind: 'Expand', child: left, output: [...copies, ...right.output], projections },
        kept.map((column, index) => ({ column, expression: copies[index] })),
      );
    }
    case 'Aggregate': {
      const groups = right.keys.length === 0 ? lifter.liftFromAggregate(right) : undefined;
      return groups && joinWithGroups(left, groups.plan, groups.terms, evaluate);
    }
    default:
      return undefined;
  }
}

function liftTerms(join: Join, lifter: TermLifter): LogicalPlan | undefined {
  const lifted = lifter.lift(join.right);
  if (!lifted) return undefined;
  return { ...join, right: lifted.plan, condition: conditionOf([...lifted.terms, ...conjunctsOf(join.condition)]) };
}
