/** Checks on constant arguments, made when a call is resolved. */
import { SqlError } from '../errors/sql-error.js';
import type { Value } from '../values/value.js';
import type { CallSite } from './definition.js';

export function presentConstant(call: CallSite, index: number, name: string): NonNullable<Value> {
  const value = call.constant(index);
  if (value !== null && value !== undefined) return value;
  throw new SqlError('DATATYPE_MISMATCH.UNEXPECTED_NULL', `The ${name} of ${call.name} cannot be NULL.`);
}

export function constantInRange(
  call: CallSite,
  index: number,
  name: string,
  least: number,
  most = 2 ** 31 - 1,
): number {
  return checkRange(call, Number(presentConstant(call, index, name)), name, least, most);
}

export function checkRange(call: CallSite, value: number, name: string, least: number, most: number): number {
  if (value >= least && value <= most) return value;
  throw new SqlError(
    'DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE',
    `The ${name} of ${call.name} has to be from ${least} to ${most}, but is ${value}.`,
  );
}
