/** Copying rows into arrays of exactly their size, without the text and list elements that no row refers to. */
import { Gatherer } from '../../columnar/gather.js';
import { PACKING_SLACK } from '../../columnar/kernels/text-copy.js';
import { extentOf, packText } from '../../columnar/ranges.js';
import {
  boolVector,
  bytesVector,
  exactVector,
  floatVector,
  intVector,
  listVector,
  structVector,
  type Batch,
  type BoolVector,
  type BytesVector,
  type ExactVector,
  type FloatVector,
  type IntVector,
  type ListVector,
  type StructVector,
  type Vector,
} from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Allocator } from './allocator.js';
import { copyArray, type Numbers } from '../../columnar/copy.js';

/** The rows of one or more batches, in order, as one batch that may be kept. */
export function concatenate(batches: readonly Batch[], allocate: Allocator): Batch {
  const columns = batches[0].columns.map((_, index) =>
    concatenateVectors(
      batches.map((batch) => batch.columns[index]),
      allocate,
    ),
  );
  return { length: totalLength(batches), columns };
}

function totalLength(parts: readonly { length: number }[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}

function concatenateVectors(parts: readonly Vector[], allocate: Allocator): Vector {
  const length = totalLength(parts);
  const nulls = parts.some((part) => part.nulls) ? fill(allocate(Uint8Array, length), parts, (p) => p.nulls) : null;
  const values = <T extends Numbers>(target: T): T =>
    fill(target, parts as readonly (BoolVector | IntVector | FloatVector)[], (part) => part.values);
  switch (parts[0].kind) {
    case 'bool':
      return boolVector(length, nulls, values(allocate(Uint8Array, length)));
    case 'int':
      return intVector(length, nulls, values(allocate(Int32Array, length)));
    case 'float':
      return floatVector(length, nulls, values(allocate(Float64Array, length)));
    case 'exact': {
      const exact = parts as readonly ExactVector[];
      const isWide = exact.some((part) => part.wide);
      const wide = isWide ? fill(allocate(BigInt64Array, 2 * length), exact, (part) => part.wide, 2) : null;
      return exactVector(length, nulls, values(allocate(Float64Array, length)), wide);
    }
    case 'bytes': {
      const texts = parts as readonly BytesVector[];
      return concatenateCodes(texts, nulls, allocate) ?? concatenateBytes(texts, nulls, allocate);
    }
    case 'list':
      return concatenateLists(parts as readonly ListVector[], nulls, allocate);
    case 'struct': {
      const structs = (parts as readonly StructVector[]).map((part) => ({ length: 0, columns: part.children }));
      return structVector(length, nulls, concatenate(structs, allocate).columns);
    }
  }
}

function fill<T extends Numbers, V extends Vector>(
  target: T,
  parts: readonly V[],
  arrayOf: (part: V) => Numbers | null,
  width = 1,
): T {
  let at = 0;
  for (const part of parts) {
    const source = arrayOf(part);
    if (source) copyArray(source.subarray(0, width * part.length) as T, target, at);
    at += width * part.length;
  }
  return target;
}

/** Lays the parts' ranges end to end, as `length + 1` offsets. A NULL takes no room. */
function offsetsOf(parts: readonly ListVector[], allocate: Allocator): Int32Array {
  const offsets = allocate(Int32Array, totalLength(parts) + 1);
  let at = 0;
  for (const part of parts) {
    checkedSize(addOffsets(part, offsets, at));
    at += part.length;
  }
  return offsets;
}

function checkedSize(size: number): number {
  if (size < 2 ** 31 - PACKING_SLACK) return size;
  throw new SqlError('VALUE_TOO_LARGE', 'Rows that have to be held together need more than 2 GB in one column.');
}

function addOffsets({ length, nulls, starts, ends }: ListVector, offsets: Int32Array, at: number): number {
  let size = offsets[at];
  for (let row = 0; row < length; row++) {
    if (nulls === null || nulls[row] === 0) size += ends[row] - starts[row];
    offsets[at + row + 1] = size;
  }
  return size;
}

function concatenateBytes(parts: readonly BytesVector[], nulls: Uint8Array | null, allocate: Allocator): BytesVector {
  const length = totalLength(parts);
  const size = checkedSize(parts.reduce((sum, part) => sum + extentOf(part, 0, part.length).bytes, 0));
  const offsets = allocate(Int32Array, length + 1);
  const data = allocate(Uint8Array, size + PACKING_SLACK);
  const ends = offsets.subarray(1);
  let at = 0;
  for (const part of parts) {
    packText(part, 0, part.length, data, offsets[at], offsets, ends, at);
    at += part.length;
  }
  return bytesVector(length, nulls, data, offsets.subarray(0, length), ends);
}

/** Dictionaries are kept if they have at least this many rows for each entry. */
const ROWS_PER_ENTRY = 4;

/** Copies the parts' dictionaries and codes rather than their text, if that is much less. */
function concatenateCodes(
  parts: readonly BytesVector[],
  nulls: Uint8Array | null,
  allocate: Allocator,
): BytesVector | undefined {
  const length = totalLength(parts);
  const dictionaries = parts.flatMap((part) => part.dictionary ?? []);
  if (dictionaries.length < parts.length) return undefined;
  const lists = [...new Set(dictionaries.map((dictionary) => dictionary.entries))];
  if (totalLength(lists) * ROWS_PER_ENTRY > length || lists.some((list) => list.length === 0)) return undefined;
  const entries = concatenateBytes(lists, null, allocate);
  const firstCodes = new Map<BytesVector, number>();
  lists.reduce((first, list) => (firstCodes.set(list, first), first + list.length), 0);
  const [starts, ends, codes] = Array.from({ length: 3 }, () => allocate(Int32Array, length));
  const whole = bytesVector(length, nulls, entries.data, starts, ends, { codes, entries });
  let at = 0;
  dictionaries.forEach((dictionary, index) => {
    shiftCodes(
      dictionary.codes,
      parts[index].length,
      firstCodes.get(dictionary.entries) ?? 0,
      entries,
      whole,
      codes,
      at,
    );
    at += parts[index].length;
  });
  return whole;
}

function shiftCodes(
  source: Int32Array,
  count: number,
  shift: number,
  entries: BytesVector,
  target: BytesVector,
  codes: Int32Array,
  at: number,
): void {
  const { nulls, starts, ends } = target;
  for (let row = at; row < at + count; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const code = (codes[row] = source[row - at] + shift);
    starts[row] = entries.starts[code];
    ends[row] = entries.ends[code];
  }
}

function concatenateLists(parts: readonly ListVector[], nulls: Uint8Array | null, allocate: Allocator): ListVector {
  const offsets = offsetsOf(parts, allocate);
  let at = 0;
  const children = parts.map(({ length, starts, child }) => {
    const rows = new Int32Array(offsets[at + length] - offsets[at]);
    for (let row = 0, count = 0; row < length; row++, at++) {
      for (let index = 0; index < offsets[at + 1] - offsets[at]; index++) rows[count++] = starts[row] + index;
    }
    return new Gatherer().take(child, rows, rows.length);
  });
  return listVector(at, nulls, offsets.subarray(0, at), offsets.subarray(1), concatenateVectors(children, allocate));
}
