/** One stream of a file, decompressed a chunk at a time as it is read. */
import { Arena } from '../../columnar/kernels/arena.js';
import { ByteReader, Corruption } from '../../columnar/varints.js';
import type { ByteRange, OpenFile } from '../../storage/storage.js';
import { OPEN_ENDED_DECODERS } from '../codecs/blocks.js';
import type { Address } from '../lines/scanner.js';
import type { OrcCodec } from './layout.js';
import { Message } from './messages.js';

/** Plain data. */
export interface Compression {
  readonly codec: OrcCodec;
  /** The most that a chunk decompresses to. */
  readonly blockSize: number;
}

const HEADER_BYTES = 3;
const PLAIN_READ_BYTES = 128 << 10;

export class Stream {
  /** The bytes that are ready, in the arena. */
  at: Address = 0;
  end: Address = 0;
  private start: Address = 0;
  private capacity = 0;
  private position: number;
  private readonly limit: number;

  constructor(
    private readonly file: OpenFile,
    { start, length }: ByteRange,
    private readonly compression: Compression,
    readonly arena: Arena,
  ) {
    [this.position, this.limit] = [start, start + length];
    if (!(start >= 0 && length >= 0 && this.limit <= file.file.size)) throw new Corruption('a stream lies outside it');
  }

  /** Makes this many bytes ready, or all that are left. Those before `at` may be overwritten. */
  fill(count: number): void {
    while (this.end - this.at < count && this.position < this.limit) {
      this.arena.clearScratch();
      if (this.compression.codec === 'none') this.copyIn(Math.min(PLAIN_READ_BYTES, this.limit - this.position));
      else this.inflateChunk();
    }
  }

  /** Gives the address of exactly so many bytes, which last until the next call. */
  take(count: number): Address {
    this.fill(count);
    if (!(count >= 0 && count <= this.end - this.at)) throw cutShort();
    return (this.at += count) - count;
  }

  /** For reading up to `most` bytes in JavaScript. */
  reading<T>(most: number, read: (input: ByteReader) => T): T {
    this.fill(most);
    const input = new ByteReader(this.arena.bytes(this.at, this.end - this.at));
    const result = read(input);
    input.checkEnd();
    this.at += input.at;
    return result;
  }

  private inflateChunk(): void {
    const { arena } = this;
    const { codec, blockSize } = this.compression;
    const header = new Uint8Array(HEADER_BYTES);
    this.read(header);
    const size = (header[0] | (header[1] << 8) | (header[2] << 16)) >> 1;
    if (header[0] & 1) return this.copyIn(size);
    const [input, output] = [arena.allocate(size), this.append(blockSize)];
    this.read(arena.bytes(input, size));
    const plainSize = OPEN_ENDED_DECODERS[codec as Exclude<OrcCodec, 'none'>](
      arena,
      input,
      input + size,
      output,
      blockSize,
    );
    if (plainSize < 0) throw new Corruption('a chunk does not decompress');
    this.end = output + plainSize;
  }

  private copyIn(size: number): void {
    const address = this.append(size);
    this.read(this.arena.bytes(address, size));
  }

  private read(target: Uint8Array): void {
    if (this.position + target.length > this.limit || this.file.readInto(target, this.position) < target.length)
      throw cutShort();
    this.position += target.length;
  }

  /** Makes room after the ready bytes, and gives its address. */
  private append(size: number): Address {
    const kept = this.end - this.at;
    if (this.end + size > this.start + this.capacity) {
      if (kept + size > this.capacity) this.start = this.arena.keep((this.capacity = size + 2 * kept));
      this.arena.copy(this.at, kept, this.start);
      [this.at, this.end] = [this.start, this.start + kept];
    }
    return (this.end += size) - size;
  }
}

export function cutShort(): Corruption {
  return new Corruption('a stream has fewer values than there are rows');
}

const MOST_METADATA_BYTES = 256 << 20;

/** A part of the metadata, which has been fetched. */
export function readMessage(file: OpenFile, range: ByteRange, compression: Compression): Message {
  return Arena.using(
    (arena) =>
      new Message(
        new Stream(file, range, compression, arena).reading(MOST_METADATA_BYTES, ({ bytes }) => bytes.slice()),
      ),
  );
}
