// Decimal division and rounding, where the numbers are short enough for the processor's own division.
import { ADD, DIVIDE, highMagnitude, highProduct, isLong, isNegativeAt, lowMagnitude, storeSigned } from './wide';

export function powerOfTen(exponent: i32): u64 {
  let power: u64 = 1;
  for (let done = 0; done < exponent; done++) power *= 10;
  return power;
}

/** The magnitude that the functions here work on. */
let low: u64 = 0;
let high: u64 = 0;

/** For a divisor below 2^32, or a magnitude that fits 64 bits. Gives the remainder. */
function divideShort(divisor: u64): u64 {
  let rest: u64;
  let upper: u64 = 0;
  if (high != 0) {
    const top = high / divisor;
    const middle = ((high - top * divisor) << 32) | (low >> 32);
    high = top;
    upper = middle / divisor;
    rest = middle - upper * divisor;
    low = (rest << 32) | (low & 0xffffffff);
  }
  const quotient = low / divisor;
  rest = low - quotient * divisor;
  low = (upper << 32) | quotient;
  return rest;
}

/** Rounds a half up. Gives false to leave the division to the limbs. */
function divideQuickly(divisor: u64, at: usize, isNegative: bool): bool {
  if (divisor == 0 || (high != 0 && divisor >> 32 != 0)) return false;
  const rest = divideShort(divisor);
  const carry = u64(rest >= divisor - rest);
  storeSigned(at, low + carry, high + u64(low + carry < low), isNegative);
  return true;
}

/** The quotient or product of two 64-bit numbers, or any number plus zero, where `power` scales the first up or the result down. */
export function computeScaled(operation: i32, a: usize, b: usize, power: u64): bool {
  low = lowMagnitude(a);
  high = highMagnitude(a);
  const other = lowMagnitude(b);
  if (!isLong(b) || (operation == ADD ? other != 0 : high != 0)) return false;
  if (operation != ADD) {
    const factor = operation == DIVIDE ? power : other;
    high = highProduct(low, factor);
    low *= factor;
  }
  const isNegative = isNegativeAt(a) != isNegativeAt(b);
  if (operation == DIVIDE) return high >> 63 == 0 && divideQuickly(other, a, isNegative);
  // Only the first of the dropped digits decides the rounding.
  let divisor = power;
  for (; high != 0 && divisor >> 32 != 0; divisor /= 1000000000) divideShort(1000000000);
  return divideQuickly(divisor, a, isNegative);
}
