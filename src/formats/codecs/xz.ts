/** Reading xz. The library for it runs one stream at a time, and silently drops those that follow the first in a file. */
import { ByteReader } from '../../columnar/varints.js';
import { decodeLatin1 } from '../../values/utf8.js';
import { asBuffer } from '../lines/boundaries.js';
import { expectSound, Lzma2Decoder } from './lzma.js';

export const XZ_MAGIC = Buffer.from('\xfd7zXZ\0', 'latin1');
export const LZMA2_FILTER = 0x21;
const LARGEST_DICTIONARY = 1 << 28;

interface Check {
  update(bytes: Uint8Array): void;
  digest(): Uint8Array;
}

class Input {
  /** The bytes that have been taken. */
  position = 0;
  private waiting: Uint8Array = new Uint8Array(0);

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  async has(count: number): Promise<boolean> {
    while (this.waiting.length < count) {
      const next = await this.chunks.next();
      if (next.done) return false;
      this.waiting = new Uint8Array(Buffer.concat([this.waiting, next.value]));
    }
    return true;
  }

  async take(count: number): Promise<Uint8Array> {
    if (!(await this.has(count))) throw new Error('its xz data is cut off');
    const bytes = this.waiting.subarray(0, count);
    this.waiting = this.waiting.subarray(count);
    this.position += count;
    return bytes;
  }

  async number(size: number): Promise<number> {
    return asBuffer(await this.take(size)).readUIntBE(0, size);
  }

  async skipVarint(): Promise<void> {
    while ((await this.number(1)) >= 0x80);
  }
}

export async function* unxz(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  const input = new Input(chunks[Symbol.asyncIterator]());
  while (await input.has(1)) {
    const start = await input.take(4);
    if (start.every((byte) => byte === 0)) continue;
    const header = Buffer.concat([start, await input.take(8)]);
    expectSound(XZ_MAGIC.equals(header.subarray(0, 6)));
    let blocks = 0;
    for (let words; (words = await input.number(1)) > 0; blocks++) {
      const check = checkOf(header[7]);
      for await (const piece of blockOf(input, new Lzma2Decoder(dictionaryOf(await input.take(4 * words + 3))))) {
        check.update(piece);
        yield piece.slice();
      }
      await input.take(-input.position & 3);
      const digest = check.digest();
      if (Buffer.compare(await input.take(digest.length), digest) !== 0)
        throw new Error('its xz checksum does not match, so it is damaged');
    }
    // The index has the number of blocks and two sizes for each. Its checksum and the footer follow.
    for (let left = 1 + 2 * blocks; left > 0; left--) await input.skipVarint();
    expectSound(decodeLatin1(await input.take((-input.position & 3) + 16)).endsWith('YZ'));
  }
}

function dictionaryOf(header: Uint8Array): number {
  const fields = new ByteReader(header, 1);
  for (const hasSize of [0x40, 0x80]) if (header[0] & hasSize) fields.unsigned();
  if ((header[0] & 3) !== 0 || fields.unsigned() !== LZMA2_FILTER)
    throw new Error('it has an xz filter other than LZMA2; pipe it through xzcat');
  const code = header[fields.at + 1];
  return Math.min((2 + (code & 1)) * 2 ** ((code >> 1) + 11), LARGEST_DICTIONARY);
}

async function* blockOf(input: Input, decoder: Lzma2Decoder): AsyncGenerator<Uint8Array> {
  for (let control; (control = await input.number(1)) > 0;) {
    expectSound(control <= 2 || control >= 0x80);
    const size = (control < 0x80 ? 0 : (control & 0x1f) << 16) + (await input.number(2)) + 1;
    const stored = control < 0x80 ? size : (await input.number(2)) + 1;
    const properties = control >= 0xc0 ? await input.number(1) : 0;
    yield decoder.chunk(control, properties, await input.take(stored), size);
  }
}

function checkOf(kind: number): Check {
  if (kind === 0) return { update() {}, digest: () => new Uint8Array(0) };
  if (kind === 4) return crc64();
  if (kind === 10) return process.getBuiltinModule('node:crypto').createHash('sha256');
  expectSound(kind === 1);
  const { crc32 } = process.getBuiltinModule('node:zlib');
  const sum = new Uint32Array(1);
  return { update: (bytes) => void (sum[0] = crc32(bytes, sum[0])), digest: () => new Uint8Array(sum.buffer) };
}

/** The low and the high word for each byte. */
const CRC64_TABLE = new Int32Array(
  BigUint64Array.from({ length: 256 }, (_, byte) => {
    let crc = BigInt(byte);
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1n) ^ (crc & 1n ? 0xc96c5795d7870f42n : 0n);
    return crc;
  }).buffer,
);

function crc64(): Check {
  const words = Int32Array.of(-1, -1);
  return {
    update(bytes) {
      let [low, high] = words;
      for (let at = 0; at < bytes.length; at++) {
        const entry = 2 * ((low ^ bytes[at]) & 0xff);
        low = ((low >>> 8) | (high << 24)) ^ CRC64_TABLE[entry];
        high = (high >>> 8) ^ CRC64_TABLE[entry + 1];
      }
      words.set([low, high]);
    },
    digest: () => new Uint8Array(words.map((word) => ~word).buffer),
  };
}
