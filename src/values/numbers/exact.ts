/** Integer arithmetic with no limit on size. Each operation stays in doubles for as long as they are exact. */
import { MAX_SAFE, toExact, type Exact } from '../value.js';

export function addExact(a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number') {
    const sum = a + b;
    if (Math.abs(sum) <= MAX_SAFE) return sum;
  }
  return toExact(BigInt(a) + BigInt(b));
}

export function subtractExact(a: Exact, b: Exact): Exact {
  return addExact(a, negateExact(b));
}

export function multiplyExact(a: Exact, b: Exact): Exact {
  if (typeof a === 'number' && typeof b === 'number') {
    const product = a * b;
    // Adding zero turns -0 into 0.
    if (Math.abs(product) <= MAX_SAFE) return product + 0;
  }
  return toExact(BigInt(a) * BigInt(b));
}

export function negateExact(value: Exact): Exact {
  return typeof value === 'number' ? 0 - value : -value;
}

export function absExact(value: Exact): Exact {
  return value < 0 ? negateExact(value) : value;
}

/** Has the sign of the dividend. The divisor is not zero. */
export function remainderExact(a: Exact, b: Exact): Exact {
  return typeof a === 'number' && typeof b === 'number' ? (a % b) + 0 : toExact(BigInt(a) % BigInt(b));
}

/** `down` is toward zero, and `halfUp` sends a tie away from zero. */
export type Rounding = 'down' | 'floor' | 'ceiling' | 'halfUp' | 'halfEven';

/** The divisor is not zero. */
export function divideExact(a: Exact, b: Exact, rounding: Rounding): Exact {
  if (typeof a !== 'number' || typeof b !== 'number') return divideWide(BigInt(a), BigInt(b), rounding);
  // The rounded quotient of two safe integers never crosses a whole number.
  const quotient = Math.trunc(a / b) + 0;
  const remainder = a - quotient * b;
  if (remainder === 0) return quotient;
  const sign = a < 0 === b < 0 ? 1 : -1;
  const pastHalf = 2 * Math.abs(remainder) - Math.abs(b);
  return roundsAway(rounding, sign, pastHalf, pastHalf === 0 && quotient % 2 !== 0) ? quotient + sign : quotient;
}

function divideWide(a: bigint, b: bigint, rounding: Rounding): Exact {
  const quotient = a / b;
  const remainder = a - quotient * b;
  if (remainder === 0n) return toExact(quotient);
  const sign = a < 0n === b < 0n ? 1 : -1;
  const pastHalf = Number(2n * (remainder < 0n ? -remainder : remainder) - (b < 0n ? -b : b));
  const away = roundsAway(rounding, sign, pastHalf, pastHalf === 0 && quotient % 2n !== 0n);
  return toExact(away ? quotient + BigInt(sign) : quotient);
}

function roundsAway(rounding: Rounding, sign: number, pastHalf: number, oddTie: boolean): boolean {
  switch (rounding) {
    case 'halfUp':
      return pastHalf >= 0;
    case 'down':
      return false;
    case 'floor':
      return sign < 0;
    case 'ceiling':
      return sign > 0;
    case 'halfEven':
      return pastHalf > 0 || oddTie;
  }
}

const POWERS_OF_TEN: Exact[] = [];

export function powerOfTen(exponent: number): Exact {
  return (POWERS_OF_TEN[exponent] ??= toExact(10n ** BigInt(exponent)));
}

/** The integer that a whole, finite double stands for. */
export function exactOfDouble(whole: number): Exact {
  return Math.abs(whole) <= MAX_SAFE ? whole + 0 : BigInt(whole);
}
