// Finds where the fields of CSV records end: 64 bytes at a time where quotes are used in the regular way, and a byte at
// a time for any other record.
import { byteAt, findEither, intAt, setInt, SPACE } from './bytes';
import { isAligned, splitAligned } from './csv-aligned';

/** Stands for a character that the dialect does not use. It occurs in no UTF-8 text. */
export const UNUSED: u32 = 0xff;

/** A record's flags: a quote in the midst of a quoted field, and a quote that is never closed. */
const STRAY_QUOTE = 1;
const OPEN_QUOTE = 2;
/** Only with `watchesLineBreaks`. */
const SPANS_LINES = 4;

export const BACKSLASH: u32 = 0x5c;
const HASH: u32 = 0x23;

let separator: usize = 0;
export let separatorLength: usize = 1;
export let quote: u32 = UNUSED;
/** Never the quote: see `doublesQuotes`. */
export let escape: u32 = UNUSED;
export let doublesQuotes = false;
let comment: u32 = UNUSED;
let lineBreak: u32 = 0;
let otherLineBreak: u32 = 0;
let isMultiLine = false;
export let trimsStart = false;
/** Takes a quote that is not properly closed for an ordinary character, and ignores surplus empty fields. */
export let isLenient = false;

export function setDialect(
  separatorAt: usize,
  separatorBytes: usize,
  quoteByte: u32,
  escapeByte: u32,
  doubles: bool,
  commentByte: u32,
  lineBreakByte: u32,
  otherLineBreakByte: u32,
  multiLine: bool,
  trims: bool,
  lenient: bool,
): void {
  separator = separatorAt;
  separatorLength = separatorBytes;
  quote = quoteByte;
  escape = escapeByte;
  doublesQuotes = doubles;
  comment = commentByte;
  lineBreak = lineBreakByte;
  otherLineBreak = otherLineBreakByte;
  isMultiLine = multiLine;
  trimsStart = trims;
  isLenient = lenient;
}

/** See `Dialect` for these. */
export let escapesSeparators = false;
let skipsComments = false;
let keepsEmptyLines = false;
let watchesLineBreaks = false;

export function setHabits(escapes: bool, skips: bool, keeps: bool, watches: bool): void {
  escapesSeparators = escapes;
  skipsComments = skips;
  keepsEmptyLines = keeps;
  watchesLineBreaks = watches;
}

/** Where each field ends. The entry before a record's first is one separator's length before its start. */
export let fieldEnds: usize = 0;
let fieldCapacity = 0;
/** For each record: the index of its first entry in `fieldEnds`, its number of fields, where it ends, and its flags. */
export let records: usize = 0;
/** The records that have flags, or not the expected number of fields. */
let oddRecords: usize = 0;

export function setRecordTable(endsAt: usize, capacity: i32, recordsAt: usize, oddAt: usize): void {
  fieldEnds = endsAt;
  fieldCapacity = capacity;
  records = recordsAt;
  oddRecords = oddAt;
}

let width = 0;
let header: usize = 0;
let headerLength: usize = 0;

/** A record that repeats the bytes of the header, if there are any, is counted and left out. */
export function setHeader(fields: i32, start: usize, length: usize): void {
  width = fields;
  header = start;
  headerLength = length;
}

let recordCount = 0;
let fieldCount = 0;
let odd = 0;
let repeats = 0;
let comments = 0;
let cursor: usize = 0;

export function oddCount(): i32 {
  return odd;
}

export function repeatCount(): i32 {
  return repeats;
}

export function commentCount(): i32 {
  return comments;
}

/** Where the first record that `tokenize` did not take starts. */
export function recordsEnd(): usize {
  return cursor;
}

/** Gives the number of records. Unless `isLast`, text after the last line break is taken to be unfinished. */
export function tokenize(start: usize, end: usize, isLast: bool, mostRecords: i32): i32 {
  recordCount = fieldCount = odd = repeats = comments = 0;
  cursor = start;
  while (cursor < end && recordCount < mostRecords) {
    if (separatorLength === 1 && !isAligned()) readRegularRecords(end, mostRecords);
    if (cursor >= end || recordCount === mostRecords || !readAnyRecord(end, isLast)) break;
  }
  cursor = min(cursor, end);
  return recordCount;
}

function maskOf(a: v128, b: v128, c: v128, d: v128): u64 {
  const low = u32(i8x16.bitmask(a)) | (u32(i8x16.bitmask(b)) << 16);
  const high = u32(i8x16.bitmask(c)) | (u32(i8x16.bitmask(d)) << 16);
  return u64(low) | (u64(high) << 32);
}

/** A bit for each of the 64 bytes at `block` that equals the byte in every lane of `wanted`. */
function matches(block: usize, wanted: v128): u64 {
  return inline.always(
    maskOf(
      i8x16.eq(v128.load(block), wanted),
      i8x16.eq(v128.load(block, 16), wanted),
      i8x16.eq(v128.load(block, 32), wanted),
      i8x16.eq(v128.load(block, 48), wanted),
    ),
  );
}

