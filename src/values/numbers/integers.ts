/** The fixed widths of TINYINT, SMALLINT, INT and BIGINT. */
import type { DataType } from '../../types/data-type.js';
import { toExact, type Exact } from '../value.js';
import { exactOfDouble } from './exact.js';

const MIN_INT = -0x80000000;
export const MAX_INT = 0x7fffffff;
const MIN_LONG = -0x8000000000000000n;
export const MAX_LONG = 0x7fffffffffffffffn;

export type Width = 8 | 16 | 32 | 64;

export function widthOf({ kind }: DataType): Width {
  return kind === 'tinyint' ? 8 : kind === 'smallint' ? 16 : kind === 'int' ? 32 : 64;
}

export function fitsWidth(value: Exact, width: Width): boolean {
  if (typeof value !== 'number') return width === 64 && value >= MIN_LONG && value <= MAX_LONG;
  return width === 64 || (value << (32 - width)) >> (32 - width) === value;
}

/** Keeps the low bits, as the JVM does on overflow. */
export function wrapToWidth(value: Exact, width: Width): Exact {
  if (typeof value !== 'number') return toExact(BigInt.asIntN(width, value));
  return width === 64 ? value : (value << (32 - width)) >> (32 - width);
}

export function clampToLong(value: Exact): Exact {
  return fitsWidth(value, 64) ? value : value < 0 ? MIN_LONG : MAX_LONG;
}

/** The JVM's `(long)`: toward zero, stopping at the ends of the range, with NaN as 0. */
export function doubleToLong(value: number): Exact {
  if (Math.abs(value) < 2 ** 63) return exactOfDouble(Math.trunc(value));
  return Number.isNaN(value) ? 0 : value < 0 ? MIN_LONG : MAX_LONG;
}

/** The JVM's `(int)`. */
export function doubleToInt(value: number): number {
  return Math.min(Math.max(value, MIN_INT), MAX_INT) | 0;
}
