// Reads JSON objects straight into a tree of columns. It guesses that keys come in the order last seen, and stops at any
// record that it is not sure of, which TypeScript then reads.
import { allocate, byteAt, equalTo, LINE_FEED, lineEnd, RETURN, setInt, SPACE } from './bytes';
import { Column, Kind } from './column';
import { readDate, readTimestamp } from './dates';
import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  isFalseAt,
  nextStop,
  NULL_WORD,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  readString,
  setSpansLines,
  skipColon,
  skipSpace,
  skipValue,
  textEnd,
  textStart,
  TRUE_WORD,
} from './json-text';
import { readFraction, readInteger } from './numbers';

/** Readies a struct for about this many fields. */
export function setOpen(struct: Column, isOpen: bool, fields: i32): void {
  struct.isOpen = isOpen;
  struct.bucketMask = u32.MAX_VALUE >> clz(2 * fields + 1);
  struct.buckets = allocate(4 * (struct.bucketMask + 1));
}

/** `key` holds the name and then a quote. Columns are added from the top down. */
export function addField(struct: Column, field: Column, key: usize, keyLength: usize): void {
  field.key = key;
  field.keyLength = keyLength;
  const bucket = bucketOf(struct, key, key + keyLength);
  field.sameHash = load<Column | null>(bucket);
  store<Column>(bucket, field);
  field.owner = struct.owner ? struct.owner : struct;
  if (field.kind !== Kind.Skipped) link(struct, field);
}

export function setElement(list: Column, element: Column): void {
  list.element = element;
  link(list, element);
}

function link(parent: Column, child: Column): void {
  child.sibling = parent.sibling;
  parent.sibling = child;
}

export function lengthOf(column: Column): i32 {
  const owner = column.owner;
  return owner ? owner.length : column.length;
}

function bucketOf(struct: Column, start: usize, end: usize): usize {
  let hash: u32 = 0;
  for (let at = start; at < end; at++) hash = hash * 31 + byteAt(at);
  return struct.buckets + ((hash & struct.bucketMask) << 2);
}

function fieldNamed(struct: Column, start: usize, end: usize): Column | null {
  let field = load<Column | null>(bucketOf(struct, start, end));
  while (field && (field.keyLength !== end - start || memory.compare(field.key, start, end - start) !== 0)) {
    field = field.sameHash;
  }
  return field;
}

/** Whether the field's name and a closing quote are at `start`. */
function isKeyAt(field: Column, start: usize): bool {
  for (let offset: usize = 0; ; offset += 16) {
    const same = usize(ctz(~i8x16.bitmask(i8x16.eq(v128.load(start + offset), v128.load(field.key + offset)))));
    if (offset + same > field.keyLength) return true;
    if (same < 16) break;
  }
  return false;
}

function readStruct(struct: Column, row: i32, opening: usize): usize {
  let at = inline.always(skipSpace(opening + 1));
  if (byteAt(at) === CLOSE_BRACE) return at + 1;
  let guess = changetype<usize>(struct) + offsetof<Column>('leader');
  while (byteAt(at) === QUOTE) {
    let field = load<Column | null>(guess);
    if (field && !inline.always(isKeyAt(field, at + 1))) {
      // Most often, one optional key is absent.
      field = field.follower;
      if (field && !inline.always(isKeyAt(field, at + 1))) field = null;
    }
    if (field) {
      at += field.keyLength + 2;
    } else {
      const start = at + 1;
      at = readString(at);
      if (at === 0) return 0;
      field = fieldNamed(struct, textStart, textEnd);
      // A name with escapes is not what the text looks like, so it is never guessed.
      if (field && textStart === start) store<Column>(guess, field);
    }
    at = inline.always(skipColon(at));
    if (at === 0) return 0;
    if (field) {
      guess = changetype<usize>(field) + offsetof<Column>('follower');
      at = inline.always(readValue(field, row, at));
    } else {
      at = struct.isOpen ? skipValue(at, 0) : 0;
    }
    if (at === 0) return 0;
    at = inline.always(skipSpace(at));
    if (byteAt(at) !== COMMA) return byteAt(at) === CLOSE_BRACE ? at + 1 : 0;
    at = inline.always(skipSpace(at + 1));
  }
  return 0;
}

let full: Column | null = null;

/** The list that had no room for the record at which `readObjects` stopped, if that was why. */
export function fullList(): Column | null {
  return full;
}

function readList(list: Column, row: i32, opening: usize): usize {
  const element = changetype<Column>(list.element);
  setInt(list.starts, row, element.length);
  let at = inline.always(skipSpace(opening + 1));
  if (byteAt(at) !== CLOSE_BRACKET) {
    while (true) {
      const next = element.length;
      if (next === element.capacity) {
        full = list;
        return 0;
      }
      element.length = next + 1;
      at = readValue(element, next, at);
      if (at === 0) return 0;
      at = inline.always(skipSpace(at));
      if (byteAt(at) !== COMMA) break;
      at = inline.always(skipSpace(at + 1));
    }
  }
  setInt(list.ends, row, element.length);
  return byteAt(at) === CLOSE_BRACKET ? at + 1 : 0;
}

