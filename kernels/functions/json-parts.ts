// One level down in a column of JSON values. The parts are `texts` again, in which JSON's null is NULL.
import {
  escapes,
  isClosed,
  nextItem,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipColon,
  skipSpace,
  skipString,
  skipValue,
  TO_CLOSING,
} from './json-syntax';
import { byteAt, DECLINED, endOf, flag, intAt, isFlagged, NULL, setInt, setRange, startOf } from './rows';
import { sameBytes } from '../same-bytes';

const LETTER_N: u32 = 0x6e;
/** Names are compared in pairs to find repeats. */
const MOST_ENTRIES = 200;

/** The row's opening bracket, or 0 after flagging it: as NULL if it is, and otherwise as `mismatch`. */
function open(texts: usize, count: i32, row: i32, flags: usize, bracket: u32, mismatch: u8): usize {
  if (isFlagged(flags, row)) return 0;
  const end = endOf(texts, count, row);
  const at = inline.always(skipSpace(startOf(texts, row), end));
  if (at < end && byteAt(at) == bracket) return at;
  flag(flags, row, at == 0 ? NULL : mismatch);
  return 0;
}

/** The end of a member's name that has no escapes, or 0. */
function plainNameEnd(at: usize, end: usize): usize {
  const before = escapes;
  const after = byteAt(at) == QUOTE ? inline.always(skipString(at, end)) : 0;
  return escapes == before ? after : 0;
}

/** Objects tend to have their members in one order, so the search starts at `first`. */
function indexOfName(names: usize, count: i32, first: i32, start: usize, size: usize): i32 {
  for (let tried = 0, index = first; tried < count; tried++, index++) {
    if (index >= count) index = 0;
    const name = startOf(names, index);
    if (endOf(names, count, index) - name == size && inline.always(sameBytes(name, start, size))) return index;
  }
  return -1;
}

/** Writes one `texts` for each of the names, end to end from `output`. Declines an object that repeats one of them. */
export function findMembers(
  texts: usize,
  count: i32,
  flags: usize,
  mismatch: u8,
  names: usize,
  nameCount: i32,
  output: usize,
): void {
  memory.fill(output, 0, 8 * count * nameCount);
  for (let row = 0; row < count; row++) {
    let at = inline.always(open(texts, count, row, flags, OPEN_OBJECT, mismatch));
    if (at == 0) continue;
    const end = endOf(texts, count, row);
    let expected = 0;
    at = inline.always(nextItem(at, end, OPEN_OBJECT + TO_CLOSING, true));
    while (at != 0 && !isClosed) {
      const nameEnd = inline.always(plainNameEnd(at, end));
      const start = inline.always(skipColon(nameEnd, end));
      let after = inline.always(skipValue(start, end, 0));
      const index = after == 0 ? -1 : inline.always(indexOfName(names, nameCount, expected, at + 1, nameEnd - at - 2));
      if (index >= 0) {
        const member = output + 8 * count * index;
        if (startOf(member, row) != 0) after = 0;
        else if (byteAt(start) != LETTER_N) setRange(member, count, row, start, after);
        expected = index + 1;
      }
      at = inline.always(nextItem(after, end, OPEN_OBJECT + TO_CLOSING, false));
    }
    if (at != 0) continue;
    flag(flags, row, DECLINED);
    for (let index = 0; index < nameCount; index++) setRange(output + 8 * count * index, count, row, 0, 0);
  }
}

/** Writes each array's element at a zero-based index as `texts`. Here a null stays as its text. */
export function findElement(texts: usize, count: i32, flags: usize, wanted: i32, output: usize): void {
  memory.fill(output, 0, 8 * count);
  for (let row = 0; row < count; row++) {
    let at = open(texts, count, row, flags, OPEN_ARRAY, NULL);
    if (at == 0) continue;
    const end = endOf(texts, count, row);
    at = nextItem(at, end, OPEN_ARRAY + TO_CLOSING, true);
    for (let index = 0; at != 0 && !isClosed; index++) {
      const after = skipValue(at, end, 0);
      if (index == wanted) setRange(output, count, row, at, after);
      at = nextItem(after, end, OPEN_ARRAY + TO_CLOSING, false);
    }
    if (at == 0) flag(flags, row, DECLINED);
  }
}

/**
 * Lists the elements of arrays or, if `names` is given, the members of objects. Both outputs are `texts` of `capacity`
 * rows while they are written, and of `offsets[count]` rows in the end. Declines an object that repeats a name.
 */
export function findItems(
  texts: usize,
  count: i32,
  flags: usize,
  mismatch: u8,
  capacity: i32,
  names: usize,
  values: usize,
  offsets: usize,
): void {
  const bracket = names == 0 ? OPEN_ARRAY : OPEN_OBJECT;
  let items = 0;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, items);
    let at = open(texts, count, row, flags, bracket, mismatch);
    if (at == 0) continue;
    const end = endOf(texts, count, row);
    for (at = nextItem(at, end, bracket + TO_CLOSING, true); at != 0 && !isClosed; items++) {
      if (names != 0) {
        const nameEnd = plainNameEnd(at, end);
        setRange(names, capacity, items, at, nameEnd);
        at = nameEnd == 0 || isRepeat(names, capacity, intAt(offsets, row), items) ? 0 : skipColon(nameEnd, end);
      }
      const after = skipValue(at, end, 0);
      if (byteAt(at) == LETTER_N) setRange(values, capacity, items, 0, 0);
      else setRange(values, capacity, items, at, after);
      at = nextItem(after, end, bracket + TO_CLOSING, false);
    }
    if (at != 0) continue;
    flag(flags, row, DECLINED);
    items = intAt(offsets, row);
  }
  setInt(offsets, count, items);
  memory.copy(values + 4 * items, values + 4 * capacity, 4 * items);
  if (names != 0) memory.copy(names + 4 * items, names + 4 * capacity, 4 * items);
}

function isRepeat(names: usize, capacity: i32, first: i32, last: i32): bool {
  const start = startOf(names, last);
  const size = endOf(names, capacity, last) - start;
  for (let index = first; index < last; index++) if (sameBytes(startOf(names, index), start, size)) return true;
  return last - first > MOST_ENTRIES;
}

/** Flags the rows that are NULL. */
export function flagMissing(texts: usize, count: i32, flags: usize): void {
  for (let row = 0; row < count; row++) if (!isFlagged(flags, row)) flag(flags, row, u8(startOf(texts, row) == 0));
}
