// Parquet's mix of runs and bit-packed groups, which holds levels and dictionary codes.
import { writeVarint } from '../varint';

/** Writes `count` 32-bit values. Gives false if the input ends too soon. */
export function decodeHybrid(input: usize, end: usize, width: u32, output: usize, count: u32): bool {
  if (width > 32) return false;
  const mask = <u32>(((<u64>1) << width) - 1);
  let from = input;
  let to = output;
  let left = count;
  while (left > 0) {
    let header: u32 = 0;
    for (let shift: u32 = 0; ; shift += 7) {
      if (from >= end || shift > 28) return false;
      const byte = <u32>load<u8>(from++);
      header |= (byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    let run: u32;
    if (header & 1) {
      const groups = min(header >> 1, (left + 7) >> 3);
      run = min(groups << 3, left);
      // Some writers leave out the padding of the last group.
      if (<u64>run * width > (<u64>(end - from)) << 3) return false;
      if (width <= 25) unpackNarrow(from, width, to, groups);
      else unpackWide(from, width, mask, to, run);
      from += groups * width;
    } else {
      run = min(header >> 1, left);
      const value = i32x4.splat(load<u32>(from) & mask);
      from += (width + 7) >> 3;
      if (from > end) return false;
      for (let done: u32 = 0; done < run; done += 4) v128.store(to + (done << 2), value);
    }
    to += run << 2;
    left -= run;
  }
  return true;
}

/** Moves the four bytes around each value to its lane. Lanes cannot shift by different counts, but can multiply. */
function unpackNarrow(input: usize, width: u32, output: usize, groups: u32): void {
  const lowBits = i32x4.mul(i32x4(0, 1, 2, 3), i32x4.splat(width));
  const highBits = i32x4.add(lowBits, i32x4.splat((4 * width) & 7));
  const lowBytes = bytesAt(lowBits);
  const highBytes = bytesAt(highBits);
  const lowFactors = factorsAt(lowBits);
  const highFactors = factorsAt(highBits);
  const mask = i32x4.splat((1 << width) - 1);
  const half = width >> 1;
  const end = output + (groups << 5);
  for (let from = input, to = output; to < end; from += width, to += 32) {
    const low = i32x4.mul(i8x16.swizzle(v128.load(from), lowBytes), lowFactors);
    const high = i32x4.mul(i8x16.swizzle(v128.load(from + half), highBytes), highFactors);
    v128.store(to, v128.and(i32x4.shr_u(low, 7), mask));
    v128.store(to, v128.and(i32x4.shr_u(high, 7), mask), 16);
  }
}

function bytesAt(bits: v128): v128 {
  return i32x4.add(i32x4.mul(i32x4.shr_u(bits, 3), i32x4.splat(0x01010101)), i32x4.splat(0x03020100));
}

/** 2 to the power of 7 less the bit's place in its byte. */
function factorsAt(bits: v128): v128 {
  const powers = i8x16(-128, 64, 32, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0);
  return v128.and(i8x16.swizzle(powers, v128.and(bits, i32x4.splat(7))), i32x4.splat(0xff));
}

function unpackWide(input: usize, width: u32, mask: u32, output: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    const bit = <u64>index * width;
    store<u32>(output + (index << 2), (<u32>(load<u64>(input + <usize>(bit >> 3)) >> (bit & 7))) & mask);
  }
}

/** The largest of some unsigned 32-bit values. */
export function largest(values: usize, count: u32): u32 {
  const end = values + (count << 2);
  v128.store(end, i32x4.splat(0));
  let most = i32x4.splat(0);
  for (let at = values; at < end; at += 16) most = i32x4.max_u(most, v128.load(at));
  const low = max<u32>(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1));
  return max(low, max<u32>(i32x4.extract_lane(most, 2), i32x4.extract_lane(most, 3)));
}

/** Writes 1 for each definition level other than `present`, and 0 for the rest, whose number it gives. */
export function markNulls(levels: usize, count: u32, present: u32, nulls: usize): u32 {
  const wanted = i8x16.splat(<i8>present);
  memory.fill(levels + (count << 2), 0xff, 64);
  let found: u32 = 0;
  for (let index: u32 = 0; index < count; index += 16) {
    const at = levels + (index << 2);
    const low = i16x8.narrow_i32x4_s(v128.load(at), v128.load(at, 16));
    const high = i16x8.narrow_i32x4_s(v128.load(at, 32), v128.load(at, 48));
    const isPresent = i8x16.eq(i8x16.narrow_i16x8_s(low, high), wanted);
    v128.store(nulls + index, v128.andnot(i8x16.splat(1), isPresent));
    found += popcnt(i8x16.bitmask(isPresent));
  }
  return found;
}

/** Gives each entry that is not NULL the next of `codes`, or with none, the next position. A NULL gets 0. */
export function spreadOverNulls(nulls: usize, count: u32, codes: usize, output: usize): void {
  let next: u32 = 0;
  for (let index: u32 = 0; index < count; index += 4) {
    // A byte for each of four entries. Multiplying sums, in each byte, the bytes before it.
    const flags = load<u32>(nulls + index);
    const present = flags ^ 0x01010101;
    const ranks = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(present * 0x01010100)));
    const isPresent = i32x4.extend_low_i16x8_s(i16x8.extend_low_i8x16_s(i32x4.splat(present * 0xff)));
    const spread =
      codes == 0
        ? i32x4.add(ranks, i32x4.splat(next))
        : i8x16.swizzle(v128.load(codes + (next << 2)), bytesAt(i32x4.shl(ranks, 5)));
    v128.store(output + (index << 2), v128.and(spread, isPresent));
    next += popcnt(present);
  }
}

/** A shorter run saves less than the header of the bit-packed groups after it costs. */
const SHORTEST_RUN: u32 = 16;

/** `output` has room for five bytes a value. Gives the end of what was written. */
export function encodeHybrid(values: usize, count: u32, width: u32, output: usize): usize {
  memory.fill(values + (count << 2), 0, 32);
  let to = output;
  let packedFrom: u32 = 0;
  for (let index: u32 = 0; index < count;) {
    const value = load<u32>(values + (index << 2));
    let end = index + 1;
    while (end < count && load<u32>(values + (end << 2)) == value) end++;
    if (end - index < SHORTEST_RUN && end - index < count) {
      index += 8;
      continue;
    }
    to = writeVarint(pack(values + (packedFrom << 2), index - packedFrom, width, to), (end - index) << 1);
    store<u32>(to, value);
    to += (width + 7) >> 3;
    packedFrom = index = end;
  }
  return pack(values + (packedFrom << 2), count - packedFrom, width, to);
}

function pack(values: usize, count: u32, width: u32, output: usize): usize {
  if (count == 0) return output;
  const groups = (count + 7) >> 3;
  let to = writeVarint(output, (groups << 1) | 1);
  let waiting: u64 = 0;
  let bits: u32 = 0;
  for (let at = values; at < values + (groups << 5); at += 4) {
    waiting |= (<u64>load<u32>(at)) << bits;
    bits += width;
    store<u64>(to, waiting);
    to += bits >> 3;
    waiting >>= bits & ~7;
    bits &= 7;
  }
  return to;
}
