import { and, or } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-key.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import { canThrow, traitsOf } from '../expression-traits.js';
import { expressionRule } from '../rule.js';

/**
 * `(a AND b) OR (a AND c)` becomes `a AND (b OR c)`, so that `a` can be a join key or reach a scan.
 *
 * A term that can fail keeps its place behind its guards: `(x > 0 AND 1 / x < y) OR (x < 0 AND 1 / x < y)`.
 */
export const factorDisjunctions = expressionRule('FactorDisjunctions', 'Or', (node, { evaluate }) => {
  if (!node.terms.some((term) => term.kind === 'And') || !traitsOf(node).deterministic) return node;
  const branches = node.terms.map(conjunctsOf);
  const leadsAll = (key: string): boolean => branches.every(([first]) => expressionKey(first) === key);
  const isCommon = (term: Expression): boolean => {
    const key = expressionKey(term);
    const inAll = branches.every((terms) => terms.some((each) => expressionKey(each) === key));
    return inAll && (leadsAll(key) || !canThrow(term, evaluate));
  };
  const common = branches[0].filter(isCommon);
  if (common.length === 0) return node;
  const keys = new Set(common.map(expressionKey));
  return and([...common, or(branches.map((terms) => and(terms.filter((term) => !keys.has(expressionKey(term))))))]);
});
