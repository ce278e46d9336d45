/** Reading bzip2. The libraries that stream it cannot be paused, and a megabyte of it can stand for gigabytes. */

export const BLOCK_MARK = [0x314159, 0x265359];
export const END_MARK = [0x177245, 0x385090];
/** A new Huffman table is chosen after this many symbols. */
export const GROUP_SYMBOLS = 50;
const LONGEST_CODE = 20;
const QUICK_BITS = 10;
/** No block takes more input than this. */
const MOST_BLOCK_BYTES = 5 << 19;
const PIECE_BYTES = 1 << 20;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

export function updateCrc(before: number, bytes: Uint8Array): number {
  let crc = before;
  for (let at = 0; at < bytes.length; at++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[at]];
  return crc;
}

class Bits {
  bytes = new Uint8Array(0);
  /** In bits. */
  at = 0;

  get bytesLeft(): number {
    return this.bytes.length - Math.ceil(this.at / 8);
  }

  add(chunks: readonly Uint8Array[]): void {
    this.bytes = new Uint8Array(Buffer.concat([this.bytes.subarray(this.at >>> 3), ...chunks]));
    this.at &= 7;
  }

  /** Up to 24 bits. */
  peek(count: number): number {
    const { bytes } = this;
    const at = this.at >>> 3;
    return (
      (((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (this.at & 7)) >>>
      (32 - count)
    );
  }

  take(count: number): number {
    const value = this.peek(count);
    if ((this.at += count) > 8 * this.bytes.length) throw new Error('its bzip2 data is cut off');
    return value;
  }
}

function expectSound(isSound: boolean): void {
  if (!isSound) throw new Error('its bzip2 data is damaged');
}

export async function* bunzip2(input: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const chunks = input[Symbol.asyncIterator]();
  const bits = new Bits();
  let hasEnded = false;
  const fill = async (): Promise<boolean> => {
    const more: Uint8Array[] = [];
    for (let size = bits.bytesLeft; !hasEnded && size < MOST_BLOCK_BYTES;) {
      const next = await chunks.next();
      if (next.done) hasEnded = true;
      else size += more[more.push(next.value) - 1].length;
    }
    if (more.length > 0) bits.add(more);
    return bits.bytesLeft > 0;
  };
  // Parallel compressors write several streams, one after another.
  for (; await fill(); bits.at = (bits.at + 7) & ~7) {
    const [magic, level] = [bits.take(24), bits.take(8) - 0x30];
    expectSound(magic === 0x425a68 && level >= 1 && level <= 9);
    for (let total = 0; ; await fill()) {
      const mark = [bits.take(24), bits.take(24)].join();
      const crc = (bits.take(16) << 16) | bits.take(16);
      if (mark === END_MARK.join() && crc === total) break;
      expectSound(mark === BLOCK_MARK.join());
      let found = -1;
      for (const piece of expandRuns(readBlock(bits, 100_000 * level))) {
        found = updateCrc(found, piece);
        yield piece;
      }
      if (~found !== crc) throw new Error('its bzip2 checksum does not match, so it is damaged');
      total = ((total << 1) | (total >>> 31)) ^ crc;
    }
  }
}

function readBlock(bits: Bits, mostBytes: number): Uint8Array {
  expectSound(bits.take(1) === 0);
  const origin = bits.take(24);
  const used: number[] = [];
  const sixteens = bits.take(16);
  for (let high = 0; high < 16; high++) {
    const present = sixteens & (0x8000 >> high) ? bits.take(16) : 0;
    for (let low = 0; low < 16; low++) if (present & (0x8000 >> low)) used.push(16 * high + low);
  }
  const order = [0, 1, 2, 3, 4, 5].slice(0, bits.take(3));
  const tableCount = order.length;
  const selectors = Array.from({ length: bits.take(15) }, () => {
    let rank = 0;
    while (bits.take(1)) expectSound(++rank < tableCount);
    order.unshift(...order.splice(rank, 1));
    return order[0];
  });
  expectSound(tableCount >= 2 && used.length > 0);
  const tables = Array.from({ length: tableCount }, () => readTable(bits, used.length + 2));
  return unsort(
    readSorted(
      bits,
      selectors.map((selector) => tables[selector]),
      Uint8Array.from(used),
      mostBytes,
    ),
    origin,
  );
}

interface Table {
  /** By the next few bits: the symbol times 32 plus its length, or 0 if the code is longer. */
  readonly quick: Uint16Array;
  /** By length: the first code beyond those of that length, and what to add to a code for its place in `symbols`. */
  readonly limits: Int32Array;
  readonly offsets: Int32Array;
  readonly symbols: readonly number[];
}

function readTable(bits: Bits, count: number): Table {
  let current = bits.take(5);
  const lengths = Array.from({ length: count }, () => {
    while (bits.take(1)) current += bits.take(1) ? -1 : 1;
    expectSound(current >= 1 && current <= LONGEST_CODE);
    return current;
  });
  const symbols = [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b]);
  const table = {
    quick: new Uint16Array(1 << QUICK_BITS),
    limits: new Int32Array(32),
    offsets: new Int32Array(32),
    symbols,
  };
  for (let length = 1, code = 0, next = 0; length <= LONGEST_CODE; length++, code *= 2) {
    table.offsets[length] = next - code;
    for (const spare = QUICK_BITS - length; lengths[symbols[next]] === length; next++, code++)
      if (spare >= 0) table.quick.fill(32 * symbols[next] + length, code << spare, (code + 1) << spare);
    table.limits[length] = code;
  }
  return table;
}

function readSymbol(bits: Bits, { quick, limits, offsets, symbols }: Table): number {
  const entry = quick[bits.peek(QUICK_BITS)];
  if (entry !== 0) return ((bits.at += entry & 31), entry >> 5);
  let length = QUICK_BITS + 1;
  while (bits.peek(length) >= limits[length]) expectSound(++length <= LONGEST_CODE);
  return symbols[bits.take(length) + offsets[length]];
}

/** Undoes the Huffman codes, the runs of zeros and the moving to the front. */
function readSorted(bits: Bits, tables: readonly Table[], recent: Uint8Array, mostBytes: number): Uint8Array {
  const sorted = new Uint8Array(mostBytes);
  let size = 0;
  let weight = 1;
  for (const table of tables) {
    for (let left = GROUP_SYMBOLS; left > 0; left--) {
      const symbol = readSymbol(bits, table);
      if (symbol > recent.length) return sorted.subarray(0, size);
      const end = size + (symbol < 2 ? weight << symbol : 1);
      expectSound(end <= mostBytes);
      weight = symbol < 2 ? 2 * weight : 1;
      const byte = recent[symbol < 2 ? 0 : symbol - 1];
      for (let rank = symbol - 1; rank > 0; rank--) recent[rank] = recent[rank - 1];
      recent[0] = byte;
      while (size < end) sorted[size++] = byte;
    }
  }
  throw new Error('its bzip2 data is damaged or cut off');
}

/** The inverse of the Burrows-Wheeler transform. */
function unsort(sorted: Uint8Array, origin: number): Uint8Array {
  expectSound(origin < sorted.length);
  const starts = new Int32Array(257);
  for (let at = 0; at < sorted.length; at++) starts[sorted[at] + 1]++;
  for (let byte = 0; byte < 256; byte++) starts[byte + 1] += starts[byte];
  const links = new Int32Array(sorted.length);
  for (let at = 0; at < sorted.length; at++) links[starts[sorted[at]]++] = (at << 8) | sorted[at];
  const plain = new Uint8Array(sorted.length);
  for (let at = 0, link = links[origin]; at < plain.length; at++, link = links[link >> 8]) plain[at] = link;
  return plain;
}

/** Four equal bytes are followed by the number of further ones. */
function* expandRuns(packed: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < packed.length;) {
    const piece = new Uint8Array(Math.min(PIECE_BYTES, 52 * (packed.length - at)) + 300);
    let size = 0;
    for (let run = 0; at < packed.length && (size < piece.length - 300 || run > 0);) {
      const byte = (piece[size++] = packed[at++]);
      run = run > 0 && byte === piece[size - 2] ? run + 1 : 1;
      if (run === 4) piece.fill(byte, size, (size += packed[at++] ?? 0));
      if (run === 4 || packed[at] !== byte) run = 0;
    }
    yield piece.subarray(0, size);
  }
}
