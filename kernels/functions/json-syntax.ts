// Walking over standard JSON. Each function gives the end of what it passed, or 0 for anything else.
import { skipDigits } from './number-text';
import { byteAt } from './rows';

export const QUOTE: u32 = 0x22;
export const BACKSLASH: u32 = 0x5c;
export const COMMA: u32 = 0x2c;
export const OPEN_ARRAY: u32 = 0x5b;
export const OPEN_OBJECT: u32 = 0x7b;
/** From an opening bracket of either kind to its closing one. */
export const TO_CLOSING: u32 = 2;

const MOST_DEPTH = 200;
/** Vectors of 2, of 0x20 and of backslashes. V8 would build constants anew each time. */
const SPECIALS = memory.data<u64>(
  [
    0x0202020202020202, 0x0202020202020202, 0x2020202020202020, 0x2020202020202020, 0x5c5c5c5c5c5c5c5c,
    0x5c5c5c5c5c5c5c5c,
  ],
  16,
);

/** The number of escapes that have been passed, for a caller to compare. */
export let escapes = 0;

export function skipSpace(start: usize, end: usize): usize {
  let at = start;
  while (byteAt(at) <= 0x20 && at < end && (u64(1) << byteAt(at)) & 0x100002600) at++;
  return at;
}

/** The next quote, backslash or control character, which may lie past `end`. */
export function nextSpecial(start: usize, end: usize): usize {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    // With its second bit flipped, a quote follows the control characters.
    const flipped = v128.xor(bytes, v128.load(SPECIALS));
    const isLow = i8x16.eq(i8x16.min_u(flipped, v128.load(SPECIALS, 16)), flipped);
    const found = i8x16.bitmask(v128.or(isLow, i8x16.eq(bytes, v128.load(SPECIALS, 32))));
    if (found != 0) return at + ctz(found);
  }
  return end;
}

/** The value of four hexadecimal digits, or a negative number. */
export function hexValue(start: usize): i32 {
  let value = 0;
  for (let at = start; at < start + 4; at++) {
    const letter = (byteAt(at) | 0x20) - 0x61;
    if (byteAt(at) - 0x30 >= 10 && letter >= 6) return -1;
    value = 16 * value + (letter < 6 ? 10 + letter : byteAt(at) - 0x30);
  }
  return value;
}

/** What the letter after a backslash stands for, or 0. */
export function escapedByte(letter: u32): u32 {
  if (letter == QUOTE || letter == BACKSLASH || letter == 0x2f) return letter;
  return letter == 0x6e ? 10 : letter == 0x74 ? 9 : letter == 0x72 ? 13 : letter == 0x62 ? 8 : letter == 0x66 ? 12 : 0;
}

export function skipString(start: usize, end: usize): usize {
  for (let at = start + 1; (at = inline.always(nextSpecial(at, end))) < end; at += 2) {
    if (byteAt(at) == QUOTE) return at + 1;
    if (byteAt(at) != BACKSLASH) return 0;
    if (byteAt(at + 1) == 0x75 ? hexValue(at + 2) < 0 : escapedByte(byteAt(at + 1)) == 0) return 0;
    escapes++;
  }
  return 0;
}

function skipSomeDigits(start: usize, end: usize): usize {
  const after = inline.always(skipDigits(start, end));
  return after == start ? 0 : after;
}

export function skipScalar(start: usize, end: usize): usize {
  const word = load<u32>(start);
  if (word == 0x6c6c756e || word == 0x65757274) return start + 4;
  if (word == 0x736c6166) return byteAt(start + 4) == 0x65 ? start + 5 : 0;
  const first = start + usize(byteAt(start) == 0x2d);
  let at = inline.always(skipSomeDigits(first, end));
  if (at == 0 || (byteAt(first) == 0x30 && at > first + 1)) return 0;
  if (at < end && byteAt(at) == 0x2e) at = skipSomeDigits(at + 1, end);
  if (at == 0 || at >= end || (byteAt(at) | 0x20) != 0x65) return at;
  return skipSomeDigits(at + 1 + usize(byteAt(at + 1) == 0x2b || byteAt(at + 1) == 0x2d), end);
}

/** From the end of a member's name to the start of its value. */
export function skipColon(start: usize, end: usize): usize {
  const at = inline.always(skipSpace(start, end));
  return start != 0 && at < end && byteAt(at) == 0x3a ? inline.always(skipSpace(at + 1, end)) : 0;
}

/** Set by `nextItem` when it has passed the closing bracket. */
export let isClosed = false;

/** From an opening bracket, or the end of an item, to the start of the next item or past the bracket `closing`. */
export function nextItem(start: usize, end: usize, closing: u32, isFirst: bool): usize {
  isClosed = false;
  if (start == 0) return 0;
  const at = inline.always(skipSpace(start + usize(isFirst), end));
  if (at >= end) return 0;
  isClosed = byteAt(at) == closing;
  if (isClosed) return at + 1;
  return isFirst ? at : byteAt(at) == COMMA ? inline.always(skipSpace(at + 1, end)) : 0;
}

export function skipValue(start: usize, end: usize, depth: i32): usize {
  if (start == 0 || start >= end) return 0;
  const first = byteAt(start);
  if (first == QUOTE) return inline.always(skipString(start, end));
  if ((first | 0x20) != OPEN_OBJECT) return inline.always(skipScalar(start, end));
  return depth > MOST_DEPTH ? 0 : skipContainer(start, end, depth);
}

function skipContainer(start: usize, end: usize, depth: i32): usize {
  const first = byteAt(start);
  let at = inline.always(nextItem(start, end, first + TO_CLOSING, true));
  while (at != 0 && !isClosed) {
    if (first == OPEN_OBJECT)
      at = byteAt(at) == QUOTE ? inline.always(skipColon(inline.always(skipString(at, end)), end)) : 0;
    at = inline.always(skipValue(at, end, depth + 1));
    at = inline.always(nextItem(at, end, first + TO_CLOSING, false));
  }
  return at;
}
