/** Decoding the pages of one column, each as a whole unless it is very long. */
import { Slot, type Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import { Corruption } from '../../../columnar/varints.js';
import type { ByteRange } from '../../../storage/storage.js';
import { inColumn } from '../../corruption.js';
import type { Leaf } from '../metadata/shape.js';
import { PageType, ValueEncoding } from '../metadata/structures.js';
import { decompress } from './codecs.js';
import { expectWhole } from './encodings.js';
import { LongPage, slicesOf, type PageParts } from './long-page.js';
import { decodeLevels, entryCount, sectionsOf, type Sections } from './page-sections.js';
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

export class PageDecoder {
  private storedDictionary: StoredPage | undefined;
  private decodedDictionary: Values | undefined;
  private entriesLeft: number;
  /** Those of a long page that are still to come, last first. */
  private slices: StoredPage[] = [];
  private longPage: LongPage | undefined;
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
    return this.entriesLeft > 0 || this.slices.length > 0;
  }

  /** The next data page that has entries, not yet read. */
  next(): StoredPage {
    if (this.slices.length === 0)
      this.slices = slicesOf(
        this.named(() => this.nextStored()),
        this.leaf,
      ).reverse();
    return this.slices.pop() as StoredPage;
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
    const sections = stored.slice ? this.sliceParts(stored.slice, count, !dictionary) : this.parts(stored, count);
    const definitions = withLevels && sections.definitions ? this.definitions.fill(sections.definitions, count) : null;
    const repetitions = withLevels && sections.repetitions ? this.repetitions.fill(sections.repetitions, count) : null;

    const flags = sections.definitions && this.nulls.reserve(count);
    const present = flags ? arena.kernels.markNulls(sections.definitions, count, leaf.defined, flags) : count;
    const nulls = present < count ? flags : 0;
    const values = dictionary ?? sections.values(present);
    const codes = dictionary || nulls ? this.codes.reserve(count) : 0;
    // Codes that are still to be spread over NULLs take the place of the levels, which are done with.
    const denseCodes = dictionary ? (nulls ? sections.definitions : codes) : 0;
    if (dictionary && present > 0) {
      sections.codes(present, denseCodes);
      if (arena.kernels.largest(denseCodes, present) >>> 0 >= dictionary.vector.length)
        throw new Corruption('a code is not in the dictionary');
    }
    if (nulls) arena.kernels.spreadOverNulls(nulls, count, denseCodes, codes);
    return { count, values, isDictionary: dictionary !== undefined, codes, nulls, definitions, repetitions };
  }

  private parts(stored: StoredPage, count: number): PageParts {
    const { arena, leaf } = this;
    const { repetitions, definitions, values, encoding } = this.sections(stored);
    return {
      repetitions: decodeLevels(arena, repetitions, leaf.depth, count),
      definitions: decodeLevels(arena, definitions, leaf.defined, count, leaf.defined),
      codes: (present, output) =>
        expectWhole(
          arena.kernels.decodeHybrid(values.start + 1, values.end, arena.bytes(values.start, 1)[0], output, present),
        ),
      values: (present) => this.values.decode(encoding, values, present),
    };
  }

  private sliceParts(
    { first, whole }: NonNullable<StoredPage['slice']>,
    count: number,
    hasOwnValues: boolean,
  ): PageParts {
    if (this.longPage?.whole !== whole) {
      const sections = this.sections(whole);
      const decodeValues = (present: number): Values => this.values.decode(sections.encoding, sections.values, present);
      this.longPage = new LongPage(whole, sections, this.arena, this.leaf, hasOwnValues ? decodeValues : undefined);
    }
    return this.longPage.slice(first, count);
  }

  private sections(stored: StoredPage): Sections {
    const { arena } = this;
    return sectionsOf(arena, stored.header, this.source.readBody(stored, arena), this.leaf, (input, size, encoding) =>
      decompress(arena, this.chunk.codec, input, size, this.values.placeFor(encoding, size)),
    );
  }
}
