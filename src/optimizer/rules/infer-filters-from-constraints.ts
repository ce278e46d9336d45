import { expressionKey } from '../../plan/expression-key.js';
import { conjunctsOf, substitute } from '../../plan/expression-tree.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { filterBy } from '../nodes.js';
import { outputIds } from '../plan-traits.js';
import { planRule } from '../rule.js';
import { joinKeysOf } from '../terms.js';

/**
 * With `a.x = b.x`, a bound on `a.x` holds for the rows of `b` that match, so it can filter `b` as well.
 *
 * Only comparisons with literals carry over. Other tests can tell equal values apart, as a cast does 0.0 and -0.0.
 */
export const inferFiltersFromConstraints = planRule('InferFiltersFromConstraints', 'Join', (join, context) => {
  const { type, left, right, condition } = join;
  if (!condition || type === 'full') return join;
  const carried = (source: LogicalPlan, from: Column, target: LogicalPlan, to: Column): Expression[] => {
    const bounds = boundsOn(source, from);
    if (bounds.length === 0) return [];
    const present = new Set(boundsOn(target, to).map((bound) => expressionKey(about(bound, to))));
    return bounds
      .map((bound) => about(bound, to))
      .filter((bound) => !present.has(expressionKey(bound)) && context.firstTime(`inferred ${expressionKey(bound)}`));
  };

  const [onLeft, onRight]: Expression[][] = [[], []];
  for (const key of joinKeysOf(join).keys) {
    if (key.left.kind !== 'Column' || key.right.kind !== 'Column') continue;
    if (type !== 'right') onRight.push(...carried(left, key.left, right, key.right));
    if (type === 'inner' || type === 'semi' || type === 'right')
      onLeft.push(...carried(right, key.right, left, key.left));
  }
  if (onLeft.length + onRight.length === 0) return join;
  return { ...join, left: filterBy(left, onLeft), right: filterBy(right, onRight) };
});

function subjectOf(term: Expression): Column | undefined {
  if (term.kind === 'Compare')
    return term.left.kind === 'Column' && term.right.kind === 'Literal' ? term.left : undefined;
  if (term.kind !== 'In' || term.value.kind !== 'Column') return undefined;
  return term.list.every(({ kind }) => kind === 'Literal') ? term.value : undefined;
}

function about(bound: Expression, column: Column): Expression {
  return substitute(bound, new Map([[subjectOf(bound)?.id ?? column.id, column]]));
}

/** Comparisons that every value of the column meets, each written for whatever id the column had at that point. */
function boundsOn(plan: LogicalPlan, column: Column): Expression[] {
  const among = (terms: readonly Expression[]): Expression[] =>
    terms.filter((term) => subjectOf(term)?.id === column.id);
  switch (plan.kind) {
    case 'Scan':
      return among(plan.filters);
    case 'Filter':
      return [...boundsOn(plan.child, column), ...among(conjunctsOf(plan.condition))];
    case 'Project':
    case 'Aggregate': {
      const source = (plan.kind === 'Project' ? plan.items : plan.keys).find((item) => item.column.id === column.id);
      return source?.expression.kind === 'Column' ? boundsOn(plan.child, source.expression) : [];
    }
    case 'Join': {
      const isLeft = outputIds(plan.left).has(column.id);
      const padded = isLeft
        ? plan.type === 'right' || plan.type === 'full'
        : plan.type !== 'inner' && plan.type !== 'right';
      return padded ? [] : boundsOn(isLeft ? plan.left : plan.right, column);
    }
    default:
      return 'child' in plan && outputIds(plan.child).has(column.id) ? boundsOn(plan.child, column) : [];
  }
}
