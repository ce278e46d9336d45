/** Loops over the ranges that text and list vectors are made of. */
import type { BytesVector, ListVector } from './vector.js';

type Ranged = BytesVector | ListVector;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Where the values of rows `start` to `end` lie, and their size without the gaps. */
export function extentOf(
  { nulls, starts, ends }: Ranged,
  start: number,
  end: number,
): { first: number; last: number; bytes: number } {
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

/** What `packText` may overwrite after its text. */
export const PACKING_SLACK = 8;

/** Copies the text of rows `start` to `end` end to end from `size` on, writes its ranges from row `at` on, and gives its end. */
export function packText(
  { nulls, data, starts, ends }: BytesVector,
  start: number,
  end: number,
  target: Uint8Array,
  size: number,
  toStarts: Int32Array,
  toEnds: Int32Array,
  at: number,
): number {
  const [source, view] = [viewOf(data), viewOf(target)];
  const lastSafeEnd = data.length - PACKING_SLACK;
  let to = size;
  for (let row = start, index = at; row < end; row++, index++) {
    toStarts[index] = to;
    if (nulls === null || nulls[row] === 0) {
      const from = starts[row];
      const length = ends[row] - from;
      if (length > 256 || from + length > lastSafeEnd) copyExactly(data, from, length, target, to);
      else {
        for (let done = 0; done < length; done += 8) {
          view.setInt32(to + done, source.getInt32(from + done, true), true);
          view.setInt32(to + done + 4, source.getInt32(from + done + 4, true), true);
        }
      }
      to += length;
    }
    toEnds[index] = to;
  }
  return to;
}

function copyExactly(source: Uint8Array, from: number, length: number, target: Uint8Array, to: number): void {
  if (length > 48) target.set(source.subarray(from, from + length), to);
  else for (let done = 0; done < length; done++) target[to + done] = source[from + done];
}
