/** Row groups. A column chunk is one data page, after a dictionary if that makes it smaller. */
import type { IntBuilder } from '../../../columnar/builders.js';
import { Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import { ByteWriter } from '../../../columnar/text/byte-writer.js';
import type { Batch } from '../../../columnar/vector.js';
import type { Schema } from '../../../types/data-type.js';
import type { Chunk, Encoder } from '../../writer.js';
import {
  Codec,
  PAGE_HEADER,
  PageType,
  Physical,
  ValueEncoding,
  type ColumnMetadata,
  type PageHeader,
  type RowGroup,
  type SchemaElement,
} from '../metadata/structures.js';
import type { Region } from '../reading/encodings.js';
import type { PlainColumn } from './plain-column.js';
import { ROW_GROUP_ROWS, type CodecName } from './row-group.js';
import { schemaElements, Shredder, type LeafColumn } from './shredding.js';

const ROW_GROUP_BYTES = 64 << 20;
const SNAPPY_TABLE_BYTES = 64 << 10;
const LONGEST_BOUND = 256;

export const OWN_CODECS: readonly CodecName[] = ['none', 'snappy', 'gzip', 'brotli'];

export function fileSchema(schema: Schema): SchemaElement[] {
  return [{ name: 'schema', childCount: schema.length }, ...schema.flatMap((each) => schemaElements(each))];
}

interface Dictionary extends Region {
  readonly size: number;
  readonly codes: Address;
}

export class RowGroupEncoder implements Encoder<RowGroup> {
  private readonly columns: readonly Shredder[];
  private readonly leaves: readonly LeafColumn[];
  private readonly codec: number;
  private readonly out = new ByteWriter();
  private rows = 0;

  constructor(schema: Schema, codec: CodecName) {
    this.columns = schema.map((each) => new Shredder(each));
    this.leaves = this.columns.flatMap(({ leaves }) => leaves);
    this.codec = Codec[codec];
  }

  add(batch: Batch): boolean {
    this.columns.forEach((column, index) => column.add(batch.columns[index]));
    this.rows += batch.length;
    const bytes = this.leaves.reduce(
      (sum, { column, repetitions }) => sum + column.values.size + 8 * repetitions.length,
      0,
    );
    return this.rows >= ROW_GROUP_ROWS || bytes >= ROW_GROUP_BYTES;
  }

  flush(): Chunk<RowGroup> | undefined {
    const { rows } = this;
    if (rows === 0) return undefined;
    const chunks = this.leaves.map((leaf) => Arena.using((arena) => this.writeChunk(arena, leaf)));
    for (const { column, definitions, repetitions } of this.leaves)
      for (const each of [column, definitions, repetitions]) each.reset();
    this.rows = 0;
    const uncompressedSize = chunks.reduce((sum, chunk) => sum + chunk.uncompressedSize, 0);
    return {
      rows,
      bytes: this.out.take(),
      notes: { columns: chunks.map((metadata) => ({ metadata })), uncompressedSize, rows },
    };
  }

  private writeChunk(arena: Arena, leaf: LeafColumn): ColumnMetadata {
    const { plain, rle, rleDictionary } = ValueEncoding;
    const { out } = this;
    const { column, path } = leaf;
    const entries = leaf.definitions.length;
    const bytes = column.physical === Physical.boolean ? packBooleans(column.values.view()) : column.values.view();
    const start = arena.hold(bytes);
    const values = { start, end: start + bytes.length };
    const dictionary = dictionaryOf(arena, column, values);
    const [min, max] = column.range() ?? (column.valueSize === 0 ? extremesOf(arena, dictionary ?? values) : []);

    const chunkStart = out.size;
    let uncompressedSize = 0;
    if (dictionary) {
      const header = { type: PageType.dictionary, dictionary: { valueCount: dictionary.size, encoding: plain } };
      uncompressedSize += this.writePage(arena, header, dictionary);
    }
    const dataOffset = out.size;
    const encoding = dictionary ? rleDictionary : plain;
    const data = { valueCount: entries, encoding, definitionEncoding: rle, repetitionEncoding: rle };
    uncompressedSize += this.writePage(arena, { type: PageType.data, data }, dataPage(arena, leaf, values, dictionary));
    return {
      physical: column.physical,
      encodings: dictionary ? [plain, rle, rleDictionary] : [plain, rle],
      path: [...path],
      codec: this.codec,
      valueCount: entries,
      uncompressedSize,
      compressedSize: out.size - chunkStart,
      dataOffset,
      dictionaryOffset: dictionary && chunkStart,
      statistics: { nullCount: entries - column.valueCount, min, max },
    };
  }

  /** Gives the size that the page would have uncompressed. */
  private writePage(arena: Arena, header: Pick<PageHeader, 'type' | 'data' | 'dictionary'>, page: Region): number {
    const uncompressedSize = page.end - page.start;
    const body = compress(arena, this.codec, page);
    const headerStart = this.out.size;
    PAGE_HEADER.write(this.out, { ...header, uncompressedSize, compressedSize: body.length });
    const headerSize = this.out.size - headerStart;
    this.out.bytes(body);
    return headerSize + uncompressedSize;
  }
}

/** Brotli's own default is a hundred times slower, for a few percent. */
const BROTLI_QUALITY = 3;

function compress(arena: Arena, codec: number, { start, end }: Region): Uint8Array {
  if (codec === Codec.snappy) {
    const output = arena.allocate(32 + Math.ceil((7 * (end - start)) / 6));
    const table = arena.allocate(SNAPPY_TABLE_BYTES);
    return arena.bytes(output, arena.kernels.snappyCompress(start, end - start, output, table));
  }
  const page = arena.bytes(start, end - start);
  if (codec === Codec.none) return page;
  const zlib = process.getBuiltinModule('node:zlib');
  if (codec === Codec.gzip) return zlib.gzipSync(page);
  return zlib.brotliCompressSync(page, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } });
}

