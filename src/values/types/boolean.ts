/** BOOLEAN, and VOID, the type of a bare NULL. */
import { isNumeric } from '../../types/data-type.js';
import { parsing } from '../cast/conversion.js';
import { parseBoolean } from '../numbers/parse.js';
import type { Exact } from '../value.js';
import type { TypeBehaviour } from './behaviour.js';

export const booleanBehaviour: TypeBehaviour = {
  vector: 'bool',
  parser: (conversion) => parsing(conversion, parseBoolean),
  castsFrom: (from, mode) =>
    isNumeric(from) || (mode === 'legacy' && (from.kind === 'date' || from.kind === 'timestamp')),
  converter: ({ from }) => (from.kind === 'date' ? () => null : (value: Exact) => value !== 0),
  formatter: () => String,
  comparator: () => (a: boolean, b: boolean) => Number(a) - Number(b),
  hasher: (_, input) => (value: boolean) => input.int(Number(value)),
};

/** It has no values, so none of these functions is ever called. */
export const voidBehaviour: TypeBehaviour = {
  vector: 'bool',
  castsFrom: () => false,
  formatter: () => String,
  comparator: () => () => 0,
  hasher: () => () => undefined,
};
