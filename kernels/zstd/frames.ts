// Zstandard (RFC 8878), without dictionaries, for input and output that are both wholly in memory.
import { lastPosition } from './bits';
import { decodeFourStreams, decodeStream, readCode } from './huffman';
import { resetSequences, runSequences } from './sequences';

const MAGIC: u32 = 0xfd2fb528;
const SKIPPABLE_MAGIC: u32 = 0x184d2a50;
const LARGEST_BLOCK: u32 = 128 << 10;
const LITERALS = memory.data(LARGEST_BLOCK + 64, 16);

// The kinds of a block, and of its literals.
const RAW: u32 = 0;
const RUN: u32 = 1;
const COMPRESSED: u32 = 2;

/** Whether the frame has described a Huffman code, which later blocks may use again. */
let hasCode = false;

/** Gives false unless the input is well formed and fills the output exactly. */
export function zstdDecompress(input: usize, inputSize: usize, output: usize, outputSize: usize): bool {
  const end = input + inputSize;
  const outputEnd = output + outputSize;
  let from = input;
  let to = output;
  while (from + 8 <= end) {
    if ((load<u32>(from) & ~15) == SKIPPABLE_MAGIC && load<u32>(from, 4) <= <u32>(end - from - 8)) {
      from += 8 + load<u32>(from, 4);
      continue;
    }
    const descriptor = <u32>load<u8>(from, 4);
    if (load<u32>(from) != MAGIC || descriptor & 3) return false;
    // The sizes of the window and of the content do not matter here.
    const hasWindow = (descriptor & 32) == 0;
    from += 5 + <u32>hasWindow + (descriptor >> 6 ? 1 << (descriptor >> 6) : <u32>!hasWindow);
    hasCode = false;
    resetSequences();
    const frame = to;
    for (let isLast = false; !isLast;) {
      const header = load<u32>(from) & 0xffffff;
      const kind = (header >> 1) & 3;
      const size = header >> 3;
      const start = from + 3;
      isLast = (header & 1) != 0;
      from = start + (kind == RUN ? 1 : size);
      if (from > end || kind > COMPRESSED || (kind != COMPRESSED && size > <u32>(outputEnd - to))) return false;
      if (kind == RAW) memory.copy(to, start, size);
      else if (kind == RUN) memory.fill(to, load<u8>(start), size);
      to = kind == COMPRESSED ? decodeBlock(start, from, frame, to, outputEnd) : to + size;
      if (to == 0) return false;
    }
    // The checksum, if there is one.
    from += descriptor & 4;
  }
  return from == end && to == outputEnd;
}

/** Gives the end of the block's output, or 0 if it is malformed. */
function decodeBlock(input: usize, end: usize, frame: usize, output: usize, outputEnd: usize): usize {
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
    if (kind == COMPRESSED) hasCode = (start = readCode(start, next)) != 0;
    if (!hasCode) return 0;
    const isWhole =
      format == 0
        ? decodeStream(start, lastPosition(start, next), LITERALS, LITERALS + size)
        : decodeFourStreams(start, next, LITERALS, size);
    if (!isWhole) return 0;
  }
  return runSequences(next, end, literals, literals + size, frame, output, outputEnd);
}