function matchesEither(block: usize, one: v128, other: v128): u64 {
  return inline.always(
    maskOf(
      inline.always(equalToEither(v128.load(block), one, other)),
      inline.always(equalToEither(v128.load(block, 16), one, other)),
      inline.always(equalToEither(v128.load(block, 32), one, other)),
      inline.always(equalToEither(v128.load(block, 48), one, other)),
    ),
  );
}

function equalToEither(bytes: v128, one: v128, other: v128): v128 {
  return v128.or(i8x16.eq(bytes, one), i8x16.eq(bytes, other));
}

/** Sets each bit that has an odd number of set bits at or below it. */
function prefixParity(mask: u64): u64 {
  let parity = mask ^ (mask << 1);
  parity ^= parity << 2;
  parity ^= parity << 4;
  parity ^= parity << 8;
  parity ^= parity << 16;
  return parity ^ (parity << 32);
}

/** Writes the places of the four lowest bits, set or not, which is faster than asking. Gives the other bits. */
function writeFour(target: usize, block: usize, mask: u64): u64 {
  let rest = mask;
  store<u32>(target, block + usize(ctz(rest)));
  rest &= rest - 1;
  store<u32>(target, block + usize(ctz(rest)), 4);
  rest &= rest - 1;
  store<u32>(target, block + usize(ctz(rest)), 8);
  rest &= rest - 1;
  store<u32>(target, block + usize(ctz(rest)), 12);
  return rest & (rest - 1);
}

/** Stops before the first record that is irregular or unfinished. */
function readRegularRecords(end: usize, mostRecords: i32): void {
  const separatorLanes = i8x16.splat(load<i8>(separator));
  const quoteLanes = i8x16.splat(i8(quote));
  const breakLanes = i8x16.splat(i8(lineBreak));
  const otherBreakLanes = i8x16.splat(i8(otherLineBreak));
  const doubledQuotes: u64 = doublesQuotes ? -1 : 0;
  const irregularBreaks: u64 = !isMultiLine || watchesLineBreaks ? -1 : 0;
  const hasRareMarks = escape !== UNUSED || comment !== UNUSED || escapesSeparators;
  const ends = fieldEnds;
  let count = fieldCount;
  setInt(ends, count++, i32(cursor) - 1);
  let first = count;
  // What the last byte of the block before was, as bit 0; `wasQuoted` is all bits or none.
  let wasQuoted: u64 = 0;
  let wasEdge: u64 = 1;
  let wasClosing: u64 = 0;
  let wasBreak: u64 = 1;

  for (let block = cursor; block < end && count + 80 < fieldCapacity; block += 64) {
    let breaks = inline.always(matchesEither(block, breakLanes, otherBreakLanes));
    const quotes = inline.always(matches(block, quoteLanes));
    let marks = breaks | inline.always(matches(block, separatorLanes));

    // A quote opens only at the edge of a field, and closes only at one. A doubled quote is both at once.
    const quoted = inline.always(prefixParity(quotes)) ^ wasQuoted;
    const edges = marks | (quotes & doubledQuotes);
    const closing = quotes & ~quoted;
    let irregular = (quotes & quoted & ~((edges << 1) | wasEdge)) | (((closing << 1) | wasClosing) & ~edges);
    irregular |= quoted & breaks & irregularBreaks;
    if (hasRareMarks) {
      if (escape !== UNUSED && quoted !== 0) irregular |= quoted & matches(block, i8x16.splat(i8(escape)));
      if (comment !== UNUSED) irregular |= ((breaks << 1) | wasBreak) & matches(block, i8x16.splat(i8(comment)));
      if (escapesSeparators) irregular |= matches(block, i8x16.splat(i8(BACKSLASH)));
    }
    if (end - block < 64) irregular |= u64(1) << u64(end - block);
    wasQuoted = u64(i64(quoted) >> 63);
    wasEdge = edges >> 63;
    wasClosing = closing >> 63;
    wasBreak = breaks >> 63;
    marks &= ~quoted & (irregular - 1) & ~irregular;

    let target = ends + (usize(count) << 2);
    let rest = inline.always(writeFour(target, block, marks));
    rest = inline.always(writeFour(target + 16, block, rest));
    rest = inline.always(writeFour(target + 32, block, rest));
    for (target += 48; rest !== 0; target += 16) rest = inline.always(writeFour(target, block, rest));

    for (breaks &= marks; breaks !== 0; breaks &= breaks - 1) {
      const next = count + i32(popcnt(marks & (breaks ^ (breaks - 1))));
      const stop = block + usize(ctz(breaks));
      inline.always(addRecord(first, next - first, cursor, stop, 0));
      cursor = stop + 1;
      fieldCount = first = next;
      if (recordCount === mostRecords) return;
    }
    if (irregular !== 0) return;
    count += i32(popcnt(marks));
  }
}

