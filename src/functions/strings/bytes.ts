/** Working on strings as ranges of UTF-8 bytes. A range is always passed as its array, its start and its end. */
import { SqlError } from '../../errors/sql-error.js';
import { equalBytes } from '../../values/ordering.js';
import { sequenceLength, writeUtf8 } from '../../values/utf8.js';

export function countCharacters(data: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; count++) at += data[at] < 0x80 ? 1 : sequenceLength(data[at]);
  return count;
}

/** The position after `count` characters, or the end. */
export function skipCharacters(data: Uint8Array, start: number, end: number, count: number): number {
  if (count >= end - start) return end;
  let at = start;
  for (let left = count; left > 0 && at < end; left--) at += data[at] < 0x80 ? 1 : sequenceLength(data[at]);
  return Math.min(at, end);
}

/** The position of the first occurrence of the second range in the first, or -1. */
export function findBytes(
  data: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  from: number,
  to: number,
): number {
  const size = to - from;
  if (size === 0) return start;
  const first = part[from];
  const last = part[to - 1];
  for (let at = start; at + size <= end; at++) {
    if (data[at] === first && data[at + size - 1] === last && equalBytes(data, at, at + size, part, from, to))
      return at;
  }
  return -1;
}

export function findLastBytes(
  data: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  from: number,
  to: number,
): number {
  for (let at = end - (to - from); at >= start; at--)
    if (equalBytes(data, at, at + to - from, part, from, to)) return at;
  return -1;
}

export function startsWithBytes(
  data: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  from: number,
  to: number,
): boolean {
  return to - from <= end - start && equalBytes(data, start, start + to - from, part, from, to);
}

export function endsWithBytes(
  data: Uint8Array,
  start: number,
  end: number,
  part: Uint8Array,
  from: number,
  to: number,
): boolean {
  return to - from <= end - start && equalBytes(data, end - (to - from), end, part, from, to);
}

/** Where a function says which part of its input is its result. */
export class Cut {
  start = 0;
  end = 0;

  set(start: number, end: number): void {
    this.start = start;
    this.end = Math.max(start, end);
  }
}

/** The longest string that V8 can make. */
const MOST_BYTES = 2 ** 29 - 24;

export function requireSize(bytes: number): void {
  if (bytes <= MOST_BYTES) return;
  throw new SqlError('VALUE_TOO_LARGE', `A string of ${bytes} bytes is over the limit of ${MOST_BYTES}.`);
}

/** Where a function writes a new string. It holds one row's result at a time. */
export class ByteSink {
  data = new Uint8Array(64);
  length = 0;

  /** Makes room for this many more bytes. */
  reserve(bytes: number): Uint8Array {
    const needed = this.length + bytes;
    if (needed <= this.data.length) return this.data;
    requireSize(needed);
    const larger = new Uint8Array(2 * needed);
    larger.set(this.data);
    return (this.data = larger);
  }

  add(data: Uint8Array, start: number, end: number): void {
    const target = this.reserve(end - start);
    let to = this.length;
    this.length += end - start;
    if (end - start > 64) target.set(data.subarray(start, end), to);
    else for (let at = start; at < end; at++) target[to++] = data[at];
  }

  addByte(byte: number): void {
    this.reserve(1)[this.length++] = byte;
  }

  addText(text: string): void {
    this.length = writeUtf8(text, this.reserve(3 * text.length), this.length);
  }
}
