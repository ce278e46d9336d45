// A compressed block: its literals, and then its sequences.
import { lastPosition } from './bits';
import { decodeFourStreams, decodeStream, readCode } from './huffman';
import { resetSequences, runSequences } from './sequences';

export const LARGEST_BLOCK: u32 = 128 << 10;
const LITERALS = memory.data(LARGEST_BLOCK + 64, 16);

// The kinds of literals.
const RAW: u32 = 0;
const COMPRESSED: u32 = 2;

/** Whether the frame has described a Huffman code, which later blocks may use again. */
const HAS_CODE = memory.data(1);

export function resetBlocks(): void {
  store<bool>(HAS_CODE, false);
  resetSequences();
}

/** Gives the end of the block's output, or 0 if it is malformed. */
export function decodeBlock(input: usize, end: usize, frame: usize, output: usize, outputEnd: usize): usize {
  const header = load<u64>(input);
  const kind = (<u32>header) & 3;
  const format = ((<u32>header) >> 2) & 3;
  let literals = LITERALS;
  let size: u32;
  let next: usize;
  if (kind < COMPRESSED) {
    size = format & 1 ? ((<u32>header) >> 4) & (format == 1 ? 0xfff : 0xfffff) : ((<u32>header) >> 3) & 31;
    const start = input + (format & 1 ? 2 + (format >> 1) : 1);
    next = start + select<u32>(size, 1, kind == RAW);
    if (next >= end || size > LARGEST_BLOCK) return 0;
    if (kind == RAW) literals = start;
    else memory.fill(LITERALS, load<u8>(start), size);
  } else {
    const width: u32 = format < 2 ? 10 : 6 + 4 * format;
    size = (<u32>(header >> 4)) & ((1 << width) - 1);
    let start = input + ((4 + 2 * width) >> 3);
    next = start + ((<u32>(header >> (4 + width))) & ((1 << width) - 1));
    if (next >= end || size > LARGEST_BLOCK) return 0;
    if (kind == COMPRESSED) store<bool>(HAS_CODE, (start = readCode(start, next)) != 0);
    if (!load<bool>(HAS_CODE)) return 0;
    const isWhole =
      format == 0
        ? decodeStream(start, lastPosition(start, next), LITERALS, LITERALS + size)
        : decodeFourStreams(start, next, LITERALS, size);
    if (!isWhole) return 0;
  }
  return runSequences(next, end, literals, literals + size, frame, output, outputEnd);
}