/** Every row starts as NULL, so an absent key costs nothing. */
function readValue(column: Column, row: i32, start: usize): usize {
  const kind = column.kind;
  if (kind === Kind.Skipped) return inline.always(skipValue(start, 0));
  const isRepeated = load<u8>(column.nulls + row) === 0;
  if (isRepeated) return 0;
  if (load<u32>(start) === NULL_WORD) return start + 4;
  const byte = byteAt(start);
  let end: usize = 0;
  if (byte === QUOTE) {
    end = inline.always(readString(start));
    if (end === 0) return 0;
    if (kind === Kind.Text || kind === Kind.OnlyText) setRange(column, row, textStart, textEnd);
    else if (!readQuoted(column, row)) return 0;
  } else if (kind === Kind.Bigint || kind === Kind.Int) {
    end = inline.always(readInteger(column, row, start));
  } else if (kind === Kind.Double || kind === Kind.Decimal) {
    end = readFraction(column, row, start, usize.MAX_VALUE);
  } else if (kind === Kind.Struct) {
    if (byte !== OPEN_BRACE) return 0;
    store<u8>(column.nulls + row, 0);
    return readStruct(column, row, start);
  } else if (kind === Kind.List) {
    if (byte === OPEN_BRACKET) end = readList(column, row, start);
  } else if (kind === Kind.Boolean) {
    store<u8>(column.values + row, u8(load<u32>(start) === TRUE_WORD));
    end = load<u32>(start) === TRUE_WORD ? start + 4 : isFalseAt(start) ? start + 5 : 0;
  } else if (kind === Kind.Text) {
    end = skipValue(start, 0);
    setRange(column, row, start, end);
  }
  if (end !== 0) store<u8>(column.nulls + row, 0);
  return end;
}

function setRange(column: Column, row: i32, start: usize, end: usize): void {
  setInt(column.starts, row, i32(start));
  setInt(column.ends, row, i32(end));
}

function readQuoted(column: Column, row: i32): bool {
  const kind = column.kind;
  if (kind === Kind.Date) return readDate(column, row, textStart, textEnd);
  if (kind === Kind.Timestamp || kind === Kind.LocalTimestamp) return readTimestamp(column, row, textStart, textEnd);
  return false;
}

function clear(root: Column): void {
  for (let column: Column | null = root; column; column = column.sibling) {
    memory.fill(column.nulls, 1, min(lengthOf(column), column.capacity));
  }
  for (let column: Column | null = root; column; column = column.sibling) column.length = 0;
}

let cursor: usize = 0;

/** Where the first record that `readObjects` did not take starts. */
export function stoppedAt(): usize {
  return cursor;
}

function skipBetweenRecords(start: usize, end: usize, spansLines: bool): usize {
  let at = start;
  while (at < end && (byteAt(at) <= SPACE || (spansLines && byteAt(at) === COMMA))) at++;
  return at;
}

/** Gives the number of records read. Unless `spansLines`, each has a line to itself. */
export function readObjects(root: Column, start: usize, end: usize, spansLines: bool): i32 {
  setSpansLines(spansLines);
  clear(root);
  full = null;
  let count = 0;
  let at = skipBetweenRecords(start, end, spansLines);
  while (at < end && count < root.capacity && byteAt(at) === OPEN_BRACE) {
    root.length = count + 1;
    let after = readStruct(root, count, at);
    if (after === 0) break;
    if (!spansLines) {
      after = inline.always(skipSpace(after));
      if (after < end && byteAt(after) !== LINE_FEED && byteAt(after) !== RETURN) break;
    }
    count++;
    at = inline.always(skipBetweenRecords(after, end, spansLines));
  }
  cursor = at;
  return count;
}

/** Where a value ends, valid or not, going by its brackets and quotes; or 0 if it is not over by `end`. */
export function valueEnd(start: usize, end: usize): usize {
  const first = byteAt(start);
  if ((first | 0x20) === CLOSE_BRACE) return start + 1;
  if ((first | 0x20) !== OPEN_BRACE) return scalarEnd(start, end);
  let depth = 0;
  for (let at = nextBracketOrQuote(start, end); at < end; at = nextBracketOrQuote(at, end)) {
    if (byteAt(at) === QUOTE) {
      at = inline.always(stringEnd(at));
    } else {
      depth += (byteAt(at++) | 0x20) === OPEN_BRACE ? 1 : -1;
      if (depth === 0) return at;
    }
  }
  return 0;
}

function nextBracketOrQuote(start: usize, end: usize): usize {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const folded = v128.or(bytes, i8x16.splat(0x20));
    const brackets = v128.or(equalTo(folded, OPEN_BRACE), equalTo(folded, CLOSE_BRACE));
    const found = i8x16.bitmask(v128.or(brackets, equalTo(bytes, QUOTE)));
    if (found !== 0) return at + ctz(found);
  }
  return end;
}

/** A string that is not closed ends with its line. */
function stringEnd(opening: usize): usize {
  let at = inline.always(nextStop(opening + 1));
  while (byteAt(at) !== QUOTE && byteAt(at) !== LINE_FEED && byteAt(at) !== 0) {
    at = nextStop(at + (byteAt(at) === BACKSLASH ? 2 : 1));
  }
  return at + 1;
}

/** A scalar or a comment, or anything else that is no object or array. */
function scalarEnd(start: usize, end: usize): usize {
  let at = byteAt(start) === QUOTE ? stringEnd(start) : start + 1;
  if (byteAt(start) === 0x2f) at = lineEnd(start, end);
  while (at < end && byteAt(at) !== COMMA && byteAt(at) !== LINE_FEED && (byteAt(at) | 0x20) !== CLOSE_BRACE) {
    if (byteAt(at) === OPEN_BRACE) break;
    at++;
  }
  return at < end ? at : 0;
}

/** Where the last whole value ends. With `isArray`, a bracket between values belongs to the array around them. */
export function valuesEnd(start: usize, end: usize, isArray: bool): usize {
  let done = start;
  let at = skipBetweenRecords(start, end, true);
  while (at < end) {
    const after = isArray && byteAt(at) === OPEN_BRACKET ? at + 1 : valueEnd(at, end);
    if (after === 0) break;
    done = after;
    at = skipBetweenRecords(after, end, true);
  }
  return done;
}
