/** Decompressing a block, such as a Parquet page, inside an arena. */
import type { Arena } from '../../columnar/kernels/arena.js';
import { ByteReader } from '../../columnar/varints.js';
import type { Address } from '../lines/scanner.js';
import { decodeHadoopLz4, decodeLz4Block } from './lz4.js';
import { decodeLzo } from './lzo.js';
import { decodeZstdUpTo } from './zstd.js';

/** Tells whether the input is well formed, and fills the output exactly. */
export type BlockDecoder = (arena: Arena, input: Address, end: Address, output: Address, size: number) => boolean;

function exactly(decode: OpenEndedDecoder): BlockDecoder {
  return (arena, input, end, output, size) => decode(arena, input, end, output, size) === size;
}

export const BLOCK_DECODERS = {
  snappy: (arena, input, end, output, size) => arena.kernels.snappyDecompress(input, end - input, output, size) === 1,
  zstd: exactly(decodeZstdUpTo),
  gzip: exactly(byZlib('gunzipSync')),
  brotli: exactly(byZlib('brotliDecompressSync')),
  lz4: decodeLz4Block,
  hadoopLz4: decodeHadoopLz4,
} satisfies Record<string, BlockDecoder>;

/** For a block whose size is not known. Gives the size, or -1 if the input is damaged or would give more than `most`. */
export type OpenEndedDecoder = (arena: Arena, input: Address, end: Address, output: Address, most: number) => number;

function byZlib(method: 'inflateRawSync' | 'gunzipSync' | 'brotliDecompressSync'): OpenEndedDecoder {
  return (arena, input, end, output, most) => {
    try {
      const options = { chunkSize: Math.max(most + 1, 64), maxOutputLength: most };
      const bytes = process.getBuiltinModule('node:zlib')[method](arena.bytes(input, end - input), options);
      arena.bytes(output, most).set(bytes);
      return bytes.length;
    } catch {
      return -1;
    }
  };
}

export const OPEN_ENDED_DECODERS = {
  snappy(arena, input, end, output, most) {
    const size = new ByteReader(arena.bytes(input, 64)).unsigned();
    return size <= most && BLOCK_DECODERS.snappy(arena, input, end, output, Number(size)) ? Number(size) : -1;
  },
  zstd: decodeZstdUpTo,
  deflate: byZlib('inflateRawSync'),
  brotli: byZlib('brotliDecompressSync'),
  lz4: (arena, input, end, output, most) =>
    Math.max(arena.kernels.lz4Decompress(input, end, output, output, output + most) - output, -1),
  lzo: (arena, input, end, output, most) => decodeLzo(arena.bytes(input, end - input), arena.bytes(output, most)),
} satisfies Record<string, OpenEndedDecoder>;
