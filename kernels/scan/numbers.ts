// Numbers in JSON's grammar, which is also how nearly all CSV has them. Each reader gives the place after the number,
// or 0 to leave it to TypeScript.
import { byteAt, setInt } from './bytes';
import { Column, Kind, storeDouble, storeExact } from './column';
import { parseDouble } from './host';

const MINUS: u32 = 0x2d;
const PLUS: u32 = 0x2b;
const ZERO: u32 = 0x30;
const LETTER_E: u32 = 0x65;

/** As many as always fit in 64 bits. */
const MOST_DIGITS: usize = 19;

// prettier-ignore
const POWERS = memory.data<f64>([
  1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
]);
const SMALL_POWERS = memory.data<u32>([1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000]);

function powerOfTen(exponent: i32): f64 {
  return load<f64>(POWERS + (usize(exponent) << 3));
}

/** The digits read so far, as one integer. */
let mantissa: u64 = 0;

/** Eight bytes, less the code of `0` each, so that a digit is its value. */
function digitsAt(at: usize): u64 {
  return load<u64>(at) ^ 0x3030303030303030;
}

/** The top bit of the first byte that is no digit, and perhaps of later ones. */
function nonDigits(word: u64): u64 {
  return ((word + 0x7676767676767676) | word) & 0x8080808080808080;
}

/** The number that eight digits spell. */
function valueOf(word: u64): u64 {
  const pairs = ((word * 2561) >> 8) & 0x00ff00ff00ff00ff;
  return ((((pairs * 6553601) >> 16) & 0x0000ffff0000ffff) * 42949672960001) >> 32;
}

/** For an INT of up to eight digits, with no sign and no leading zero. */
export function readShortInteger(column: Column, row: i32, start: usize, end: usize): bool {
  const length = end - start;
  const word = digitsAt(start) << (64 - 8 * u64(length));
  setInt(column.values, row, i32(inline.always(valueOf(word))));
  return length - 1 < 8 && nonDigits(word) === 0 && (byteAt(start) !== ZERO || length === 1);
}

/** For a DOUBLE of up to eight bytes, with no sign, exponent or leading zero. */
export function readShortDouble(column: Column, row: i32, start: usize, end: usize): bool {
  const length = u64(end - start);
  const written = digitsAt(start);
  const whole = min(u64(ctz(nonDigits(written))) >> 3, length);
  const hasMark = whole < length;
  // Closes the gap that the mark leaves.
  const before = (u64(1) << (8 * whole)) - 1;
  const digits = select((written & before) | ((written >> 8) & ~before), written, hasMark);
  const count = length - u64(hasMark);
  const word = digits << (64 - 8 * count);
  storeDouble(column, row, f64(i32(inline.always(valueOf(word)))) / powerOfTen(i32(count - whole) & 7));
  if (length > 8 || whole === 0 || nonDigits(word) !== 0 || (byteAt(start) === ZERO && whole > 1)) return false;
  return !hasMark || (byteAt(start + usize(whole)) === column.decimalMark && count > whole);
}

/** Appends a run of digits to `before`, eight at a time, and leaves the result in `mantissa`. */
function readDigits(start: usize, before: u64): usize {
  let at = start;
  let value = before;
  let count: usize;
  do {
    const word = digitsAt(at);
    count = usize(ctz(nonDigits(word))) >> 3;
    if (count === 0) break;
    value = value * load<u32>(SMALL_POWERS + (count << 2)) + inline.always(valueOf(word << (64 - 8 * u64(count))));
    at += count;
  } while (count === 8);
  mantissa = value;
  return at;
}

/** The caller sees from the place that it is given whether a fraction follows. */
export function readInteger(column: Column, row: i32, start: usize): usize {
  const isNegative = byteAt(start) === MINUS;
  const first = start + usize(isNegative);
  const end = inline.always(readDigits(first, 0));
  if (end - first - 1 >= MOST_DIGITS || i64(mantissa) < 0) return 0;
  if (byteAt(first) === ZERO && end - first > 1 && column.isGuarded) return 0;
  const value = isNegative ? -i64(mantissa) : i64(mantissa);
  if (column.kind === Kind.Bigint) inline.always(storeExact(column, row, value));
  else if (i64(i32(value)) === value) setInt(column.values, row, i32(value));
  else return 0;
  return end;
}

