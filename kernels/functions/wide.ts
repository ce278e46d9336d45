// Arithmetic on columns of 128-bit integers: BIGINTs, and unscaled decimals.
import {
  addNumbers,
  copyNumber,
  divideNumbers,
  fits127Bits,
  isLess,
  isZero,
  multiplyBy,
  NUMBER_BYTES,
  setNumber,
  wordOf,
} from './limbs';
import { DECLINED, flag, isFlagged } from './rows';
import { computeScaled, powerOfTen } from './wide-division';

const MAX_SAFE: f64 = 9007199254740991;
const LOW_MAGIC: f64 = 6755399441055744;
const HIGH_MAGIC: f64 = LOW_MAGIC * 4294967296;

function storeLong(at: usize, value: i64): void {
  store<i64>(at, value);
  store<i64>(at, value >> 63, 8);
}

export function storeSigned(at: usize, low: u64, high: u64, isNegative: bool): void {
  store<u64>(at, select(0 - low, low, isNegative));
  store<u64>(at, select(~high + u64(low == 0), high, isNegative), 8);
}

export function isNegativeAt(at: usize): bool {
  return load<i64>(at, 8) < 0;
}

export function lowMagnitude(at: usize): u64 {
  return select(0 - load<u64>(at), load<u64>(at), isNegativeAt(at));
}

export function highMagnitude(at: usize): u64 {
  return select(~load<u64>(at, 8) + u64(load<u64>(at) == 0), load<u64>(at, 8), isNegativeAt(at));
}

export function isLong(at: usize): bool {
  return load<i64>(at, 8) == load<i64>(at) >> 63;
}

/** Fills in the rows of `wide` whose value is a safe integer. */
export function completeWide(values: usize, count: i32, wide: usize): void {
  for (let row = 0; row < count; row++) {
    const value = load<f64>(values + 8 * row);
    if (!(abs(value) > MAX_SAFE)) storeLong(wide + 16 * row, inline.always(longOf(value)));
  }
}

/** For a whole number up to 2^53, and otherwise arbitrary. A plain conversion would test the range, at twice the cost. */
function longOf(value: f64): i64 {
  // Adding 1.5 * 2^n leaves the multiples of 2^(n - 52) in the lowest bits.
  const high = value + HIGH_MAGIC;
  const low = value - (high - HIGH_MAGIC) + LOW_MAGIC;
  return (
    ((reinterpret<i64>(high) - reinterpret<i64>(HIGH_MAGIC)) << 32) +
    reinterpret<i64>(low) -
    reinterpret<i64>(LOW_MAGIC)
  );
}

/** Writes the nearest doubles. Gives true if all are safe integers. */
export function wideToDoubles(wide: usize, count: i32, values: usize): bool {
  let areSafe = true;
  for (let row = 0; row < count; row++) {
    const at = wide + 16 * row;
    let value = f64(load<i64>(at));
    if (!isLong(at)) {
      const high = highMagnitude(at);
      const low = lowMagnitude(at);
      const spare = clz(high);
      // The highest 64 bits, with a last bit that stands for all below, round as the whole number does.
      const top = high == 0 ? low : (high << spare) | ((low >> 1) >> (63 - spare)) | u64(low << spare != 0);
      value = f64(top) * reinterpret<f64>((1023 + 64 - spare) << 52) * (isNegativeAt(at) ? -1 : 1);
    }
    store<f64>(values + 8 * row, value);
    areSafe = bool(i32(areSafe) & i32(abs(value) <= MAX_SAFE));
  }
  return areSafe;
}

/** Declines the rows that are not between the two values at `range`, and sets every flagged row to zero. */
export function checkRange(wide: usize, count: i32, flags: usize, range: usize): void {
  for (let row = 0; row < count; row++) {
    const at = wide + 16 * row;
    if (!isFlagged(flags, row) && (isBelow(at, range) || isBelow(range + 16, at))) flag(flags, row, DECLINED);
    if (isFlagged(flags, row)) storeLong(at, 0);
  }
}

function isBelow(a: usize, b: usize): bool {
  return bool(
    select(load<u64>(a) < load<u64>(b), load<i64>(a, 8) < load<i64>(b, 8), load<i64>(a, 8) == load<i64>(b, 8)),
  );
}

