import type { DataType } from '../types/data-type.js';
import type { HashInput } from './types/behaviour.js';
import { behaviourOf } from './types/registry.js';
import type { Value } from './value.js';

/** Gives values of one type to a hash function. A NULL adds nothing. */
export function valueHasher(type: DataType, input: HashInput): (value: Value) => void {
  const hash = behaviourOf(type).hasher(type, input) as (value: Value) => void;
  return (value) => {
    if (value !== null) hash(value);
  };
}
