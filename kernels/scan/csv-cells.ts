// Turns one field of each tokenized record into a value.
import { byteAt, equalTo, intAt, LINE_FEED, RETURN, scratchDistance, setInt, SPACE } from './bytes';
import { Column, Kind } from './column';
import {
  escape,
  escapesSeparators,
  isEscapedAt,
  fieldEnds,
  isEscapeAt,
  isLenient,
  quote,
  records,
  separatorLength,
  trimsStart,
  UNUSED,
} from './csv-records';
import { readDate, readPlainTimestamp, readTimestamp } from './dates';
import { readFraction, readInteger, readShortDouble, readShortInteger } from './numbers';

let trimsEnd = false;
/** `RETURN` where a quoted CRLF is read as a line feed. */
let droppedByte: u32 = UNUSED;
let nullText: usize = 0;
let nullLength: usize = 0;
/** The two bytes of `\N` where that is NULL, and otherwise a number that no two bytes make. */
let dumpNull: u32 = 0x10000;

export function setCellRules(
  trims: bool,
  dropsReturns: bool,
  nullAt: usize,
  nullBytes: usize,
  hasDumpNull: bool,
): void {
  dumpNull = hasDumpNull ? 0x4e5c : 0x10000;
  trimsEnd = trims;
  droppedByte = dropsReturns ? RETURN : UNUSED;
  nullText = nullAt;
  nullLength = nullBytes;
}

let textStart: usize = 0;
let textEnd: usize = 0;

export function cellStart(): usize {
  return textStart;
}

export function cellEnd(): usize {
  return textEnd;
}

/** Points `cellStart` and `cellEnd` at a field's text, without its quotes. Gives false if there is not even `""`. */
export function findCell(record: i32, field: i32): bool {
  const entry = records + (usize(record) << 4);
  if (u32(field) >= load<u32>(entry, 4)) return false;
  const ends = fieldEnds + (usize(load<i32>(entry) + field) << 2);
  let start = load<usize>(ends - 4) + separatorLength;
  let end = load<usize>(ends);
  if (trimsStart) while (start < end && byteAt(start) <= SPACE) start++;
  if (trimsEnd) while (start < end && byteAt(end - 1) <= SPACE) end--;
  textStart = start;
  textEnd = end;
  if (byteAt(start) !== quote || start === end || quote === UNUSED) {
    if (escapesSeparators) unescape(start, end);
    return start !== end;
  }
  if (byteAt(end - 1) === quote && inline.always(nextSpecial(start + 1, end)) === end - 1) {
    textStart = start + 1;
    textEnd = end - 1;
  } else {
    unquote(start, end);
  }
  return true;
}

function nextSpecial(start: usize, end: usize): usize {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const special = v128.or(equalTo(bytes, quote), v128.or(equalTo(bytes, escape), equalTo(bytes, droppedByte)));
    if (v128.any_true(special)) return at + ctz(i8x16.bitmask(special));
  }
  return end;
}

/** A field that goes on after its closing quote stays as it is written. */
function unquote(start: usize, end: usize): void {
  let target = start + scratchDistance;
  let at = start + 1;
  for (; at < end; at++) {
    const byte = byteAt(at);
    if (byte === quote || byte === escape) {
      if (isEscapeAt(at, end)) at++;
      else if (byte === quote) break;
    } else if (byte === RETURN && droppedByte === RETURN && byteAt(at + 1) === LINE_FEED) {
      continue;
    }
    store<u8>(target++, byteAt(at));
  }
  if (at === end && isLenient) return;
  for (at++; at < end; at++) if (byteAt(at) > SPACE) return;
  textStart = start + scratchDistance;
  textEnd = target;
}

function unescape(start: usize, end: usize): void {
  textEnd = textStart = start + scratchDistance;
  for (let at = start; at < end; at++) store<u8>(textEnd++, byteAt(isEscapedAt(at, end) ? ++at : at));
}

function readBoolean(column: Column, row: i32, start: usize, end: usize): bool {
  const word = load<u32>(start) | 0x20202020;
  const isTrue = end - start === 4 && word === 0x65757274;
  store<u8>(column.values + row, u8(isTrue));
  return isTrue || (end - start === 5 && word === 0x736c6166 && (byteAt(start + 4) | 0x20) === 0x65);
}

function readCell(column: Column, row: i32, start: usize, end: usize): bool {
  const kind = column.kind;
  if (kind === Kind.Int || kind === Kind.Bigint) return readInteger(column, row, start) === end;
  if (kind === Kind.Double || kind === Kind.Decimal) return readFraction(column, row, start, end) === end;
  if (kind === Kind.Date) return readDate(column, row, start, end);
  if (kind === Kind.Boolean) return readBoolean(column, row, start, end);
  return kind !== Kind.Other && readTimestamp(column, row, start, end);
}

