/** Exact integers as the little-endian 32-bit words that Arrow and Parquet store. */
import { MAX_SAFE } from '../../values/value.js';
import { wordsOf } from '../read.js';
import type { ExactVector } from '../vector.js';

/** Writes `width` words, 2 or 4, for each row. A NULL's are arbitrary. */
export function exactWords({ length, values, wide }: ExactVector, width: number, words: Int32Array): Int32Array {
  const wideWords = wide && wordsOf(wide);
  for (let row = 0, at = 0; row < length; row++, at += width) {
    const value = values[row];
    if (wideWords !== null && Math.abs(value) > MAX_SAFE) {
      for (let word = 0; word < width; word++) words[at + word] = wideWords[4 * row + word];
      continue;
    }
    words[at] = value;
    words[at + 1] = Math.floor(value / 2 ** 32);
    if (width === 4) words[at + 2] = words[at + 3] = value < 0 ? -1 : 0;
  }
  return words;
}
