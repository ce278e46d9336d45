/** Copying text that is too little, or too scattered, to be moved into the kernels' memory first. */
import type { BytesVector } from '../vector.js';

/** What a copy may overwrite after its text. */
export const PACKING_SLACK = 8;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** As `packText`. */
export function copyTexts(
  { nulls, data, starts, ends }: Pick<BytesVector, 'nulls' | 'data' | 'starts' | 'ends'>,
  start: number,
  end: number,
  target: Uint8Array,
  size: number,
  toStarts: Int32Array,
  toEnds: Int32Array,
  at: number,
): number {
  const source = viewOf(data);
  const view = viewOf(target);
  const lastSafeEnd = data.length - PACKING_SLACK;
  let to = size;
  for (let row = start, index = at; row < end; row++, index++) {
    const from = starts[row];
    const length = nulls === null || nulls[row] === 0 ? ends[row] - from : 0;
    if (length > 256 || from + length > lastSafeEnd) copyExactly(data, from, length, target, to);
    else copyWords(source, from, length, view, to);
    toStarts[index] = to;
    toEnds[index] = to += length;
  }
  return to;
}

/** Reads and writes up to `PACKING_SLACK` bytes too many. */
export function copyWords(source: DataView, from: number, length: number, target: DataView, to: number): void {
  for (let done = 0; done < length; done += 8) {
    target.setInt32(to + done, source.getInt32(from + done, true), true);
    target.setInt32(to + done + 4, source.getInt32(from + done + 4, true), true);
  }
}

function copyExactly(source: Uint8Array, from: number, length: number, target: Uint8Array, to: number): void {
  if (length > 48) target.set(source.subarray(from, from + length), to);
  else for (let done = 0; done < length; done++) target[to + done] = source[from + done];
}
