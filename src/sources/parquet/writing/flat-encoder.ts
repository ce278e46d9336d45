/** Row groups of flat columns. A column chunk is one data page, after a dictionary if that makes it smaller. */
import type { Batch } from '../../../columnar/vector.js';
import type { Schema } from '../../../types/data-type.js';
import { ByteWriter } from '../../encoders/byte-writer.js';
import type { Chunk, Encoder } from '../../sink.js';
import { Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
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
import { flatElement, PlainColumn } from './plain-column.js';
import { ROW_GROUP_ROWS, type CodecName } from './row-group.js';

const ROW_GROUP_BYTES = 64 << 20;
const SNAPPY_TABLE_BYTES = 64 << 10;
const LONGEST_BOUND = 256;

export function flatSchema(schema: Schema): SchemaElement[] {
  return [{ name: 'schema', childCount: schema.length }, ...schema.map(flatElement)];
}

interface Dictionary extends Region {
  readonly size: number;
  readonly codes: Address;
}

export class FlatEncoder implements Encoder<RowGroup> {
  private readonly columns: readonly PlainColumn[];
  private readonly codec: number;
  private readonly out = new ByteWriter();
  private rows = 0;

  constructor(schema: Schema, codec: CodecName) {
    this.columns = schema.map((each) => new PlainColumn(each));
    this.codec = Codec[codec];
  }

  add(batch: Batch): boolean {
    this.columns.forEach((column, index) => column.add(batch.columns[index]));
    this.rows += batch.length;
    return (
      this.rows >= ROW_GROUP_ROWS || this.columns.reduce((sum, { values }) => sum + values.size, 0) >= ROW_GROUP_BYTES
    );
  }

  flush(): Chunk<RowGroup> | undefined {
    const { rows } = this;
    if (rows === 0) return undefined;
    const chunks = this.columns.map((column) => Arena.lend((arena) => this.writeChunk(arena, column)));
    for (const column of this.columns) column.reset();
    this.rows = 0;
    const uncompressedSize = chunks.reduce((sum, chunk) => sum + chunk.uncompressedSize, 0);
    return {
      rows,
      bytes: this.out.take(),
      notes: { columns: chunks.map((metadata) => ({ metadata })), uncompressedSize, rows },
    };
  }

  private writeChunk(arena: Arena, column: PlainColumn): ColumnMetadata {
    const { plain, rle, rleDictionary } = ValueEncoding;
    const { rows, out } = this;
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
    const data = { valueCount: rows, encoding, definitionEncoding: rle, repetitionEncoding: rle };
    uncompressedSize += this.writePage(
      arena,
      { type: PageType.data, data },
      dataPage(arena, column, values, dictionary),
    );
    return {
      physical: column.physical,
      encodings: dictionary ? [plain, rle, rleDictionary] : [plain, rle],
      path: [column.field.name],
      codec: this.codec,
      valueCount: rows,
      uncompressedSize,
      compressedSize: out.size - chunkStart,
      dataOffset,
      dictionaryOffset: dictionary && chunkStart,
      statistics: { nullCount: rows - column.valueCount, min, max },
    };
  }

  /** Gives the size that the page would have uncompressed. */
  private writePage(arena: Arena, header: Pick<PageHeader, 'type' | 'data' | 'dictionary'>, page: Region): number {
    const uncompressedSize = page.end - page.start;
    let { start } = page;
    let compressedSize = uncompressedSize;
    if (this.codec === Codec.snappy) {
      start = arena.allocate(32 + Math.ceil((7 * uncompressedSize) / 6));
      const table = arena.allocate(SNAPPY_TABLE_BYTES);
      compressedSize = arena.kernels.snappyCompress(page.start, uncompressedSize, start, table);
    }
    const headerStart = this.out.size;
    PAGE_HEADER.write(this.out, { ...header, uncompressedSize, compressedSize });
    const headerSize = this.out.size - headerStart;
    this.out.bytes(arena.bytes(start, compressedSize));
    return headerSize + uncompressedSize;
  }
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

/** The length of the definition levels, the levels, and then the values or the width and runs of their codes. */
function dataPage(arena: Arena, column: PlainColumn, values: Region, dictionary: Dictionary | undefined): Region {
  const { size: rows, data: nulls } = column.nulls;
  const levels = arena.allocate(4 * rows);
  const start = arena.allocate(16 + 6 * rows + values.end - values.start);
  const { kernels } = arena;
  const defined = arena.ints(levels, rows).fill(1);
  if (column.valueCount < rows) for (let row = 0; row < rows; row++) defined[row] ^= nulls[row];
  const middle = kernels.encodeHybrid(levels, rows, 1, start + 4);
  arena.ints(start, 1)[0] = middle - start - 4;
  if (!dictionary) {
    const size = values.end - values.start;
    arena.copy(values.start, size, middle);
    return { start, end: middle + size };
  }
  const width = Math.max(1, 32 - Math.clz32(dictionary.size - 1));
  arena.bytes(middle, 1)[0] = width;
  return { start, end: kernels.encodeHybrid(dictionary.codes, column.valueCount, width, middle + 1) };
}
