/** Decompressing a page, from scratch memory. */
import { unsupported } from '../../../errors/sql-error.js';
import { decodeZstdInPlace } from '../../codecs/zstd.js';
import { ByteWriter } from '../../encoders/byte-writer.js';
import { Corruption } from '../corruption.js';
import type { Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import { parquetLibrary } from '../library.js';
import { encodeFooter, MAGIC } from '../metadata/footer.js';
import { Codec, PAGE_HEADER, PageType, Physical, Repetition, ValueEncoding } from '../metadata/structures.js';
import type { Region } from './encodings.js';

/** The result is in scratch memory too, unless it is given a `place`. */
export function decompress(arena: Arena, codec: number, input: Region, size: number, place?: Address): Region {
  if (codec === Codec.none) return input;
  const start = place ?? arena.allocate(size);
  if (codec === Codec.lzo) throw unsupported('Parquet with LZO compression');
  if (size > 0 && !fill(arena, codec, input, start, size)) throw new Corruption('a page does not decompress');
  return { start, end: start + size };
}

function fill(arena: Arena, codec: number, { start, end }: Region, output: Address, size: number): boolean {
  if (codec === Codec.snappy) return arena.kernels.snappyDecompress(start, end - start, output, size) === 1;
  if (codec === Codec.zstd) return decodeZstdInPlace(arena, start, end, output, size);
  const inflate = codec === Codec.gzip || codec === Codec.brotli ? inflateWithZlib : inflateWithLibrary;
  try {
    return inflate(codec, arena.bytes(start, end - start), arena.bytes(output, size));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') throw error;
    return false;
  }
}

function inflateWithZlib(codec: number, input: Uint8Array, output: Uint8Array): boolean {
  const zlib = process.getBuiltinModule('node:zlib');
  const options = { chunkSize: Math.max(output.length + 1, 64), maxOutputLength: output.length };
  const bytes = codec === Codec.gzip ? zlib.gunzipSync(input, options) : zlib.brotliDecompressSync(input, options);
  output.set(bytes);
  return bytes.length === output.length;
}

/** Offsets in the `ArrowArray` of Arrow's C interface, with 32-bit pointers. */
const [BUFFERS_AT, CHILDREN_AT] = [40, 44];

/** parquet-wasm exposes no codec, but it reads a file whose one value, of fixed length, is the whole page. */
function inflateWithLibrary(codec: number, input: Uint8Array, output: Uint8Array): boolean {
  const library = parquetLibrary();
  const table = library.readParquet(fileAround(codec, input, output.length), { batchSize: 1 }).intoFFI();
  try {
    const array = table.arrayAddr(0);
    const { buffer } = library.wasmMemory() as { buffer: ArrayBuffer };
    const pointerAt = (address: number): number => new DataView(buffer).getUint32(address, true);
    const column = pointerAt(pointerAt(array + CHILDREN_AT));
    output.set(new Uint8Array(buffer, pointerAt(pointerAt(column + BUFFERS_AT) + 4), output.length));
    return true;
  } finally {
    table.free();
  }
}

const wrapper = new ByteWriter();

function fileAround(codec: number, page: Uint8Array, size: number): Uint8Array {
  const { plain, rle } = ValueEncoding;
  const physical = Physical.fixedLength;
  wrapper.size = 0;
  wrapper.text(MAGIC);
  PAGE_HEADER.write(wrapper, {
    type: PageType.data,
    uncompressedSize: size,
    compressedSize: page.length,
    data: { valueCount: 1, encoding: plain, definitionEncoding: rle, repetitionEncoding: rle },
  });
  wrapper.bytes(page);
  const metadata = {
    physical,
    encodings: [plain],
    path: ['page'],
    codec,
    valueCount: 1,
    uncompressedSize: size,
    compressedSize: wrapper.size - MAGIC.length,
    dataOffset: MAGIC.length,
  };
  const schema = [
    { name: 'file', childCount: 1 },
    { name: 'page', physical, typeLength: size, repetition: Repetition.required },
  ];
  const rowGroups = [{ columns: [{ offset: 0, metadata }], uncompressedSize: size, rows: 1 }];
  wrapper.bytes(encodeFooter({ version: 1, schema, rows: 1, rowGroups }));
  return wrapper.view();
}
