/** LZ4's frame format, with which pandas and R compress Arrow files by default. */
import { ByteWriter } from '../encoders/byte-writer.js';

const MAGIC = 0x184d2204;
const [HAS_DICTIONARY, HAS_CONTENT_SIZE, HAS_BLOCK_CHECKSUMS] = [1, 8, 16];

export function decodeLz4Frame(frame: Uint8Array): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.byteLength);
  if (view.getUint32(0, true) !== MAGIC) throw new RangeError('A buffer is not an LZ4 frame');
  const flags = frame[4];
  const out = new ByteWriter();
  let at = 7 + (flags & HAS_CONTENT_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY ? 4 : 0);
  for (let header = view.getInt32(at, true); header !== 0; header = view.getInt32(at, true)) {
    const block = frame.subarray(at + 4, at + 4 + (header & 0x7fffffff));
    if (header < 0) out.bytes(block);
    else decodeBlock(block, out);
    at += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  return out.view();
}

/** Sequences of literals and a copy of earlier output, of which the last has no copy. */
function decodeBlock(block: Uint8Array, out: ByteWriter): void {
  let at = 0;
  const readLength = (nibble: number): number => {
    let length = nibble;
    for (let byte = nibble === 15 ? 255 : 0; byte === 255 && at < block.length; length += byte) byte = block[at++];
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = readLength(token >> 4);
    if (literals > block.length - at) throw new RangeError('An LZ4 block is cut off');
    out.bytes(block, at, at + literals);
    at += literals;
    if (at === block.length) return;
    const distance = block[at++] | (block[at++] << 8);
    const length = readLength(token & 15) + 4;
    if (distance === 0 || distance > out.size) throw new RangeError('An LZ4 block refers to bytes before its start');
    const data = out.reserve(length);
    for (let to = out.size; to < out.size + length; to++) data[to] = data[to - distance];
    out.size += length;
  }
}
