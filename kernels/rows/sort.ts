// A stable radix sort of row numbers by a 64-bit unsigned word each.
import { intAt, setInt } from '../functions/rows';

/** Below this, insertion beats setting up buckets. */
const FEW = 32;
const MOST_PASSES = 3;
const MOST_BITS = 11;
const BUCKETS = memory.data(4 << 11, 16);

/** How far the spare words and rows lie from those that are being sorted. */
let toSpareWords: usize = 0;
let toSpareRows: usize = 0;

function wordAt(words: usize, index: i32): u64 {
  return load<u64>(words + (usize(index) << 3));
}

function setWord(words: usize, index: i32, word: u64): void {
  store<u64>(words + (usize(index) << 3), word);
}

/** `halves` holds all the high halves, and then all the low ones. It and `rows` are put in order. */
export function sortByWords(halves: usize, rows: usize, count: i32, words: usize, spareRows: usize): void {
  for (let at = 0; at < count; at++) {
    store<i32>(words + (usize(at) << 3), intAt(halves, count + at));
    store<i32>(words + (usize(at) << 3), intAt(halves, at), 4);
  }
  toSpareWords = halves - words;
  toSpareRows = spareRows - rows;
  sort(words, rows, count);
  for (let at = 0; at < count; at++) {
    setInt(halves, at, i32(wordAt(words, at) >> 32));
    setInt(halves, count + at, i32(wordAt(words, at)));
  }
}

function sort(words: usize, rows: usize, count: i32): void {
  if (count <= FEW) return insertionSort(words, rows, count);
  // Only the bits that differ need a pass.
  let varying: u64 = 0;
  for (let at = 1; at < count; at++) varying |= wordAt(words, at) ^ wordAt(words, at - 1);
  if (varying == 0) return;
  const lowest = i32(ctz(varying));
  const width = 64 - i32(clz(varying)) - lowest;
  const mostBits = min(31 - clz(count), MOST_BITS);
  if (width > MOST_PASSES * mostBits) return sortFromTop(words, rows, count, lowest + width - mostBits, mostBits);
  const passes = (width + mostBits - 1) / mostBits;
  const bits = (width + passes - 1) / passes;
  for (let pass = 0; pass < passes; pass++) {
    const shift = lowest + pass * bits;
    if (pass & 1) distribute(words + toSpareWords, rows + toSpareRows, words, rows, count, shift, bits);
    else distribute(words, rows, words + toSpareWords, rows + toSpareRows, count, shift, bits);
  }
  if (passes & 1) takeBack(words, rows, count);
}

/** Long words are mostly told apart by their first bits, so this divides by those and sorts each part by itself. */
function sortFromTop(words: usize, rows: usize, count: i32, shift: i32, bits: i32): void {
  distribute(words, rows, words + toSpareWords, rows + toSpareRows, count, shift, bits);
  takeBack(words, rows, count);
  for (let first = 0, after = 1; first < count; first = after++) {
    while (after < count && (wordAt(words, after) ^ wordAt(words, first)) >> shift == 0) after++;
    if (after - first > 1) sort(words + (usize(first) << 3), rows + (usize(first) << 2), after - first);
  }
}

function takeBack(words: usize, rows: usize, count: i32): void {
  memory.copy(words, words + toSpareWords, usize(count) << 3);
  memory.copy(rows, rows + toSpareRows, usize(count) << 2);
}

function distribute(words: usize, rows: usize, toWords: usize, toRows: usize, count: i32, shift: i32, bits: i32): void {
  const mask = (1 << bits) - 1;
  memory.fill(BUCKETS, 0, 4 << bits);
  for (let at = 0; at < count; at++) {
    const digit = i32(wordAt(words, at) >> shift) & mask;
    setInt(BUCKETS, digit, intAt(BUCKETS, digit) + 1);
  }
  for (let digit = 0, next = 0; digit <= mask; digit++) {
    const size = intAt(BUCKETS, digit);
    setInt(BUCKETS, digit, next);
    next += size;
  }
  for (let at = 0; at < count; at++) {
    const word = wordAt(words, at);
    const digit = i32(word >> shift) & mask;
    const target = intAt(BUCKETS, digit);
    setInt(BUCKETS, digit, target + 1);
    setWord(toWords, target, word);
    setInt(toRows, target, intAt(rows, at));
  }
}

function insertionSort(words: usize, rows: usize, count: i32): void {
  for (let next = 1; next < count; next++) {
    const word = wordAt(words, next);
    const row = intAt(rows, next);
    let at = next;
    for (; at > 0 && wordAt(words, at - 1) > word; at--) {
      setWord(words, at, wordAt(words, at - 1));
      setInt(rows, at, intAt(rows, at - 1));
    }
    setWord(words, at, word);
    setInt(rows, at, row);
  }
}
