/** Decoding the pages of one column, each as a whole. */
import { Slot, type Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import type { ByteRange } from '../../../storage/storage.js';
import { Corruption, inColumn } from '../corruption.js';
import type { Leaf } from '../metadata/shape.js';
import { PageType, ValueEncoding, type PageHeader } from '../metadata/structures.js';
import { decompress } from './codecs.js';
import { afterLength, expectWhole, hybrid, type Region } from './encodings.js';
import type { PageSource, StoredPage } from './page-source.js';
import { ValueDecoder, type Values } from './value-decoder.js';

/** The entries of a data page: one for each value, NULL and empty list. It lasts until the next is decoded. */
export interface Page {
  readonly count: number;
  /** The page's own values, or the chunk's dictionary. */
  readonly values: Values;
  readonly isDictionary: boolean;
  /** For each entry, its position in `values`, or 0 if it has none. No address when that is the entry's own position. */
  readonly codes: Address;
  /** A byte for each entry, 1 if it has no value. No address when all have one. */
  readonly nulls: Address;
  /** Only if they were asked for. Absent where all are the leaf's `defined`, or all 0. */
  readonly definitions: Int32Array | null;
  readonly repetitions: Int32Array | null;
}

/** A column chunk: what a reader needs of its metadata. Plain data. */
export interface ChunkPlace extends ByteRange {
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

export function entryCount({ data, dataV2 }: PageHeader): number {
  return (data ?? dataV2)?.valueCount ?? 0;
}

export class PageDecoder {
  private storedDictionary: StoredPage | undefined;
  private decodedDictionary: Values | undefined;
  private entriesLeft: number;
  private readonly values: ValueDecoder;
  private readonly codes: Slot<Int32Array>;
  private readonly nulls: Slot<Uint8Array>;
  private readonly definitions: Slot<Int32Array>;
  private readonly repetitions: Slot<Int32Array>;

  constructor(
    readonly leaf: Leaf,
    private readonly chunk: ChunkPlace,
    private readonly source: PageSource,
    readonly arena: Arena,
  ) {
    this.entriesLeft = chunk.valueCount;
    this.values = new ValueDecoder(arena, leaf);
    this.codes = new Slot(arena, Int32Array);
    this.nulls = new Slot(arena, Uint8Array);
    this.definitions = new Slot(arena, Int32Array);
    this.repetitions = new Slot(arena, Int32Array);
  }

  get hasNext(): boolean {
    return this.entriesLeft > 0;
  }

  /** The next data page that has entries, not yet read. */
  next(): StoredPage {
    return this.named(() => this.nextStored());
  }

  private nextStored(): StoredPage {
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

  /** The number of entries in the dictionary that the page refers to, if it does. */
  dictionarySize({ header }: StoredPage): number | undefined {
    const encoding = (header.data ?? header.dataV2)?.encoding;
    if (encoding !== ValueEncoding.rleDictionary && encoding !== ValueEncoding.plainDictionary) return undefined;
    const size = this.storedDictionary?.header.dictionary?.valueCount ?? -1;
    if (size < 0) throw new Corruption('a page refers to a dictionary that is not there');
    return size;
  }

  /** Only once `dictionarySize` has found one. */
  dictionary(): Values {
    return (this.decodedDictionary ??= this.named(() => this.decodeDictionary()));
  }

  private decodeDictionary(): Values {
    const { arena } = this;
    const stored = this.storedDictionary as StoredPage;
    arena.clearScratch();
    const plain = decompress(
      arena,
      this.chunk.codec,
      this.source.readBody(stored, arena),
      stored.header.uncompressedSize,
    );
    const count = stored.header.dictionary?.valueCount ?? 0;
    return new ValueDecoder(arena, this.leaf).decode(ValueEncoding.plain, plain, count);
  }

  decode(stored: StoredPage, withLevels: boolean): Page {
    return this.named(() => this.decodePage(stored, withLevels));
  }

  private named<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw inColumn(error, this.leaf.path);
    }
  }

  private decodePage(stored: StoredPage, withLevels: boolean): Page {
    const { leaf, arena } = this;
    const count = entryCount(stored.header);
    const dictionary = this.dictionarySize(stored) === undefined ? undefined : this.dictionary();
    arena.clearScratch();
    const sections = this.sections(stored, count);
    const definitions = withLevels && sections.definitions ? this.definitions.fill(sections.definitions, count) : null;
    const repetitions = withLevels && sections.repetitions ? this.repetitions.fill(sections.repetitions, count) : null;

    const flags = sections.definitions && this.nulls.reserve(count);
    const present = flags ? arena.kernels.markNulls(sections.definitions, count, leaf.defined, flags) : count;
    const nulls = present < count ? flags : 0;
    const values = dictionary ?? this.values.decode(sections.encoding, sections.values, present);
    const codes = dictionary || nulls ? this.codes.reserve(count) : 0;
    // Codes that are still to be spread over NULLs take the place of the levels, which are done with.
    const denseCodes = dictionary ? (nulls ? sections.definitions : codes) : 0;
    if (dictionary && present > 0) decodeCodes(arena, sections.values, present, dictionary.vector.length, denseCodes);
    if (nulls) arena.kernels.spreadOverNulls(nulls, count, denseCodes, codes);
    return { count, values, isDictionary: dictionary !== undefined, codes, nulls, definitions, repetitions };
  }

  private sections(stored: StoredPage, count: number): Sections {
    const { arena } = this;
    const { data, dataV2, uncompressedSize } = stored.header;
    const { depth, defined } = this.leaf;
    const { codec } = this.chunk;
    const body = this.source.readBody(stored, arena);
    if (data) {
      const page = decompress(
        arena,
        codec,
        body,
        uncompressedSize,
        this.values.placeFor(data.encoding, uncompressedSize),
      );
      const repeats = levelsV1(arena, page, data.repetitionEncoding, depth, count);
      const defines = levelsV1(arena, repeats.rest, data.definitionEncoding, defined, count, defined);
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
      repetitions: levelsIn(arena, { start: body.start, end: middle }, depth, count),
      definitions: levelsIn(arena, { start: middle, end: rest.start }, defined, count, defined),
      values: isCompressed ? decompress(arena, codec, rest, size, this.values.placeFor(encoding, size)) : rest,
      encoding,
    };
  }
}

function widthOf(largest: number): number {
  return 32 - Math.clz32(largest);
}

/** Gives 0 rather than decode levels that are all `usual`. */
function levelsIn(arena: Arena, input: Region, largest: number, count: number, usual = 0): Address {
  if (largest === 0 || isOneRun(arena.bytes(input.start, input.end - input.start), count, usual)) return 0;
  const levels = hybrid(arena, input, widthOf(largest), count);
  if (arena.kernels.largest(levels, count) >>> 0 > largest) throw new Corruption('a level is out of range');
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
  arena: Arena,
  input: Region,
  encoding: number,
  largest: number,
  count: number,
  usual = 0,
): { levels: Address; rest: Region } {
  if (largest === 0) return { levels: 0, rest: input };
  if (encoding !== ValueEncoding.bitPacked) {
    const region = afterLength(arena, input);
    return { levels: levelsIn(arena, region, largest, count, usual), rest: { start: region.end, end: input.end } };
  }
  // The first files packed their levels with the highest bit first.
  const width = widthOf(largest);
  const size = Math.ceil((count * width) / 8);
  expectWhole(size <= input.end - input.start);
  const levels = arena.allocate(4 * count);
  const bytes = arena.bytes(input.start, size + 1);
  const values = arena.ints(levels, count);
  for (let index = 0, bit = 0; index < count; index++, bit += width) {
    values[index] =
      (((bytes[bit >>> 3] << 8) | bytes[(bit >>> 3) + 1]) >> (16 - width - (bit & 7))) & ((1 << width) - 1);
  }
  return { levels, rest: { start: input.start + size, end: input.end } };
}

function decodeCodes(arena: Arena, { start, end }: Region, count: number, size: number, codes: Address): void {
  const [width] = arena.bytes(start, 1);
  expectWhole(arena.kernels.decodeHybrid(start + 1, end, width, codes, count));
  if (arena.kernels.largest(codes, count) >>> 0 >= size) throw new Corruption('a code is not in the dictionary');
}
