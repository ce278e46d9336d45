/** Avro's file: a header, then compressed blocks of records, each ended by the file's own marker. */
import { readDatum } from '../../columnar/avro/datum.js';
import { type AvroSchema, parseAvroSchema } from '../../columnar/avro/schema.js';
import { Arena } from '../../columnar/kernels/arena.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { ByteReader, Corruption } from '../../columnar/varints.js';
import { HEAP_BYTES, useHeap } from '../../errors/heap.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { readRange } from '../../storage/reading.js';
import type { ByteRange, StoredFile } from '../../storage/storage.js';
import { quoteText } from '../../values/cast/conversion.js';
import { decodeLatin1, decodeUtf8 } from '../../values/utf8.js';
import { BLOCK_DECODERS } from '../codecs/blocks.js';
import { inFile } from '../corruption.js';
import { asBuffer } from '../lines/boundaries.js';
import { type ByteStream, decompressed } from '../lines/byte-stream.js';

export const MAGIC = 'Obj\x01';
export const MARKER_BYTES = 16;
export const HEAD_BYTES = 16 << 10;
/** What is read beyond a piece, for the end of its last block. */
export const OVERHANG_BYTES = 128 << 10;
const MOST_BLOCK_BYTES = 256 << 20;
const MOST_EMPTY_RECORDS = 1 << 24;
export const METADATA: AvroSchema = { kind: 'map', item: { kind: 'bytes' } };

/** Plain data. */
export interface AvroHeader {
  readonly notes: ReadonlyMap<string, string>;
  readonly marker: Uint8Array;
  /** Where the first block starts. */
  readonly size: number;
}

export interface AvroBlock {
  readonly count: number;
  readonly bytes: Uint8Array;
}

export function unfilledBlock(): Corruption {
  return new Corruption('the records of a block do not fill it');
}

export async function readHeader(file: StoredFile): Promise<AvroHeader> {
  for (let length = HEAD_BYTES; ; length *= 8) {
    const input = new ByteReader(await readRange(file, 0, length, false), MAGIC.length);
    if (decodeLatin1(input.bytes.subarray(0, MAGIC.length)) !== MAGIC)
      throw new SqlError('FAILED_READ_FILE.NO_HINT', `${file.name} is not an Avro file.`);
    try {
      const notes = (readDatum(METADATA, input) as [string, Uint8Array][]).map(
        ([key, value]) => [key, decodeUtf8(value)] as const,
      );
      return { notes: new Map(notes), marker: input.take(MARKER_BYTES).slice(), size: input.at };
    } catch (error) {
      if (length >= Math.min(file.size, MOST_BLOCK_BYTES)) throw inFile(error, file.name, 'the header');
    }
  }
}

export function schemaIn({ notes }: AvroHeader, file: StoredFile): AvroSchema {
  try {
    return parseAvroSchema(notes.get('avro.schema') ?? '');
  } catch (error) {
    throw inFile(error, file.name, 'the header');
  }
}

/** The blocks that start within the range. Each lasts until the next is asked for. Throws `Corruption`. */
export async function* blocksIn(
  file: StoredFile,
  header: AvroHeader,
  { start, length }: ByteRange,
): AsyncGenerator<AvroBlock> {
  let origin = start - MARKER_BYTES;
  let window = await readRange(file, origin, MARKER_BYTES + length + OVERHANG_BYTES, false);
  const bytesAt = async (position: number, count: number): Promise<Uint8Array> => {
    if (Math.min(position + count, file.size) > origin + window.length)
      window = await readRange(file, (origin = position), count + OVERHANG_BYTES, false);
    return window.subarray(position - origin, position - origin + count);
  };
  const found = asBuffer(window).indexOf(header.marker);
  const arena = Arena.borrow();
  try {
    for (let position = found < 0 ? Infinity : start + found; position < start + length;) {
      const sizes = new ByteReader(await bytesAt(position, 40));
      const [count, size] = [Number(sizes.signed()), Number(sizes.signed())];
      if (!(count >= 0 && size >= 0 && size <= MOST_BLOCK_BYTES))
        throw new Corruption('a block has an impossible size');
      const stored = await bytesAt(position + sizes.at, size + MARKER_BYTES);
      if (Buffer.compare(stored.subarray(size), header.marker) !== 0)
        throw new Corruption('a block is cut off, or does not end where it says');
      position += sizes.at + stored.length;
      const bytes = await inflate(stored.subarray(0, size), header.notes.get('avro.codec') ?? 'null', arena);
      if (count > bytes.length + MOST_EMPTY_RECORDS) throw new Corruption('a block has more records than data');
      if (count === 0 && bytes.length > 0) throw unfilledBlock();
      yield { count, bytes };
    }
  } finally {
    arena.release();
  }
}

async function inflate(stored: Uint8Array, codec: string, arena: Arena): Promise<Uint8Array> {
  if (codec === 'null') return stored;
  if (codec === 'snappy') return unsnappy(stored, arena);
  if (!['deflate', 'zstandard', 'bzip2', 'xz'].includes(codec)) throw unsupported(`The Avro codec ${quoteText(codec)}`);
  try {
    if (codec === 'deflate')
      return new Uint8Array(
        process.getBuiltinModule('node:zlib').inflateRawSync(stored, { maxOutputLength: MOST_BLOCK_BYTES }),
      );
    const out = new ByteWriter();
    const once = async function* (): ByteStream {
      yield stored;
    };
    for await (const piece of decompressed(once(), codec === 'zstandard' ? 'zstd' : (codec as 'bzip2' | 'xz'))) {
      if (out.size + piece.length > MOST_BLOCK_BYTES) throw new RangeError('too large');
      out.bytes(piece);
    }
    return out.view();
  } catch {
    throw new Corruption('a block does not decompress');
  }
}

/** The checksum of the plain bytes follows the compressed ones. */
function unsnappy(stored: Uint8Array, arena: Arena): Uint8Array {
  const size = Number(new ByteReader(stored).unsigned());
  // Snappy never packs more than 64 bytes into two.
  if (!(stored.length > 4 && size <= 32 * stored.length)) throw new Corruption('a block does not decompress');
  arena.reset();
  const [input, output] = [arena.hold(stored), arena.allocate(size)];
  const isSound = BLOCK_DECODERS.snappy(arena, input, input + stored.length - 4, output, size);
  const plain = arena.bytes(output, size);
  if (
    isSound &&
    process.getBuiltinModule('node:zlib').crc32(plain) === asBuffer(stored).readUInt32BE(stored.length - 4)
  )
    return plain;
  throw new Corruption('a block does not match its checksum');
}

/** All the records of a small file, as plain objects. */
export async function readRecords(
  file: StoredFile,
): Promise<{ header: AvroHeader; schema: AvroSchema; records: unknown[] }> {
  const header = await readHeader(file);
  const schema = schemaIn(header, file);
  const records: unknown[] = [];
  try {
    for await (const { count, bytes } of blocksIn(file, header, {
      start: header.size,
      length: file.size - header.size,
    })) {
      const input = new ByteReader(bytes);
      for (let left = count; left > 0; left--) {
        useHeap(HEAP_BYTES.object);
        records.push(readDatum(schema, input));
      }
      if (input.at !== input.end) throw unfilledBlock();
    }
  } catch (error) {
    throw inFile(error, file.name, 'the records');
  }
  return { header, schema, records };
}
