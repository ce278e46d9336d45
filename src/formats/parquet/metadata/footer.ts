/** The end of a Parquet file: its metadata, the length of that, and `PAR1`. */
import { ByteWriter } from '../../../columnar/text/byte-writer.js';
import { Corruption } from '../../../columnar/varints.js';
import { SqlError, unsupported } from '../../../errors/sql-error.js';
import { readRange } from '../../../storage/reading.js';
import { decodeLatin1 } from '../../../values/utf8.js';
import type { DataFile } from '../../data-file.js';
import { FILE_METADATA, type ColumnMetadata, type FileMetadata } from './structures.js';
import { ThriftReader } from './thrift.js';

export const MAGIC = 'PAR1';
const TRAILER_BYTES = 8;
const FIRST_READ_BYTES = 16 << 10;

export async function readFooter(file: DataFile): Promise<FileMetadata> {
  const failure = (reason: string): SqlError =>
    new SqlError('FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER', `Cannot read ${file.name}: ${reason}.`);
  // A small file's footer is small too.
  const guess = file.size < 1 << 20 ? FIRST_READ_BYTES / 8 : FIRST_READ_BYTES;
  let tail = await readRange(file, Math.max(0, file.size - guess), guess);
  const ending = decodeLatin1(tail, Math.max(0, tail.length - 4));
  if (ending === 'PARE') throw unsupported(`Reading the encrypted Parquet file ${file.name}`);
  if (ending !== MAGIC || tail.length < MAGIC.length + TRAILER_BYTES) {
    const startsWell = decodeLatin1(await readRange(file, 0, 4)) === MAGIC;
    throw failure(startsWell ? 'it is cut off, or still being written' : 'it is not a Parquet file');
  }
  const size = metadataSize(tail) + TRAILER_BYTES;
  if (size > file.size) throw failure('its footer is larger than the file, so it is corrupt');
  if (size > tail.length) tail = await readRange(file, file.size - size, size);
  try {
    return parseFooter(tail);
  } catch (error) {
    throw error instanceof Corruption ? failure(`${error.message}, so it is corrupt`) : error;
  }
}

function metadataSize(tail: Uint8Array): number {
  return new DataView(tail.buffer, tail.byteOffset).getUint32(tail.length - TRAILER_BYTES, true);
}

/** `tail` is any ending of a file that holds the whole footer. */
export function parseFooter(tail: Uint8Array): FileMetadata {
  const end = tail.length - TRAILER_BYTES;
  return FILE_METADATA.read(new ThriftReader(tail.subarray(end - metadataSize(tail), end)), FILE_METADATA.wire);
}

export function encodeFooter(metadata: FileMetadata): Uint8Array {
  const out = new ByteWriter();
  FILE_METADATA.write(out, metadata);
  out.bytes(new Uint8Array(Uint32Array.of(out.size).buffer));
  out.text(MAGIC);
  return out.take();
}

/** Where a column chunk's first page lies. Some writers put 0 for a page that is not there. */
export function chunkStart({ dictionaryOffset = 0, dataOffset }: ColumnMetadata): number {
  return dictionaryOffset > 0 && (dictionaryOffset < dataOffset || dataOffset === 0) ? dictionaryOffset : dataOffset;
}
