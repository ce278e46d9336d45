/** Where a text can be cut without cutting a record. */
import type { Address, Scanner } from './scanner.js';

export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;

export interface Boundaries {
  /** The start of some early record in text from the midst of a file, or -1. May be wrong, unless `isCertain`. */
  readonly guess?: (window: Uint8Array) => number;
  readonly isCertain: boolean;
  /** The end of the last whole record in text that starts with one. */
  readonly lastEnd: (scanner: Scanner, start: Address, end: Address) => Address;
}

export function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}

export function isLineBreak(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

/** The start of the next line, or -1. A return at the very end may be half of a line break. */
export function nextLine(bytes: Uint8Array, from = 0): number {
  for (let at = from; at < bytes.length; at++) {
    if (bytes[at] === LINE_FEED) return at + 1;
    if (bytes[at] === RETURN && at + 1 < bytes.length && bytes[at + 1] !== LINE_FEED) return at + 1;
  }
  return -1;
}

/** For records that each have a line to themselves. */
export const LINES: Boundaries = {
  guess: nextLine,
  isCertain: true,
  lastEnd({ bytes }, start, end) {
    let at = end;
    while (at > start && !isLineBreak(bytes[at - 1])) at--;
    return at;
  },
};

/** For records that end with a text of the user's choice. */
export function endingWith(separator: Uint8Array): Boundaries {
  return {
    isCertain: true,
    lastEnd({ bytes }, start, end) {
      const text = asBuffer(bytes.subarray(start, end));
      let done = 0;
      // From the front, because a separator such as `--` may overlap itself.
      for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, done)) done = at + separator.length;
      return start + done;
    },
  };
}
