import { arrowLibrary } from '../../columnar/arrow/library.js';
import { decodeLz4Frame } from '../codecs/lz4.js';
import { decodeZstd } from '../codecs/zstd.js';

/** Lets apache-arrow read compressed batches. */
export function registerArrowCodecs(): void {
  const { compressionRegistry, CompressionType } = arrowLibrary();
  compressionRegistry.set(CompressionType.LZ4_FRAME, { decode: decodeLz4Frame });
  compressionRegistry.set(CompressionType.ZSTD, { decode: decodeZstd });
}
