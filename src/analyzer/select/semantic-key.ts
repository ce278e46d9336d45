import type { Expression } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-key.js';
import { mapOperands } from '../../plan/expression-tree.js';

const COMMUTATIVE = ['+', '*', '&', '|', '^', 'greatest', 'least'];
const MIRRORED = { '=': '=', '<=>': '<=>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const canonicalForms = new WeakMap<Expression, Expression>();

/** Like `expressionKey`, but also equal for `a + b` and `b + a`, which GROUP BY takes to be the same. */
export function semanticKey(expression: Expression): string {
  return expressionKey(canonical(expression));
}

function canonical(expression: Expression): Expression {
  if (expression.kind === 'Column' || expression.kind === 'Literal') return expression;
  let form = canonicalForms.get(expression);
  if (!form) canonicalForms.set(expression, (form = reordered(mapOperands(expression, canonical))));
  return form;
}

function reordered(node: Expression): Expression {
  if (node.kind === 'And' || node.kind === 'Or') return { ...node, terms: node.terms.toSorted(byKey) };
  if (node.kind === 'Compare' && byKey(node.left, node.right) > 0) {
    return { ...node, operator: MIRRORED[node.operator], left: node.right, right: node.left };
  }
  if (node.kind !== 'Call' || !COMMUTATIVE.includes(node.name)) return node;
  const flatten = (operand: Expression): readonly Expression[] =>
    operand.kind === 'Call' && operand.name === node.name ? operand.args : [operand];
  return { ...node, args: node.args.flatMap(flatten).sort(byKey) };
}

function byKey(a: Expression, b: Expression): number {
  const [first, second] = [expressionKey(a), expressionKey(b)];
  return first < second ? -1 : Number(first > second);
}
