// The sequences of a block: each is some literals, then a copy of earlier output.
import { copyBack, copyForward } from '../copy';
import { lastPosition, topBits, windowAt } from './bits';
import {
  baseOf,
  buildTable,
  extraBitsOf,
  readShares,
  SHARES,
  stateAfter,
  stateAt,
  stateBitsOf,
  TABLE_BYTES,
} from './fse';

const LITERAL_TABLE = memory.data(TABLE_BYTES, 8);
const OFFSET_TABLE = memory.data(TABLE_BYTES, 8);
const MATCH_TABLE = memory.data(TABLE_BYTES, 8);
/** The three most recent distances. */
const RECENT = memory.data(12, 4);

/** Sequences are read and written in two loops, a chunk at a time, since one loop would run out of registers. */
const CHUNK: u32 = 256;
const SEQUENCES = memory.data(12 * 256, 4);
/** Between chunks: the three states, and the next literal. */
const STATES = memory.data(24, 8);
const NEXT_LITERAL = memory.data(4, 4);

// What the format fixes for each of the three codes: the number of symbols, the first value, the largest and the
// default logarithm of the table's size; then each symbol's extra bits; then each symbol's default share.
const LITERAL_CODE = memory.data<i8>([
  36, 0, 9, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13,
  14, 15, 16, 4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1, 1, 1, 1, -1, -1,
  -1, -1,
]);
const OFFSET_CODE = memory.data<i8>([
  32, 1, 8, 5, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28,
  29, 30, 31, 1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, 0, 0, 0,
]);
const MATCH_CODE = memory.data<i8>([
  53, 3, 9, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1,
  1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
  1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1,
]);

const DEFAULT_TABLE = 0;
const ONE_SYMBOL = 1;
const DESCRIBED_TABLE = 2;

export function resetSequences(): void {
  store<i32>(LITERAL_TABLE, -1);
  store<i32>(OFFSET_TABLE, -1);
  store<i32>(MATCH_TABLE, -1);
  store<u32>(RECENT, 1);
  store<u32>(RECENT, 4, 4);
  store<u32>(RECENT, 8, 8);
}

/** Gives the end of what it read, or 0 if that is malformed or `input` is 0. */
function readTable(input: usize, end: usize, mode: u32, code: usize, table: usize): usize {
  if (input == 0 || input >= end) return 0;
  const symbols = <u32>load<u8>(code);
  let next = input;
  if (mode == DEFAULT_TABLE) {
    store<i32>(table, load<u8>(code, 3));
    for (let symbol: u32 = 0; symbol < symbols; symbol++)
      store<i16>(SHARES + 2 * symbol, <i16>load<i8>(code + 4 + symbols + symbol));
  } else if (mode == ONE_SYMBOL) {
    const symbol = <u32>load<u8>(next++);
    if (symbol >= symbols) return 0;
    store<i32>(table, 0);
    memory.fill(SHARES, 0, 2 * symbols);
    store<i16>(SHARES + 2 * symbol, 1);
  } else if (mode == DESCRIBED_TABLE) {
    next = readShares(input, end, symbols, load<u8>(code, 2), table);
    if (next == 0) return 0;
  } else return load<i32>(table) < 0 ? 0 : input;
  buildTable(table, symbols, load<u8>(code, 1), code + 4);
  return next;
}

/** Gives the end of the block's output, or 0 if the block is malformed. */
export function runSequences(
  input: usize,
  end: usize,
  literals: usize,
  literalsEnd: usize,
  frame: usize,
  output: usize,
  outputEnd: usize,
): usize {
  let start = input;
  let count = <u32>load<u8>(start++);
  if (count == 255) {
    count = 0x7f00 + <u32>load<u16>(start);
    start += 2;
  } else if (count >= 128) count = ((count - 128) << 8) + load<u8>(start++);
  let from = literals;
  let to = output;
  if (count > 0) {
    const modes = <u32>load<u8>(start);
    start = readTable(start + 1, end, modes >> 6, LITERAL_CODE, LITERAL_TABLE);
    start = readTable(start, end, (modes >> 4) & 3, OFFSET_CODE, OFFSET_TABLE);
    start = readTable(start, end, (modes >> 2) & 3, MATCH_CODE, MATCH_TABLE);
    let position = start == 0 ? -1 : lastPosition(start, end);
    if (position < 0) return 0;
    const literalState = firstState(LITERAL_TABLE, start, position);
    const offsetState = firstState(OFFSET_TABLE, start, (position -= load<i32>(LITERAL_TABLE)));
    const matchState = firstState(MATCH_TABLE, start, (position -= load<i32>(OFFSET_TABLE)));
    position -= load<i32>(MATCH_TABLE);
    store<u64>(STATES, literalState);
    store<u64>(STATES, offsetState, 8);
    store<u64>(STATES, matchState, 16);
    store<usize>(NEXT_LITERAL, from);
    for (; count > 0 && position >= 0 && to != 0; count -= min(count, CHUNK)) {
      position = readSequences(start, position, count);
      if (position >= 0) to = writeSequences(min(count, CHUNK), literalsEnd, frame, to, outputEnd);
    }
    if (position != 0 || to == 0) return 0;
    from = load<usize>(NEXT_LITERAL);
  }
  if (start > end || literalsEnd - from > outputEnd - to) return 0;
  memory.copy(to, from, literalsEnd - from);
  return to + literalsEnd - from;
}

