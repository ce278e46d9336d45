// Well-formed JSON values as Spark gives them for a STRING: a string's content, and anything else written afresh.
import { copyForward } from '../codecs/copy';
import { escapedByte, hexValue, nextSpecial, QUOTE, skipScalar } from './json-syntax';
import { isContinuation } from './letters';
import { skipDigits } from './number-text';
import { byteAt, DECLINED, endOf, flag, isFlagged, setInt, startOf } from './rows';

// Each writer gives the end of its output, which is never longer than its input, or 0 to decline.

function writeCodePoint(to: usize, point: u32): usize {
  const size = 1 + u32(point >= 0x80) + u32(point >= 0x800) + u32(point >= 0x10000);
  let rest = point;
  for (let index = size - 1; index > 0; index--, rest >>= 6) store<u8>(to + index, 0x80 | (rest & 63));
  store<u8>(to, size == 1 ? rest : (0xff00 >> size) | rest);
  return to + size;
}

function writeContent(start: usize, end: usize, output: usize): usize {
  let to = output;
  let at = start;
  while (true) {
    const escape = min(inline.always(nextSpecial(at, end)), end);
    inline.always(copyForward(to, at, escape - at));
    to += escape - at;
    if (escape == end) return to;
    const isNumbered = byteAt(escape + 1) == 0x75;
    let point = isNumbered ? u32(hexValue(escape + 2)) : escapedByte(byteAt(escape + 1));
    at = escape + (isNumbered ? 6 : 2);
    if (point >> 11 == 0x1b) {
      const second = u32(hexValue(at + 2));
      if (point >= 0xdc00 || at >= end || load<u16>(at) != 0x755c || second >> 10 != 0x37) return 0;
      point = 0x10000 + ((point & 0x3ff) << 10) + (second & 0x3ff);
      at += 6;
    }
    to = writeCodePoint(to, point);
  }
}

/** A number with a point is printed as a double, which for up to 15 digits only drops the last zeros. */
function writeScalar(start: usize, end: usize, to: usize): usize {
  const first = start + usize(byteAt(start) == 0x2d);
  const point = skipDigits(first, end);
  let last = end;
  if (point == end && first != start && byteAt(first) == 0x30) return 0;
  if (point != first && point != end) {
    if (byteAt(point) != 0x2e || skipDigits(point + 1, end) != end || point - first > 7) return 0;
    while (byteAt(last - 1) == 0x30 && last > point + 2) last--;
    const isTiny = last > first + 5 && load<u32>(first) == 0x30302e30 && byteAt(first + 4) == 0x30;
    if (isTiny || last - first > 16) return 0;
  }
  inline.always(copyForward(to, start, last - start));
  return to + last - start;
}

/** The size of a character that a compact string holds as it is, or 0. */
function plainCharacterSize(at: usize): usize {
  const lead = byteAt(at);
  if (lead == 0x5c) return byteAt(at + 1) == 0x75 || byteAt(at + 1) == 0x2f ? 0 : 2;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead >= 0xf0 || !isContinuation(at + 1)) return 0;
  if (lead < 0xe0) return 2;
  const isInvalid = (lead == 0xe0 && byteAt(at + 1) < 0xa0) || (lead == 0xed && byteAt(at + 1) >= 0xa0);
  return isInvalid || !isContinuation(at + 2) ? 0 : 3;
}

function writeCompact(start: usize, end: usize, output: usize): usize {
  let to = output;
  for (let at = start; at < end && to != 0;) {
    const byte = byteAt(at);
    let after = at + 1;
    if (byte == QUOTE) {
      while (byteAt(after) != QUOTE) {
        const size = plainCharacterSize(after);
        if (size == 0) return 0;
        after += size;
      }
      copyForward(to, at, ++after - at);
      to += after - at;
    } else if (byte == 0x2d || byte - 0x30 < 10 || byte - 0x61 < 26) {
      after = skipScalar(at, end);
      to = writeScalar(at, after, to);
    } else if (byte > 0x20) store<u8>(to++, byte);
    at = after;
  }
  return to;
}

export function writeJsonTexts(texts: usize, count: i32, flags: usize, output: usize, offsets: usize): void {
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    if (isFlagged(flags, row)) continue;
    const start = startOf(texts, row);
    const end = endOf(texts, count, row);
    const after = byteAt(start) == QUOTE ? writeContent(start + 1, end - 1, to) : writeCompact(start, end, to);
    if (after == 0) flag(flags, row, DECLINED);
    else to = after;
  }
  setInt(offsets, count, i32(to - output));
}
