// The days that a column of dates or times falls on. `nulls` is 0 for a column without any.
import { intAt, isFlagged, setInt } from './rows';

/** Writes each row's day, and to `bounds` the first and the last of them, as doubles. */
export function findDays(
  values: usize,
  nulls: usize,
  count: i32,
  perDay: f64,
  shift: f64,
  days: usize,
  bounds: usize,
): void {
  let first = i32.MAX_VALUE;
  let last = i32.MIN_VALUE;
  for (let row = 0; row < count; row++) {
    if (nulls != 0 && isFlagged(nulls, row)) continue;
    const local = load<f64>(values + (usize(row) << 3)) + shift;
    const rounded = floor(local / perDay);
    // The quotient of a day's last microsecond may round up to the next day.
    const day = i32(rounded) - i32(rounded * perDay > local && abs(rounded) < 1e9);
    setInt(days, row, day);
    first = min(first, day);
    last = max(last, day);
  }
  store<f64>(bounds, first);
  store<f64>(bounds, last, 8);
}

/** Counts the days from `first`. A NULL gets 0. */
export function codeDays(days: usize, nulls: usize, count: i32, first: i32): void {
  for (let row = 0; row < count; row++)
    setInt(days, row, select(0, intAt(days, row) - first, nulls != 0 && isFlagged(nulls, row)));
}
