/** Decompressing a page, from scratch memory. */
import type { Arena } from '../../../columnar/kernels/arena.js';
import { Corruption } from '../../../columnar/varints.js';
import { unsupported } from '../../../errors/sql-error.js';
import { BLOCK_DECODERS, type BlockDecoder } from '../../codecs/blocks.js';
import { decodeLz4Frame } from '../../codecs/lz4.js';
import type { Address } from '../../lines/scanner.js';
import { Codec } from '../metadata/structures.js';
import type { Region } from './encodings.js';

const { snappy, gzip, brotli, zstd, lz4, hadoopLz4 } = BLOCK_DECODERS;

/** Early writers did not agree on what the codec LZ4 wraps its blocks in. */
const anyLz4: BlockDecoder = (...page) => hadoopLz4(...page) || lz4(...page) || framedLz4(...page);

const framedLz4: BlockDecoder = (arena, input, end, output, size) => {
  try {
    const bytes = decodeLz4Frame(arena.bytes(input, end - input));
    arena.bytes(output, size).set(bytes);
    return bytes.length === size;
  } catch {
    return false;
  }
};

const DECODERS = new Map<number, BlockDecoder>([
  [Codec.snappy, snappy],
  [Codec.gzip, gzip],
  [Codec.brotli, brotli],
  [Codec.zstd, zstd],
  [Codec.lz4, anyLz4],
  [Codec.lz4_raw, lz4],
]);

/** The result is in scratch memory too, unless it is given a `place`. */
export function decompress(arena: Arena, codec: number, input: Region, size: number, place?: Address): Region {
  if (codec === Codec.none) return input;
  if (codec === Codec.lzo) throw unsupported('Parquet with LZO compression');
  const start = place ?? arena.allocate(size);
  if (size > 0 && !DECODERS.get(codec)?.(arena, input.start, input.end, start, size))
    throw new Corruption('a page does not decompress');
  return { start, end: start + size };
}
