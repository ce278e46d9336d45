/** Decoding the pages of one column, each as a whole. */
import type { Vector } from '../../../columnar/vector.js';
import { Corruption } from '../corruption.js';
import { freshScratch, type Address, type Scratch } from '../kernels.js';
import type { Leaf } from '../metadata/shape.js';
import { PageType, ValueEncoding, type PageHeader } from '../metadata/structures.js';
import { decompress } from './codecs.js';
import { afterLength, expectWhole, hybrid, type Region } from './encodings.js';
import type { PageSource, StoredPage } from './page-source.js';
import { Reused } from './reused.js';
import { ValueDecoder } from './value-decoder.js';

/** The entries of a data page: one for each value, NULL and empty list. It lasts until the next is decoded. */
export interface Page {
  readonly count: number;
  /** The page's own values, or the chunk's dictionary. */
  readonly values: Vector;
  readonly isDictionary: boolean;
  /** For each entry, its position in `values`, or 0 if it has none. Absent when that is the entry's own position. */
  readonly codes: Int32Array | null;
  /** 1 for each entry with no value, if there are any. */
  readonly nulls: Uint8Array | null;
  /** Only if they were asked for. Absent where all are the leaf's `defined`, or all 0. */
  readonly definitions: Int32Array | null;
  readonly repetitions: Int32Array | null;
}

/** A column chunk: what a reader needs of its metadata. Plain data. */
export interface ChunkPlace {
  readonly start: number;
  readonly codec: number;
  readonly valueCount: number;
}

interface Sections {
  readonly repetitions: Address;
  /** 0 when every entry has a value. */
  readonly definitions: Address;
  readonly values: Region;
  readonly encoding: number;
}

/** The memory of a column's pages, which is kept from chunk to chunk. */
export class PageMemory {
  readonly dictionary = new ValueDecoder();
  readonly values = new ValueDecoder();
  readonly codes = new Reused(Int32Array);
  readonly nulls = new Reused(Uint8Array);
  readonly definitions = new Reused(Int32Array);
  readonly repetitions = new Reused(Int32Array);
}

export function entryCount({ data, dataV2 }: PageHeader): number {
  return (data ?? dataV2)?.valueCount ?? 0;
}

export class PageDecoder {
  private storedDictionary: StoredPage | undefined;
  private dictionary: Vector | undefined;
  private entriesLeft: number;

  constructor(
    readonly leaf: Leaf,
    private readonly chunk: ChunkPlace,
    private readonly source: PageSource,
    private readonly memory: PageMemory,
  ) {
    this.entriesLeft = chunk.valueCount;
  }

  get hasNext(): boolean {
    return this.entriesLeft > 0;
  }

  /** The next data page that has entries, not yet read. */
  next(): StoredPage {
    if (!this.hasNext) throw new Corruption('it has fewer values than its row group has rows');
    for (;;) {
      const page = this.source.next();
      const count = entryCount(page.header);
      if (page.header.type === PageType.dictionary) this.storedDictionary = page;
      if (count < 0 || count > this.entriesLeft) throw new Corruption('a page has more values than its column');
      this.entriesLeft -= count;
      if (count > 0) return page;
    }
  }

  decode(stored: StoredPage, withLevels: boolean): Page {
    const { leaf, memory } = this;
    const count = entryCount(stored.header);
    const encoding = (stored.header.data ?? stored.header.dataV2)?.encoding;
    const isDictionary = encoding === ValueEncoding.rleDictionary || encoding === ValueEncoding.plainDictionary;
    const dictionary = isDictionary ? (this.dictionary ??= this.decodeDictionary()) : undefined;
    const scratch = freshScratch();
    const sections = this.sections(scratch, stored, count);
    const copyLevels = (levels: Address, target: Reused<Int32Array>): Int32Array | null =>
      withLevels && levels !== 0 ? scratch.copyTo(target.atLeast(count), levels, count) : null;
    const definitions = copyLevels(sections.definitions, memory.definitions);
    const repetitions = copyLevels(sections.repetitions, memory.repetitions);

    const flags = sections.definitions && scratch.allocate(count);
    const present = flags ? scratch.kernels.markNulls(sections.definitions, count, leaf.defined, flags) : count;
    const values = dictionary ?? memory.values.decode(scratch, leaf, sections.encoding, sections.values, present);
    let codes = dictionary ? dictionaryCodes(scratch, sections.values, present, dictionary.length) : 0;
    if (present < count) {
      scratch.kernels.spreadOverNulls(flags, count, codes, sections.definitions);
      codes = sections.definitions;
    }
    return {
      count,
      values,
      isDictionary,
      codes: codes === 0 ? null : scratch.copyTo(memory.codes.atLeast(count), codes, count),
      nulls: present === count ? null : scratch.copyTo(memory.nulls.atLeast(count), flags, count),
      definitions,
      repetitions,
    };
  }

