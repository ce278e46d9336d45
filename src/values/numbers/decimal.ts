/** Decimals as unscaled integers: 1.50 is 150 at scale 2. */
import { SqlError } from '../../errors/sql-error.js';
import type { DataType, DecimalType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { toExact, type Exact } from '../value.js';
import { absExact, divideExact, multiplyExact, powerOfTen, type Rounding } from './exact.js';
import { doubleDigits } from './float-text.js';

/** A decimal that carries its scale, which may be negative or far beyond 38. */
export interface Scaled {
  readonly unscaled: Exact;
  readonly scale: number;
}

export function digitCount(unscaled: Exact): number {
  return String(absExact(unscaled)).length;
}

export function rescale(unscaled: Exact, from: number, to: number, rounding: Rounding = 'halfUp'): Exact {
  if (to === from || unscaled === 0) return unscaled;
  if (to > from) return multiplyExact(unscaled, powerOfTen(to - from));
  // Once every digit is gone, dropping more changes nothing.
  const dropped = from - to > 80 ? Math.min(from - to, digitCount(unscaled) + 1) : from - to;
  return divideExact(unscaled, powerOfTen(dropped), rounding);
}

export function fitsPrecision(unscaled: Exact, precision: number): boolean {
  return (typeof unscaled === 'number' && precision > 15) || absExact(unscaled) < powerOfTen(precision);
}

/** Rounds half up to the type's scale; `null` if too many digits remain. */
export function fitDecimal(unscaled: Exact, scale: number, type: DecimalType): Exact | null {
  if (-scale > type.precision && unscaled !== 0) return null;
  const result = rescale(unscaled, scale, type.scale);
  return fitsPrecision(result, type.precision) ? result : null;
}

/** `lenient` names the function that gives NULL instead, if there is one. */
export function decimalOutOfRange(value: string, type: DecimalType, lenient?: string): SqlError {
  return new SqlError(
    'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION',
    `${value} has too many digits for ${typeSql(type)}. ${nullInstead(lenient)}`,
  );
}

/** The advice that ends every error which only ANSI mode raises. */
export function nullInstead(lenient?: string): string {
  return `To get NULL instead, ${lenient ? `use ${lenient} or ` : ''}set spark.sql.ansi.enabled to false.`;
}

export function decimalToDouble(unscaled: Exact, scale: number): number {
  if (typeof unscaled === 'number' && scale >= 0 && scale <= 15) return unscaled / (powerOfTen(scale) as number);
  return Number(`${unscaled}e${-scale}`);
}

/** The decimal that a finite double prints as, which is how Spark reads one: 0.1 and not 0.1000000000000000055. */
export function decimalOfDouble(value: number): Scaled {
  if (Number.isSafeInteger(value)) return { unscaled: value + 0, scale: 0 };
  const { digits, exponent } = doubleDigits(Math.abs(value));
  return { unscaled: exactOfDigits(value < 0 ? `-${digits}` : digits), scale: digits.length - 1 - exponent };
}

/**
 * The unscaled decimal nearest to a double, found without its digits. NaN where they are needed: for a large number,
 * and for one so close to a tie that the rounding of the product could matter.
 */
export function quickUnscaled(value: number, scale: number): number {
  if (scale < 0 || scale > 15) return NaN;
  const shifted = value * (powerOfTen(scale) as number);
  const nearest = Math.round(shifted);
  return Math.abs(shifted) < 1e12 && Math.abs(shifted - nearest) < 0.499 ? nearest + 0 : NaN;
}

/** Reads digits with an optional sign. */
export function exactOfDigits(digits: string): Exact {
  return digits.length <= 15 ? Number(digits) + 0 : toExact(BigInt(digits));
}

/** With every digit of the scale, and no exponent. */
export function decimalText(unscaled: Exact, scale: number): string {
  if (scale <= 0) return unscaled === 0 ? '0' : String(unscaled) + '0'.repeat(-scale);
  const digits = String(absExact(unscaled)).padStart(scale + 1, '0');
  return `${unscaled < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As Java's `BigDecimal.toString`: with an exponent below 0.000001. Column names and non-ANSI casts use this. */
export function scientificDecimalText(unscaled: Exact, scale: number): string {
  const digits = String(absExact(unscaled));
  const exponent = digits.length - 1 - scale;
  if (scale >= 0 && exponent >= -6) return decimalText(unscaled, scale);
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
  return `${unscaled < 0 ? '-' : ''}${digits[0]}${fraction}E${exponent > 0 ? '+' : ''}${exponent}`;
}

/** An integer is a decimal of scale 0. */
export function scaleOf(type: DataType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}
