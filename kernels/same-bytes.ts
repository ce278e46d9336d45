/** May read up to 16 bytes past either end. */
export function sameBytes(a: usize, b: usize, length: usize): bool {
  let done: usize = 0;
  for (; done + 16 < length; done += 16)
    if (v128.any_true(v128.xor(v128.load(a + done), v128.load(b + done)))) return false;
  const same = i8x16.bitmask(i8x16.eq(v128.load(a + done), v128.load(b + done)));
  return ctz(~same) >= i32(length - done);
}