function addRecord(first: i32, fields: i32, start: usize, end: usize, flags: i32): void {
  if (fields === 1 && (start === end ? !keepsEmptyLines : isBlank(start, end))) return;
  if ((byteAt(start) === byteAt(header) || byteAt(start) === 0xef) && isHeader(start, end)) {
    repeats++;
    return;
  }
  const kept = fields > width && isLenient ? withoutEmptyTail(first, fields) : fields;
  if (kept !== width && skipsComments && byteAt(start) === HASH) {
    comments++;
    return;
  }
  if (kept !== width || flags !== 0) setInt(oddRecords, odd++, recordCount);
  const record = records + (usize(recordCount++) << 4);
  store<i32>(record, first);
  store<i32>(record, kept, 4);
  store<u32>(record, end, 8);
  store<i32>(record, flags, 12);
}

/** Files that were joined may each have brought a byte-order mark. */
function isHeader(start: usize, end: usize): bool {
  const first = (load<u32>(start) & 0xffffff) === 0xbfbbef ? start + 3 : start;
  return headerLength > 0 && end - first === headerLength && memory.compare(first, header, headerLength) === 0;
}

function isBlank(start: usize, end: usize): bool {
  for (let at = start; at < end; at++) if (byteAt(at) > SPACE) return false;
  return true;
}

function withoutEmptyTail(first: i32, fields: i32): i32 {
  let kept = fields;
  while (kept > width) {
    const start = usize(intAt(fieldEnds, first + kept - 2)) + separatorLength;
    if (!isBlank(start, usize(intAt(fieldEnds, first + kept - 1)))) break;
    kept--;
  }
  return kept;
}

function isBreak(at: usize): bool {
  return byteAt(at) === lineBreak || byteAt(at) === otherLineBreak;
}

function isFieldEnd(at: usize): bool {
  if (isBreak(at)) return true;
  return byteAt(at) === byteAt(separator) && memory.compare(at, separator, separatorLength) === 0;
}

function skipPadding(start: usize, end: usize): usize {
  let at = start;
  while (at < end && byteAt(at) <= SPACE && !isFieldEnd(at)) at++;
  return at;
}

let recordFlags = 0;

/** Gives false, and takes nothing, if the record is unfinished or there is no room for it. */
function readAnyRecord(end: usize, isLast: bool): bool {
  if (byteAt(cursor) === comment && comment !== UNUSED) {
    const stop = findEither(cursor, end, lineBreak, otherLineBreak);
    if (stop === end && !isLast) return false;
    cursor = stop + 1;
    return true;
  }
  let count = fieldCount;
  setInt(fieldEnds, count++, i32(cursor - separatorLength));
  const first = count;
  recordFlags = 0;
  if (isAligned()) {
    const stop = findEither(cursor, end, lineBreak, otherLineBreak);
    const fields =
      stop === end && !isLast
        ? 0
        : splitAligned(cursor, stop, quote, fieldEnds + (usize(count) << 2), fieldCapacity - count - 1);
    if (fields === 0) return false;
    addRecord(first, fields, cursor, stop, 0);
    fieldCount = count + fields;
    cursor = stop + 1;
    return true;
  }
  let at = cursor;
  for (; ; at += separatorLength) {
    const opening = trimsStart ? skipPadding(at, end) : at;
    if (opening < end && byteAt(opening) === quote && quote !== UNUSED) at = skipQuoted(opening, end, isLast);
    while (at < end && !isFieldEnd(at)) at += isEscapedAt(at, end) ? 2 : 1;
    if ((at >= end && !isLast) || count + 1 >= fieldCapacity) return false;
    setInt(fieldEnds, count++, i32(min(at, end)));
    if (at >= end || isBreak(at)) break;
  }
  addRecord(first, count - first, cursor, min(at, end), recordFlags);
  fieldCount = count;
  cursor = at + 1;
  return true;
}

/** Whether the byte at `at` only serves to make the next one ordinary. */
export function isEscapeAt(at: usize, end: usize): bool {
  if (at + 1 >= end) return false;
  const next = byteAt(at + 1);
  if (byteAt(at) === quote) return doublesQuotes && next === quote;
  return byteAt(at) === escape && escape !== UNUSED && (next === quote || next === escape);
}

/** The same outside quotes. */
export function isEscapedAt(at: usize, end: usize): bool {
  if (!escapesSeparators || byteAt(at) !== BACKSLASH || at + 1 >= end) return false;
  return byteAt(at + 1) === byteAt(separator) || byteAt(at + 1) === BACKSLASH;
}

/** Gives the place from which separators count again. */
function skipQuoted(opening: usize, end: usize, isLast: bool): usize {
  let spansLines = false;
  let at = opening + 1;
  for (; at < end; at++) {
    if (isEscapeAt(at, end)) {
      at++;
    } else if (byteAt(at) === quote) {
      const after = skipPadding(at + 1, end);
      if (after === end || isFieldEnd(after)) {
        if (spansLines && watchesLineBreaks) recordFlags |= SPANS_LINES;
        return after;
      }
      // A quote that swallows lines and then does not end its field was most likely never meant to open one.
      if (spansLines && isLenient) break;
      recordFlags |= STRAY_QUOTE;
      return after;
    } else if (isBreak(at)) {
      if (!isMultiLine) break;
      spansLines = true;
    }
  }
  if (at >= end && !isLast) return end;
  recordFlags |= OPEN_QUOTE;
  return isLenient ? opening + 1 : at;
}
