// The codes of 64-bit keys, as `ExactCoder` describes them.
import { isFlagged, setInt } from '../functions/rows';

const MAX_SAFE: f64 = 9007199254740991;
const FIRST_UNRESERVED: f64 = 18014398509481984;

/** Spreads the values whose bits are no usable code thinly over any range of ids. It is its own inverse. */
function scrambled(bits: i64): i64 {
  return bits ^ ((bits * 0x9e3779b1) << 32);
}

/**
 * Turns nearest doubles into codes, in place, and lists the rows that have to be numbered. Gives twice the number of
 * those, plus one if any row's code is now its bits.
 */
export function longsToCodes(codes: usize, wide: usize, nulls: usize, count: i32, rows: usize): i32 {
  let numbered = 0;
  let hasBits = 0;
  for (let row = 0; row < count; row++) {
    const at = codes + (usize(row) << 3);
    if (abs(load<f64>(at)) <= MAX_SAFE || (nulls != 0 && isFlagged(nulls, row))) continue;
    const value = load<i64>(wide + (usize(row) << 4));
    const code = reinterpret<f64>(scrambled(value));
    store<f64>(at, code);
    const fits = load<i64>(wide + (usize(row) << 4), 8) == value >> 63;
    // One branch on both tests is predictable, where each alone is not.
    const isTaken = i32(floor(code) == code) & i32(abs(code) < FIRST_UNRESERVED);
    if (fits && code == code && isTaken == 0) hasBits = 1;
    else setInt(rows, numbered++, row);
  }
  return 2 * numbered + hasBits;
}

/** The reverse, in place. Lists the rows whose codes are numbers in a table, and gives how many they are. */
export function codesToLongs(codes: usize, count: i32, wide: usize, rows: usize): i32 {
  let numbered = 0;
  for (let row = 0; row < count; row++) {
    const at = codes + (usize(row) << 3);
    const code = load<f64>(at);
    if (i32(floor(code) == code) & i32(abs(code) < FIRST_UNRESERVED)) {
      if (code > MAX_SAFE) setInt(rows, numbered++, row);
      continue;
    }
    const value = scrambled(reinterpret<i64>(code));
    store<i64>(wide + (usize(row) << 4), value);
    store<i64>(wide + (usize(row) << 4), value >> 63, 8);
    store<f64>(at, f64(value));
  }
  return numbered;
}
