/** Numbers and booleans from text, as Spark's casts read them. Each gives `null` for text that it cannot read. */
import type { Exact } from '../value.js';
import { exactOfDigits, type Scaled } from './decimal.js';
import { absExact, multiplyExact, powerOfTen } from './exact.js';
import { binaryOf } from './float-text.js';
import { fitsWidth, MAX_INT, type Width } from './integers.js';

/** Removes ASCII spaces and control characters from both ends. JavaScript's `trim` removes a different set. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

const isBlank = (unit: number): boolean => unit <= 0x20 || unit === 0x7f;

/** With `dropsFraction`, as outside ANSI mode, `1.9` is 1. */
export function parseInteger(text: string, width: Width, dropsFraction = false): Exact | null {
  let digits = trimBlanks(text);
  if (!/^[+-]?\d+$/.test(digits)) {
    if (!dropsFraction || !/^[+-]?\d*\.\d*$/.test(digits)) return null;
    digits = digits.slice(0, digits.indexOf('.')).replace(/^[+-]?$/, '0');
  }
  const value = exactOfDigits(digits);
  return fitsWidth(value, width) ? value : null;
}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** Java's decimals take the digits of any script. In Unicode's first plane, each script's zero ends in hex 0 or 6. */
function withAsciiDigits(text: string): string {
  return text.replace(/(?=\p{Nd})[\u0660-\uffff]/gu, (digit) => {
    const code = digit.charCodeAt(0);
    const startsRow = /\p{Nd}/u.test(String.fromCharCode(code & ~15));
    return String((code & 15) - (startsRow ? 0 : 6));
  });
}

export function parseDecimal(text: string): Scaled | null {
  const match = DECIMAL.exec(trimBlanks(text)) ?? DECIMAL.exec(withAsciiDigits(trimBlanks(text)));
  if (!match) return null;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  return Math.abs(scale) > MAX_INT ? null : { unscaled: exactOfDigits(sign + whole + fraction), scale };
}

const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;

export function parseDouble(text: string): number | null {
  const trimmed = trimBlanks(text);
  if (DECIMAL.test(trimmed)) return Number(trimmed);
  if (/[df]$/i.test(trimmed) && DECIMAL.test(trimmed.slice(0, -1))) return Number(trimmed.slice(0, -1));
  if (/^[+-]?inf(inity)?$/i.test(trimmed)) return trimmed[0] === '-' ? -Infinity : Infinity;
  if (/^nan$/i.test(trimmed) || /^[+-]NaN$/.test(trimmed)) return NaN;
  const match = HEXADECIMAL.exec(trimmed);
  if (!match) return null;
  const [, sign, whole, fraction = '', exponent] = match;
  const mantissa = Number(`0x${whole}${fraction}`);
  const twos = Number(exponent) - 4 * fraction.length;
  const size = mantissa && mantissa * 2 ** Math.ceil(twos / 2) * 2 ** Math.floor(twos / 2);
  return sign === '-' ? -size : size;
}

export function parseFloat32(text: string): number | null {
  const double = parseDouble(text);
  if (double === null) return null;
  const decimal = isFloatTie(double) && parseDecimal(trimBlanks(text).replace(/[df]$/i, ''));
  return decimal ? decimalToFloat(decimal.unscaled, decimal.scale) : Math.fround(double);
}

const NUDGE = 2 ** -40;

function isFloatTie(double: number): boolean {
  const float = Math.fround(double);
  return Number.isFinite(float) && float !== double && Math.fround(2 * double - float) === 2 * double - float;
}

/** The nearest FLOAT. Going by way of a DOUBLE would round twice, which is wrong when that lands between two floats. */
export function decimalToFloat(unscaled: Exact, scale: number): number {
  const double = Number(`${unscaled}e${-scale}`);
  if (!isFloatTie(double)) return Math.fround(double);
  const { mantissa, exponent } = binaryOf(Math.abs(double), 53, -1074);
  const exact = BigInt(multiplyExact(absExact(unscaled), powerOfTen(Math.max(-scale, 0))));
  const tie = mantissa * BigInt(powerOfTen(Math.max(scale, 0)));
  const excess = (exact << BigInt(Math.max(-exponent, 0))) - (tie << BigInt(Math.max(exponent, 0)));
  return Math.fround(double * (1 + Math.sign(Number(excess)) * NUDGE));
}

export function parseBoolean(text: string): boolean | null {
  const word = trimBlanks(text);
  return /^(t|true|y|yes|1)$/i.test(word) ? true : /^(f|false|n|no|0)$/i.test(word) ? false : null;
}
