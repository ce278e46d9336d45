/** Reading the columns of a stripe: which rows are NULL, and how values nest. */
import { builderFor, vectorOf } from '../../columnar/builders.js';
import { Reused } from '../../columnar/reused.js';
import { Corruption } from '../../columnar/varints.js';
import { childVectorTypes, listVector, structVector, type Vector } from '../../columnar/vector.js';
import { type DataType, isNested } from '../../types/data-type.js';
import { MAX_INT } from '../../values/numbers/integers.js';
import { inColumn } from '../corruption.js';
import { ColumnEncoding, StreamKind } from './layout.js';
import type { OrcColumn } from './orc-file.js';
import type { Projection } from './projection.js';
import { BitRuns, ByteRuns, IntegerRuns } from './runs.js';
import type { Stream } from './stream.js';
import { leafReader } from './value-readers.js';

/** What the readers of one stripe share. */
export interface StripeSource {
  /** Empty if the stripe has no such stream. */
  stream(column: OrcColumn, kind: number): Stream;
  has(column: OrcColumn, kind: number): boolean;
  encodingOf(column: OrcColumn): { readonly kind: number; readonly dictionarySize: number };
  readonly isJulian: boolean;
  readonly writerZone: string;
  readonly readerZone: string;
}

/** Streams have nothing for the rows in which the parent is NULL. A result lasts until the next call. */
export type ColumnReader = (count: number, parentNulls: Uint8Array | null) => Vector;

/** Reads `present` values, and spreads them over the `count` rows that are not NULL. */
export type ValueReader = (present: number, count: number, nulls: Uint8Array | null) => Vector;

/** More elements than this are read in slices, so that a damaged length fails before it has taken any memory. */
export const SLICE_ROWS = 1 << 16;

export function integersOf(source: StripeSource, column: OrcColumn, kind: number, isSigned: boolean): IntegerRuns {
  return new IntegerRuns(
    source.stream(column, kind),
    isSigned,
    source.encodingOf(column).kind >= ColumnEncoding.directV2,
  );
}

/** Moves the first values to the rows that are not NULL, and gives the others `filler`. NULLs are too random to branch on. */
export function spread<T extends Uint8Array | Int32Array>(
  values: T,
  present: number,
  count: number,
  nulls: Uint8Array | null,
  filler = 0,
): T {
  if (nulls === null) return values;
  for (let row = count - 1, from = present; row >= from; row--) {
    const mask = nulls[row] - 1;
    values[row] = (values[(from += mask)] & mask) | (filler & ~mask);
  }
  return values;
}

export function spreadDoubles(
  values: Float64Array,
  present: number,
  count: number,
  nulls: Uint8Array | null,
): Float64Array {
  if (nulls === null) return values;
  for (let row = count - 1, from = present; row >= from; row--) values[row] = nulls[row] === 0 ? values[--from] : 0;
  return values;
}

/** From lengths to the offsets at which they start and end. */
export function offsetsOf(lengths: Int32Array, count: number, offsets: Int32Array): Int32Array {
  let total = (offsets[0] = 0);
  for (let row = 0; row < count; row++) {
    if (lengths[row] < 0 || (total += lengths[row]) > MAX_INT) throw new Corruption('a length is out of range');
    offsets[row + 1] = total;
  }
  return offsets;
}

export function columnReader(projection: Projection, source: StripeSource, readValues?: ValueReader): ColumnReader {
  const { column, type, path } = projection;
  if (!column) {
    let absent = vectorOf(type, []);
    return (count) => (absent.length === count ? absent : (absent = vectorOf(type, new Array<null>(count).fill(null))));
  }
  const presence = source.has(column, StreamKind.present)
    ? new BitRuns(source.stream(column, StreamKind.present))
    : undefined;
  const read =
    readValues ?? (isNested(type) ? nestedReader(projection, column, source) : leafReader(column, type, path, source));
  return (count, parentNulls) => {
    try {
      const inParent = count - countSet(parentNulls, count);
      const flags = presence
        ? spread(presence.flags(inParent, 1, count), inParent, count, parentNulls, 1)
        : parentNulls;
      const absent = countSet(flags, count);
      return read(count - absent, count, absent > 0 ? flags : null);
    } catch (error) {
      throw path === '' || (error instanceof Corruption && error.column) ? error : inColumn(error, path);
    }
  };
}

function countSet(flags: Uint8Array | null, count: number): number {
  let set = 0;
  if (flags === null) return 0;
  const view = new DataView(flags.buffer, flags.byteOffset);
  let row = 0;
  for (; row + 4 <= count; row += 4) set += Math.imul(view.getInt32(row, true), 0x01010101) >>> 24;
  for (; row < count; row++) set += flags[row];
  return set;
}

function nestedReader({ type, children }: Projection, column: OrcColumn, source: StripeSource): ValueReader {
  const readers = children.map((child) => columnReader(child, source));
  const fields: ValueReader = (_, count, nulls) =>
    structVector(
      count,
      nulls,
      readers.map((read) => read(count, nulls)),
    );
  if (column.kind === 'struct') return fields;
  if (column.kind === 'union') {
    const tags = new ByteRuns(source.stream(column, StreamKind.data));
    const members = children.map((child) => column.children.findIndex(({ id }) => id === child.column?.id));
    return (present, count, nulls) => {
      const chosen = new Int32Array(count);
      chosen.set(tags.bytes(present).subarray(0, present));
      spread(chosen, present, count, nulls, -1);
      return structVector(
        count,
        nulls,
        readers.map((read, index) =>
          read(
            count,
            Uint8Array.from(chosen, (tag) => Number(tag !== members[index])),
          ),
        ),
      );
    };
  }
  const lengths = integersOf(source, column, StreamKind.length, false);
  const memory = new Reused(Int32Array);
  const elements = (count: number): Vector =>
    type.kind === 'map' ? fields(count, count, null) : readers[0](count, null);
  return (present, count, nulls) => {
    const offsets = offsetsOf(
      spread(lengths.ints(present, count), present, count, nulls),
      count,
      memory.atLeast(count + 1),
    );
    return listVector(
      count,
      nulls,
      offsets,
      offsets.subarray(1),
      inSlices(offsets[count], childVectorTypes(type)[0], elements),
    );
  };
}

export function inSlices(count: number, type: DataType, read: (count: number) => Vector): Vector {
  if (count <= SLICE_ROWS) return read(count);
  const builder = builderFor(type);
  while (builder.length < count) builder.appendRange(read(Math.min(SLICE_ROWS, count - builder.length)));
  return builder.build();
}
