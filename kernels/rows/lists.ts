// Loops over the elements of many lists. They take no branch on a short list's size, which could not be predicted.
import { byteAt, endOf, intAt, setInt, startOf } from '../functions/rows';
import { sameBytes } from '../same-bytes';

/** Numbers the elements of measured `lists` end to end. Tells whether they lie so already, from `first` on. */
export function flattenLists(lists: usize, count: i32, first: i32, offsets: usize, rows: usize, owners: usize): bool {
  let next = 0;
  let gaps = 0;
  for (let list = 0; list < count; list++) {
    setInt(offsets, list, next);
    const start = intAt(lists, list);
    if (start < 0) continue;
    const size = intAt(lists, count + list) - start;
    gaps |= start - first - next;
    let done = 0;
    do {
      const at = usize(next + done) << 2;
      v128.store(owners + at, i32x4.splat(list));
      v128.store(owners + at, i32x4.splat(list), 16);
      v128.store(rows + at, i32x4.add(i32x4.splat(start + done), i32x4(0, 1, 2, 3)));
      v128.store(rows + at, i32x4.add(i32x4.splat(start + done), i32x4(4, 5, 6, 7)), 16);
    } while ((done += 8) < size);
    next += size;
  }
  setInt(offsets, count, next);
  return gaps == 0;
}

/**
 * Keeps, in place, those of `rows` for which `flags` holds `wanted` and `unknown`, if there is one, holds 0. `before` gets
 * the number kept before each, and then in all.
 */
export function keepFlagged(rows: usize, count: i32, flags: usize, wanted: u32, unknown: usize, before: usize): void {
  let size = 0;
  for (let index = 0; index < count; index++) {
    setInt(before, index, size);
    setInt(rows, size, intAt(rows, index));
    const isKnown = unknown == 0 ? 1 : byteAt(unknown + index) ^ 1;
    size += (byteAt(flags + index) ^ wanted ^ 1) & isKnown & 1;
  }
  setInt(before, count, size);
}

/** Clears `equal` for each pair of rows whose texts differ. A NULL counts as empty. */
export function compareTexts(
  a: usize,
  aCount: i32,
  aRows: usize,
  b: usize,
  bCount: i32,
  bRows: usize,
  count: i32,
  equal: usize,
): void {
  for (let pair = 0; pair < count; pair++) {
    if (byteAt(equal + pair) == 0) continue;
    const start = startOf(a, intAt(aRows, pair));
    const other = startOf(b, intAt(bRows, pair));
    const size = endOf(a, aCount, intAt(aRows, pair)) - start;
    const otherSize = endOf(b, bCount, intAt(bRows, pair)) - other;
    store<u8>(equal + pair, u8(size == otherSize) & u8(inline.always(sameBytes(start, other, min(size, otherSize)))));
  }
}