/** Reads the next chunk of the `left` sequences to `SEQUENCES`, and gives the position after it. */
function readSequences(start: usize, first: i32, left: u32): i32 {
  let position = first;
  let literalState = load<u64>(STATES);
  let offsetState = load<u64>(STATES, 8);
  let matchState = load<u64>(STATES, 16);
  let stateBits = 0;
  for (let at = SEQUENCES, end = SEQUENCES + 12 * min(left, CHUNK); at < end; at += 12) {
    if (position < 0) return -1;
    let window = windowAt(start, position);
    store<u32>(at, baseOf(offsetState) + topBits(window, extraBitsOf(offsetState)));
    store<u32>(at, baseOf(matchState) + topBits(window << extraBitsOf(offsetState), extraBitsOf(matchState)), 4);
    position -= extraBitsOf(offsetState) + extraBitsOf(matchState);
    window = windowAt(start, position);
    store<u32>(at, baseOf(literalState) + topBits(window, extraBitsOf(literalState)), 8);
    window <<= extraBitsOf(literalState);
    const literalBits = stateBitsOf(literalState);
    const matchBits = stateBitsOf(matchState);
    stateBits = literalBits + matchBits + stateBitsOf(offsetState);
    position -= extraBitsOf(literalState) + stateBits;
    literalState = stateAfter(LITERAL_TABLE, literalState, topBits(window, literalBits));
    matchState = stateAfter(MATCH_TABLE, matchState, topBits((window <<= literalBits), matchBits));
    offsetState = stateAfter(OFFSET_TABLE, offsetState, topBits(window << matchBits, stateBitsOf(offsetState)));
  }
  store<u64>(STATES, literalState);
  store<u64>(STATES, offsetState, 8);
  store<u64>(STATES, matchState, 16);
  // No states follow the last sequence.
  return left <= CHUNK ? position + stateBits : position;
}

/** Gives the end of the output, or 0 if a sequence is malformed. */
function writeSequences(count: u32, literalsEnd: usize, frame: usize, output: usize, outputEnd: usize): usize {
  let from = load<usize>(NEXT_LITERAL);
  let to = output;
  for (let at = SEQUENCES, end = SEQUENCES + 12 * count; at < end; at += 12) {
    const matchLength = load<u32>(at, 4);
    const literalLength = load<u32>(at, 8);
    const distance = inline.always(distanceOf(load<u32>(at), literalLength));
    if (literalLength > <u32>(literalsEnd - from) || literalLength + matchLength > <u32>(outputEnd - to)) return 0;
    inline.always(copyForward(to, from, literalLength));
    from += literalLength;
    to += literalLength;
    if (distance - 1 >= <u32>(to - frame)) return 0;
    inline.always(copyBack(to, distance, matchLength));
    to += matchLength;
  }
  store<usize>(NEXT_LITERAL, from);
  return to;
}

function firstState(table: usize, start: usize, position: i32): u64 {
  return stateAt(table, topBits(windowAt(start, position), load<u32>(table)));
}

/** The offsets 1 to 3 name recent distances, counted from the second one if the sequence has no literals. */
function distanceOf(offset: u32, literalLength: u32): u32 {
  const latest = load<u32>(RECENT);
  let distance = offset - 3;
  let choice: u32 = 3;
  if (offset <= 3) {
    choice = offset - <u32>(literalLength != 0);
    if (choice == 0) return latest;
    distance = choice == 3 ? latest - 1 : load<u32>(RECENT + 4 * choice);
  }
  if (choice != 1) store<u32>(RECENT, load<u32>(RECENT, 4), 8);
  store<u32>(RECENT, latest, 4);
  store<u32>(RECENT, distance);
  return distance;
}
