/** Decompressing a block whose size is known, such as a Parquet page, inside an arena. */
import type { Arena } from '../../columnar/kernels/arena.js';
import type { Address } from '../lines/scanner.js';
import { decodeHadoopLz4, decodeLz4Block } from './lz4.js';
import { decodeZstdInPlace } from './zstd.js';

/** Tells whether the input is well formed, and fills the output exactly. */
export type BlockDecoder = (arena: Arena, input: Address, end: Address, output: Address, size: number) => boolean;

function byZlib(method: 'gunzipSync' | 'brotliDecompressSync'): BlockDecoder {
  return (arena, input, end, output, size) => {
    const options = { chunkSize: Math.max(size + 1, 64), maxOutputLength: size };
    try {
      const bytes = process.getBuiltinModule('node:zlib')[method](arena.bytes(input, end - input), options);
      arena.bytes(output, size).set(bytes);
      return bytes.length === size;
    } catch {
      return false;
    }
  };
}

export const BLOCK_DECODERS = {
  snappy: (arena, input, end, output, size) => arena.kernels.snappyDecompress(input, end - input, output, size) === 1,
  zstd: decodeZstdInPlace,
  gzip: byZlib('gunzipSync'),
  brotli: byZlib('brotliDecompressSync'),
  lz4: decodeLz4Block,
  hadoopLz4: decodeHadoopLz4,
} satisfies Record<string, BlockDecoder>;
