// The hash of a text, which may be read up to 16 bytes past its end.

const ODD: u64 = 0x9e3779b97f4a7c15;
const OTHER_ODD: u64 = 0xc2b2ae3d27d4eb4f;

/** The bytes up to `length`, and then zeros. */
export function firstBytes(start: usize, length: usize): v128 {
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(start), i8x16.gt_s(i8x16.splat(i8(length)), places));
}

/** The high half is the well mixed one. */
export function mixWords(hash: u64, first: u64, second: u64): u64 {
  const product = (hash ^ first) * ODD;
  const mixed = (product ^ (product >> 32) ^ second) * OTHER_ODD;
  return mixed ^ (mixed >> 32);
}

export function hashText(start: usize, length: usize): u64 {
  let hash = u64(length) * OTHER_ODD;
  if (length <= 16) {
    const bytes = firstBytes(start, length);
    return mixWords(hash, i64x2.extract_lane(bytes, 0), i64x2.extract_lane(bytes, 1));
  }
  // The last 16 bytes may overlap those before.
  const last = start + length - 16;
  for (let at = start; at < last; at += 16) hash = mixWords(hash, load<u64>(at), load<u64>(at, 8));
  return mixWords(hash, load<u64>(last), load<u64>(last, 8));
}
