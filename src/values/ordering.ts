/** Spark's order and equality: NaN is the largest number and equals itself, -0.0 equals 0.0, strings go by bytes. */
import type { DataType } from '../types/data-type.js';
import { behaviourOf } from './types/registry.js';
import { decodeLatin1 } from './utf8.js';
import type { Exact, MapValue, Value } from './value.js';

export type Comparator = (a: Value, b: Value) => number;

export function compareExact(a: Exact, b: Exact): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareFloats(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(a !== a) - Number(b !== b);
}

/** By code point, which is the order of the UTF-8 bytes. JavaScript's `<` puts U+10000 before U+FFFF. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) return (a.codePointAt(index) ?? 0) - (b.codePointAt(index) ?? 0);
  }
  return a.length - b.length;
}

export function compareBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  const shared = Math.min(aEnd - aStart, bEnd - bStart);
  for (let index = 0; index < shared; index++) {
    const difference = a[aStart + index] - b[bStart + index];
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

export function equalBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): boolean {
  const length = aEnd - aStart;
  if (length !== bEnd - bStart) return false;
  for (let index = 0; index < length; index++) if (a[aStart + index] !== b[bStart + index]) return false;
  return true;
}

/** Orders values of one type, NULL first at every depth. Maps have no order in SQL, so theirs only tells equality. */
export function comparatorFor(type: DataType): Comparator {
  const compare = behaviourOf(type).comparator(type) as Comparator;
  return (a, b) => (a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b));
}

/** For the types that have no order in SQL. */
export function compareByKey(a: Value, b: Value): number {
  return compareStrings(valueKey(a), valueKey(b));
}

/** A text that is equal for equal values of one type. A map's entries count in any order. */
export function valueKey(value: Value): string {
  if (typeof value === 'string') return `${value.length}'${value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Uint8Array) return valueKey(decodeLatin1(value));
  if (Array.isArray(value)) return `[${value.map(valueKey).join(',')}]`;
  const { keys, values } = value as MapValue;
  const entries = keys.map((key, index) => `${valueKey(key)}:${valueKey(values[index])}`);
  return `{${entries.sort().join(',')}}`;
}

/** What to put in a `Set` or `Map` so that equal values of one type meet. */
export function setKey(value: Value): unknown {
  return typeof value === 'object' && value !== null ? valueKey(value) : value;
}

export function startsWithBytes(bytes: Uint8Array, prefix: ArrayLike<number>, at = 0): boolean {
  for (let index = 0; index < prefix.length; index++) if (bytes[at + index] !== prefix[index]) return false;
  return true;
}
