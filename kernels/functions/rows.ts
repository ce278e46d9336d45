// How the kernels of SQL functions see a column.
//
// `texts` is the address of each row's first byte, followed by the address of each row's end. A NULL starts and ends at 0.
// `flags` has a byte for each row. A kernel skips the rows that are flagged, and flags those that it gives no value.
// New text is written end to end from `output`, with `count + 1` positions in `offsets`.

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
  for (let row = 0; row < count; row++) {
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
  for (let row = 0; row < count; row++) {
    const start = intAt(texts, row);
    setInt(texts, row, select(0, start + shift, start < 0));
    setInt(texts, count + row, select(0, intAt(texts, count + row) + shift, start < 0));
  }
}

/** Sets each nonzero flag to `NULL`. Gives the union of the flags as they were. */
export function flagsToNulls(flags: usize, count: i32, nulls: usize): u32 {
  let union: u32 = 0;
  for (let row = 0; row < count; row++) {
    const outcome = byteAt(flags + row);
    union |= outcome;
    store<u8>(nulls + row, outcome != 0);
  }
  return union;
}
