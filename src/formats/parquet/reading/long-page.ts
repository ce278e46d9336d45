/** A page with so many entries that it is decoded in slices, since its levels and codes would take far more memory than it does. */
import { sliceVector } from '../../../columnar/batches.js';
import type { Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../lines/scanner.js';
import type { Leaf } from '../metadata/shape.js';
import { ValueEncoding } from '../metadata/structures.js';
import type { Region } from './encodings.js';
import { checkedLevels, entryCount, widthOf, type Sections } from './page-sections.js';
import type { StoredPage } from './page-source.js';
import { Runs } from './runs.js';
import type { Values } from './value-decoder.js';

const SLICE_ENTRIES = 1 << 16;

/** What is decoded from a page or a slice, in scratch memory. Levels have no address if they say nothing. */
export interface PageParts {
  readonly repetitions: Address;
  readonly definitions: Address;
  /** Writes the dictionary codes of the entries that have values. */
  codes(count: number, output: Address): void;
  /** Or gives those values. */
  values(count: number): Values;
}

/** The page itself, unless it is long. */
export function slicesOf(whole: StoredPage, { depth, defined }: Leaf): StoredPage[] {
  const { data, dataV2 } = whole.header;
  const count = entryCount(whole.header);
  const isBitPacked = [defined > 0 && data?.definitionEncoding, depth > 0 && data?.repetitionEncoding].includes(
    ValueEncoding.bitPacked,
  );
  if (count <= 4 * SLICE_ENTRIES || isBitPacked) return [whole];
  return Array.from({ length: Math.ceil(count / SLICE_ENTRIES) }, (_, index) => {
    const first = index * SLICE_ENTRIES;
    const valueCount = Math.min(SLICE_ENTRIES, count - first);
    const header = {
      ...whole.header,
      data: data && { ...data, valueCount },
      dataV2: dataV2 && { ...dataV2, valueCount },
    };
    return { ...whole, header, slice: { first, whole } };
  });
}

/** Slices are asked for in order, but some may be left out. */
export class LongPage {
  private readonly repetitions: Runs | undefined;
  private readonly definitions: Runs | undefined;
  private readonly codes: Runs | undefined;
  /** Values that are stored as themselves take room in the file too, so they are decoded at once. */
  private readonly values: Values | undefined;
  private entriesDone = 0;
  private valuesDone = 0;

  constructor(
    readonly whole: StoredPage,
    sections: Sections,
    private readonly arena: Arena,
    private readonly leaf: Leaf,
    decodeValues: ((count: number) => Values) | undefined,
  ) {
    const copy = ({ start, end }: Region): Uint8Array => arena.bytes(start, end - start).slice();
    const levels = (region: Region, largest: number): Runs | undefined =>
      largest > 0 ? new Runs(copy(region), widthOf(largest)) : undefined;
    this.repetitions = levels(sections.repetitions, leaf.depth);
    this.definitions = levels(sections.definitions, leaf.defined);
    if (decodeValues) {
      const count = entryCount(whole.header);
      this.values = decodeValues(levels(sections.definitions, leaf.defined)?.countOf(leaf.defined, count) ?? count);
    } else {
      const bytes = copy(sections.values);
      this.codes = new Runs(bytes.subarray(1), bytes.at(0) ?? 0);
    }
  }

  slice(first: number, count: number): PageParts {
    const { arena, leaf } = this;
    const skipped = first - this.entriesDone;
    const skippedValues = this.definitions?.countOf(leaf.defined, skipped) ?? skipped;
    this.repetitions?.skip(skipped);
    this.codes?.skip(skippedValues);
    this.valuesDone += skippedValues;
    this.entriesDone = first + count;
    const levels = (runs: Runs | undefined, largest: number): Address =>
      runs ? checkedLevels(arena, runs.take(arena, count), largest, count) : 0;
    return {
      repetitions: levels(this.repetitions, leaf.depth),
      definitions: levels(this.definitions, leaf.defined),
      codes: (present, output) =>
        arena.ints(output, present).set(arena.ints((this.codes as Runs).take(arena, present), present)),
      values: (present) => {
        const { vector, isInArena } = this.values as Values;
        return { vector: sliceVector(vector, this.valuesDone, (this.valuesDone += present)), isInArena };
      },
    };
  }
}
