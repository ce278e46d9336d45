// How the kernels of SQL functions see a column.
//
// `texts` is the address of each row's first byte, followed by the address of each row's end. A NULL starts and ends at 0.
// `flags` has a byte for each row. A kernel skips the rows that are flagged, and flags those that it gives no value.
// New text is written end to end from `output`, with `count + 1` positions in `offsets`.
import { lanesMax, lanesMin } from '../lanes';

export const NULL: u8 = 1;
/** Left to the function's plain implementation, which also raises any error. */
export const DECLINED: u8 = 2;

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

export function startOf(texts: usize, row: i32): usize {
  return usize(intAt(texts, row));
}

export function endOf(texts: usize, count: i32, row: i32): usize {
  return usize(intAt(texts, count + row));
}

export function setRange(texts: usize, count: i32, row: i32, start: usize, end: usize): void {
  setInt(texts, row, i32(start));
  setInt(texts, count + row, i32(end));
}

export function isFlagged(flags: usize, row: i32): bool {
  return load<u8>(flags + row) != 0;
}

export function flag(flags: usize, row: i32, outcome: u8): void {
  store<u8>(flags + row, outcome);
}

export function byteAt(address: usize): u32 {
  return load<u8>(address);
}

/** Writes the first byte, the end and the total size of a vector's ranges to `output`, and sets a NULL's start to -1. */
export function measureTexts(texts: usize, nulls: usize, count: i32, output: usize): void {
  let first = i32.MAX_VALUE;
  let last = 0;
  let total: i64 = 0;
  let row = 0;
  if (nulls == 0 && count >= 4) {
    let firsts = i32x4.splat(first);
    let lasts = i32x4.splat(0);
    let totals = i64x2.splat(0);
    for (; row + 4 <= count; row += 4) {
      const starts = v128.load(texts + (usize(row) << 2));
      const ends = v128.load(texts + (usize(count + row) << 2));
      const sizes = i32x4.sub(ends, starts);
      firsts = i32x4.min_s(firsts, starts);
      lasts = i32x4.max_s(lasts, ends);
      totals = i64x2.add(totals, i64x2.add(i64x2.extend_low_i32x4_s(sizes), i64x2.extend_high_i32x4_s(sizes)));
    }
    first = lanesMin(firsts);
    last = lanesMax(lasts);
    total = i64x2.extract_lane(totals, 0) + i64x2.extract_lane(totals, 1);
  }
  for (; row < count; row++) {
    const start = intAt(texts, row);
    const end = intAt(texts, count + row);
    if (nulls != 0 && isFlagged(nulls, row)) {
      setInt(texts, row, -1);
      continue;
    }
    first = min(first, start);
    last = max(last, end);
    total += end - start;
  }
  store<f64>(output, min(first, last));
  store<f64>(output, last, 8);
  store<f64>(output, f64(total), 16);
}

/** Turns measured ranges into addresses. */
export function placeTexts(texts: usize, count: i32, shift: i32): void {
  const shifts = i32x4.splat(shift);
  let row = 0;
  for (; row + 4 <= count; row += 4) {
    const starts = texts + (usize(row) << 2);
    const ends = starts + (usize(count) << 2);
    const nulls = i32x4.shr_s(v128.load(starts), 31);
    v128.store(starts, v128.andnot(i32x4.add(v128.load(starts), shifts), nulls));
    v128.store(ends, v128.andnot(i32x4.add(v128.load(ends), shifts), nulls));
  }
  for (; row < count; row++) {
    const start = intAt(texts, row);
    setInt(texts, row, select(0, start + shift, start < 0));
    setInt(texts, count + row, select(0, intAt(texts, count + row) + shift, start < 0));
  }
}

/** Sets each nonzero flag to `NULL`. Gives the union of the flags as they were. */
export function flagsToNulls(flags: usize, count: i32, nulls: usize): u32 {
  let union: u32 = 0;
  let row = 0;
  for (; row + 16 <= count && !v128.any_true(v128.load(flags + row)); row += 16)
    v128.store(nulls + row, i8x16.splat(0));
  for (; row < count; row++) {
    const outcome = byteAt(flags + row);
    union |= outcome;
    store<u8>(nulls + row, outcome != 0);
  }
  return union;
}
