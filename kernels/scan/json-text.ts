// JSON's strings and white space, and skipping whole values. Each function gives the place after what it read, or 0 for
// text that is not plain, valid JSON. The input ends with a zero byte, which no rule takes.
import { byteAt, equalTo, LINE_FEED, RETURN, scratchDistance, SPACE } from './bytes';
import { skipNumber } from './numbers';

export const QUOTE: u32 = 0x22;
export const COMMA: u32 = 0x2c;
export const COLON: u32 = 0x3a;
export const BACKSLASH: u32 = 0x5c;
export const OPEN_BRACKET: u32 = 0x5b;
export const CLOSE_BRACKET: u32 = 0x5d;
export const OPEN_BRACE: u32 = 0x7b;
export const CLOSE_BRACE: u32 = 0x7d;

export const NULL_WORD: u32 = 0x6c6c756e;
export const TRUE_WORD: u32 = 0x65757274;

/** Deeper values are left to TypeScript, which knows the limit. */
const MOST_DEPTH = 200;

let spansLines = false;

export function setSpansLines(spans: bool): void {
  spansLines = spans;
}

export function skipSpace(start: usize): usize {
  return byteAt(start) > SPACE ? start : skipSomeSpace(start);
}

function skipSomeSpace(start: usize): usize {
  let at = start;
  for (; ; at++) {
    const byte = byteAt(at);
    if (byte !== SPACE && byte !== 0x09 && !(spansLines && (byte === LINE_FEED || byte === RETURN))) break;
  }
  return at;
}

export function isFalseAt(at: usize): bool {
  return load<u32>(at) === 0x736c6166 && byteAt(at + 4) === 0x65;
}

/** The next quote, backslash or control character. */
export function nextStop(start: usize): usize {
  let at = start - 16;
  let stops: i32;
  do {
    at += 16;
    const bytes = v128.load(at);
    const controls = i8x16.lt_u(bytes, i8x16.splat(i8(SPACE)));
    stops = i8x16.bitmask(v128.or(controls, v128.or(equalTo(bytes, QUOTE), equalTo(bytes, BACKSLASH))));
  } while (stops === 0);
  return at + ctz(stops);
}

/** The text of the last string read, without its escapes. */
export let textStart: usize = 0;
export let textEnd: usize = 0;

export function readString(opening: usize): usize {
  const stop = inline.always(nextStop(opening + 1));
  if (byteAt(stop) !== QUOTE) return readEscapedString(opening + 1);
  textStart = opening + 1;
  textEnd = stop;
  return stop + 1;
}

function readEscapedString(start: usize): usize {
  let target = (textStart = start + scratchDistance);
  let at = start;
  for (let byte = byteAt(at++); byte !== QUOTE; byte = byteAt(at++)) {
    if (byte < SPACE) return 0;
    if (byte === BACKSLASH && byteAt(at) === 0x75) {
      let point = hexAt(at + 1);
      at += 5;
      if (point >> 11 === 0x1b) {
        const low = load<u16>(at) === 0x755c ? hexAt(at + 2) : -1;
        if (point >= 0xdc00 || low >> 10 !== 0x37) return 0;
        point = 0x10000 + ((point & 0x3ff) << 10) + (low & 0x3ff);
        at += 6;
      }
      if (point < 0) return 0;
      target = writeCodePoint(target, point);
      continue;
    }
    if (byte === BACKSLASH) byte = escapedByte(byteAt(at++));
    if (byte === 0) return 0;
    store<u8>(target++, byte);
  }
  textEnd = target;
  return at;
}

function escapedByte(letter: u32): u32 {
  if (letter === QUOTE || letter === BACKSLASH || letter === 0x2f) return letter;
  if (letter === 0x6e) return LINE_FEED;
  if (letter === 0x72) return RETURN;
  if (letter === 0x74) return 0x09;
  return letter === 0x62 ? 0x08 : letter === 0x66 ? 0x0c : 0;
}

/** Four hexadecimal digits, or -1. */
function hexAt(start: usize): i32 {
  let value: u32 = 0;
  for (let at = start; at < start + 4; at++) {
    const digit = byteAt(at) - 0x30;
    const letter = (byteAt(at) | 0x20) - 0x61;
    if (digit > 9 && letter > 5) return -1;
    value = (value << 4) | (digit <= 9 ? digit : letter + 10);
  }
  return i32(value);
}

function writeCodePoint(start: usize, point: i32): usize {
  if (point < 0x80) {
    store<u8>(start, point);
    return start + 1;
  }
  const tail = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  store<u8>(start, (0xff80 >> tail) | (point >> (6 * tail)));
  for (let index = 1; index <= tail; index++) store<u8>(start + index, 0x80 | ((point >> (6 * (tail - index))) & 0x3f));
  return start + tail + 1;
}

export function skipValue(start: usize, depth: i32): usize {
  const byte = byteAt(start);
  if (byte === QUOTE) return inline.always(readString(start));
  if (byte <= 0x39) return inline.always(skipNumber(start));
  if (byte === OPEN_BRACE || byte === OPEN_BRACKET) return skipContainer(start, depth + 1);
  if (load<u32>(start) === NULL_WORD || load<u32>(start) === TRUE_WORD) return start + 4;
  return isFalseAt(start) ? start + 5 : 0;
}

function skipContainer(opening: usize, depth: i32): usize {
  if (depth > MOST_DEPTH) return 0;
  const closer = byteAt(opening) + 2;
  let at = inline.always(skipSpace(opening + 1));
  if (byteAt(at) === closer) return at + 1;
  while (true) {
    if (closer === CLOSE_BRACE) {
      at = byteAt(at) === QUOTE ? inline.always(readString(at)) : 0;
      if (at !== 0) at = inline.always(skipColon(at));
      if (at === 0) return 0;
    }
    at = skipValue(at, depth);
    if (at === 0) return 0;
    at = inline.always(skipSpace(at));
    if (byteAt(at) !== COMMA) return byteAt(at) === closer ? at + 1 : 0;
    at = inline.always(skipSpace(at + 1));
  }
}

export function skipColon(start: usize): usize {
  const at = inline.always(skipSpace(start));
  return byteAt(at) === COLON ? inline.always(skipSpace(at + 1)) : 0;
}
