/** Compressing a block. Each result has its buffer to itself. */
import { Arena } from '../../columnar/kernels/arena.js';
import { requirePackage } from '../../storage/local/installation.js';

export type Compressor = (bytes: Uint8Array) => Uint8Array;

const ZSTD_LEVEL = 3;
const SNAPPY_TABLE_BYTES = 1 << 16;
let zstdLibrary: Promise<typeof import('@bokuweb/zstd-wasm')> | undefined;

function byZlib(method: 'gzipSync' | 'deflateRawSync'): () => Promise<Compressor> {
  return async () => (bytes) => new Uint8Array(process.getBuiltinModule('node:zlib')[method](bytes));
}

function snappy(bytes: Uint8Array): Uint8Array {
  return Arena.using((arena) => {
    const [input, output, table] = [
      arena.hold(bytes),
      arena.allocate(32 + Math.ceil(1.2 * bytes.length)),
      arena.allocate(SNAPPY_TABLE_BYTES),
    ];
    return arena.bytes(output, arena.kernels.snappyCompress(input, bytes.length, output, table)).slice();
  });
}

/** Each is loaded when it is first wanted. */
export const COMPRESSORS = {
  gzip: byZlib('gzipSync'),
  deflate: byZlib('deflateRawSync'),
  async brotli() {
    const { brotliCompressSync, constants } = process.getBuiltinModule('node:zlib');
    return (bytes) => new Uint8Array(brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } }));
  },
  snappy: async () => snappy,
  async zstd() {
    const { compress } = await (zstdLibrary ??= (async () => {
      const library = requirePackage<typeof import('@bokuweb/zstd-wasm')>('@bokuweb/zstd-wasm');
      await library.init();
      return library;
    })());
    return (bytes) => compress(bytes, ZSTD_LEVEL);
  },
  lz4: async () => (await import('./lz4.js')).encodeLz4Block,
  lzo: async () => (await import('./lzo.js')).encodeLzo,
  bzip2: async () => (await import('./bzip2-encoder.js')).bzip2,
  xz: async () => (await import('./xz-encoder.js')).xz,
} satisfies Record<string, () => Promise<Compressor>>;
