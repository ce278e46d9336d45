import { passThrough } from '../../plan/build.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { joinOn, numberRows, projectTo } from '../nodes.js';
import { planRule, required } from '../rule.js';
import { notDistinct, withoutRepeats } from '../terms.js';

/**
 * INTERSECT is a semi join and EXCEPT an anti join, on all columns, with NULL equal to NULL.
 *
 * For ALL, each side first numbers the copies of each row. The third copy on the left then has a match exactly when
 * the right has three or more.
 */
export const setOperationsToJoins = required(
  planRule('SetOperationsToJoins', 'SetOperation', ({ operator, all, left, right }, { evaluate }) => {
    const join = (kept: LogicalPlan, other: LogicalPlan): LogicalPlan => {
      const terms = outputOf(kept).map((column, index) => notDistinct(column, outputOf(other)[index]));
      return joinOn(operator === 'intersect' ? 'semi' : 'anti', kept, other, terms);
    };
    const numbered = (side: LogicalPlan): LogicalPlan => numberRows(side, outputOf(side), [], evaluate).plan;
    if (all) return projectTo(join(numbered(left), numbered(right)), outputOf(left));
    return join(distinct(left), distinct(right));
  }),
);

function distinct(child: LogicalPlan): LogicalPlan {
  const keys = withoutRepeats(outputOf(child)).map(passThrough);
  return projectTo({ kind: 'Aggregate', child, keys, aggregates: [] }, outputOf(child));
}
