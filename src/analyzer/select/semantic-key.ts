import { coalesce, literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-key.js';
import { mapOperands } from '../../plan/expression-tree.js';
import type { LogicalPlan, Relation } from '../../plan/logical-plan.js';
import { outerColumnsOf } from '../../plan/plan-tree.js';
import { STRING } from '../../types/data-type.js';
import { MIRRORED } from '../../plan/mirrored.js';

const COMMUTATIVE = ['+', '*', '&', '|', '^', 'greatest', 'least'];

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
  if (node.kind === 'Subquery') return coalesce([literal(node.form + shapeOf(node.plan), STRING), ...node.values]);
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

/** Equal for two analyses of one subquery, whose own columns differ only in their ids. */
function shapeOf(plan: LogicalPlan): string {
  const outer = outerColumnsOf(plan);
  const numbers = new Map<unknown, string>();
  return JSON.stringify(plan, (key, value: unknown) => {
    if (key === 'span' || key === 'settings' || key === 'notation') return undefined;
    if (key === 'relation') return (value as Relation).key;
    if (typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))) return String(value);
    if (key !== 'id' || outer.has(value as number)) return value;
    if (!numbers.has(value)) numbers.set(value, `#${numbers.size}`);
    return numbers.get(value);
  });
}
