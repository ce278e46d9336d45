// Memory, and searches that every format needs. Input is followed by 64 readable bytes, so loads may overshoot.

export const LINE_FEED: u32 = 0x0a;
export const RETURN: u32 = 0x0d;
export const SPACE: u32 = 0x20;

/** Growing is slow, and growing by much makes the host collect garbage. */
const SPARE_PAGES = 32;

let top: usize = __heap_base;

/** Unescaped text is never longer than its source, so it is written at this fixed distance from it. */
export let scratchDistance: usize = 0;

export function setScratchDistance(distance: usize): void {
  scratchDistance = distance;
}

/** Zeroed memory that is never freed, or 0 when there is no more. */
export function allocate(size: usize): usize {
  const start = (top + 15) & ~15;
  const missing = i32((u64(start) + size + 0xffff + 64) >> 16) - memory.size();
  if (u64(start) + size > 0x7fff0000 || (missing > 0 && memory.grow(missing + SPARE_PAGES) < 0)) return 0;
  top = start + size;
  return start;
}

export function byteAt(address: usize): u32 {
  return load<u8>(address);
}

export function intAt(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

function equalTo(bytes: v128, byte: u32): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(byte)));
}

// Exported apart from its definition, or the compiler warns that a host could not call it.
export { equalTo };

/** The first place that holds either byte, or `end`. */
export function findEither(start: usize, end: usize, one: u32, other: u32): usize {
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(v128.or(equalTo(bytes, one), equalTo(bytes, other)));
    if (found !== 0) return min(at + ctz(found), end);
  }
  return end;
}

export function lineEnd(start: usize, end: usize): usize {
  return findEither(start, end, LINE_FEED, RETURN);
}

/** Counts each line feed, and each return that none follows. */
export function countLines(start: usize, end: usize): i32 {
  let count = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const loneReturns = v128.andnot(equalTo(bytes, RETURN), equalTo(v128.load(at + 1), LINE_FEED));
    const breaks = i8x16.bitmask(v128.or(equalTo(bytes, LINE_FEED), loneReturns));
    count += popcnt(end - at >= 16 ? breaks : breaks & ((1 << i32(end - at)) - 1));
  }
  return count;
}
