import { literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import { outputOf } from '../../plan/plan-tree.js';
import { rejectsNulls } from '../expression-traits.js';
import { filterBy, project } from '../nodes.js';
import { outputIds } from '../plan-traits.js';
import { planRule } from '../rule.js';

/**
 * `a LEFT JOIN b ON a.k = b.k WHERE b.k IS NULL` keeps just the rows of `a` without a match.
 *
 * The column has to be one that no match can leave NULL. With `b.other IS NULL`, matched rows may pass too.
 */
export const outerJoinToAntiJoin = planRule('OuterJoinToAntiJoin', 'Filter', (filter, { evaluate }) => {
  const join = filter.child;
  if (join.kind !== 'Join' || join.type !== 'left' || !join.condition) return filter;
  const { condition } = join;
  const padded = outputIds(join.right);
  const meansNoMatch = (term: Expression): boolean =>
    term.kind === 'IsNull' &&
    term.child.kind === 'Column' &&
    padded.has(term.child.id) &&
    rejectsNulls(condition, new Set([term.child.id]), evaluate);
  const terms = conjunctsOf(filter.condition);
  const rest = terms.filter((term) => !meansNoMatch(term));
  if (rest.length === terms.length) return filter;
  const items = outputOf(join).map((column) => ({
    column,
    expression: padded.has(column.id) ? literal(null, column.type) : column,
  }));
  return filterBy(project({ ...join, type: 'anti' }, items), rest);
});