/** For DOUBLE and DECIMAL. */
export function readFraction(column: Column, row: i32, start: usize, limit: usize): usize {
  const isNegative = byteAt(start) === MINUS;
  const first = start + usize(isNegative);
  let at = inline.always(readDigits(first, 0));
  const wholeDigits = at - first;
  if (wholeDigits === 0) return 0;
  if (column.isGuarded && (wholeDigits > 15 || (byteAt(first) === ZERO && wholeDigits > 1))) return 0;
  let scale = 0;
  if (byteAt(at) === column.decimalMark && at < limit) {
    const fraction = at + 1;
    at = inline.always(readDigits(fraction, mantissa));
    scale = i32(at - fraction);
    if (scale === 0) return 0;
  }
  const digits = mantissa;
  const isLong = wholeDigits + scale > MOST_DIGITS;
  if (column.kind === Kind.Decimal) {
    const missing = column.scale - scale;
    if (missing < 0 || i32(wholeDigits) + column.scale > min(column.precision, 18)) return 0;
    const unscaled = i64(digits) * i64(powerOfTen(missing));
    storeExact(column, row, isNegative ? -unscaled : unscaled);
    return at;
  }
  if ((byteAt(at) | 0x20) === LETTER_E && at < limit) {
    const sign = byteAt(at + 1);
    const exponent = at + 1 + usize(sign === MINUS || sign === PLUS);
    at = readDigits(exponent, 0);
    if (at - exponent - 1 >= 4) return 0;
    // It may be a code, or beyond a DOUBLE.
    if (column.isGuarded && (mantissa > 280 || (scale === 0 && sign !== MINUS && sign !== PLUS))) return 0;
    scale += sign === MINUS ? i32(mantissa) : -i32(mantissa);
  }
  const size = isLong || abs(scale) > 22 ? NaN : inline.always(nearestDouble(digits, scale));
  storeDouble(column, row, isNaN(size) ? parseDouble(start, at) : isNegative ? -size : size);
  return at;
}

/** `digits / 10^scale`, or NaN in the rare case that is too near a tie to call. */
function nearestDouble(digits: u64, scale: i32): f64 {
  const power = powerOfTen(abs(scale));
  // Both operands are exact, so the one rounding is the right one.
  if (digits <= 1 << 53) return scale >= 0 ? f64(i64(digits)) / power : f64(i64(digits)) * power;
  return nearestToLong(digits, scale, power);
}

/** Works in pairs of doubles, which is good to about 100 bits, and accepts a result that the error cannot move. */
function nearestToLong(digits: u64, scale: i32, power: f64): f64 {
  const high = f64(digits);
  const low = f64(i64(digits - u64(high)));
  const rough = scale >= 0 ? high / power : high * power;
  const correction =
    scale >= 0
      ? (high - rough * power - productError(rough, power) + low) / power
      : productError(high, power) + low * power;
  const margin = rough * 1e-27;
  const result = rough + (correction + margin);
  return result === rough + (correction - margin) ? result : NaN;
}

/** What rounding takes from `a * b`, exactly, by Dekker's method. */
function productError(a: f64, b: f64): f64 {
  const aHigh = upperHalf(a);
  const bHigh = upperHalf(b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function upperHalf(value: f64): f64 {
  const spread = value * 134217729;
  return spread - (spread - value);
}

export function skipNumber(start: usize): usize {
  const first = start + usize(byteAt(start) === MINUS);
  let at = inline.always(skipDigits(first));
  if (at === 0 || (byteAt(first) === ZERO && at - first > 1)) return 0;
  if (byteAt(at) === 0x2e) at = inline.always(skipDigits(at + 1));
  if (at === 0 || (byteAt(at) | 0x20) !== LETTER_E) return at;
  const sign = byteAt(at + 1);
  return skipDigits(at + 1 + usize(sign === MINUS || sign === PLUS));
}

function skipDigits(start: usize): usize {
  let at = start;
  let count: usize;
  do {
    const digits = i8x16.lt_u(i8x16.sub(v128.load(at), i8x16.splat(i8(ZERO))), i8x16.splat(10));
    count = ctz(~i8x16.bitmask(digits));
    at += count;
  } while (count === 16);
  return at === start ? 0 : at;
}
