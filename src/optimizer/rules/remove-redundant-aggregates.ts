import { passThrough } from '../../plan/build.js';
import { outputOf } from '../../plan/plan-tree.js';
import { containsType, isFloating } from '../../types/data-type.js';
import { project } from '../nodes.js';
import { isUniqueOn } from '../plan-traits.js';
import { planRule } from '../rule.js';

/**
 * Drops a DISTINCT over rows that are distinct already, and constant keys.
 *
 * The last key stays even if it is constant: `GROUP BY 'all'` gives no row for no input.
 */
export const removeRedundantAggregates = planRule('RemoveRedundantAggregates', 'Aggregate', (aggregate) => {
  const { child, keys, aggregates } = aggregate;
  if (keys.length === 0) return aggregate;
  // Grouping also turns -0.0 into 0.0.
  if (aggregates.length === 0 && !keys.some(({ column }) => containsType(column.type, isFloating))) {
    const ids = new Set(keys.flatMap(({ expression }) => (expression.kind === 'Column' ? expression.id : [])));
    if (isUniqueOn(child, ids)) return project(child, keys);
  }
  const varying = keys.filter(
    ({ expression }) => expression.kind !== 'Literal' || containsType(expression.type, isFloating),
  );
  if (varying.length === keys.length || varying.length === 0) return aggregate;
  const items = outputOf(aggregate).map((column, index) =>
    index < keys.length && !varying.includes(keys[index]) ? keys[index] : passThrough(column),
  );
  return project({ ...aggregate, keys: varying }, items);
});
