/**
 * Between Spark's strings, which are any bytes, and JavaScript's. A byte that is not part of valid UTF-8 becomes the
 * lone surrogate U+DC00 + byte and turns back into that byte, so that no value changes on its way through a function.
 */
import { isUtf8 } from 'node:buffer';
import { HEAP_BYTES, useHeap } from '../errors/heap.js';

interface Slicer {
  utf8Slice(this: Uint8Array, start: number, end: number): string;
  latin1Slice(this: Uint8Array, start: number, end: number): string;
}

// These work on any Uint8Array, which saves wrapping each value in a Buffer.
const { utf8Slice, latin1Slice } = Buffer.prototype as Slicer;

/** One character for each byte: the fast way to read text that is known to be ASCII. */
export function decodeLatin1(data: Uint8Array, start = 0, end = data.length): string {
  return latin1Slice.call(data, start, end);
}

export function decodeUtf8(data: Uint8Array, start = 0, end = data.length): string {
  useHeap(2 * (end - start));
  const text = utf8Slice.call(data, start, end);
  return text.includes('\ufffd') && !isUtf8(data.subarray(start, end)) ? decodeInvalid(data, start, end) : text;
}

function decodeInvalid(data: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end;) {
    const size = sequenceLength(data[at]);
    const valid = at + size <= end && isUtf8(data.subarray(at, at + size));
    text += valid ? utf8Slice.call(data, at, at + size) : String.fromCharCode(0xdc00 + data[at]);
    at += valid ? size : 1;
    useHeap(HEAP_BYTES.object);
  }
  return text;
}

/** One string for each code point. */
export function charactersOf(text: string): string[] {
  useHeap(2 * HEAP_BYTES.number * text.length);
  return [...text];
}

/** The size of the character that starts with this byte; 1 for a byte that starts none. */
export function sequenceLength(byte: number): number {
  if (byte < 0xc2) return 1;
  return byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : byte < 0xf5 ? 4 : 1;
}

/** Writes the text, and returns the position after it. `target` needs room for three bytes per UTF-16 unit. */
export function writeUtf8(text: string, target: Uint8Array, start: number): number {
  let at = start;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      target[at++] = unit;
      continue;
    }
    const point = text.codePointAt(index) ?? unit;
    if (point >= 0xd800 && point <= 0xdfff) {
      target[at++] = point >= 0xdc80 && point <= 0xdcff ? point & 0xff : 0x3f;
      continue;
    }
    if (point < 0x800) {
      target[at++] = 0xc0 | (point >> 6);
    } else if (point < 0x10000) {
      target[at++] = 0xe0 | (point >> 12);
      target[at++] = 0x80 | ((point >> 6) & 0x3f);
    } else {
      target[at++] = 0xf0 | (point >> 18);
      target[at++] = 0x80 | ((point >> 12) & 0x3f);
      target[at++] = 0x80 | ((point >> 6) & 0x3f);
      index++;
    }
    target[at++] = 0x80 | (point & 0x3f);
  }
  return at;
}

export function encodeUtf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  return bytes.slice(0, writeUtf8(text, bytes, 0));
}
