import { grown } from '../../../columnar/builders.js';
import { exactVector, type ExactVector } from '../../../columnar/vector.js';
import type { Frames } from '../../analytic.js';
import { touched } from '../../../columnar/copy.js';

/** The same array if it holds `length` values, or else one that has room to spare. New values are zero. */
export function atLeast<T extends Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  return array.length >= length ? array : touched(grown(array, Math.max(length, 2 * array.length)), array.length);
}

export function countsVector(counts: Float64Array, start: number, end: number): ExactVector {
  return exactVector(end - start, null, counts.slice(start, end), null);
}

/** Adds `amounts[i]` to `totals[groups[i]]`. */
export function addByGroup(totals: Float64Array, groups: Int32Array, amounts: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) totals[groups[row]] += amounts[row];
}

/** How many rows of each frame are not NULL. */
export function presentInFrames(nulls: Uint8Array | null, length: number, { starts, ends }: Frames): Float64Array {
  const missing = new Int32Array(length + 1);
  for (let row = 0; nulls !== null && row < length; row++) missing[row + 1] = missing[row] + nulls[row];
  const counts = new Float64Array(starts.length);
  for (let frame = 0; frame < starts.length; frame++) {
    counts[frame] = ends[frame] - starts[frame] - missing[ends[frame]] + missing[starts[frame]];
  }
  return counts;
}
