// Writing each text in another form.
import { byteAt, DECLINED, endOf, flag, isFlagged, setInt, startOf } from './rows';
import { characterSize, isUtf8 } from './utf8';

/** In a table, for a byte that the loop does not take. */
const NOT_TAKEN: u32 = 255;
const BASE64_LINE: usize = 57;

// The methods, as TypeScript numbers them.
const MAP_BYTES = 0;
const REVERSE = 1;
const TO_BASE64 = 2;
const TO_BASE64_LINES = 3;
const FROM_BASE64 = 4;
const FROM_HEX = 5;

/** With `needsUtf8`, other input is declined. */
export function recodeTexts(
  method: i32,
  needsUtf8: bool,
  texts: usize,
  count: i32,
  flags: usize,
  table: usize,
  output: usize,
  offsets: usize,
): void {
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    if (isFlagged(flags, row)) continue;
    const start = startOf(texts, row);
    const end = endOf(texts, count, row);
    const after: usize = needsUtf8 && !isUtf8(start, end) ? 0 : recode(method, start, end, table, to);
    if (after == 0) flag(flags, row, DECLINED);
    else to = after;
  }
  setInt(offsets, count, i32(to - output));
}

/** Gives the end of the output, or 0 to decline. */
function recode(method: i32, start: usize, end: usize, table: usize, to: usize): usize {
  if (method == MAP_BYTES) return mapBytes(start, end, table, to);
  if (method == REVERSE) return reverse(start, end, to);
  if (method == TO_BASE64) return toBase64(start, end, table, to);
  if (method == TO_BASE64_LINES) return toBase64Lines(start, end, table, to);
  if (method == FROM_BASE64) return fromBase64(start, end, table, to);
  return method == FROM_HEX ? fromHex(start, end, table, to) : fromUrl(start, end, table, to);
}

/** The table has four bytes for each byte: up to three that stand for it, and their number. */
function mapBytes(start: usize, end: usize, table: usize, output: usize): usize {
  let to = output;
  for (let at = start; at < end; at++) {
    const entry = load<u32>(table + (byteAt(at) << 2));
    if (entry >> 24 == NOT_TAKEN) return 0;
    store<u32>(to, entry);
    to += entry >> 24;
  }
  return to;
}

function reverse(start: usize, end: usize, output: usize): usize {
  let to = output + end - start;
  for (let at = start; at < end;) {
    if (byteAt(at) < 0x80) {
      store<u8>(--to, byteAt(at++));
      continue;
    }
    const size = characterSize(at, end);
    to -= size;
    for (let done: usize = 0; done < size; done++) store<u8>(to + done, byteAt(at++));
  }
  return output + end - start;
}

/** The table has the 64 digits. */
function toBase64(start: usize, end: usize, table: usize, output: usize): usize {
  let to = output;
  for (let at = start; at < end; at += 3, to += 4) {
    const left = end - at;
    const bits = (byteAt(at) << 16) | (left > 1 ? byteAt(at + 1) << 8 : 0) | (left > 2 ? byteAt(at + 2) : 0);
    store<u8>(to, byteAt(table + (bits >> 18)));
    store<u8>(to, byteAt(table + ((bits >> 12) & 63)), 1);
    store<u8>(to, left > 1 ? byteAt(table + ((bits >> 6) & 63)) : 0x3d, 2);
    store<u8>(to, left > 2 ? byteAt(table + (bits & 63)) : 0x3d, 3);
  }
  return to;
}

function toBase64Lines(start: usize, end: usize, table: usize, output: usize): usize {
  let to = output;
  let at = start;
  for (; end - at > BASE64_LINE; at += BASE64_LINE, to += 2)
    store<u16>((to = toBase64(at, at + BASE64_LINE, table, to)), 0x0a0d);
  return toBase64(at, end, table, to);
}

// From here on, the table has each byte's value as a digit.

/** Takes only whole groups of four, with nothing between them. */
function fromBase64(start: usize, end: usize, table: usize, output: usize): usize {
  if ((end - start) & 3) return 0;
  const padding: usize = end == start || byteAt(end - 1) != 0x3d ? 0 : byteAt(end - 2) == 0x3d ? 2 : 1;
  let to = output;
  for (let at = start; at < end; at += 4, to += 3) {
    let bits: u32 = 0;
    for (let next = at; next < at + 4; next++) {
      const digit = next < end - padding ? byteAt(table + byteAt(next)) : 0;
      if (digit == NOT_TAKEN) return 0;
      bits = (bits << 6) | digit;
    }
    store<u32>(to, bswap<u32>(bits << 8));
  }
  return to - padding;
}

/** Over 255 unless both are digits. */
function hexByte(at: usize, table: usize): u32 {
  const low = byteAt(table + byteAt(at + 1));
  return (byteAt(table + byteAt(at)) << 4) | low | ((low & 16) << 4);
}

function fromHex(start: usize, end: usize, table: usize, output: usize): usize {
  if ((end - start) & 1) return 0;
  let to = output;
  for (let at = start; at < end; at += 2) {
    const byte = hexByte(at, table);
    if (byte > 255) return 0;
    store<u8>(to++, byte);
  }
  return to;
}

function fromUrl(start: usize, end: usize, table: usize, output: usize): usize {
  let to = output;
  for (let at = start; at < end; at++) {
    let byte = byteAt(at) == 0x2b ? 0x20 : byteAt(at);
    if (byte == 0x25) {
      if (at + 2 >= end || (byte = hexByte(at + 1, table)) > 255) return 0;
      at += 2;
    }
    store<u8>(to++, byte);
  }
  return isUtf8(output, to) ? to : 0;
}
