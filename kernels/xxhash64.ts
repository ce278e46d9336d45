// The steps of the 64-bit xxHash, which is both an SQL function and Zstandard's checksum.

const PRIME_1: u64 = 0x9e3779b185ebca87;
const PRIME_2: u64 = 0xc2b2ae3d27d4eb4f;
const PRIME_3: u64 = 0x165667b19e3779f9;
const PRIME_4: u64 = 0x85ebca77c2b2ae63;
const PRIME_5: u64 = 0x27d4eb2f165667c5;

function round(sum: u64, word: u64): u64 {
  return rotl<u64>(sum + word * PRIME_2, 31) * PRIME_1;
}

/** `lanes` is room for four sums. */
export function startLanes(lanes: usize, seed: u64): void {
  store<u64>(lanes, seed + PRIME_1 + PRIME_2);
  store<u64>(lanes, seed + PRIME_2, 8);
  store<u64>(lanes, seed, 16);
  store<u64>(lanes, seed - PRIME_1, 24);
}

/** Adds the whole stripes of 32 bytes, and gives the start of the rest. */
export function addStripes(lanes: usize, start: usize, end: usize): usize {
  let a = load<u64>(lanes);
  let b = load<u64>(lanes, 8);
  let c = load<u64>(lanes, 16);
  let d = load<u64>(lanes, 24);
  let at = start;
  for (; at + 32 <= end; at += 32) {
    a = round(a, load<u64>(at));
    b = round(b, load<u64>(at, 8));
    c = round(c, load<u64>(at, 16));
    d = round(d, load<u64>(at, 24));
  }
  store<u64>(lanes, a);
  store<u64>(lanes, b, 8);
  store<u64>(lanes, c, 16);
  store<u64>(lanes, d, 24);
  return at;
}

/** The hash of `size` bytes, of which those from `start` to `end` are in no stripe. */
export function finishHash(lanes: usize, seed: u64, size: u64, start: usize, end: usize): u64 {
  let hash = seed + PRIME_5;
  if (size >= 32) {
    hash = rotl<u64>(load<u64>(lanes), 1) + rotl<u64>(load<u64>(lanes, 8), 7);
    hash += rotl<u64>(load<u64>(lanes, 16), 12) + rotl<u64>(load<u64>(lanes, 24), 18);
    for (let at = lanes; at < lanes + 32; at += 8) hash = (hash ^ round(0, load<u64>(at))) * PRIME_1 + PRIME_4;
  }
  hash += size;
  let at = start;
  for (; at + 8 <= end; at += 8) hash = rotl<u64>(hash ^ round(0, load<u64>(at)), 27) * PRIME_1 + PRIME_4;
  for (; at + 4 <= end; at += 4) hash = rotl<u64>(hash ^ (u64(load<u32>(at)) * PRIME_1), 23) * PRIME_2 + PRIME_3;
  for (; at < end; at++) hash = rotl<u64>(hash ^ (u64(load<u8>(at)) * PRIME_5), 11) * PRIME_1;
  hash = (hash ^ (hash >> 33)) * PRIME_2;
  hash = (hash ^ (hash >> 29)) * PRIME_3;
  return hash ^ (hash >> 32);
}
