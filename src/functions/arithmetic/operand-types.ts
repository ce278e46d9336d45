/** The types in which the binary operators work. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { widerType } from '../../types/common-type.js';
import {
  BIGINT,
  decimalType,
  DOUBLE,
  INT,
  isFloating,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  type DataType,
  type DecimalType,
} from '../../types/data-type.js';
import { decimalFor } from '../../types/type-class.js';
import type { CallSite } from '../definition.js';
import { operandType } from '../predicate/comparison.js';

type Pair = readonly [DataType, DataType];

const isUntyped = ({ kind }: DataType): boolean => kind === 'string' || kind === 'void';

/** One type for both operands, except that two decimals each keep their own. `undefined` if one is no number. */
export function numericOperands({ name, args, types, settings }: CallSite): Pair | undefined {
  if (!types.every((type) => isNumeric(type) || isUntyped(type))) return undefined;
  if (settings.ansi && types.every(isUntyped) && types.some(({ kind }) => kind === 'string')) {
    throw new SqlError(
      'DATATYPE_MISMATCH.BINARY_OP_WRONG_TYPE',
      `${name} needs a number on at least one side. Cast the string to a numeric type.`,
    );
  }
  const [a, b] = args.map((arg, index) =>
    !settings.ansi && arg.type.kind === 'string' ? DOUBLE : operandType(arg, types[1 - index], settings),
  );
  const common = widerType(a, b, settings);
  if (common?.kind === 'decimal' && !isUntyped(a) && !isUntyped(b)) return [decimalFor(a), decimalFor(b)];
  return common?.kind === 'void' ? [DOUBLE, DOUBLE] : common && [common, common];
}

export function divisionOperands(call: CallSite): Pair | undefined {
  const types = numericOperands(call);
  return types && (types[0].kind === 'decimal' && call.types[0].kind !== 'void' ? types : [DOUBLE, DOUBLE]);
}

export function quotientOperands(call: CallSite): Pair | undefined {
  if (call.types.every(({ kind }) => kind === 'void')) return [BIGINT, BIGINT];
  const types = numericOperands(call);
  if (!types || isFloating(types[0])) return undefined;
  return isIntegral(types[0]) ? [BIGINT, BIGINT] : types;
}

export function bitwiseOperands(call: CallSite): Pair | undefined {
  if (call.types.every(({ kind }) => kind === 'void')) return [INT, INT];
  const types = numericOperands(call);
  return types && isIntegral(types[0]) ? types : undefined;
}

/** The digits that an exact result needs, before the limit of 38 applies. */
export type DecimalRule = (a: DecimalType, b: DecimalType) => DecimalType;

const wholeDigits = (type: DecimalType): number => type.precision - type.scale;
const withDigits = (whole: number, scale: number): DecimalType => decimalType(whole + scale, scale);

/** However many whole digits a result needs, it keeps this many fractional ones. */
const KEPT_SCALE = 6;

export const sumDigits: DecimalRule = (a, b) =>
  withDigits(Math.max(wholeDigits(a), wholeDigits(b)) + 1, Math.max(a.scale, b.scale));

export const productDigits: DecimalRule = (a, b) => decimalType(a.precision + b.precision + 1, a.scale + b.scale);

export const ratioDigits: DecimalRule = (a, b) =>
  withDigits(wholeDigits(a) + b.scale, Math.max(KEPT_SCALE, a.scale + b.precision + 1));

export const remainderDigits: DecimalRule = (a, b) =>
  withDigits(Math.min(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale));

export function resultType({ types: [a, b], settings }: CallSite, rule: DecimalRule): DataType {
  if (a.kind !== 'decimal' || b.kind !== 'decimal') return a;
  const exact = rule(a, b);
  if (exact.precision <= MAX_PRECISION) return exact;
  const whole = Math.min(wholeDigits(exact), MAX_PRECISION);
  if (setting(settings, 'spark.sql.decimalOperations.allowPrecisionLoss')) {
    return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(exact.scale, KEPT_SCALE)));
  }
  const scale = Math.min(exact.scale, MAX_PRECISION);
  const excess = rule === ratioDigits ? whole + scale - MAX_PRECISION : 0;
  return decimalType(MAX_PRECISION, excess > 0 ? scale - (excess >> 1) - 1 : scale);
}
