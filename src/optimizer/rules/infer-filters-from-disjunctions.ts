import type { Expression } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-key.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { canThrow, traitsOf, usesOnly } from '../expression-traits.js';
import { conditionOf } from '../nodes.js';
import { outputIds } from '../plan-traits.js';
import { planRule } from '../rule.js';
import { weakenTo } from '../terms.js';

/**
 * `(a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)` needs both tables, but implies `a.x = 1 OR a.x = 3`, which can be
 * tested before the join. Only parts that cannot fail are taken, since they leave their guards behind.
 */
export const inferFiltersFromDisjunctions = planRule('InferFiltersFromDisjunctions', 'Join', (join, context) => {
  const terms = conjunctsOf(join.condition);
  const disjunctions = terms.filter((term) => term.kind === 'Or' && traitsOf(term).deterministic);
  if (disjunctions.length === 0 || join.type === 'full') return join;
  const sides =
    join.type === 'inner' || join.type === 'semi'
      ? [join.left, join.right]
      : [join.type === 'right' ? join.left : join.right];
  const implied: Expression[] = [];
  for (const table of sides.flatMap(tablesOf)) {
    for (const disjunction of disjunctions) {
      const term = weakenTo(
        disjunction,
        (part) => usesOnly(part, outputIds(table)) && !canThrow(part, context.evaluate),
      );
      if (term && context.firstTime(`implied ${expressionKey(term)}`)) implied.push(term);
    }
  }
  return implied.length === 0 ? join : { ...join, condition: conditionOf([...implied, ...terms]) };
});

function tablesOf(plan: LogicalPlan): LogicalPlan[] {
  return plan.kind === 'Join' && plan.type === 'inner' ? [plan.left, plan.right].flatMap(tablesOf) : [plan];
}