function packBooleans(flags: Uint8Array): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 8));
  for (let index = 0; index < flags.length; index++) bits[index >> 3] |= flags[index] << (index & 7);
  return bits;
}

function dictionaryOf(
  arena: Arena,
  { physical, valueCount, valueSize }: PlainColumn,
  values: Region,
): Dictionary | undefined {
  // Long values repay a dictionary with fewer repeats than numbers do.
  const limit = valueCount >> (valueSize === 0 ? 1 : 3);
  if (physical === Physical.boolean || limit === 0) return undefined;
  const bits = 33 - Math.clz32(limit - 1);
  const table = arena.allocate(8 << bits);
  const start = arena.allocate(values.end - values.start);
  const codes = arena.allocate(4 * valueCount);
  const bytes = arena.kernels.buildDictionary(values.start, valueCount, valueSize, limit, table, bits, start, codes);
  if (bytes < 0) return undefined;
  return { start, end: start + bytes, codes, size: arena.kernels.largest(codes, valueCount) + 1 };
}

function extremesOf(arena: Arena, { start, end }: Region): Uint8Array[] {
  if (start === end) return [];
  const found = arena.allocate(8);
  arena.kernels.findExtremes(start, end, found);
  const values = Array.from(arena.ints(found, 2), (address) =>
    arena.bytes(address + 4, new DataView(arena.buffer).getInt32(address, true)),
  );
  return values.every(({ length }) => length <= LONGEST_BOUND) ? values.map((bytes) => bytes.slice()) : [];
}

/** The repetition and definition levels, each after its length, and then the values or the width and runs of their codes. */
function dataPage(arena: Arena, leaf: LeafColumn, values: Region, dictionary: Dictionary | undefined): Region {
  const count = leaf.definitions.length;
  const levels = arena.allocate(4 * count);
  const start = arena.allocate(32 + 12 * count + values.end - values.start);
  const { kernels } = arena;
  const writeLevels = (at: Address, { values: numbers }: IntBuilder, highest: number): Address => {
    if (highest === 0) return at;
    arena.ints(levels, count).set(numbers.subarray(0, count));
    const end = kernels.encodeHybrid(levels, count, 32 - Math.clz32(highest), at + 4);
    new DataView(arena.buffer).setInt32(at, end - at - 4, true);
    return end;
  };
  const middle = writeLevels(writeLevels(start, leaf.repetitions, leaf.depth), leaf.definitions, leaf.defined);
  if (!dictionary) {
    const size = values.end - values.start;
    arena.copy(values.start, size, middle);
    return { start, end: middle + size };
  }
  const width = Math.max(1, 32 - Math.clz32(dictionary.size - 1));
  arena.bytes(middle, 1)[0] = width;
  return { start, end: kernels.encodeHybrid(dictionary.codes, leaf.column.valueCount, width, middle + 1) };
}
