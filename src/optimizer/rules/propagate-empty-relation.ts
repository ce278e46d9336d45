import { FALSE, literal } from '../../plan/build.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { emptyLike, project, renameTo } from '../nodes.js';
import { isEmpty, outputIds } from '../plan-traits.js';
import { planRule } from '../rule.js';

/** Removes the work above and beside an input with no rows. An aggregate without keys still emits its one row. */
export const propagateEmptyRelation = planRule(
  'PropagateEmptyRelation',
  [
    'Project',
    'Filter',
    'Aggregate',
    'Expand',
    'Window',
    'Generate',
    'Sort',
    'Limit',
    'Hint',
    'Join',
    'Union',
    'Shared',
  ],
  (node) => {
    switch (node.kind) {
      case 'Join':
        return simplifyJoin(node);
      case 'Shared':
        return isEmpty(node.plan) ? emptyLike(node) : node;
      case 'Union': {
        const children = node.children.filter((child) => !isEmpty(child));
        if (children.length === node.children.length) return node;
        if (children.length === 0) return emptyLike(node);
        return children.length === 1 ? renameTo(children[0], node.output) : { ...node, children };
      }
      case 'Aggregate':
        return node.keys.length > 0 && isEmpty(node.child) ? emptyLike(node) : node;
      default:
        return isEmpty(node.child) || (node.kind === 'Limit' && node.count === 0) ? emptyLike(node) : node;
    }
  },
);

function simplifyJoin(join: Join): LogicalPlan {
  const { type, left, right } = join;
  if (isEmpty(left)) return type === 'right' || type === 'full' ? padded(join, right) : emptyLike(join);
  if (!isEmpty(right)) return join;
  return type === 'inner' || type === 'semi' || type === 'right' ? emptyLike(join) : padded(join, left);
}

/** What the join emits when no row of this side has a match. */
function padded(join: Join, side: LogicalPlan): LogicalPlan {
  const items = outputOf(join).map((column) => {
    const filler = column.id === join.mark?.id ? FALSE : literal(null, column.type);
    return { column, expression: outputIds(side).has(column.id) ? column : filler };
  });
  return project(side, items);
}
