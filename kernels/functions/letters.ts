// Counting characters, and changing their case.
import { byteAt, DECLINED, endOf, flag, setInt, startOf } from './rows';

/** A bit for each of the next 16 bytes that is before `end` and not ASCII. */
function wideBytes(at: usize, end: usize): u32 {
  return i8x16.bitmask(v128.load(at)) & ((1 << min<u32>(u32(end - at), 16)) - 1);
}

/** As `sequenceLength` in TypeScript: 1 for a byte that starts no character. */
function sequenceLength(byte: u32): usize {
  return byte < 0xc2 || byte >= 0xf5 ? 1 : 2 + usize(byte >= 0xe0) + usize(byte >= 0xf0);
}

export function countCharacters(texts: usize, count: i32, output: usize): void {
  for (let row = 0; row < count; row++) {
    const end = endOf(texts, count, row);
    let at = startOf(texts, row);
    let characters = i32(end - at);
    while (at < end) {
      const wide = wideBytes(at, end);
      if (wide == 0) {
        at += 16;
        continue;
      }
      at += ctz(wide);
      const size = min(sequenceLength(byteAt(at)), end - at);
      characters -= i32(size) - 1;
      at += size;
    }
    setInt(output, row, characters);
  }
}

export function isContinuation(at: usize): bool {
  return (byteAt(at) & 0xc0) == 0x80;
}

/**
 * Writes the character at `at`, which is not ASCII, and gives its size, or 0 to decline. `table` has two bytes for each
 * two-byte character, or zeros. Of the longer ones, only punctuation, emoji and scripts without case are taken.
 */
function mapCharacter(at: usize, end: usize, table: usize, to: usize): usize {
  const lead = byteAt(at);
  const size = sequenceLength(lead);
  if (size == 1 || at + size > end || !isContinuation(at + 1)) return 0;
  const second = byteAt(at + 1);
  if (size == 2) {
    const mapped = load<u16>(table + ((((lead & 31) << 6) | (second & 63)) << 1));
    store<u16>(to, mapped);
    return mapped == 0 ? 0 : 2;
  }
  const hasNoCase =
    size == 4
      ? lead == 0xf0 && second == 0x9f && isContinuation(at + 3)
      : lead - 0xe3 < 7 || lead - 0xeb < 2 || (lead == 0xe0 && second >= 0xa0) || (lead == 0xe2 && second < 0x84);
  store<u32>(to, load<u32>(at));
  return hasNoCase && isContinuation(at + 2) ? size : 0;
}

/** Flips the 26 ASCII letters from `first`. The output is as long as the input. */
export function changeCase(
  texts: usize,
  count: i32,
  flags: usize,
  first: u32,
  table: usize,
  output: usize,
  offsets: usize,
): void {
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    const start = startOf(texts, row);
    const end = endOf(texts, count, row);
    const shift = to - start;
    for (let at = start; at < end;) {
      const bytes = v128.load(at);
      const isLetter = i8x16.lt_u(i8x16.sub(bytes, i8x16.splat(i8(first))), i8x16.splat(26));
      v128.store(at + shift, v128.xor(bytes, v128.and(isLetter, i8x16.splat(0x20))));
      const wide = wideBytes(at, end);
      if (wide == 0) {
        at += 16;
        continue;
      }
      at += ctz(wide);
      const size = mapCharacter(at, end, table, at + shift);
      if (size == 0) flag(flags, row, DECLINED);
      at = size == 0 ? end : at + size;
    }
    to += end - start;
  }
  setInt(offsets, count, i32(to - output));
}

/** Gives each word of text that `changeCase` has lowered, in place, the capital of its first character in `texts`. */
export function capitalize(texts: usize, count: i32, flags: usize, table: usize, output: usize, offsets: usize): void {
  for (let row = 0; row < count; row++) {
    const start = startOf(texts, row);
    const end = endOf(texts, count, row);
    const shift = output + startOf(offsets, row) - start;
    for (let at = start; at < end; at++) {
      if (at > start && byteAt(at - 1) != 0x20) continue;
      const byte = byteAt(at);
      if (byte < 0x80) store<u8>(at + shift, byte - 0x61 < 26 ? byte ^ 0x20 : byte);
      else if (byte < 0xe0 && mapCharacter(at, end, table, at + shift) == 0) flag(flags, row, DECLINED);
    }
  }
}
