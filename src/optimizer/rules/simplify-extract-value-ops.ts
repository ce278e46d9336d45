import { expressionRule } from '../rule.js';

/** `named_struct('a', x, 'b', y).a` is `x`, so the struct is never built and `y` is never read. */
export const simplifyExtractValueOps = expressionRule('SimplifyExtractValueOps', 'GetField', (node) => {
  const { child, ordinal } = node;
  if (child.kind !== 'Call') return node;
  if (child.name === 'struct') return child.args[ordinal];
  return child.name === 'named_struct' ? child.args[2 * ordinal + 1] : node;
});
