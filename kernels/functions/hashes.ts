// Spark's `hash` and `xxhash64`. Each column is hashed with the result so far as the seed, and a NULL is skipped.
import { addStripes, finishHash, startLanes } from '../xxhash64';
import { endOf, isFlagged, startOf } from './rows';

const LANES = memory.data(32, 8);

function xxHash(seed: u64, start: usize, end: usize): u64 {
  if (end - start < 32) return finishHash(LANES, seed, end - start, start, end);
  startLanes(LANES, seed);
  return finishHash(LANES, seed, end - start, addStripes(LANES, start, end), end);
}

function mix(hash: u32, word: u32): u32 {
  return rotl<u32>(hash ^ (rotl<u32>(word * 0xcc9e2d51, 15) * 0x1b873593), 13) * 5 + 0xe6546b64;
}

/** As Spark has it: each byte past the last whole word is mixed as a word of its own. */
function murmur3(seed: u32, start: usize, end: usize): i32 {
  let hash = seed;
  let at = start;
  for (; at + 4 <= end; at += 4) hash = mix(hash, load<u32>(at));
  for (; at < end; at++) hash = mix(hash, i32(load<i8>(at)));
  hash ^= u32(end - start);
  hash = (hash ^ (hash >> 16)) * 0x85ebca6b;
  hash = (hash ^ (hash >> 13)) * 0xc2b2ae35;
  return hash ^ (hash >> 16);
}

/** `values` are 128-bit integers of which `size` bytes count or, for size 0, texts. So are the `hashes`, wholly. */
export function hashColumn(isLong: bool, values: usize, size: usize, nulls: usize, count: i32, hashes: usize): void {
  for (let row = 0; row < count; row++) {
    if (nulls != 0 && isFlagged(nulls, row)) continue;
    const start = size == 0 ? startOf(values, row) : values + 16 * row;
    const end = size == 0 ? endOf(values, count, row) : start + size;
    const seed = load<u64>(hashes + 16 * row);
    const hash = isLong ? i64(xxHash(seed, start, end)) : i64(murmur3(u32(seed), start, end));
    store<i64>(hashes + 16 * row, hash);
    store<i64>(hashes + 16 * row, hash >> 63, 8);
  }
}
