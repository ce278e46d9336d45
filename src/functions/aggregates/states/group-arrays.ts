import { grown } from '../../../columnar/builders.js';
import { exactVector, type ExactVector } from '../../../columnar/vector.js';

/** The same array if it holds `length` values, or else one that has room to spare. New values are zero. */
export function atLeast<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  return array.length >= length ? array : grown(array, Math.max(length, 2 * array.length));
}

export function countsVector(counts: Float64Array, start: number, end: number): ExactVector {
  return exactVector(end - start, null, counts.slice(start, end), null);
}

/** Adds `amounts[i]` to `totals[groups[i]]`. */
export function addByGroup(totals: Float64Array, groups: Int32Array, amounts: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) totals[groups[row]] += amounts[row];
}
