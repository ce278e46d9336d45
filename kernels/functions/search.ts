// Finding text in text: LIKE, replacing and splitting.
import { copyForward } from '../codecs/copy';
import { byteAt, DECLINED, endOf, flag, intAt, isFlagged, setInt, startOf } from './rows';
import { sameBytes } from '../same-bytes';

/** The first place that holds a part of at least one byte, or 0. Tests 16 places at once by its first and last byte. */
function find(start: usize, end: usize, part: usize, size: usize): usize {
  const first = v128.load8_splat(part);
  const last = v128.load8_splat(part + size - 1);
  for (let at = start; at + size <= end; at += 16) {
    const both = v128.and(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at + size - 1), last));
    for (let places = i8x16.bitmask(both); places != 0; places &= places - 1) {
      const found = at + ctz(places);
      if (found + size > end) return 0;
      if (size <= 2 || sameBytes(found, part, size)) return found;
    }
  }
  return 0;
}

/** `parts` are the texts around the `%` signs of a pattern: at least two, and none but the outer ones empty. */
export function matchParts(texts: usize, count: i32, parts: usize, partCount: i32, output: usize): void {
  const prefix = startOf(parts, 0);
  const prefixSize = endOf(parts, partCount, 0) - prefix;
  const suffix = startOf(parts, partCount - 1);
  const suffixSize = endOf(parts, partCount, partCount - 1) - suffix;
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, count, row) - suffixSize;
    const fits =
      endOf(texts, count, row) - start >= prefixSize + suffixSize &&
      sameBytes(start, prefix, prefixSize) &&
      sameBytes(end, suffix, suffixSize);
    let at = fits ? start + prefixSize : 0;
    for (let index = 1; index < partCount - 1 && at != 0; index++) {
      const size = endOf(parts, partCount, index) - startOf(parts, index);
      at = inline.always(find(at, end, startOf(parts, index), size));
      if (at != 0) at += size;
    }
    store<u8>(output + row, at != 0);
  }
}

// What separates or is replaced: a text of `size` bytes, or a table of 256 bytes that says which bytes are in a class.
const ONE_OF_CLASS = 0;
const RUN_OF_CLASS = -1;
/** In such a table: a byte of a character that may or may not be in the class. */
const UNKNOWN: u32 = 2;

const NO_MATCH: usize = 0;
const UNDECIDED: usize = 1;
let matchEnd: usize = 0;

function nextMatch(start: usize, end: usize, pattern: usize, size: i32): usize {
  if (size > ONE_OF_CLASS) {
    const found = inline.always(find(start, end, pattern, size));
    matchEnd = found + size;
    return found;
  }
  let at = start;
  while (at < end && byteAt(pattern + byteAt(at)) == 0) at++;
  if (at >= end) return NO_MATCH;
  if (byteAt(pattern + byteAt(at)) == UNKNOWN) return UNDECIDED;
  let after = at + 1;
  if (size == RUN_OF_CLASS) while (after < end && byteAt(pattern + byteAt(after)) == 1) after++;
  matchEnd = after;
  return at;
}

export function replaceMatches(
  texts: usize,
  count: i32,
  flags: usize,
  pattern: usize,
  size: i32,
  insert: usize,
  insertSize: usize,
  output: usize,
  offsets: usize,
): void {
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    const end = endOf(texts, count, row);
    let at = startOf(texts, row);
    let found: usize;
    while ((found = inline.always(nextMatch(at, end, pattern, size))) > UNDECIDED) {
      inline.always(copyForward(to, at, found - at));
      inline.always(copyForward((to += found - at), insert, insertSize));
      to += insertSize;
      at = matchEnd;
    }
    if (found == UNDECIDED) flag(flags, row, DECLINED);
    inline.always(copyForward(to, at, end - at));
    to += end - at;
  }
  setInt(offsets, count, i32(to - output));
}

/** Writes each part's range, counted from `origin`, and in `offsets` the number of each row's first part. */
export function splitAtMatches(
  texts: usize,
  count: i32,
  flags: usize,
  pattern: usize,
  size: i32,
  limit: i32,
  origin: usize,
  starts: usize,
  ends: usize,
  offsets: usize,
): void {
  let parts = 0;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, parts);
    if (isFlagged(flags, row)) continue;
    const end = endOf(texts, count, row);
    let at = startOf(texts, row);
    for (let left = limit; ; left--) {
      const found = left == 1 ? NO_MATCH : inline.always(nextMatch(at, end, pattern, size));
      if (found == UNDECIDED) flag(flags, row, DECLINED);
      setInt(starts, parts, i32(at - origin));
      setInt(ends, parts++, i32((found > UNDECIDED ? found : end) - origin));
      if (found <= UNDECIDED) break;
      at = matchEnd;
    }
  }
  setInt(offsets, count, parts);
}

/** Joins the rows of several `texts`, whose addresses are in `columns`. A NULL is left out with its separator. */
export function joinColumns(
  columns: usize,
  width: i32,
  count: i32,
  separator: usize,
  size: usize,
  output: usize,
  offsets: usize,
): void {
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    let gap: usize = 0;
    for (let column = 0; column < width; column++) {
      const texts = startOf(columns, column);
      const start = startOf(texts, row);
      if (start == 0) continue;
      to = inline.always(append(to, separator, gap, start, endOf(texts, count, row)));
      gap = size;
    }
  }
  setInt(offsets, count, i32(to - output));
}

/** The same for the elements of lists that lie end to end in `texts`, as `lists` says. */
export function joinElements(
  texts: usize,
  lists: usize,
  count: i32,
  separator: usize,
  size: usize,
  output: usize,
  offsets: usize,
): void {
  const elements = intAt(lists, count);
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    let gap: usize = 0;
    for (let element = intAt(lists, row); element < intAt(lists, row + 1); element++) {
      const start = startOf(texts, element);
      if (start == 0) continue;
      to = inline.always(append(to, separator, gap, start, endOf(texts, elements, element)));
      gap = size;
    }
  }
  setInt(offsets, count, i32(to - output));
}

function append(to: usize, separator: usize, gap: usize, start: usize, end: usize): usize {
  if (gap != 0) copyForward(to, separator, gap);
  inline.always(copyForward(to + gap, start, end - start));
  return to + gap + end - start;
}
