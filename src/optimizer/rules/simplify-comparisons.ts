import { compare, isNull, literal } from '../../plan/build.js';
import { BOOLEAN, isNested } from '../../types/data-type.js';
import { expressionRule } from '../rule.js';
import { isLiteral } from '../terms.js';
import { MIRRORED } from '../../plan/mirrored.js';

/** Gives comparisons with a literal the one form that other rules and the sources look for: literal on the right. */
export const simplifyComparisons = expressionRule('SimplifyComparisons', ['Compare', 'In'], (node) => {
  if (node.kind === 'In') {
    return node.list.length === 1 && !isNested(node.value.type) ? compare('=', node.value, node.list[0]) : node;
  }
  const { operator, left, right } = node;
  if (right.kind !== 'Literal') return left.kind === 'Literal' ? compare(MIRRORED[operator], right, left) : node;
  if (!isLiteral(right, null)) return node;
  return operator === '<=>' ? isNull(left) : literal(null, BOOLEAN);
});
