import { bindCall } from '../../functions/resolve.js';
import { expressionRule, required } from '../rule.js';

/** Replaces a function that is defined by other expressions, such as `nvl` or BETWEEN, with those expressions. */
export const expandRewrites = required(
  expressionRule('ExpandRewrites', 'Call', (call, { evaluate }) => {
    const { signature, bound } = bindCall('scalar', call, evaluate);
    return signature.rewrite?.(bound) ?? call;
  }),
);
