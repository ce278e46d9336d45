// The Huffman code of a block's literals.
import { highestBit, lastPosition, topBits, windowAt } from './bits';
import { baseOf, buildTable, readShares, stateAfter, stateAt, stateBitsOf, TABLE_BYTES } from './fse';

const LONGEST_CODE: u32 = 11;
const WEIGHT_SYMBOLS: u32 = 13;

/** For each run of `LONGEST_CODE` bits: the length of the code that it starts with, then that code's byte. */
const CODES = memory.data(2 << LONGEST_CODE, 2);
const WEIGHTS = memory.data(260);
const WEIGHT_TABLE = memory.data(TABLE_BYTES, 8);
const NO_EXTRA_BITS = memory.data(WEIGHT_SYMBOLS);

/** Reads the code's description. Gives its end, or 0 if it is malformed. */
export function readCode(input: usize, end: usize): usize {
  const header = <u32>load<u8>(input);
  let count = header - 127;
  const next = input + 1 + (header < 128 ? header : (count + 1) >> 1);
  if (next > end) return 0;
  if (header < 128) count = decodeWeights(input + 1, next);
  else {
    for (let index: u32 = 0; index < count; index++) {
      store<u8>(WEIGHTS + index, (load<u8>(input + 1 + (index >> 1)) >> (index & 1 ? 0 : 4)) & 15);
    }
  }
  return buildCodes(count) ? next : 0;
}

/** Two states take turns, until one runs out of bits. Gives the number of weights. */
function decodeWeights(input: usize, end: usize): u32 {
  const start = readShares(input, end, WEIGHT_SYMBOLS, 6, WEIGHT_TABLE);
  let position = start == 0 ? -1 : lastPosition(start, end);
  if (position < 0) return 0;
  buildTable(WEIGHT_TABLE, WEIGHT_SYMBOLS, 0, NO_EXTRA_BITS);
  const log = load<u32>(WEIGHT_TABLE);
  let current = stateAt(WEIGHT_TABLE, topBits(windowAt(start, position), log));
  let waiting = stateAt(WEIGHT_TABLE, topBits(windowAt(start, position - log), log));
  position -= 2 * log;
  let count: u32 = 0;
  while (position >= 0 && count < 255) {
    store<u8>(WEIGHTS + count++, baseOf(current));
    const next = stateAfter(WEIGHT_TABLE, current, topBits(windowAt(start, position), stateBitsOf(current)));
    position -= stateBitsOf(current);
    current = waiting;
    waiting = next;
  }
  store<u8>(WEIGHTS + count++, baseOf(current));
  return count > 255 ? 0 : count;
}

/** The last weight is left out, since it brings the total to a power of two. */
function buildCodes(count: u32): bool {
  let total: u32 = 0;
  for (let index: u32 = 0; index < count; index++) total += (1 << load<u8>(WEIGHTS + index)) >> 1;
  const longest = highestBit(total) + 1;
  const rest = (1 << longest) - total;
  if (total == 0 || longest > LONGEST_CODE || popcnt(rest) != 1) return false;
  store<u8>(WEIGHTS + count, highestBit(rest) + 1);
  let at = CODES;
  for (let weight: u32 = 1; weight <= longest; weight++) {
    const length = longest + 1 - weight;
    for (let byte: u32 = 0; byte <= count; byte++) {
      if (load<u8>(WEIGHTS + byte) != weight) continue;
      for (const end = at + (2 << (LONGEST_CODE - length)); at < end; at += 2) store<u16>(at, length | (byte << 8));
    }
  }
  return true;
}

/** Writes one byte, and gives the window after its code. A shift uses only the low bits of its count. */
function decodeByte(window: u64, to: usize): u64 {
  const code = <u32>load<u16>((<usize>(window >> (64 - LONGEST_CODE))) << 1, CODES);
  store<u8>(to, code >> 8);
  return window << code;
}

/** Gives false unless the rest of the stream fills the output exactly. */
export function decodeStream(start: usize, from: i32, output: usize, end: usize): bool {
  let position = from;
  for (let to = output; to < end && position >= 0; to++) {
    position -= <i32>ctz(decodeByte(windowAt(start, position) | 1, to));
    if (position == 0) return to + 1 == end;
  }
  return from == 0 && output == end;
}

/** Four streams that each fill a quarter, decoded side by side so that the processor can overlap them. */
export function decodeFourStreams(input: usize, end: usize, output: usize, size: u32): bool {
  const startA = input + 6;
  const startB = startA + load<u16>(input);
  const startC = startB + load<u16>(input, 2);
  const startD = startC + load<u16>(input, 4);
  const quarter = (size + 3) >> 2;
  if (startD >= end || quarter * 3 > size) return false;
  let positionA = lastPosition(startA, startB);
  let positionB = lastPosition(startB, startC);
  let positionC = lastPosition(startC, startD);
  let positionD = lastPosition(startD, end);
  const stop = output + size - 3 * quarter;
  let to = output;
  while (to + 5 <= stop && (positionA | positionB | positionC | positionD) >= 0) {
    // The lowest bit marks how far each window has moved.
    let a = windowAt(startA, positionA) | 1;
    let b = windowAt(startB, positionB) | 1;
    let c = windowAt(startC, positionC) | 1;
    let d = windowAt(startD, positionD) | 1;
    for (const last = to + 5; to < last; to++) {
      a = decodeByte(a, to);
      b = decodeByte(b, to + quarter);
      c = decodeByte(c, to + 2 * quarter);
      d = decodeByte(d, to + 3 * quarter);
    }
    positionA -= <i32>ctz(a);
    positionB -= <i32>ctz(b);
    positionC -= <i32>ctz(c);
    positionD -= <i32>ctz(d);
  }
  return (
    decodeStream(startA, positionA, to, output + quarter) &&
    decodeStream(startB, positionB, to + quarter, output + 2 * quarter) &&
    decodeStream(startC, positionC, to + 2 * quarter, output + 3 * quarter) &&
    decodeStream(startD, positionD, to + 3 * quarter, output + size)
  );
}
