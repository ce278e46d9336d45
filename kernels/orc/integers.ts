// ORC's two run-length encodings of integers, to and from 64-bit values.

/** By the five bits that stand for a width. */
// prettier-ignore
const WIDTHS = memory.data<u8>([
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 26, 28, 30, 32, 40, 48, 56, 64,
]);
const LONGEST_RUN: u32 = 512;
const PATCHES = memory.data(32 * 8);

/** Where the input has been read, or the output written, to. */
let cursor: usize = 0;
let limit: usize = 0;

export function integersEnd(): usize {
  return cursor;
}

/**
 * Decodes whole runs until there are `wanted` values, so up to 511 more. Gives their number, which is less if the input
 * ends or is damaged.
 */
export function decodeIntegers(
  input: usize,
  end: usize,
  isSigned: bool,
  isVersion2: bool,
  output: usize,
  wanted: u32,
): u32 {
  cursor = input;
  limit = end;
  let count: u32 = 0;
  while (count < wanted && cursor < end) {
    const to = output + (count << 3);
    const run = isVersion2 ? decodeRun(isSigned, to) : decodeOldRun(isSigned, to);
    if (run == 0 || cursor > end) break;
    count += run;
  }
  return count;
}

function nextByte(): u32 {
  return cursor++ < limit ? load<u8>(cursor - 1) : 0;
}

function unzigzag(value: u64): i64 {
  return i64(value >> 1) ^ -i64(value & 1);
}

function readVarint(isSigned: bool): i64 {
  let value: u64 = 0;
  for (let shift: u64 = 0, byte: u32 = 0x80; byte >= 0x80; shift += 7)
    value |= u64((byte = nextByte()) & 0x7f) << shift;
  return isSigned ? unzigzag(value) : i64(value);
}

function readBigEndian(size: u32): u64 {
  let value: u64 = 0;
  for (let left = size; left > 0; left--) value = (value << 8) | nextByte();
  return value;
}

function fillSteps(output: usize, count: u32, first: i64, step: i64): u32 {
  let value = first;
  for (let to = output, end = output + (count << 3); to < end; to += 8, value += step) store<i64>(to, value);
  return count;
}

function decodeOldRun(isSigned: bool, output: usize): u32 {
  const header = nextByte();
  if (header < 0x80) {
    const step = i64(i8(nextByte()));
    return fillSteps(output, header + 3, readVarint(isSigned), step);
  }
  for (let index: u32 = 0; index < 256 - header; index++) store<i64>(output + (index << 3), readVarint(isSigned));
  return 256 - header;
}

/** Values are packed with their highest bit first. */
function unpack(output: usize, count: u32, width: u32, isSigned: bool): void {
  const start = cursor;
  cursor += (count * width + 7) >> 3;
  if (cursor > limit) return;
  const drop = u64(64 - width);
  const end = output + (count << 3);
  // Turning a word's bytes around costs more than all the rest, so each word gives as many values as it surely holds.
  const perWord = max<u32>(56 / width, 1);
  for (let to = output, bit: u32 = 0; to < end; bit += perWord * width) {
    let word = bswap<u64>(load<u64>(start + (bit >> 3))) << u64(bit & 7);
    for (const last = min(to + (perWord << 3), end); to < last; to += 8, word <<= u64(width))
      store<i64>(to, isSigned ? inline.always(unzigzag(word >> drop)) : i64(word >> drop));
  }
}

function decodeRun(isSigned: bool, output: usize): u32 {
  const header = nextByte();
  if (header < 0x40) {
    const value = readBigEndian((header >> 3) + 1);
    return fillSteps(output, (header & 7) + 3, isSigned ? unzigzag(value) : i64(value), 0);
  }
  const code = (header >> 1) & 31;
  const width = u32(load<u8>(WIDTHS + code));
  const count = ((header & 1) << 8) + nextByte() + 1;
  if (header < 0x80) unpack(output, count, width, isSigned);
  else if (header < 0xc0) return decodePatched(output, count, width);
  else {
    let value = readVarint(isSigned);
    const step = readVarint(true);
    if (code == 0 || count < 3) return fillSteps(output, count, value, step);
    fillSteps(output, 2, value, step);
    unpack(output + 16, count - 2, width, false);
    value += step;
    for (let to = output + 16, end = output + (count << 3); to < end; to += 8)
      store<i64>(to, (value += step < 0 ? -load<i64>(to) : load<i64>(to)));
  }
  return count;
}

