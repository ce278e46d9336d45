/** Loops over the ranges that text and list vectors are made of. */
import { isWorthCopying, LEAST_COPIED_ROWS, MOST_COPIED_ROWS, rowScratch, type Extent } from './kernels/scratch.js';
import { copyTexts } from './kernels/text-copy.js';
import type { BytesVector, ListVector } from './vector.js';
import { copyArray } from './copy.js';

type Ranged = BytesVector | ListVector;

/** Of rows `start` to `end`. */
export function extentOf(vector: Ranged, start: number, end: number): Extent {
  if (end - start >= LEAST_COPIED_ROWS && end - start <= MOST_COPIED_ROWS)
    return rowScratch().measure(vector, start, end);
  const { nulls, starts, ends } = vector;
  let first = 2 ** 31 - 1;
  let last = 0;
  let bytes = 0;
  for (let row = start; row < end; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    if (starts[row] < first) first = starts[row];
    if (ends[row] > last) last = ends[row];
    bytes += ends[row] - starts[row];
  }
  return { first: Math.min(first, last), last, bytes };
}

/** Writes the ranges of rows `start` to `end`, moved by `shift`, from row `at` on. */
export function shiftRanges(
  { starts, ends }: Ranged,
  start: number,
  end: number,
  shift: number,
  toStarts: Int32Array,
  toEnds: Int32Array,
  at: number,
): void {
  for (let row = start, to = at; row < end; row++, to++) {
    toStarts[to] = starts[row] + shift;
    toEnds[to] = ends[row] + shift;
  }
}

/**
 * Copies the text of rows `start` to `end` end to end from `size` on, writes its ranges from row `at` on, and gives its end.
 * `target` needs `PACKING_SLACK` bytes to spare.
 */
export function packText(
  vector: BytesVector,
  start: number,
  end: number,
  target: Uint8Array,
  size: number,
  toStarts: Int32Array,
  toEnds: Int32Array,
  at: number,
): number {
  const count = end - start;
  const scratch = count >= LEAST_COPIED_ROWS && count <= MOST_COPIED_ROWS ? rowScratch() : undefined;
  const measured = scratch?.measure(vector, start, end);
  if (!scratch || !measured || !isWorthCopying(measured, count))
    return copyTexts(vector, start, end, target, size, toStarts, toEnds, at);
  const { address, bytes } = scratch.putMeasured(vector, count, measured);
  const output = scratch.allocate(bytes);
  const offsets = scratch.allocate(4 * count + 4);
  scratch.loops.packTexts(address, count, output, size, offsets);
  copyArray(scratch.view(Uint8Array, output, bytes), target, size);
  copyArray(scratch.view(Int32Array, offsets, count), toStarts, at);
  copyArray(scratch.view(Int32Array, offsets + 4, count), toEnds, at);
  return size + bytes;
}
