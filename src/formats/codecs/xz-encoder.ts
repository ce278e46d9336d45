/** Writing xz, which only Avro asks for: LZMA2 in chunks that each start afresh, with literals and plain matches. */
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { writeUnsigned } from '../../columnar/varints.js';
import { AFTER_COPY, LENGTH_TREES, LITERAL_MODEL, MODELS, stateAfterLiteral } from './lzma.js';
import { findMatches } from './matches.js';
import { LZMA2_FILTER, XZ_MAGIC } from './xz.js';

const CHUNK_BYTES = 1 << 16;
const LIMITS = { distance: CHUNK_BYTES, length: 273, tail: 0 };
/** Three bits of the byte before choose a literal's model, and the position chooses nothing. */
const PROPERTIES = 3;

/** Checked by CRC-32. */
const STREAM_FLAGS = Uint8Array.of(0, 1);
/** One filter, LZMA2, with a dictionary of 64 KB. */
const BLOCK_HEADER = Uint8Array.of(2, 0, LZMA2_FILTER, 1, 8, 0, 0, 0);

class RangeEncoder {
  readonly out = new ByteWriter();
  private readonly chances = new Uint16Array(MODELS.literals + 8 * LITERAL_MODEL).fill(1024);
  private low = 0;
  private range = 2 ** 32 - 1;

  constructor() {
    this.out.byte(0);
  }

  bit(model: number, bit: number): void {
    const chance = this.chances[model];
    const bound = (this.range >>> 11) * chance;
    this.chances[model] += bit ? -(chance >> 5) : (2048 - chance) >> 5;
    this.narrow(bit ? bound : 0, bit ? this.range - bound : bound);
  }

  evenBits(count: number, value: number): void {
    for (let place = count - 1; place >= 0; place--)
      this.narrow((value >> place) & 1 ? this.range >>> 1 : 0, this.range >>> 1);
  }

  tree(model: number, count: number, value: number, isReversed = false): void {
    for (let place = 0, node = 1; place < count; place++) {
      const bit = (value >> (isReversed ? place : count - 1 - place)) & 1;
      this.bit(model + node, bit);
      node = 2 * node + bit;
    }
  }

  finish(): Uint8Array {
    for (let left = 4; left > 0; left--) this.shift();
    return this.out.view();
  }

  private narrow(offset: number, range: number): void {
    this.range = range;
    if ((this.low += offset) >= 2 ** 32) {
      this.low -= 2 ** 32;
      const written = this.out.view();
      for (let at = written.length - 1; written[at]++ === 0xff;) at--;
    }
    for (; this.range < 2 ** 24; this.range *= 256) this.shift();
  }

  private shift(): void {
    this.out.byte(this.low >>> 24);
    this.low = (this.low << 8) >>> 0;
  }
}

function lzma(input: Uint8Array): Uint8Array {
  const coder = new RangeEncoder();
  let [state, lastDistance] = [0, 1];
  const literals = (start: number, end: number): void => {
    for (let at = start; at < end; at++) {
      coder.bit(MODELS.isMatch + 16 * state, 0);
      const model = MODELS.literals + LITERAL_MODEL * ((input[at - 1] ?? 0) >> 5);
      // Right after a match, the byte that would have continued it guides the model for as long as the two agree.
      for (let place = 7, node = 1, isGuided = state >= AFTER_COPY; place >= 0; place--) {
        const [bit, guide] = [(input[at] >> place) & 1, (input[at - lastDistance] >> place) & 1];
        coder.bit(model + node + (isGuided ? 256 + 256 * guide : 0), bit);
        isGuided &&= bit === guide;
        node = 2 * node + bit;
      }
      state = stateAfterLiteral(state);
    }
  };
  const rest = findMatches(input, LIMITS, (start, end, distance, length) => {
    literals(start, end);
    coder.bit(MODELS.isMatch + 16 * state, 1);
    coder.bit(MODELS.isRepeat + state, 0);
    writeMatch(coder, length - 2, distance - 1);
    [state, lastDistance] = [state < AFTER_COPY ? 7 : 10, distance];
  });
  literals(rest, input.length);
  return coder.finish();
}

function writeMatch(coder: RangeEncoder, length: number, distance: number): void {
  coder.bit(MODELS.lengths, Number(length >= 8));
  if (length >= 8) coder.bit(MODELS.lengths + 1, Number(length >= 16));
  if (length < 16) coder.tree(MODELS.lengths + LENGTH_TREES[length >> 3], 3, length & 7);
  else coder.tree(MODELS.lengths + LENGTH_TREES[2], 8, length - 16);
  const bits = Math.max(30 - Math.clz32(distance), 0);
  const slot = distance < 4 ? distance : 2 * bits + (distance >> bits);
  coder.tree(MODELS.slots + 64 * Math.min(length, 3), 6, slot);
  const rest = distance & ((1 << bits) - 1);
  if (slot < 14) return coder.tree(MODELS.nearBits + distance - rest - slot, bits, rest, true);
  coder.evenBits(bits - 4, rest >> 4);
  coder.tree(MODELS.lowBits, 4, rest & 15, true);
}

export function xz(input: Uint8Array): Uint8Array {
  const { crc32 } = process.getBuiltinModule('node:zlib');
  const word = (value: number): Uint8Array => new Uint8Array(Uint32Array.of(value).buffer);
  const padded = (out: ByteWriter): Uint8Array => (out.bytes(new Uint8Array(-out.size & 3)), out.view());
  const checked = (bytes: Uint8Array): Uint8Array[] => [bytes, word(crc32(bytes))];
  const data = new ByteWriter();
  for (let start = 0; start < input.length; start += CHUNK_BYTES) {
    const plain = input.subarray(start, start + CHUNK_BYTES);
    const packed = lzma(plain);
    const sizeOf = ({ length }: Uint8Array): number[] => [(length - 1) >> 8, length - 1];
    const isSmaller = packed.length < plain.length;
    data.bytes(
      Uint8Array.from(isSmaller ? [0xe0, ...sizeOf(plain), ...sizeOf(packed), PROPERTIES] : [1, ...sizeOf(plain)]),
    );
    data.bytes(isSmaller ? packed : plain);
  }
  data.byte(0);
  const index = new ByteWriter();
  for (const number of [0, 1, BLOCK_HEADER.length + data.size + 8, input.length]) writeUnsigned(index, number);
  const footer = Buffer.concat([word(padded(index).length / 4), STREAM_FLAGS]);
  const parts = [
    XZ_MAGIC,
    ...checked(STREAM_FLAGS),
    ...checked(BLOCK_HEADER),
    padded(data),
    word(crc32(input)),
    ...checked(index.view()),
  ];
  return Buffer.concat([...parts, word(crc32(footer)), footer, Buffer.from('YZ')]);
}
