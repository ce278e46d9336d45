import { substitute } from '../../plan/expression-tree.js';
import { mapExpressions } from '../../plan/plan-tree.js';
import { definitionsOf } from '../nodes.js';
import { planRule } from '../rule.js';

/** An aggregate picks its own columns, so a projection below it that only picks and renames is in the way. */
export const mergeProjectIntoAggregate = planRule('MergeProjectIntoAggregate', 'Aggregate', (aggregate) => {
  const below = aggregate.child;
  if (below.kind !== 'Project' || !below.items.every(({ expression }) => expression.kind === 'Column'))
    return aggregate;
  const definitions = definitionsOf(below.items);
  return mapExpressions({ ...aggregate, child: below.child }, (each) => substitute(each, definitions));
});
