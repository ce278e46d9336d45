/** Batches as Arrow record batches, which share no memory with them. */
import type * as Arrow from 'apache-arrow';
import { SqlError } from '../../errors/sql-error.js';
import type { DataType, Schema } from '../../types/data-type.js';
import type { CalendarInterval } from '../../values/value.js';
import { Gatherer } from '../gather.js';
import { isNullAt, readValue } from '../read.js';
import { splitVariants, VARIANT_PARTS } from '../variant-parts.js';
import {
  type Batch,
  type BytesVector,
  childVectorTypes,
  type ListVector,
  type StructVector,
  type Vector,
} from '../vector.js';
import { arrowLibrary } from './library.js';
import { exactWords } from './words.js';

/** `arrowSchema` is what `toArrowSchema` made of `schema`. */
export function toRecordBatch(batch: Batch, schema: Schema, arrowSchema: Arrow.Schema): Arrow.RecordBatch {
  const { RecordBatch, Struct, makeData } = arrowLibrary();
  const children = batch.columns.map((column, index) => toData(column, schema[index].type, arrowSchema.fields[index]));
  const data = makeData({ type: new Struct(arrowSchema.fields), length: batch.length, nullCount: 0, children });
  return new RecordBatch(arrowSchema, data);
}

/** One bit for each byte: set where the byte is not 0, or with `inverted`, where it is. */
function packBits(bytes: Uint8Array, length: number, inverted: boolean): Uint8Array {
  const bits = new Uint8Array(8 * Math.ceil(length / 64));
  for (let row = 0; row < length; row++) if ((bytes[row] === 0) === inverted) bits[row >> 3] |= 1 << (row & 7);
  return bits;
}

function toData(vector: Vector, type: DataType, field: Arrow.Field): Arrow.Data {
  if (type.kind === 'variant') return toData(splitVariants(vector as BytesVector), VARIANT_PARTS, field);
  const { length, nulls } = vector;
  const nullCount = nulls === null ? 0 : nulls.subarray(0, length).reduce((sum, flag) => sum + flag, 0);
  const nullBitmap = nulls && nullCount > 0 ? packBits(nulls, length, true) : undefined;
  const arrowType = field.type as Arrow.DataType;
  const buffers = buffersOf(vector, type, arrowType);
  const data = arrowLibrary().makeData({ type: arrowType, length, nullCount, nullBitmap, ...buffers });
  // The library gives a NULL-typed child no bitmap, and cannot count its NULLs once it has sliced it.
  return type.kind === 'void' ? Object.assign(data, { nullBitmap }) : data;
}

function buffersOf(vector: Vector, type: DataType, arrowType: Arrow.DataType): object {
  const { length } = vector;
  switch (vector.kind) {
    case 'bool':
      return { data: packBits(vector.values, length, false) };
    case 'int':
    case 'float':
      return { data: new arrowType.ArrayType(vector.values.subarray(0, length)) as ArrayBufferView };
    case 'exact': {
      const width = type.kind === 'decimal' ? 4 : 2;
      return {
        data: new arrowType.ArrayType(
          exactWords(vector, width, new Int32Array(width * length)).buffer,
        ) as ArrayBufferView,
      };
    }
    case 'bytes':
      return packBytes(vector);
    case 'list': {
      const valueOffsets = offsetsOf(vector);
      const rows = new Int32Array(valueOffsets[length]);
      for (let row = 0; row < length; row++) {
        for (let to = valueOffsets[row], from = vector.starts[row]; to < valueOffsets[row + 1]; to++) rows[to] = from++;
      }
      const elements = new Gatherer().take(vector.child, rows, rows.length);
      return { valueOffsets, child: toData(elements, childVectorTypes(type)[0], arrowType.children[0]) };
    }
    case 'struct': {
      if (type.kind === 'calendarInterval') return { data: packIntervals(vector, type) };
      const types = childVectorTypes(type);
      return {
        children: vector.children.map((child, index) => toData(child, types[index], arrowType.children[index])),
      };
    }
  }
}

function offsetsOf({ length, nulls, starts, ends }: BytesVector | ListVector): Int32Array {
  const offsets = new Int32Array(length + 1);
  let total = 0;
  for (let row = 0; row < length; row++) {
    if (nulls === null || nulls[row] === 0) total += ends[row] - starts[row];
    offsets[row + 1] = total;
  }
  if (total >= 2 ** 31) throw new SqlError('VALUE_TOO_LARGE', 'One batch of a column needs more than 2 GB in Arrow.');
  return offsets;
}

function packBytes(vector: BytesVector): object {
  const { length, starts, data: source } = vector;
  const valueOffsets = offsetsOf(vector);
  const data = new Uint8Array(valueOffsets[length]);
  for (let row = 0; row < length; row++) {
    for (let to = valueOffsets[row], from = starts[row]; to < valueOffsets[row + 1]; to++) data[to] = source[from++];
  }
  return { valueOffsets, data };
}

function packIntervals(vector: StructVector, type: DataType): Int32Array {
  const words = new Int32Array(4 * vector.length);
  const longs = new BigInt64Array(words.buffer);
  for (let row = 0; row < vector.length; row++) {
    if (isNullAt(vector, row)) continue;
    const [months, days, micros] = readValue(vector, row, type) as CalendarInterval;
    const nanos = BigInt(micros) * 1000n;
    if (BigInt.asIntN(64, nanos) !== nanos) {
      throw new SqlError('VALUE_TOO_LARGE', 'Arrow cannot hold an interval with more than 292 years of hours.');
    }
    words.set([months, days], 4 * row);
    longs[2 * row + 1] = nanos;
  }
  return words;
}
