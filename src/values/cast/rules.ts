/** Which casts exist. */
import { type DataType, isDatetime, isIntegral, isNested, isNumeric } from '../../types/data-type.js';
import { behaviourOf } from '../types/registry.js';

/** On a bad value, `ansi` fails and `try` gives NULL; `legacy` gives NULL or wraps around, and allows more pairs. */
export type CastMode = 'ansi' | 'legacy' | 'try';

interface Part {
  readonly from: DataType;
  readonly to: DataType;
  readonly hasNulls: boolean;
  readonly takesNulls: boolean;
}

/** The elements, keys and values, or fields of two nested types side by side, if the shapes match. */
function partsOf(from: DataType, to: DataType): Part[] | undefined {
  if (from.kind === 'array' && to.kind === 'array') {
    return [{ from: from.element, to: to.element, hasNulls: from.containsNull, takesNulls: to.containsNull }];
  }
  if (from.kind === 'map' && to.kind === 'map') {
    return [
      { from: from.key, to: to.key, hasNulls: false, takesNulls: false },
      { from: from.value, to: to.value, hasNulls: from.valueContainsNull, takesNulls: to.valueContainsNull },
    ];
  }
  if (from.kind !== 'struct' || to.kind !== 'struct' || from.fields.length !== to.fields.length) return undefined;
  return from.fields.map(({ type, nullable }, index) => {
    const target = to.fields[index];
    return { from: type, to: target.type, hasNulls: nullable, takesNulls: target.nullable };
  });
}

export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === 'void' || to.kind === 'string') return true;
  const { castsTo } = behaviourOf(from);
  if (castsTo) return castsTo(to);
  if (to.kind === 'variant' || (!isNested(from) && !isNested(to))) return castsScalar(from, to, mode);
  const allowed = (part: Part): boolean =>
    canCast(part.from, part.to, mode === 'ansi' ? mode : 'legacy') &&
    (part.takesNulls || !(part.hasNulls || (mode !== 'ansi' && castCanGiveNull(part.from, part.to, 'legacy'))));
  return partsOf(from, to)?.every(allowed) ?? false;
}

function castsScalar(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === to.kind) return true;
  return from.kind === 'string' ? 'parser' in behaviourOf(to) : behaviourOf(to).castsFrom(from, mode);
}

/** Whether INSERT puts a value of one type into a column of the other. */
export function canStoreAssign(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') return true;
  if (from.kind === 'variant' && to.kind !== 'variant') return false;
  if (isNested(from) || isNested(to)) {
    const allowed = (part: Part): boolean => (part.takesNulls || !part.hasNulls) && canStoreAssign(part.from, part.to);
    return partsOf(from, to)?.every(allowed) ?? false;
  }
  if (from.kind === to.kind || to.kind === 'string') return true;
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

/** Whether Spark marks a cast's result nullable when its input is not. */
export function castCanGiveNull(from: DataType, to: DataType, mode: CastMode): boolean {
  if (mode === 'try' || (from.kind === 'variant' && to.kind !== 'variant')) return true;
  if (from.kind === 'void' || (from.kind === to.kind && to.kind !== 'decimal')) return false;
  if (to.kind === 'variant') return false;
  if (from.kind === 'string') return to.kind !== 'binary';
  if (to.kind === 'string') return false;
  if (to.kind === 'decimal') {
    const digits = from.kind === 'decimal' ? from.precision - from.scale : INTEGER_DIGITS.get(from.kind);
    const rounds = from.kind === 'decimal' && from.scale > to.scale;
    return digits === undefined || to.precision - to.scale < digits + (rounds ? 1 : 0);
  }
  if (from.kind === 'timestamp') return to.kind === 'date' || (isIntegral(to) && to.kind !== 'bigint');
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'date') return true;
  const floating = from.kind === 'double' || from.kind === 'float';
  return ((floating || from.kind === 'decimal') && isIntegral(to)) || (floating && to.kind === 'timestamp');
}

const INTEGER_DIGITS = new Map<string, number>([
  ['boolean', 1],
  ['tinyint', 3],
  ['smallint', 5],
  ['int', 10],
  ['bigint', 20],
]);

const INTEGRAL_KINDS = ['tinyint', 'smallint', 'int', 'bigint'];

/** Whether every value of one integer or decimal type is also a value of the other. */
export function isExactWidening(from: DataType, to: DataType): boolean {
  if (isIntegral(from) && isIntegral(to)) return INTEGRAL_KINDS.indexOf(from.kind) <= INTEGRAL_KINDS.indexOf(to.kind);
  if (to.kind !== 'decimal' || !(isIntegral(from) || (from.kind === 'decimal' && from.scale <= to.scale))) return false;
  return !castCanGiveNull(from, to, 'ansi');
}
