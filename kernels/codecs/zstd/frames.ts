// Zstandard (RFC 8878), without dictionaries. Decoding can stop between any two blocks, and go on with more input or room.
import { addStripes, finishHash, startLanes } from '../../xxhash64';
import { decodeBlock, LARGEST_BLOCK, resetBlocks } from './block';

const MAGIC: u32 = 0xfd2fb528;
const SKIPPABLE_MAGIC: u32 = 0x184d2a50;

// Why `zstdDecode` has stopped, as TypeScript numbers it.
const BETWEEN_FRAMES = 0;
const NEEDS_INPUT = 1;
const NEEDS_ROOM = 2;
const NEW_FRAME = 3;
const MALFORMED = 4;
const WRONG_CHECKSUM = 5;
const NEEDS_DICTIONARY = 6;
const GO_ON = -1;

// What comes next.
const HEADER = 0;
const BLOCK = 1;
const TRAILER = 2;

/** It lies in memory and not in globals, so that it survives a move to a larger memory. */
@unmanaged
class State {
  input: usize;
  output: usize;
  window: f64;
  next: i32;
  /** The earliest output that a block may copy from, and the end of what is in the checksum's lanes. */
  history: usize;
  hashed: usize;
  hasChecksum: bool;
  /** What the frame says that it holds, or -1. */
  declared: i64;
  produced: i64;
  toSkip: u32;
}

const state = changetype<State>(memory.data(offsetof<State>(), 8));
const LANES = memory.data(32, 8);

/** Gives the address of the state, which starts with how far input and output have come, and the size of the window. */
export function zstdStart(output: usize): usize {
  state.next = HEADER;
  state.toSkip = 0;
  state.output = state.history = state.hashed = output;
  return changetype<usize>(state);
}

/** Moves the last `size` bytes of output, or as many as the frame has, to `to`. */
export function zstdMoveWindow(to: usize, size: usize): void {
  const kept = min(max(size, 32), state.output - state.history);
  memory.copy(to, state.output - kept, kept);
  state.hashed += to + kept - state.output;
  state.history = to;
  state.output = to + kept;
}

/** A stream stops at each new frame, and when there is no room for a block of the largest size. */
export function zstdDecode(input: usize, end: usize, outputEnd: usize, isStream: bool): i32 {
  state.input = input;
  let outcome = GO_ON;
  while (outcome == GO_ON || (outcome == NEW_FRAME && !isStream)) {
    if (state.next == HEADER) outcome = readHeader(state.input, end);
    else if (state.next == TRAILER) outcome = readTrailer(state.input, end);
    else if (isStream && outputEnd - state.output < LARGEST_BLOCK) outcome = NEEDS_ROOM;
    else outcome = readBlock(state.input, end, min(outputEnd, state.output + LARGEST_BLOCK));
  }
  return outcome;
}

function readHeader(at: usize, end: usize): i32 {
  const available = u32(end - at);
  if (available == 0) return state.toSkip == 0 ? BETWEEN_FRAMES : NEEDS_INPUT;
  if (state.toSkip > 0) {
    state.input += min(state.toSkip, available);
    state.toSkip -= min(state.toSkip, available);
    return GO_ON;
  }
  if (available < 8) return NEEDS_INPUT;
  if ((load<u32>(at) & ~15) == SKIPPABLE_MAGIC) {
    state.toSkip = load<u32>(at, 4);
    state.input += 8;
    return GO_ON;
  }
  const descriptor = u32(load<u8>(at, 4));
  if (load<u32>(at) != MAGIC || descriptor & 8) return MALFORMED;
  const hasWindow = (descriptor & 32) == 0;
  const idSize = (1 << (descriptor & 3)) >> 1;
  const sizeSize = descriptor >> 6 ? 1 << (descriptor >> 6) : u32(!hasWindow);
  const id = at + 5 + u32(hasWindow);
  if (id + idSize + sizeSize > end) return NEEDS_INPUT;
  if (idSize > 0 && load<u32>(id) << (32 - 8 * idSize) != 0) return NEEDS_DICTIONARY;
  const unused = u64(64 - 8 * sizeSize);
  state.declared = sizeSize == 0 ? -1 : i64((load<u64>(id + idSize) << unused) >> unused) + (sizeSize == 2 ? 256 : 0);
  const code = u64(load<u8>(at, 5));
  state.window = hasWindow ? f64((8 + (code & 7)) << (7 + (code >> 3))) : f64(u64(state.declared));
  state.hasChecksum = (descriptor & 4) != 0;
  state.history = state.hashed = state.output;
  state.produced = 0;
  state.input = id + idSize + sizeSize;
  state.next = BLOCK;
  startLanes(LANES, 0);
  resetBlocks();
  return NEW_FRAME;
}

// The kinds of block.
const RAW: u32 = 0;
const RUN: u32 = 1;
const COMPRESSED: u32 = 2;

function readBlock(at: usize, end: usize, outputEnd: usize): i32 {
  if (at + 3 > end) return NEEDS_INPUT;
  const header = load<u32>(at) & 0xffffff;
  const kind = (header >> 1) & 3;
  const size = header >> 3;
  const start = at + 3;
  const after = start + (kind == RUN ? 1 : size);
  const output = state.output;
  if (kind > COMPRESSED || size > (kind == COMPRESSED ? LARGEST_BLOCK : u32(outputEnd - output))) return MALFORMED;
  if (after > end) return NEEDS_INPUT;
  if (kind == RAW) memory.copy(output, start, size);
  else if (kind == RUN) memory.fill(output, load<u8>(start), size);
  const to = kind == COMPRESSED ? decodeBlock(start, after, state.history, output, outputEnd) : output + size;
  if (to == 0) return MALFORMED;
  if (state.hasChecksum) state.hashed = addStripes(LANES, state.hashed, to);
  state.produced += to - output;
  state.output = to;
  state.input = after;
  if (header & 1) state.next = TRAILER;
  return GO_ON;
}

function readTrailer(at: usize, end: usize): i32 {
  if (state.declared != -1 && state.declared != state.produced) return MALFORMED;
  if (state.hasChecksum) {
    if (at + 4 > end) return NEEDS_INPUT;
    if (load<u32>(at) != u32(finishHash(LANES, 0, state.produced, state.hashed, state.output))) return WRONG_CHECKSUM;
    state.input += 4;
  }
  state.next = HEADER;
  return GO_ON;
}
