import { named } from '../../plan/build.js';
import type { Expression, Named } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-key.js';
import { operandsOf, replaceDown, someNode } from '../../plan/expression-tree.js';
import { expressionsOf, mapExpressions } from '../../plan/plan-tree.js';
import { COSTLY, traitsOf } from '../expression-traits.js';
import { extend } from '../nodes.js';
import { planRule } from '../rule.js';

/**
 * Computes a costly expression once, in a projection below, when a node has it several times:
 * `SELECT split(line, ',')[0], split(line, ',')[1]`.
 *
 * One of its uses has to be reached for every row. Otherwise it could fail on a row that a CASE would have spared.
 */
export const hoistCommonSubexpressions = planRule('HoistCommonSubexpressions', ['Project', 'Aggregate'], (node) => {
  const expressions = expressionsOf(node).filter(isCostly);
  const counts = new Map<string, number>();
  const count = (each: Expression): void => {
    if (!isCostly(each)) return;
    const key = expressionKey(each);
    const seen = counts.get(key) ?? 0;
    counts.set(key, seen + 1);
    if (seen === 0) operandsOf(each).forEach(count);
  };
  expressions.forEach(count);

  const hoisted = new Map<string, Named>();
  const choose = (each: Expression): void => {
    if (!isCostly(each)) return;
    const key = expressionKey(each);
    if (counts.get(key) === 1 || !canStandAlone(each)) alwaysReached(each).forEach(choose);
    else if (!hoisted.has(key)) hoisted.set(key, named('common', each));
  };
  expressions.forEach(choose);
  if (hoisted.size === 0) return node;

  const replace = (each: Expression): Expression | undefined =>
    isCostly(each) ? hoisted.get(expressionKey(each))?.column : each;
  const child = extend(node.child, [...hoisted.values()]);
  return mapExpressions({ ...node, child }, (expression) => replaceDown(expression, replace));
});

function isCostly(node: Expression): boolean {
  return node.kind !== 'Column' && traitsOf(node).cost >= COSTLY;
}

function canStandAlone(node: Expression): boolean {
  return (
    node.kind !== 'AggregateCall' && traitsOf(node).deterministic && !someNode(node, ({ kind }) => kind === 'Variable')
  );
}

/** A call stops at its first NULL argument, so only the arguments up to the first that can be NULL are certain. */
function alwaysReached(node: Expression): readonly Expression[] {
  if (node.kind === 'AggregateCall') return node.filter ? [node.filter] : node.args;
  const operands = node.kind === 'Lambda' ? [] : operandsOf(node);
  if (node.kind !== 'Call' && node.kind !== 'Compare') return operands.slice(0, 1);
  const nullable = operands.findIndex((operand) => operand.nullable);
  return nullable < 0 ? operands : operands.slice(0, nullable + 1);
}
