import { SqlError } from '../errors/sql-error.js';
import { literal } from '../plan/build.js';
import type { Literal } from '../plan/expression.js';
import type { ParseOptions } from '../syntax/parse.js';
import { BIGINT, BINARY, BOOLEAN, DOUBLE, INT, STRING, TIMESTAMP, VOID } from '../types/data-type.js';
import { toExact } from '../values/value.js';

export type Parameter = string | number | bigint | boolean | Date | Uint8Array | null;

/** Values for `:name` markers, or for `?` markers in order. */
export type ParameterValues = Readonly<Record<string, Parameter>> | readonly Parameter[];

export function toParameters(values: ParameterValues): ParseOptions['parameters'] {
  if (Array.isArray(values)) return { named: new Map(), positional: values.map(toLiteral) };
  return { named: new Map(Object.entries(values).map(([name, value]) => [name, toLiteral(value)])), positional: [] };
}

function toLiteral(value: Parameter): Literal {
  if (value === null) return literal(null, VOID);
  if (typeof value === 'string') return literal(value, STRING);
  if (typeof value === 'boolean') return literal(value, BOOLEAN);
  if (typeof value === 'number') {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) return literal(value, DOUBLE);
    return literal(value, (value | 0) === value ? INT : BIGINT);
  }
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return literal(toExact(value), BIGINT);
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return literal(toExact(BigInt(value.getTime()) * 1000n), TIMESTAMP);
  if (value instanceof Uint8Array) return literal(new Uint8Array(value), BINARY);
  throw new SqlError('INVALID_PARAMETER_VALUE', `${String(value)} cannot be the value of a parameter.`);
}
