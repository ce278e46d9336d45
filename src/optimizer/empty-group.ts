/** What an aggregate gives for no rows. Rewrites that lose an empty group have to put this value back. */
import { readValue } from '../columnar/read.js';
import { bindCall, type Evaluator } from '../functions/resolve.js';
import { coalesce, literal } from '../plan/build.js';
import type { AggregateCall, Column, Expression } from '../plan/expression.js';
import { asNullable } from './nodes.js';

/** The result of `call`, from a column that holds it for a group with rows, and NULL for a group without. */
export function orEmptyResult(result: Column, call: AggregateCall, evaluate: Evaluator): Expression {
  const { signature, bound } = bindCall('aggregate', call, evaluate);
  const accumulator = signature.accumulator(bound);
  accumulator.grow(1);
  const value = readValue(accumulator.finish(0, 1), 0, call.type);
  return value === null ? asNullable(result) : coalesce([asNullable(result), literal(value, call.type)]);
}