  private decodeDictionary(): Vector {
    const stored = this.storedDictionary;
    const count = stored?.header.dictionary?.valueCount ?? -1;
    if (!stored || count < 0) throw new Corruption('a page refers to a dictionary that is not there');
    const scratch = freshScratch();
    const body = this.source.readBody(stored, scratch);
    const plain = decompress(scratch, this.chunk.codec, body, stored.header.uncompressedSize);
    return this.memory.dictionary.decode(scratch, this.leaf, ValueEncoding.plain, plain, count);
  }

  private sections(scratch: Scratch, stored: StoredPage, count: number): Sections {
    const { data, dataV2, uncompressedSize } = stored.header;
    const { depth, defined } = this.leaf;
    const body = this.source.readBody(stored, scratch);
    if (data) {
      const page = decompress(scratch, this.chunk.codec, body, uncompressedSize);
      const repeats = levelsV1(scratch, page, data.repetitionEncoding, depth, count);
      const defines = levelsV1(scratch, repeats.rest, data.definitionEncoding, defined, count, defined);
      return {
        repetitions: repeats.levels,
        definitions: defines.levels,
        values: defines.rest,
        encoding: data.encoding,
      };
    }
    const { repetitionSize = 0, definitionSize = 0, isCompressed = true, encoding = 0 } = dataV2 ?? {};
    const middle = body.start + repetitionSize;
    const rest = { start: middle + definitionSize, end: body.end };
    expectWhole(repetitionSize >= 0 && definitionSize >= 0 && rest.start <= rest.end);
    const size = uncompressedSize - repetitionSize - definitionSize;
    return {
      repetitions: levelsIn(scratch, { start: body.start, end: middle }, depth, count),
      definitions: levelsIn(scratch, { start: middle, end: rest.start }, defined, count, defined),
      values: isCompressed ? decompress(scratch, this.chunk.codec, rest, size) : rest,
      encoding,
    };
  }
}

function widthOf(largest: number): number {
  return 32 - Math.clz32(largest);
}

/** Gives 0 rather than decode levels that are all `usual`. */
function levelsIn(scratch: Scratch, input: Region, largest: number, count: number, usual = 0): Address {
  if (largest === 0 || isOneRun(scratch.bytes(input.start, input.end - input.start), count, usual)) return 0;
  const levels = hybrid(scratch, input, widthOf(largest), count);
  if (scratch.kernels.largest(levels, count) >>> 0 > largest) throw new Corruption('a level is out of range');
  return levels;
}

function isOneRun(bytes: Uint8Array, count: number, value: number): boolean {
  let at = 0;
  for (let header = 2 * count; header > 0; header >>>= 7) {
    if (bytes[at++] !== (header >= 0x80 ? (header & 0x7f) | 0x80 : header)) return false;
  }
  return bytes[at] === value;
}

function levelsV1(
  scratch: Scratch,
  input: Region,
  encoding: number,
  largest: number,
  count: number,
  usual = 0,
): { levels: Address; rest: Region } {
  if (largest === 0) return { levels: 0, rest: input };
  if (encoding !== ValueEncoding.bitPacked) {
    const region = afterLength(scratch, input);
    return { levels: levelsIn(scratch, region, largest, count, usual), rest: { start: region.end, end: input.end } };
  }
  // The first files packed their levels with the highest bit first.
  const width = widthOf(largest);
  const size = Math.ceil((count * width) / 8);
  expectWhole(size <= input.end - input.start);
  const levels = scratch.allocate(4 * count);
  const bytes = scratch.bytes(input.start, size + 1);
  const values = scratch.ints(levels, count);
  for (let index = 0, bit = 0; index < count; index++, bit += width) {
    values[index] =
      (((bytes[bit >>> 3] << 8) | bytes[(bit >>> 3) + 1]) >> (16 - width - (bit & 7))) & ((1 << width) - 1);
  }
  return { levels, rest: { start: input.start + size, end: input.end } };
}

function dictionaryCodes(scratch: Scratch, { start, end }: Region, count: number, size: number): Address {
  if (count === 0) return 0;
  const [width] = scratch.bytes(start, 1);
  const codes = hybrid(scratch, { start: start + 1, end }, width, count);
  if (scratch.kernels.largest(codes, count) >>> 0 >= size) throw new Corruption('a code is not in the dictionary');
  return codes;
}
