/** LZ4 in its three wrappings, around the one block decoder of `kernels/codecs`. */
import { Arena } from '../../columnar/kernels/arena.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import type { Address } from '../lines/scanner.js';
import { findMatches, SHORTEST_MATCH } from './matches.js';

/** Each of these two tells whether the input is well formed, and fills the output exactly. */
export function decodeLz4Block(arena: Arena, input: Address, end: Address, output: Address, size: number): boolean {
  return arena.kernels.lz4Decompress(input, end, output, output, output + size) === output + size;
}

/** Hadoop puts both sizes before each block. */
export function decodeHadoopLz4(arena: Arena, input: Address, end: Address, output: Address, size: number): boolean {
  const view = new DataView(arena.buffer);
  let [from, to] = [input, output];
  while (from + 8 <= end) {
    const [plainSize, blockEnd] = [view.getUint32(from), from + 8 + view.getUint32(from + 4)];
    if (blockEnd > end || to + plainSize > output + size || !decodeLz4Block(arena, from + 8, blockEnd, to, plainSize))
      return false;
    [from, to] = [blockEnd, to + plainSize];
  }
  return from === end && to === output + size;
}

const FRAME_MAGIC = 0x184d2204;
const [HAS_DICTIONARY, HAS_CONTENT_SIZE, HAS_BLOCK_CHECKSUMS] = [1, 8, 16];
/** How far back a block may copy from those before it. */
const WINDOW_BYTES = 1 << 16;

/** The frame format, with which pandas and R compress Arrow files by default. */
export function decodeLz4Frame(frame: Uint8Array): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.byteLength);
  if (view.getUint32(0, true) !== FRAME_MAGIC) throw new RangeError('A buffer is not an LZ4 frame');
  const flags = frame[4];
  const largestBlock = 1 << (8 + 2 * ((frame[5] >> 4) & 7));
  const out = new ByteWriter();
  Arena.using((arena) => {
    let at = 7 + (flags & HAS_CONTENT_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY ? 4 : 0);
    for (let header = view.getInt32(at, true); header !== 0; header = view.getInt32(at, true)) {
      const block = frame.subarray(at + 4, at + 4 + (header & 0x7fffffff));
      out.bytes(header < 0 ? block : decodeAfter(arena, out.view().subarray(-WINDOW_BYTES), block, largestBlock));
      at += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
    }
  });
  return out.view();
}

function decodeAfter(arena: Arena, earlier: Uint8Array, block: Uint8Array, mostBytes: number): Uint8Array {
  arena.clearScratch();
  const [input, window] = [arena.hold(block), arena.allocate(earlier.length + mostBytes)];
  arena.bytes(window, earlier.length).set(earlier);
  const output = window + earlier.length;
  const end = arena.kernels.lz4Decompress(input, input + block.length, window, output, output + mostBytes);
  if (end === 0) throw new RangeError('An LZ4 block is damaged');
  return arena.bytes(output, end - output);
}

export function encodeLz4Block(input: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  const extend = (length: number): void => {
    for (let rest = length - 15; rest >= 0; rest -= 255) out.byte(Math.min(rest, 255));
  };
  const literals = (start: number, end: number, copied: number): void => {
    out.byte((Math.min(end - start, 15) << 4) | Math.min(copied, 15));
    extend(end - start);
    out.bytes(input, start, end);
  };
  const rest = findMatches(
    input,
    { distance: WINDOW_BYTES - 1, length: Infinity, tail: 12 },
    (start, end, distance, length) => {
      literals(start, end, length - SHORTEST_MATCH);
      out.byte(distance);
      out.byte(distance >> 8);
      extend(length - SHORTEST_MATCH);
    },
  );
  literals(rest, input.length, 0);
  return out.take();
}
