/** Casting values of any type. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { internalError } from '../../errors/sql-error.js';
import { type DataType, sameType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { behaviourOf } from '../types/registry.js';
import type { Value } from '../value.js';
import type { CastMode } from './rules.js';

export type Caster = (value: Value) => Value;

/** For a pair of types that `canCast` allows. NULL stays NULL. */
export function valueCaster(from: DataType, to: DataType, mode: CastMode, settings: EvalSettings): Caster {
  if (from.kind === 'void' || sameType(from, to)) return (value) => value;
  const target = behaviourOf(to);
  const conversion = { from, to, mode, settings };
  const convert = (behaviourOf(from).converterTo?.(conversion) ??
    (from.kind === 'string' ? target.parser?.(conversion) : target.converter?.(conversion))) as Caster | undefined;
  if (!convert) throw internalError(`There is no cast from ${typeSql(from)} to ${typeSql(to)}.`);
  return (value) => (value === null ? null : convert(value));
}
