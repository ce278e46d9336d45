/** Single values out of vectors, for code that is not worth a loop of its own. */
import { HEAP_BYTES, useHeap } from '../errors/heap.js';
import type { DataType } from '../types/data-type.js';
import { isBytes } from '../types/data-type.js';
import { decodeUtf8 } from '../values/utf8.js';
import { type Exact, MAX_SAFE, type Value } from '../values/value.js';
import { type Batch, childVectorTypes, type ExactVector, type StructVector, type Vector } from './vector.js';

export function isNullAt(vector: Vector, row: number): boolean {
  return vector.nulls !== null && vector.nulls[row] !== 0;
}

/** Marks the rows in which any of the vectors is NULL. */
export function anyNull(vectors: readonly Vector[], count: number): Uint8Array | null {
  let merged: Uint8Array | null = null;
  for (const { nulls } of vectors) if (nulls !== null) merged = merged === null ? nulls : union(merged, nulls, count);
  return merged;
}

function union(a: Uint8Array, b: Uint8Array, count: number): Uint8Array {
  const either = new Uint8Array(count);
  for (let row = 0; row < count; row++) either[row] = a[row] | b[row];
  return either;
}

/** The same memory as four 32-bit words for each row, lowest first, which loops can use without making a `bigint`. */
export function wordsOf(wide: BigInt64Array): Int32Array {
  return new Int32Array(wide.buffer, wide.byteOffset, 2 * wide.length);
}

/** Orders two rows of `wordsOf`. */
export function compareWords(a: Int32Array, aRow: number, b: Int32Array, bRow: number): number {
  if (a[4 * aRow + 3] !== b[4 * bRow + 3]) return a[4 * aRow + 3] < b[4 * bRow + 3] ? -1 : 1;
  for (let word = 2; word >= 0; word--) {
    const [left, right] = [a[4 * aRow + word] >>> 0, b[4 * bRow + word] >>> 0];
    if (left !== right) return left < right ? -1 : 1;
  }
  return 0;
}

export function readWide(wide: BigInt64Array, row: number): bigint {
  return (wide[2 * row + 1] << 64n) | BigInt.asUintN(64, wide[2 * row]);
}

export function writeWide(wide: BigInt64Array, row: number, value: bigint): void {
  wide[2 * row] = value;
  wide[2 * row + 1] = value >> 64n;
}

export function readExact(vector: ExactVector, row: number): Exact {
  const value = vector.values[row];
  return vector.wide === null || Math.abs(value) <= MAX_SAFE ? value : readWide(vector.wide, row);
}

/** The value shares no memory with the vector, so it may be kept. */
export function readValue(vector: Vector, row: number, type: DataType): Value {
  if (isNullAt(vector, row)) return null;
  switch (vector.kind) {
    case 'bool':
      return vector.values[row] !== 0;
    case 'int':
    case 'float':
      return vector.values[row];
    case 'exact':
      return readExact(vector, row);
    case 'bytes':
      return isBytes(type)
        ? vector.data.slice(vector.starts[row], vector.ends[row])
        : decodeUtf8(vector.data, vector.starts[row], vector.ends[row]);
    case 'struct':
      return childVectorTypes(type).map((child, index) => readValue(vector.children[index], row, child));
    case 'list': {
      const start = vector.starts[row];
      const end = vector.ends[row];
      if (type.kind !== 'map') return readValues(vector.child, childVectorTypes(type)[0], start, end);
      const [keys, values] = (vector.child as StructVector).children;
      return { keys: readValues(keys, type.key, start, end), values: readValues(values, type.value, start, end) };
    }
  }
}

export function readValues(vector: Vector, type: DataType, start = 0, end = vector.length): Value[] {
  const isNumeric = vector.kind !== 'bytes' && vector.kind !== 'struct' && vector.kind !== 'list';
  useHeap((end - start) * (isNumeric ? HEAP_BYTES.number : HEAP_BYTES.object));
  const values: Value[] = [];
  for (let row = start; row < end; row++) values.push(readValue(vector, row, type));
  return values;
}

export function readRows(batch: Batch, types: readonly DataType[]): Value[][] {
  return Array.from({ length: batch.length }, (_, row) =>
    batch.columns.map((column, index) => readValue(column, row, types[index])),
  );
}

/** Null if none of the first `count` rows is NULL, which spares later loops the test. */
export function nullsIfAny(nulls: Uint8Array, count: number): Uint8Array | null {
  // That of a Buffer is the C library's search, and many times faster than a typed array's own.
  return Buffer.from(nulls.buffer, nulls.byteOffset, count).indexOf(1) < 0 ? null : nulls;
}
