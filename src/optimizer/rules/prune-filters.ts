import type { Expression } from '../../plan/expression.js';
import { conjunctsOf, update } from '../../plan/expression-tree.js';
import { emptyLike } from '../nodes.js';
import { planRule } from '../rule.js';
import { isLiteral } from '../terms.js';

const neverHolds = (term: Expression): boolean => isLiteral(term, false) || isLiteral(term, null);

/** Drops a condition that always holds, and the input of one that never does. */
export const pruneFilters = planRule('PruneFilters', ['Filter', 'Join'], (node) => {
  const { condition } = node;
  if (!condition) return node;
  const [always, never] = [isLiteral(condition, true), conjunctsOf(condition).some(neverHolds)];
  if (node.kind === 'Filter') return always ? node.child : never ? emptyLike(node) : node;
  if (!never || node.type === 'full') return always ? update(node, { condition: undefined }) : node;
  const side = node.type === 'right' ? 'left' : 'right';
  return { ...node, [side]: emptyLike(node[side]), condition: undefined };
});
