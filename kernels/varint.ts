/** Seven bits a byte, lowest first. Gives the end of what was written. */
export function writeVarint(output: usize, value: u32): usize {
  let to = output;
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) store<u8>(to++, rest | 0x80);
  store<u8>(to, rest);
  return to + 1;
}
