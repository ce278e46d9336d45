import { definitionOf } from '../../functions/resolve.js';
import { expressionRule } from '../rule.js';

/** `struct(x, y).x` is `x`, so the struct is never built and `y` is never read. */
export const simplifyExtractValueOps = expressionRule('SimplifyExtractValueOps', 'GetField', (node) => {
  const { child, ordinal } = node;
  return child.kind === 'Call' && definitionOf(child).buildsStruct ? child.args[ordinal] : node;
});