/**
 * Reads a field of the listed records: into consecutive rows if `isPacked`, and otherwise each into its record's row.
 * Gives the number of cells left to TypeScript. `misses` gets their indexes in the list, and the column their ranges.
 *
 * Each step is a tight loop with no calls for the usual cells, which lists the others in `misses` for a general loop.
 */
export function readColumn(column: Column, field: i32, list: usize, count: i32, isPacked: bool, misses: usize): i32 {
  const unusual = locateUsual(column, field, list, count, isPacked, misses);
  for (let miss = 0; miss < unusual; miss++) {
    const index = intAt(misses, miss);
    locate(column, isPacked ? index : intAt(list, index), intAt(list, index), field);
  }
  if (column.kind === Kind.Text) return 0;

  const rows: usize = isPacked ? 0 : list;
  let left: i32;
  if (column.kind === Kind.Int) left = inline.always(readUsual(column, Kind.Int, rows, count, misses));
  else if (column.kind === Kind.Double) left = inline.always(readUsual(column, Kind.Double, rows, count, misses));
  else if (column.kind === Kind.Timestamp) left = inline.always(readUsual(column, Kind.Timestamp, rows, count, misses));
  else left = readUsual(column, Kind.Other, rows, count, misses);

  let missCount = 0;
  for (let miss = 0; miss < left; miss++) {
    const index = intAt(misses, miss);
    const row = isPacked ? index : intAt(list, index);
    if (!readCell(column, row, intAt(column.starts, row), intAt(column.ends, row))) setInt(misses, missCount++, index);
  }
  return missCount;
}

function locate(column: Column, row: i32, record: i32, field: i32): void {
  const isWritten = findCell(record, field);
  const length = isWritten ? textEnd - textStart : 0;
  const isNullText = length === nullLength && memory.compare(textStart, nullText, length) === 0;
  store<u8>(
    column.nulls + row,
    u8(!isWritten || isNullText || (length === 2 && u32(load<u16>(textStart)) === dumpNull)),
  );
  setInt(column.starts, row, i32(textStart));
  setInt(column.ends, row, i32(textStart + length));
}

/** As `locate`, for cells with no padding and nothing to unescape. Gives the number of the others. */
function locateUsual(column: Column, field: i32, list: usize, count: i32, isPacked: bool, others: usize): i32 {
  if (trimsStart || trimsEnd || nullLength > 0 || escapesSeparators) {
    for (let index = 0; index < count; index++) setInt(others, index, index);
    return count;
  }
  const table = records;
  const fieldEnd = fieldEnds + (usize(field) << 2);
  const gap = separatorLength;
  const quoteByte = quote;
  const marker = dumpNull;
  const nulls = column.nulls;
  const starts = column.starts;
  const ends = column.ends;
  let otherCount = 0;
  for (let index = 0; index < count; index++) {
    const record = intAt(list, index);
    const entry = table + (usize(record) << 4);
    let isUsual = u32(field) < load<u32>(entry, 4);
    if (isUsual) {
      const place = fieldEnd + (load<usize>(entry) << 2);
      let start = load<usize>(place - 4) + gap;
      let end = load<usize>(place);
      if (byteAt(start) === quoteByte) {
        start++;
        isUsual = inline.always(nextSpecial(start, end)) === end - 1 && byteAt(end - 1) === quoteByte;
        end--;
      }
      const row = select(index, record, isPacked);
      store<u8>(nulls + row, u8(start === end) | (u8(end - start === 2) & u8(u32(load<u16>(start)) === marker)));
      setInt(starts, row, i32(start));
      setInt(ends, row, i32(end));
    }
    if (!isUsual) setInt(others, otherCount++, index);
  }
  return otherCount;
}

/** `kind` is a constant wherever this is inlined. `rows` is 0 for consecutive rows. Gives the number of cells left. */
function readUsual(column: Column, kind: Kind, rows: usize, count: i32, others: usize): i32 {
  const nulls = column.nulls;
  const starts = column.starts;
  const ends = column.ends;
  let otherCount = 0;
  for (let index = 0; index < count; index++) {
    const row = rows === 0 ? index : intAt(rows, index);
    if (load<u8>(nulls + row) !== 0) continue;
    const start = usize(intAt(starts, row));
    const end = usize(intAt(ends, row));
    let isRead = false;
    if (kind === Kind.Int) isRead = inline.always(readShortInteger(column, row, start, end));
    if (kind === Kind.Double) isRead = inline.always(readShortDouble(column, row, start, end));
    if (kind === Kind.Timestamp) isRead = inline.always(readPlainTimestamp(column, row, start, end));
    if (!isRead) setInt(others, otherCount++, index);
  }
  return otherCount;
}
