/** A file or a pipe as its bytes in order, decompressed if its first bytes say so. */
import type { Transform } from 'node:stream';
import { SqlError } from '../../errors/sql-error.js';
import { readFailure } from '../../storage/failures.js';
import { spoolOf } from '../../storage/local/spool.js';
import { withFetched } from '../../storage/read-ahead.js';
import { readRange } from '../../storage/reading.js';
import type { StorageContext, StoredFile } from '../../storage/storage.js';
import { decodeLatin1 } from '../../values/utf8.js';
import { formatOfMagic } from '../registry.js';

/** Each chunk is the consumer's to keep, but not to change. */
export type ByteStream = AsyncGenerator<Uint8Array, void>;

export type Compression = 'gzip' | 'zstd' | 'deflate' | 'bzip2' | 'xz';

const WHITE_SPACE = [0x09, 0x0a, 0x0d];
const MAGIC_BYTES = 10;
const FIRST_READ_BYTES = 1 << 16;
const LARGEST_READ_BYTES = 1 << 20;

const UNREADABLE: readonly (readonly [magic: string, what: string, advice: string])[] = [
  ['PK\x03\x04', 'a zip archive or an Excel workbook', 'Unzip it, or save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook', 'Save the sheet as CSV.'],
  ['\x04\x22\x4d\x18', 'compressed with lz4', 'Pipe it through lz4cat.'],
  ['SQLite for', 'an SQLite database', 'Export the table as CSV.'],
];

export function compressionOf(head: Uint8Array, file: StoredFile): Compression | undefined {
  const magic = decodeLatin1(head.subarray(0, MAGIC_BYTES));
  if (magic.startsWith('\x1f\x8b')) return 'gzip';
  if (magic.startsWith('\xfd7zXZ\0')) return 'xz';
  if (magic.startsWith('BZh') && ['1AY&SY', '\x17rE8P\x90'].includes(magic.slice(4))) return 'bzip2';
  const isSkippableFrame = head[0] >> 4 === 5 && magic.startsWith('\x2a\x4d\x18', 1);
  if (magic.startsWith('\x28\xb5\x2f\xfd') || isSkippableFrame) return 'zstd';
  return file.name.endsWith('.deflate') && head[0] === 0x78 ? 'deflate' : undefined;
}

/** Refuses the binary formats that people take for text, which would otherwise come out as rows of noise. */
export function rejectBinary(head: Uint8Array, file: StoredFile): void {
  const magic = decodeLatin1(head.subarray(0, MAGIC_BYTES));
  const refuse = (what: string, advice: string): never => {
    throw new SqlError('FAILED_READ_FILE.NO_HINT', `${file.name} is ${what}, not text. ${advice}`);
  };
  if (/\.(snappy|lz4)$/.test(file.name) && head[0] === 0) refuse('in a Hadoop block codec', 'Use gzip or zstd.');
  for (const [start, what, advice] of UNREADABLE) if (magic.startsWith(start)) refuse(what, advice);
  // Text may start with the same letters, but has no control character right after them.
  const binary =
    head.subarray(0, MAGIC_BYTES).some((byte) => byte < 0x20 && !WHITE_SPACE.includes(byte)) && formatOfMagic(magic);
  if (binary) refuse(`in the format ${binary.name}`, `Read it as ${binary.name}.\`path\`.`);
}

/** The decompressed content. Only a pipe needs the `context`. `onCompressed` hears of the codec. */
export async function* contentOf(
  file: StoredFile,
  context?: StorageContext,
  onCompressed?: (compression: Compression) => void,
): ByteStream {
  const raw = file.isPipe && context ? spoolOf(file, context).chunks() : fileChunks(file);
  const first = await raw.next();
  if (first.done) return;
  let head = first.value;
  // A pipe may deliver a magic number in parts, but a short line of text must not be kept waiting.
  while (head.length < MAGIC_BYTES && !head.includes(0x0a)) {
    const next = await raw.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  const compression = compressionOf(head, file);
  if (compression) onCompressed?.(compression);
  async function* whole(): ByteStream {
    yield head;
    yield* raw;
  }
  try {
    if (compression === undefined) yield* whole();
    else if (compression === 'gzip' || compression === 'deflate') yield* inflate(whole(), compression, file);
    else yield* decompressed(whole(), compression);
  } catch (error) {
    throw readFailure(file.name, error);
  }
}

/** Reads grow, so that a look at the start of a file stays cheap. */
async function* fileChunks(file: StoredFile): ByteStream {
  for (let position = 0, size = FIRST_READ_BYTES; ; size = Math.min(2 * size, LARGEST_READ_BYTES)) {
    // By now it is no mere look.
    if (size === LARGEST_READ_BYTES)
      for (let ahead = 0; ahead < 8; ahead++)
        void withFetched(file, [{ start: position + ahead * size, length: size }]);
    const chunk = await readRange(file, position, size);
    if (chunk.length === 0) return;
    position += chunk.length;
    yield chunk;
  }
}

/** zlib works on a thread of its own, and so runs ahead while the rows of earlier chunks are parsed. */
async function* inflate(input: ByteStream, compression: 'gzip' | 'deflate', file: StoredFile): ByteStream {
  const [zlib, { Readable }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // zlib waits for the main thread after each chunk, so chunks are large; but not for each of many small files.
  const chunkSize = file.isPipe ? 1 << 20 : Math.min(8 * file.size + 1024, 8 * LARGEST_READ_BYTES);
  // As objects, waiting chunks are not copied into one.
  const options = {
    chunkSize,
    readableObjectMode: true,
    readableHighWaterMark: 4,
    writableHighWaterMark: 2 * LARGEST_READ_BYTES,
  };
  const output: Transform = compression === 'gzip' ? zlib.createGunzip(options) : zlib.createInflate(options);
  const source = Readable.from(input, { highWaterMark: 1 }).on('error', (error) => output.destroy(error));
  try {
    yield* source.pipe(output);
  } finally {
    source.destroy();
  }
}

export async function* decompressed(input: ByteStream, compression: 'zstd' | 'bzip2' | 'xz'): ByteStream {
  if (compression === 'bzip2') yield* (await import('../codecs/bzip2.js')).bunzip2(input);
  else yield* compression === 'xz' ? (await import('../codecs/xz.js')).unxz(input) : unzstd(input);
}

async function* unzstd(input: ByteStream): ByteStream {
  const stream = new (await import('../codecs/zstd.js')).ZstdStream();
  try {
    for await (const chunk of input) yield* stream.push(chunk);
    stream.expectEnd();
  } finally {
    stream.close();
  }
}
