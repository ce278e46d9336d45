// Edit distances by Myers's method, which keeps a column of the usual table as the bits of two words.
import { byteAt, DECLINED, endOf, flag, isFlagged, setInt, startOf } from './rows';
import { characterSize } from './utf8';

const MOST_CHARACTERS = 64;
/** Characters of one or two bytes are taken. */
const CODE_POINTS = 0x800;
const CHARACTERS = memory.data(2 * 64, 2);

/** The code point at `at`, or -1. */
function pointAt(at: usize, end: usize): i32 {
  if (byteAt(at) < 0x80) return byteAt(at);
  return characterSize(at, end) == 2 ? ((byteAt(at) & 31) << 6) | (byteAt(at + 1) & 63) : -1;
}

/** `places` has room for a word for each code point. Declines a left text of more than 64 characters. */
export function editDistances(left: usize, right: usize, count: i32, flags: usize, places: usize, output: usize): void {
  memory.fill(places, 0, 8 * CODE_POINTS);
  for (let row = 0; row < count; row++) {
    if (isFlagged(flags, row)) continue;
    const end = endOf(left, count, row);
    let at = startOf(left, row);
    let size = 0;
    for (let point: i32; at < end && size < MOST_CHARACTERS && (point = pointAt(at, end)) >= 0; size++) {
      store<u64>(places + 8 * point, load<u64>(places + 8 * point) | (u64(1) << size));
      store<u16>(CHARACTERS + 2 * size, point);
      at += 1 + usize(point >= 0x80);
    }
    const distance = at < end ? -1 : distanceTo(places, size, startOf(right, row), endOf(right, count, row));
    if (distance < 0) flag(flags, row, DECLINED);
    setInt(output, row, distance);
    while (size > 0) store<u64>(places + 8 * load<u16>(CHARACTERS + 2 * --size), 0);
  }
}

/** `rises` and `falls` say where a cell of the column is one more, or one less, than the cell above it. */
function distanceTo(places: usize, size: i32, start: usize, end: usize): i32 {
  let rises = u64.MAX_VALUE;
  let falls: u64 = 0;
  let top = 0;
  for (let at = start; at < end; top++) {
    const point = pointAt(at, end);
    if (point < 0) return -1;
    at += 1 + usize(point >= 0x80);
    const matches = load<u64>(places + 8 * point) | falls;
    const keeps = (((matches & rises) + rises) ^ rises) | matches;
    const gains = ((falls | ~(keeps | rises)) << 1) | 1;
    rises = ((rises & keeps) << 1) | ~(keeps | gains);
    falls = gains & keeps;
  }
  const used: u64 = size == 0 ? 0 : u64.MAX_VALUE >> (64 - size);
  return top + i32(popcnt<u64>(rises & used)) - i32(popcnt<u64>(falls & used));
}
