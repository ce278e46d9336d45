/** Functions on whole numbers and their digits. */
import { SqlError } from '../../errors/sql-error.js';
import { BIGINT, DOUBLE, INT, STRING } from '../../types/data-type.js';
import { ANY_DAY_TIME, ANY_YEAR_MONTH } from '../../types/type-class.js';
import { quoteText } from '../../values/cast/conversion.js';
import { addExact, multiplyExact } from '../../values/numbers/exact.js';
import { doubleToLong, MAX_LONG } from '../../values/numbers/integers.js';
import type { Exact } from '../../values/value.js';
import { scalarFunction } from '../definition.js';

/** The 64 bits of a BIGINT, read as a number with no sign. */
export function unsignedText(value: Exact, radix: number): string {
  return (value < 0 ? BigInt.asUintN(64, BigInt(value)) : value).toString(radix);
}

const bin = scalarFunction({
  name: 'bin',
  summary: "A BIGINT in binary digits; a negative one in two's complement.",
  params: { value: BIGINT },
  returns: STRING,
  nullable: 'inputs',
  total: true,
  evaluate: (value: Exact) => unsignedText(value, 2),
  examples: [{ sql: 'bin(37)', result: '100101' }],
});

const MAX_UNSIGNED = 0xffffffffffffffffn;

/** Reads as far as the first character that is no digit of the base. */
function readUnsigned(digits: string, base: number, ansi: boolean): bigint {
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, base);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(base) + BigInt(digit);
    if (value <= MAX_UNSIGNED) continue;
    if (!ansi) return MAX_UNSIGNED;
    throw new SqlError('ARITHMETIC_OVERFLOW', `conv works in 64 bits, which ${quoteText(digits)} does not fit.`);
  }
  return value;
}

function convertBase(text: string, from: number, to: number, ansi: boolean): string | null {
  const digits = text.replace(/^ +/, '');
  if (digits === '' || [from, Math.abs(to)].some((base) => base < 2 || base > 36)) return null;
  const negative = digits[0] === '-';
  const size = readUnsigned(negative ? digits.slice(1) : digits, from, ansi);
  const topBit = size > MAX_LONG;
  if (to > 0) return unsignedText(negative ? (topBit ? -1 : -size) : size, to).toUpperCase();
  return (negative || topBit ? '-' : '') + unsignedText(topBit ? -size : size, -to).toUpperCase();
}

const conv = scalarFunction({
  name: 'conv',
  summary: 'Rewrites a 64-bit number from one base to another, each from 2 to 36. A negative `toBase` keeps the sign.',
  params: { digits: STRING, fromBase: INT, toBase: INT },
  returns: STRING,
  prepare:
    ({ settings }) =>
    (text: string, from: number, to: number) =>
      convertBase(text, from, to, settings.ansi),
  examples: [{ sql: "conv('ff', 16, 8)", result: '377' }],
});

const factorialOf = (n: number): Exact => (n === 0 ? 1 : multiplyExact(n, factorialOf(n - 1)));

const factorial = scalarFunction({
  name: 'factorial',
  summary: 'The product of 1 to `n`; NULL unless `n` is from 0 to 20.',
  params: { n: INT },
  returns: BIGINT,
  total: true,
  evaluate: (n: number) => (n < 0 || n > 20 ? null : factorialOf(n)),
  examples: [{ sql: 'factorial(19)', result: '121645100408832000' }],
});

function bucketOf(value: number, first: number, last: number, buckets: Exact): Exact | null {
  const badRange = first === last || !Number.isFinite(first) || !Number.isFinite(last);
  if (badRange || Number.isNaN(value) || buckets <= 0 || buckets === MAX_LONG) return null;
  if (first < last ? value < first : value > first) return 0;
  if (first < last ? value >= last : value <= last) return addExact(buckets, 1);
  return addExact(doubleToLong((Number(buckets) * (value - first)) / (last - first)), 1);
}

const widthBucket = scalarFunction({
  name: 'width_bucket',
  summary: 'Which of `buckets` equal parts of a range holds the value: 0 if it lies before, `buckets + 1` if after.',
  overloads: [DOUBLE, ANY_YEAR_MONTH, ANY_DAY_TIME].map((type) => ({
    params: { value: type, first: type, last: type, buckets: BIGINT },
    returns: BIGINT,
    total: true,
    evaluate: (value: Exact, first: Exact, last: Exact, buckets: Exact) =>
      bucketOf(Number(value), Number(first), Number(last), buckets),
  })),
  examples: [{ sql: 'width_bucket(37, 0, 100, 10)', result: '4' }],
});

export const INTEGERS = [bin, conv, factorial, widthBucket];
