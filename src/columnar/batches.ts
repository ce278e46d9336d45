/** Whole batches: collecting, copying, slicing and measuring. */
import type { DataType } from '../types/data-type.js';
import type { Value } from '../values/value.js';
import { builderFor, vectorOf, type VectorBuilder } from './builders.js';
import {
  boolVector,
  bytesVector,
  exactVector,
  floatVector,
  intVector,
  listVector,
  structVector,
  type Batch,
  type Vector,
} from './vector.js';

/** Collects copies of rows. */
export class BatchBuilder {
  readonly columns: readonly VectorBuilder[];
  length = 0;

  constructor(types: readonly DataType[]) {
    this.columns = types.map(builderFor);
  }

  appendBatch(batch: Batch, start = 0, end = batch.length): void {
    this.columns.forEach((column, index) => column.appendRange(batch.columns[index], start, end));
    this.length += end - start;
  }

  appendFrom(batch: Batch, row: number): void {
    for (let index = 0; index < this.columns.length; index++) this.columns[index].appendFrom(batch.columns[index], row);
    this.length++;
  }

  usedBytes(): number {
    return this.columns.reduce((sum, column) => sum + column.usedBytes(), 0);
  }

  /** Shares this builder's memory, and so lasts until `reset`. */
  build(): Batch {
    return { length: this.length, columns: this.columns.map((column) => column.build()) };
  }

  reset(): void {
    for (const column of this.columns) column.reset();
    this.length = 0;
  }
}

/** A batch that shares no memory with the original, and so may be kept. */
export function copyBatch(batch: Batch, types: readonly DataType[]): Batch {
  const builder = new BatchBuilder(types);
  builder.appendBatch(batch);
  return builder.build();
}

export function batchOf(types: readonly DataType[], rows: readonly (readonly Value[])[]): Batch {
  const columns = types.map((type, index) =>
    vectorOf(
      type,
      rows.map((row) => row[index]),
    ),
  );
  return { length: rows.length, columns };
}

/** A view of rows `start` to `end`. */
export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  if (start === 0 && end === batch.length) return batch;
  return { length: end - start, columns: batch.columns.map((column) => sliceVector(column, start, end)) };
}

export function sliceVector(vector: Vector, start: number, end: number): Vector {
  const length = end - start;
  const nulls = vector.nulls && vector.nulls.subarray(start, end);
  switch (vector.kind) {
    case 'bool':
      return boolVector(length, nulls, vector.values.subarray(start, end));
    case 'int':
      return intVector(length, nulls, vector.values.subarray(start, end));
    case 'float':
      return floatVector(length, nulls, vector.values.subarray(start, end));
    case 'exact':
      return exactVector(
        length,
        nulls,
        vector.values.subarray(start, end),
        vector.wide && vector.wide.subarray(2 * start, 2 * end),
      );
    case 'bytes': {
      const { data, starts, ends, dictionary } = vector;
      const sliced = dictionary && { ...dictionary, codes: dictionary.codes.subarray(start, end) };
      return bytesVector(length, nulls, data, starts.subarray(start, end), ends.subarray(start, end), sliced);
    }
    case 'list':
      return listVector(
        length,
        nulls,
        vector.starts.subarray(start, end),
        vector.ends.subarray(start, end),
        vector.child,
      );
    case 'struct':
      return structVector(
        length,
        nulls,
        vector.children.map((child) => sliceVector(child, start, end)),
      );
  }
}

/** The memory that a batch's arrays take. */
export function batchBytes(batch: Batch): number {
  return batch.columns.reduce((sum, column) => sum + vectorBytes(column), 0);
}

export function vectorBytes(vector: Vector): number {
  const nulls = vector.nulls?.byteLength ?? 0;
  switch (vector.kind) {
    case 'bytes':
      return nulls + vector.data.byteLength + 2 * vector.starts.byteLength;
    case 'list':
      return nulls + vectorBytes(vector.child) + 2 * vector.starts.byteLength;
    case 'struct':
      return nulls + batchBytes({ length: vector.length, columns: vector.children });
    default:
      return nulls + vector.values.byteLength + (vector.kind === 'exact' ? (vector.wide?.byteLength ?? 0) : 0);
  }
}
