// Moving rows about: picking, grouping and packing.
import { copyForward } from '../codecs/copy';
import { endOf, intAt, setInt, startOf } from '../functions/rows';
import { lanesMax, lanesMin } from '../lanes';

/** Writes the lowest of the rows that is not negative, the highest, and whether any is negative. */
export function boundRows(rows: usize, count: i32, output: usize): void {
  const end = rows + (usize(count) << 2);
  v128.store(end, v128.load_splat<i32>(rows));
  let lowest = i32x4.splat(i32.MAX_VALUE);
  let highest = i32x4.splat(-1);
  let union = i32x4.splat(0);
  for (let at = rows; at < end; at += 16) {
    const four = v128.load(at);
    lowest = i32x4.min_u(lowest, four);
    highest = i32x4.max_s(highest, four);
    union = v128.or(union, four);
  }
  setInt(output, 0, lanesMin(lowest));
  setInt(output, 1, lanesMax(highest));
  setInt(output, 2, i32x4.bitmask(union));
}

/** Gives each negative row this number. */
export function replaceMissing(rows: usize, count: i32, row: i32): void {
  for (let at = rows, end = rows + (usize(count) << 2); at < end; at += 16) {
    const four = v128.load(at);
    v128.store(at, v128.bitselect(i32x4.splat(row), four, i32x4.shr_s(four, 31)));
  }
}

/** A counting sort. `starts` has `size` zeros, one more than there are groups. */
export function groupRows(groups: usize, count: i32, starts: usize, size: i32, members: usize): void {
  for (let row = 0; row < count; row++) {
    const group = intAt(groups, row);
    setInt(starts, group, intAt(starts, group) + 1);
  }
  for (let group = 0, total = 0; group < size; group++) setInt(starts, group, (total += intAt(starts, group)));
  for (let row = count - 1; row >= 0; row--) {
    const group = intAt(groups, row);
    const place = intAt(starts, group) - 1;
    setInt(starts, group, place);
    setInt(members, place, row);
  }
}

/** Copies the texts end to end. The `count + 1` offsets start at `first`. */
export function packTexts(texts: usize, count: i32, output: usize, first: i32, offsets: usize): void {
  let size: usize = 0;
  setInt(offsets, 0, first);
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const length = endOf(texts, count, row) - start;
    copyForward(output + size, start, length);
    size += length;
    setInt(offsets, row + 1, first + i32(size));
  }
}
