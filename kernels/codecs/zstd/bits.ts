// Zstandard's entropy-coded streams are read backwards. A position is the number of bits that are still unread.

/** The position after the marker bit that ends a stream, or a negative number if there is none. */
export function lastPosition(start: usize, end: usize): i32 {
  if (end <= start || load<u8>(end - 1) == 0) return -1;
  return ((<i32>(end - start)) << 3) + 23 - clz<i32>(load<u8>(end - 1));
}

/** At least the next 56 bits, highest first. Past the start of the stream they are arbitrary. */
export function windowAt(start: usize, position: i32): u64 {
  return load<u64>(start + (position >> 3) - 7) << (8 - (position & 7));
}

export function topBits(window: u64, count: u32): u32 {
  return <u32>((window >> 1) >> (63 - count));
}

export function highestBit(value: u32): u32 {
  return 31 - clz(value);
}
