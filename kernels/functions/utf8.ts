import { byteAt } from './rows';

/** The size of the well-formed character at `at`, which is not ASCII, or 0. */
export function characterSize(at: usize, end: usize): usize {
  const lead = byteAt(at);
  const size: usize = 2 + usize(lead >= 0xe0) + usize(lead >= 0xf0);
  if (lead < 0xc2 || lead > 0xf4 || at + size > end) return 0;
  // These bounds leave out overlong forms, surrogates, and what lies past the last code point.
  const least: u32 = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  const most: u32 = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  if (byteAt(at + 1) < least || byteAt(at + 1) > most) return 0;
  for (let next = at + 2; next < at + size; next++) if ((byteAt(next) & 0xc0) != 0x80) return 0;
  return size;
}

export function isUtf8(start: usize, end: usize): bool {
  for (let at = start; at < end;) {
    const wide = i8x16.bitmask(v128.load(at));
    at += wide == 0 ? 16 : ctz(wide);
    if (wide == 0 || at >= end) continue;
    const size = characterSize(at, end);
    if (size == 0) return false;
    at += size;
  }
  return true;
}
