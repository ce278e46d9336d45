// Each loop mixes one column into the rows' hashes. `nulls` is 0 for a column without any.
import { endOf, intAt, isFlagged, setInt, startOf } from '../functions/rows';
import { hashText, mixWords } from './text-hash';

const NULL_WORD: u64 = 0x2545f4914f6cdd1d;
const MAX_SAFE: f64 = 9007199254740991;

function mixInto(hashes: usize, nulls: usize, row: i32, word: u64): void {
  const isNull = nulls != 0 && isFlagged(nulls, row);
  setInt(hashes, row, i32(mixWords(intAt(hashes, row), select(NULL_WORD, word, isNull), 0) >> 32));
}

export function mixInts(values: usize, nulls: usize, count: i32, hashes: usize): void {
  for (let row = 0; row < count; row++) mixInto(hashes, nulls, row, u64(intAt(values, row)) << 32);
}

/** A wide integer goes by its nearest double, and by its low bits, which that double lacks. */
export function mixDoubles(values: usize, wide: usize, nulls: usize, count: i32, hashes: usize): void {
  for (let row = 0; row < count; row++) {
    const value = load<f64>(values + (usize(row) << 3));
    let word = select<u64>(reinterpret<u64>(value), 1, value == value);
    if (value == 0) word = 0;
    if (wide != 0) word ^= select<u64>(load<u64>(wide + (usize(row) << 4)) << 20, 0, abs(value) > MAX_SAFE);
    mixInto(hashes, nulls, row, word);
  }
}

export function mixTexts(texts: usize, count: i32, hashes: usize): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    mixInto(hashes, 0, row, hashText(start, endOf(texts, count, row) - start));
  }
}

export function maskInts(values: usize, count: i32, mask: i32): void {
  for (let at = values, end = values + (usize(count) << 2); at < end; at += 16)
    v128.store(at, v128.and(v128.load(at), i32x4.splat(mask)));
}
