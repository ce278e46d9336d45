import { and, FALSE, or, TRUE } from '../../plan/build.js';
import { expressionRule } from '../rule.js';
import { isLiteral, negate, withoutRepeats } from '../terms.js';

/** Moves NOT inwards, and flattens AND and OR without their repeated and constant terms. */
export const booleanSimplification = expressionRule('BooleanSimplification', ['And', 'Or', 'Not'], (node) => {
  if (!('terms' in node)) {
    const negated = negate(node.child);
    return negated.kind === 'Not' && negated.child === node.child ? node : negated;
  }
  const decisive = node.kind === 'Or';
  if (node.terms.some((term) => isLiteral(term, decisive))) return decisive ? TRUE : FALSE;
  const terms = withoutRepeats(node.terms.filter((term) => !isLiteral(term, !decisive)));
  if (terms.length === node.terms.length && terms.every((term) => term.kind !== node.kind)) return node;
  return decisive ? or(terms) : and(terms);
});
