/** Writing bzip2, which only Avro asks for. One Huffman table serves each block. */
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { BLOCK_MARK, END_MARK, GROUP_SYMBOLS, updateCrc } from './bzip2.js';

/** With their runs packed, which can add a quarter, these fit the smallest block size. */
const BLOCK_INPUT_BYTES = 79_000;
const LONGEST_CODE = 17;

class BitWriter {
  readonly out = new ByteWriter();
  private waiting = 0;
  private count = 0;

  /** Up to 24 bits. */
  put(count: number, value: number): void {
    this.waiting = (this.waiting << count) | value;
    for (this.count += count; this.count >= 8;) this.out.byte(this.waiting >>> (this.count -= 8));
  }

  mark([high, low]: readonly number[], crc: number): void {
    for (const [count, value] of [
      [24, high],
      [24, low],
      [16, crc >>> 16],
      [16, crc & 0xffff],
    ])
      this.put(count, value);
  }
}

export function bzip2(input: Uint8Array): Uint8Array {
  const bits = new BitWriter();
  bits.out.text('BZh1');
  let total = 0;
  for (let start = 0; start < input.length; start += BLOCK_INPUT_BYTES) {
    const block = input.subarray(start, start + BLOCK_INPUT_BYTES);
    const crc = ~updateCrc(-1, block);
    total = ((total << 1) | (total >>> 31)) ^ crc;
    bits.mark(BLOCK_MARK, crc);
    writeBlock(bits, packRuns(block));
  }
  bits.mark(END_MARK, total);
  bits.put(7, 0);
  return bits.out.take();
}

function packRuns(block: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  for (let at = 0, run = 1; at < block.length; at += run, run = 1) {
    while (run < 255 && block[at + run] === block[at]) run++;
    out.bytes(block, at, at + Math.min(run, 4));
    if (run >= 4) out.byte(run - 4);
  }
  return out.view();
}

/** The starts of the block's rotations in order, by doubling the length that is compared. */
function sortRotations(block: Uint8Array): Float64Array {
  const { length } = block;
  const ranks = Int32Array.from(block);
  const keys = new Float64Array(length);
  const base = 2 ** 17;
  for (let step = 1, distinct = 0; distinct < length - 1 && step < 2 * length; step *= 2) {
    for (let at = 0; at < length; at++) keys[at] = (ranks[at] * base + ranks[(at + step) % length]) * base + at;
    keys.sort();
    distinct = -1;
    for (let at = 0; at < length; at++) {
      if (Math.floor(keys[at] / base) !== Math.floor(keys[at - 1] / base)) distinct++;
      ranks[keys[at] % base] = distinct;
    }
  }
  return keys.map((key) => key % base);
}

function writeBlock(bits: BitWriter, block: Uint8Array): void {
  const rotations = sortRotations(block);
  const recent = [...new Set(block)].sort((a, b) => a - b);
  const maskOf = (bytes: readonly number[]): number => bytes.reduce((mask, byte) => mask | (0x8000 >> (byte & 15)), 0);
  const sixteens = [...new Set(recent.map((byte) => byte >> 4))];
  bits.put(1, 0);
  bits.put(24, rotations.indexOf(0));
  bits.put(16, maskOf(sixteens));
  for (const high of sixteens) bits.put(16, maskOf(recent.filter((byte) => byte >> 4 === high)));

  const symbols = symbolsOf(
    Uint8Array.from(rotations, (start) => block.at(start - 1) ?? 0),
    recent,
  );
  const lengths = codeLengths(symbols, recent.length + 2);
  const groups = Math.ceil(symbols.length / GROUP_SYMBOLS);
  bits.put(18, (2 << 15) | groups);
  for (let group = 0; group < groups; group++) bits.put(1, 0);
  for (let table = 0; table < 2; table++) {
    let [current] = lengths;
    bits.put(5, current);
    for (const length of lengths) {
      for (; current !== length; current += Math.sign(length - current)) bits.put(2, current < length ? 2 : 3);
      bits.put(1, 0);
    }
  }
  const codes: number[] = [];
  for (let length = 1, code = 0; length <= LONGEST_CODE; length++, code *= 2)
    for (const [symbol, own] of lengths.entries()) if (own === length) codes[symbol] = code++;
  for (const symbol of symbols) bits.put(lengths[symbol], codes[symbol]);
}

/** Each byte's rank among the recent ones, with runs of zeros in base two, and a last symbol to end them. */
function symbolsOf(sorted: Uint8Array, recent: number[]): number[] {
  const symbols: number[] = [];
  let zeros = 0;
  const endRun = (): void => {
    for (; zeros > 0; zeros = (zeros - 1) >> 1) symbols.push((zeros - 1) & 1);
  };
  for (const byte of sorted) {
    const rank = recent.indexOf(byte);
    if (rank === 0) zeros++;
    else {
      endRun();
      recent.copyWithin(1, 0, rank)[0] = byte;
      symbols.push(rank + 1);
    }
  }
  endRun();
  symbols.push(recent.length + 1);
  return symbols;
}

function codeLengths(symbols: readonly number[], count: number): number[] {
  // The floor keeps the rarest symbols from getting too long a code.
  for (let floor = 1; ; floor *= 4) {
    const trees = Array.from({ length: count }, (_, symbol) => ({ weight: floor, leaves: [symbol] }));
    for (const symbol of symbols) trees[symbol].weight++;
    const lengths = new Array<number>(count).fill(0);
    while (trees.length > 1) {
      const [a, b] = trees.sort((one, other) => other.weight - one.weight).splice(-2);
      trees.push({ weight: a.weight + b.weight, leaves: [...a.leaves, ...b.leaves] });
      for (const leaf of trees[trees.length - 1].leaves) lengths[leaf]++;
    }
    if (Math.max(...lengths) <= LONGEST_CODE) return lengths;
  }
}
