import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { isConstant, operandsOf } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import { isIntegral } from '../../types/data-type.js';
import { isExactWidening } from '../../values/cast/rules.js';
import { expressionRule } from '../rule.js';

/**
 * Computes an expression of literals once, now.
 *
 * One that fails is left in place, since no row may ever reach it: `CASE WHEN x > 0 THEN x ELSE 1 / 0 END`.
 */
export const constantFolding = expressionRule(
  'ConstantFolding',
  ['Call', 'Cast', 'Compare', 'In', 'Not', 'IsNull', 'IsNotNull', 'GetField'],
  (node, { evaluate }) => {
    if (node.kind === 'Cast' && node.child.kind === 'Literal') {
      // These keep their value, and a long IN list is made of them.
      const { value, type } = node.child;
      if (value === null || (isIntegral(node.type) && isExactWidening(type, node.type)))
        return literal(value, node.type);
    }
    if (!operandsOf(node).every(isFolded) || !isConstant(node)) return node;
    try {
      return literal(evaluate(node), node.type);
    } catch (error) {
      if (error instanceof SqlError) return node;
      throw error;
    }
  },
);

function isFolded({ kind }: Expression): boolean {
  return kind === 'Literal' || kind === 'Lambda';
}