/** Small distances from a base, and a list of the high bits of the few large ones. */
function decodePatched(output: usize, count: u32, width: u32): u32 {
  const third = nextByte();
  const fourth = nextByte();
  const baseSize = (third >> 5) + 1;
  const patchWidth = u32(load<u8>(WIDTHS + (third & 31)));
  const entryWidth = patchWidth + (fourth >> 5) + 1;
  if (entryWidth > 64) return 0;
  const stored = readBigEndian(baseSize);
  const sign = u64(1) << u64(8 * baseSize - 1);
  const base = stored & sign ? -i64(stored ^ sign) : i64(stored);
  unpack(output, count, width, false);
  unpack(PATCHES, fourth & 31, load<u8>(WIDTHS + codeFor(entryWidth)), false);
  for (let patch: u32 = 0, index: u64 = 0; patch < (fourth & 31); patch++) {
    const entry = load<u64>(PATCHES + (patch << 3));
    if ((index += entry >> u64(patchWidth)) >= count) return 0;
    const to = output + (usize(index) << 3);
    store<u64>(to, load<u64>(to) | ((entry & ((u64(1) << u64(patchWidth)) - 1)) << u64(width)));
  }
  for (let to = output, end = output + (count << 3); to < end; to += 8) store<i64>(to, load<i64>(to) + base);
  return count;
}

/** Of the least width that holds so many bits. */
function codeFor(bits: u32): u32 {
  let code: u32 = 0;
  while (u32(load<u8>(WIDTHS + code)) < bits) code++;
  return code;
}

/** Gives false if a value needs more than 32 bits. */
export function longsToInts(input: usize, count: u32, output: usize): bool {
  let lost: i64 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const value = load<i64>(input + (index << 3));
    lost |= value ^ i64(i32(value));
    store<i32>(output + (index << 2), i32(value));
  }
  return lost == 0;
}

/** Worth a run of their own. */
const SHORTEST_STEPS: u32 = 12;

/** In version 2, as even steps where there are some, and otherwise packed. Gives the end of the output. */
export function encodeIntegers(input: usize, count: u32, isSigned: bool, output: usize): usize {
  cursor = output;
  let packedFrom: u32 = 0;
  for (let index: u32 = 0; index < count;) {
    const at = input + (index << 3);
    const first = load<i64>(at);
    const step = load<i64>(at, 8) - first;
    let run: u32 = 1;
    while (run < min(LONGEST_RUN, count - index) && load<i64>(at + (run << 3)) - load<i64>(at + (run << 3) - 8) == step)
      run++;
    if (run < SHORTEST_STEPS) {
      if (++index - packedFrom < LONGEST_RUN) continue;
      pack(input + (packedFrom << 3), LONGEST_RUN, isSigned);
    } else {
      pack(input + (packedFrom << 3), index - packedFrom, isSigned);
      writeHeader(0xc0, run);
      writeVarint(coded(first, isSigned));
      writeVarint(coded(step, true));
      index += run;
    }
    packedFrom = index;
  }
  pack(input + (packedFrom << 3), count - packedFrom, isSigned);
  return cursor;
}

function coded(value: i64, isSigned: bool): u64 {
  return isSigned ? u64((value << 1) ^ (value >> 63)) : u64(value);
}

function writeHeader(first: u32, count: u32): void {
  store<u8>(cursor++, first | ((count - 1) >> 8));
  store<u8>(cursor++, count - 1);
}

function writeVarint(value: u64): void {
  let rest = value;
  for (; rest >= 0x80; rest >>= 7) store<u8>(cursor++, u8(rest | 0x80));
  store<u8>(cursor++, u8(rest));
}

function pack(input: usize, count: u32, isSigned: bool): void {
  if (count == 0) return;
  const end = input + (count << 3);
  let all: u64 = 0;
  for (let at = input; at < end; at += 8) all |= coded(load<i64>(at), isSigned);
  const code = codeFor(64 - u32(clz(all)));
  const width = u32(load<u8>(WIDTHS + code));
  writeHeader(0x40 | (code << 1), count);
  const size = (count * width + 7) >> 3;
  memory.fill(cursor, 0, size + 8);
  for (let at = input, bit: u32 = 0; at < end; at += 8, bit += width) {
    const to = cursor + (bit >> 3);
    store<u64>(to, load<u64>(to) | bswap<u64>(coded(load<i64>(at), isSigned) << u64(64 - width - (bit & 7))));
  }
  cursor += size;
}