// The operations, as TypeScript numbers them.
export const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
export const DIVIDE = 3;
const QUOTIENT = 4;
const REMAINDER = 5;
const POSITIVE_REMAINDER = 6;
const AND = 7;
const OR = 8;
const XOR = 9;
const SHIFT_LEFT = 10;
const SHIFT_RIGHT = 11;

export function highProduct(a: u64, b: u64): u64 {
  const middle = (a >> 32) * (b & 0xffffffff) + (((a & 0xffffffff) * (b & 0xffffffff)) >> 32);
  return (a >> 32) * (b >> 32) + (middle >> 32) + (((a & 0xffffffff) * (b >> 32) + (middle & 0xffffffff)) >> 32);
}

/** For operands that fit 64 bits and need no scaling. Gives false to leave them to the limbs. */
function computeLongs(operation: i32, a: i64, b: i64, at: usize): bool {
  if (operation == MULTIPLY) {
    store<i64>(at, a * b);
    store<i64>(at, i64(inline.always(highProduct(a, b))) - ((a >> 63) & b) - ((b >> 63) & a), 8);
  } else if (operation <= SUBTRACT) {
    const sum = operation == ADD ? a + b : a - b;
    if (((a ^ sum) & (operation == ADD ? b ^ sum : a ^ b)) < 0) return false;
    storeLong(at, sum);
  } else if (operation >= AND) {
    if (operation <= XOR) storeLong(at, operation == AND ? a & b : operation == OR ? a | b : a ^ b);
    else storeLong(at, operation == SHIFT_LEFT ? a << b : operation == SHIFT_RIGHT ? a >> b : a >>> b);
  } else {
    if (b <= 0 || operation == DIVIDE) return false;
    const rest = a % b;
    storeLong(at, operation == QUOTIENT ? a / b : operation == POSITIVE_REMAINDER && rest < 0 ? rest + b : rest);
  }
  return true;
}

const A = memory.data(NUMBER_BYTES, 16);
const B = memory.data(NUMBER_BYTES, 16);
const RESULT = memory.data(NUMBER_BYTES, 16);
const ONE = memory.data<u32>([1, 1], 16);
const TEN = memory.data<u32>([1, 10], 16);
const LEFT_POWER = memory.data(NUMBER_BYTES, 16);
const RIGHT_POWER = memory.data(NUMBER_BYTES, 16);
const DROPPED_POWER = memory.data(NUMBER_BYTES, 16);

function setPowerOfTen(number: usize, exponent: i32): void {
  setNumber(number, 1, 0);
  for (let done = 0; done < exponent; done++) multiplyBy(number, TEN);
}

/** `A /= divisor`, with a half rounded up. */
function divideRounding(divisor: usize): void {
  divideNumbers(RESULT, A, divisor);
  addNumbers(A, A, A, 1);
  if (!isLess(A, divisor)) addNumbers(RESULT, RESULT, ONE, 1);
  copyNumber(A, RESULT);
}

/** Leaves the magnitude of the result in `A`, and gives its sign, or 0 to decline. */
function computeLimbs(operation: i32, isLeftNegative: bool, isRightNegative: bool): i32 {
  const sign = isLeftNegative ? -1 : 1;
  const productSign = isLeftNegative == isRightNegative ? 1 : -1;
  if (operation <= SUBTRACT) {
    const direction = operation == ADD ? productSign : -productSign;
    const turns = direction < 0 && isLess(A, B);
    addNumbers(A, turns ? B : A, turns ? A : B, direction);
    return turns ? -sign : sign;
  }
  if (operation == MULTIPLY) multiplyBy(A, B);
  else if (isZero(B) || (operation == POSITIVE_REMAINDER && (isLeftNegative || isRightNegative))) return 0;
  else if (operation == DIVIDE) divideRounding(B);
  else divideNumbers(RESULT, A, B);
  if (operation == QUOTIENT) copyNumber(A, RESULT);
  return operation >= REMAINDER ? sign : productSign;
}

/**
 * Scales each operand up by its number of digits, applies the operation, and rounds `dropped` digits off. The result
 * takes the place of `left`. `stride` is 0 if one value at `right` serves all rows, and otherwise 16.
 */
