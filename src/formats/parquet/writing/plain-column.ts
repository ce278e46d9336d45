/** The values of one leaf column in Parquet's plain encoding, with what its statistics need. */
import { exactWords } from '../../../columnar/arrow/words.js';
import { vectorOf } from '../../../columnar/builders.js';
import { readExact } from '../../../columnar/read.js';
import { ByteWriter } from '../../../columnar/text/byte-writer.js';
import type { BytesVector, Vector } from '../../../columnar/vector.js';
import { internalError } from '../../../errors/sql-error.js';
import type { DataType } from '../../../types/data-type.js';
import { typeSql } from '../../../types/type-names.js';
import type { Exact } from '../../../values/value.js';
import { Converted, Physical, type SchemaElement } from '../metadata/structures.js';

export function leafElement(type: DataType): Omit<SchemaElement, 'name'> {
  switch (type.kind) {
    case 'void':
      return { physical: Physical.boolean, logical: { alwaysNull: {} } };
    case 'boolean':
      return { physical: Physical.boolean };
    case 'tinyint':
      return { physical: Physical.int32, converted: Converted.int8, logical: { integer: { bits: 8, isSigned: true } } };
    case 'smallint':
      return {
        physical: Physical.int32,
        converted: Converted.int16,
        logical: { integer: { bits: 16, isSigned: true } },
      };
    case 'int':
    case 'yearMonthInterval':
      return { physical: Physical.int32 };
    case 'date':
      return { physical: Physical.int32, converted: Converted.date, logical: { date: {} } };
    case 'bigint':
    case 'dayTimeInterval':
      return { physical: Physical.int64 };
    case 'timestamp':
    case 'timestamp_ntz': {
      const timestamp = { isAdjustedToUtc: type.kind === 'timestamp', unit: { micros: {} } };
      return { physical: Physical.int64, converted: Converted.timestampMicros, logical: { timestamp } };
    }
    case 'time':
      return { physical: Physical.int64, logical: { time: { isAdjustedToUtc: false, unit: { micros: {} } } } };
    case 'float':
    case 'double':
      return { physical: Physical[type.kind] };
    case 'decimal': {
      const { precision, scale } = type;
      const annotation = { converted: Converted.decimal, precision, scale, logical: { decimal: { precision, scale } } };
      if (precision > 18) return { physical: Physical.fixedLength, typeLength: 16, ...annotation };
      return { physical: precision > 9 ? Physical.int64 : Physical.int32, ...annotation };
    }
    case 'string':
      return { physical: Physical.byteArray, converted: Converted.utf8, logical: { string: {} } };
    case 'binary':
      return { physical: Physical.byteArray };
    case 'variant':
    case 'calendarInterval':
    case 'array':
    case 'map':
    case 'struct':
      throw internalError(`${typeSql(type)} is no leaf of a Parquet schema.`);
  }
}

export class PlainColumn {
  readonly physical: number;
  /** The size of a value: 0 if it varies, and 1 for a boolean, which is packed later. */
  readonly valueSize: number;
  readonly values = new ByteWriter();
  valueCount = 0;
  private min: Exact = Infinity;
  private max: Exact = -Infinity;

  constructor(private readonly type: DataType) {
    this.physical = leafElement(type).physical as number;
    this.valueSize = [1, 4, 8, 12, 4, 8, 0, 16][this.physical];
  }

  /** None of the values is NULL. */
  add(vector: Vector): void {
    this.valueCount += vector.length;
    this.write(this.values, vector);
    this.widenRange(vector);
  }

  /** The least and the greatest number, if there are any and none is NaN. */
  range(): [Uint8Array, Uint8Array] | undefined {
    if (this.valueSize === 0 || !(this.min <= this.max)) return undefined;
    // Readers take a bound of zero to stand for both zeros only if it has the outer sign.
    const isFloat = this.physical === Physical.float || this.physical === Physical.double;
    const bounds = [isFloat && this.min === 0 ? -0 : this.min, this.max === 0 ? 0 : this.max];
    const out = new ByteWriter();
    this.write(out, vectorOf(this.type, bounds));
    return [out.data.slice(0, this.valueSize), out.data.slice(this.valueSize, out.size)];
  }

  reset(): void {
    this.values.size = this.valueCount = 0;
    this.min = Infinity;
    this.max = -Infinity;
  }

  private write(out: ByteWriter, vector: Vector): void {
    if (vector.kind === 'bytes') return writeByteArrays(out, vector);
    if (!('values' in vector)) return;
    const { length } = vector;
    const values = vector.values.subarray(0, length);
    const { buffer } = out.reserve(length * this.valueSize);
    if (this.physical === Physical.boolean) out.data.set(values, out.size);
    else if (this.physical === Physical.int32) new Int32Array(buffer, out.size, length).set(values);
    else if (this.physical === Physical.float) new Float32Array(buffer, out.size, length).set(values);
    else if (vector.kind !== 'exact') new Float64Array(buffer, out.size, length).set(values);
    else exactWords(vector, this.valueSize / 4, new Int32Array(buffer, out.size, (length * this.valueSize) / 4));
    if (this.physical === Physical.fixedLength) {
      const words = new DataView(buffer, out.size, 16 * length);
      for (let at = 0; at < 16 * length; at += 16) reverseBytes(words, at);
    }
    out.size += length * this.valueSize;
  }

  private widenRange(vector: Vector): void {
    if (vector.kind === 'exact' && vector.wide !== null) {
      // Only a value whose nearest double reaches a bound is read whole.
      let [min, max] = [Number(this.min), Number(this.max)];
      for (let row = 0; row < vector.length; row++) {
        if (vector.values[row] > min && vector.values[row] < max) continue;
        this.include(readExact(vector, row));
        [min, max] = [Number(this.min), Number(this.max)];
      }
    } else if ('values' in vector && vector.length > 0) {
      const { values } = vector;
      let min = values[0];
      let max = min;
      let sum = 0;
      for (let row = 0; row < vector.length; row++) {
        const value = values[row];
        if (value < min) min = value;
        if (value > max) max = value;
        sum += Math.abs(value);
      }
      this.include(min);
      this.include(max);
      if (Number.isNaN(sum)) this.min = this.max = NaN;
    }
  }

  private include(value: Exact): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }
}

/** Turns 16 bytes round. */
function reverseBytes(view: DataView, start: number): void {
  for (let front = start, back = start + 12; front < back; front += 4, back -= 4) {
    const word = view.getInt32(front, true);
    view.setInt32(front, view.getInt32(back, true));
    view.setInt32(back, word);
  }
}

function writeByteArrays(out: ByteWriter, { length, data: source, starts, ends }: BytesVector): void {
  let total = 4 * length;
  for (let row = 0; row < length; row++) total += ends[row] - starts[row];
  const data = out.reserve(total + 3);
  const target = new DataView(data.buffer);
  const view = new DataView(source.buffer, source.byteOffset, source.length);
  // Four bytes at a time, as far as that stays within the source.
  const lastWord = source.length - 4;
  let at = out.size;
  for (let row = 0; row < length; row++) {
    const end = ends[row];
    let from = starts[row];
    target.setInt32(at, end - from, true);
    for (at += 4; from < end && from <= lastWord; from += 4, at += 4)
      target.setInt32(at, view.getInt32(from, true), true);
    while (from < end) data[at++] = source[from++];
    at -= from - end;
  }
  out.size = at;
}
