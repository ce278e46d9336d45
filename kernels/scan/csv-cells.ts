// Turns one field of each tokenized record into a value.
import { byteAt, equalTo, intAt, LINE_FEED, RETURN, scratchDistance, setInt, SPACE } from './bytes';
import { Column, Kind } from './column';
import {
  escape,
  fieldEnds,
  isEscapeAt,
  isLenient,
  quote,
  records,
  separatorLength,
  trimsStart,
  UNUSED,
} from './csv-records';
import { readDate, readTimestamp } from './dates';
import { readFraction, readInteger } from './numbers';

let trimsEnd = false;
/** `RETURN` where a quoted CRLF is read as a line feed. */
let droppedByte: u32 = UNUSED;
let nullText: usize = 0;
let nullLength: usize = 0;

export function setCellRules(trims: bool, dropsReturns: bool, nullAt: usize, nullBytes: usize): void {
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
  if (byteAt(start) !== quote || start === end || quote === UNUSED) return start !== end;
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

function readBoolean(column: Column, row: i32, start: usize, end: usize): bool {
  const word = load<u32>(start) | 0x20202020;
  const isTrue = end - start === 4 && word === 0x65757274;
  store<u8>(column.values + row, u8(isTrue));
  return isTrue || (end - start === 5 && word === 0x736c6166 && (byteAt(start + 4) | 0x20) === 0x65);
}

function readCell(column: Column, kind: Kind, row: i32, start: usize, end: usize): bool {
  if (kind === Kind.Int || kind === Kind.Bigint) return inline.always(readInteger(column, row, start)) === end;
  if (kind === Kind.Double || kind === Kind.Decimal)
    return inline.always(readFraction(column, row, start, end)) === end;
  if (kind === Kind.Date) return readDate(column, row, start, end);
  if (kind === Kind.Boolean) return readBoolean(column, row, start, end);
  return kind !== Kind.Other && inline.always(readTimestamp(column, row, start, end));
}

/**
 * Reads a field of the listed records: into consecutive rows if `isPacked`, and otherwise each into its record's row.
 * Gives the number of cells left to TypeScript. `misses` gets their indexes in the list, and the column their ranges.
 */
export function readColumn(column: Column, field: i32, list: usize, count: i32, isPacked: bool, misses: usize): i32 {
  const kind = column.kind;
  const nulls = column.nulls;
  let missCount = 0;
  for (let index = 0; index < count; index++) {
    const record = intAt(list, index);
    const row = isPacked ? index : record;
    const isWritten = inline.always(findCell(record, field));
    const start = textStart;
    const end = isWritten ? textEnd : start;
    const isNull =
      nullLength === 0
        ? start === end
        : !isWritten || (end - start === nullLength && memory.compare(start, nullText, nullLength) === 0);
    store<u8>(nulls + row, u8(isNull));
    if (kind !== Kind.Text) {
      if (isNull || inline.always(readCell(column, kind, row, start, end))) continue;
      setInt(misses, missCount++, index);
    }
    setInt(column.starts, row, i32(start));
    setInt(column.ends, row, i32(end));
  }
  return missCount;
}
