/** Counts of microseconds. They are doubles from 1685 to 2255, and only outside those years pay for a `bigint`. */
import { SqlError } from '../../errors/sql-error.js';
import { MAX_SAFE, toExact, type Exact } from '../value.js';

export const SECONDS_PER_DAY = 86_400;
export const MICROS_PER_SECOND = 1_000_000;
export const MICROS_PER_MINUTE = 60_000_000;
export const MICROS_PER_HOUR = 3_600_000_000;
export const MICROS_PER_DAY = 86_400_000_000;

/** `base + count * unit`, of any size. */
export function plusUnits(base: Exact, count: Exact, unit: number): Exact {
  if (typeof base === 'number' && typeof count === 'number') {
    const step = count * unit;
    const sum = base + step;
    if (Math.abs(step) <= MAX_SAFE && Math.abs(sum) <= MAX_SAFE) return sum;
  }
  return toExact(BigInt(base) + BigInt(count) * BigInt(unit));
}

/** How far `micros` lies past a multiple of `unit`; never negative. */
export function pastUnit(micros: Exact, unit: number): number {
  const rest = typeof micros === 'number' ? micros - Math.trunc(micros / unit) * unit : Number(micros % BigInt(unit));
  return rest < 0 ? rest + unit : rest;
}

/** Whole units, rounded down. */
export function floorUnits(micros: Exact, unit: number): Exact {
  if (typeof micros === 'number') return Math.floor(micros / unit);
  return toExact((micros - BigInt(pastUnit(micros, unit))) / BigInt(unit));
}

/** Whole units, rounded towards zero. */
export function wholeUnits(micros: Exact, unit: number): Exact {
  return typeof micros === 'number' ? Math.trunc(micros / unit) + 0 : toExact(micros / BigInt(unit));
}

/** What `wholeUnits` leaves over, with the sign of `micros`. */
export function leftOver(micros: Exact, unit: number): number {
  return typeof micros === 'number' ? (micros % unit) + 0 : Number(micros % BigInt(unit));
}

export function daysOf(micros: Exact): number {
  return floorUnits(micros, MICROS_PER_DAY) as number;
}

export function secondsOf(micros: Exact): number {
  return floorUnits(micros, MICROS_PER_SECOND) as number;
}

/** Microseconds since midnight. */
export function timeOf(micros: Exact): number {
  return pastUnit(micros, MICROS_PER_DAY);
}

export function clockMicros(hour: number, minute: number, second: number, micro: number): number {
  return ((hour * 60 + minute) * 60 + second) * MICROS_PER_SECOND + micro;
}

/** The microseconds in the digits after a decimal point. Further digits are dropped. */
export function fractionMicros(digits: string): number {
  return Number(digits.slice(0, 6).padEnd(6, '0'));
}

export function fitsMicros(micros: Exact): boolean {
  return typeof micros === 'number' || BigInt.asIntN(64, micros) === micros;
}

export function checkedMicros(micros: Exact): Exact {
  if (fitsMicros(micros)) return micros;
  throw new SqlError('ARITHMETIC_OVERFLOW', 'The result lies outside the 292,000 years on either side of 1970.');
}

export function checkedDays(days: number): number {
  if ((days | 0) === days) return days;
  throw new SqlError('ARITHMETIC_OVERFLOW', 'The result lies outside the range of DATE.');
}

export function microsAt(days: number, time: number): Exact {
  return checkedMicros(plusUnits(time, days, MICROS_PER_DAY));
}
