/** The general way to make a `try_` function. */
import { ANY } from '../../types/type-class.js';
import { nullOnError } from '../../values/cast/conversion.js';
import type { Value } from '../../values/value.js';
import { lambda, scalarFunction, type ScalarSignature } from '../definition.js';

const tryEval = scalarFunction({
  name: 'try_eval',
  internal: true,
  summary: 'The value of an expression, or NULL if it fails.',
  params: { body: lambda(ANY, () => []) },
  returns: ({ types }) => types[0],
  total: true,
  evaluate: (body: () => Value) => nullOnError(body),
  examples: [],
});

/** Calls the named function, and gives NULL if it fails or, as in Spark, if one of its arguments does. */
export function tryCall(name: string): Omit<ScalarSignature, 'params'> {
  return {
    returns: (call) => call.call(name, ...call.args).type,
    total: true,
    rewrite: (call) => call.call('try_eval', call.call(name, ...call.args)),
  };
}

export const FORGIVING = [tryEval];