export function computeWide(
  operation: i32,
  left: usize,
  leftDigits: i32,
  right: usize,
  rightDigits: i32,
  stride: i32,
  dropped: i32,
  count: i32,
  flags: usize,
): void {
  setPowerOfTen(LEFT_POWER, leftDigits);
  setPowerOfTen(RIGHT_POWER, rightDigits);
  setPowerOfTen(DROPPED_POWER, dropped);
  const isUnscaled = (leftDigits | rightDigits | dropped) == 0;
  const onlyRounds = (operation == ADD || operation == MULTIPLY) && leftDigits == 0 && dropped > 0;
  const isSimple = rightDigits == 0 && leftDigits + dropped < 20 && (operation == DIVIDE ? dropped == 0 : onlyRounds);
  const power = isSimple ? powerOfTen(leftDigits + dropped) : 0;
  for (let row = 0; row < count; row++) {
    const a = left + 16 * row;
    const b = right + stride * row;
    if (isFlagged(flags, row)) continue;
    if (isUnscaled && isLong(a) && isLong(b) && inline.always(computeLongs(operation, load<i64>(a), load<i64>(b), a)))
      continue;
    if (isSimple && computeScaled(operation, a, b, power)) continue;
    setNumber(A, lowMagnitude(a), highMagnitude(a));
    setNumber(B, lowMagnitude(b), highMagnitude(b));
    if (leftDigits > 0) multiplyBy(A, LEFT_POWER);
    if (rightDigits > 0) multiplyBy(B, RIGHT_POWER);
    const sign = computeLimbs(operation, isNegativeAt(a), isNegativeAt(b));
    if (sign != 0 && dropped > 0) divideRounding(DROPPED_POWER);
    if (sign == 0 || !fits127Bits(A)) flag(flags, row, DECLINED);
    else storeSigned(a, wordOf(A, 0), wordOf(A, 1), sign < 0);
  }
}

/** Keeps the low 64 bits, as BIGINT arithmetic does outside ANSI mode. */
export function wrapToLongs(wide: usize, count: i32): void {
  for (let row = 0; row < count; row++) storeLong(wide + 16 * row, load<i64>(wide + 16 * row));
}

/**
 * Adds each row to its group's five doubles: four words, lowest first, and a count. They stay exact for a million rows.
 * `totals` has to be zeros.
 */
export function sumWords(
  values: usize,
  wide: usize,
  nulls: usize,
  groups: usize,
  count: i32,
  totals: usize,
  size: i32,
): void {
  for (let row = 0; row < count; row++) {
    if (nulls != 0 && isFlagged(nulls, row)) continue;
    const value = load<f64>(values + 8 * row);
    const isSafe = abs(value) <= MAX_SAFE;
    const low = select(inline.always(longOf(value)), load<i64>(wide + 16 * row), isSafe);
    const high = select(low >> 63, load<i64>(wide + 16 * row, 8), isSafe);
    const at = totals + 40 * load<usize>(groups + 4 * row);
    store<i64>(at, load<i64>(at) + (low & 0xffffffff));
    store<i64>(at, load<i64>(at, 8) + (low >>> 32), 8);
    store<i64>(at, load<i64>(at, 16) + (high & 0xffffffff), 16);
    store<i64>(at, load<i64>(at, 24) + (high >> 32), 24);
    store<i64>(at, load<i64>(at, 32) + 1, 32);
  }
  for (let at = totals; at < totals + 40 * size; at += 8) store<f64>(at, f64(load<i64>(at)));
}

/** Multiplies safe integers. The product of their doubles is the nearest to the exact one, and takes the place of `left`. */
export function multiplySafe(left: usize, right: usize, count: i32, wide: usize): void {
  for (let row = 0; row < count; row++) {
    const first = load<f64>(left + 8 * row);
    const second = load<f64>(right + 8 * row);
    const a = inline.always(longOf(first));
    const b = inline.always(longOf(second));
    const nearest = first * second + 0.0;
    if (abs(nearest) < 9e18) storeLong(wide + 16 * row, a * b);
    else computeLongs(MULTIPLY, a, b, wide + 16 * row);
    store<f64>(left + 8 * row, nearest);
  }
}

/** What lies under a NULL counts too. */
export function largestMagnitude(values: usize, count: i32): f64 {
  const end = values + 8 * count;
  store<f64>(end, 0);
  let largest = f64x2.splat(0);
  for (let at = values; at < end; at += 16) largest = f64x2.pmax(largest, f64x2.abs(v128.load(at)));
  return max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}
