/** Arrow data as vectors, read straight from its buffers. A vector may share memory with the data. */
import type * as Arrow from 'apache-arrow';
import { SqlError } from '../../errors/sql-error.js';
import { CALENDAR_INTERVAL, containsType, type DataType, STRING } from '../../types/data-type.js';
import { parseTime } from '../../values/datetime/time-of-day.js';
import { divideExact, multiplyExact } from '../../values/numbers/exact.js';
import { fitsWidth } from '../../values/numbers/integers.js';
import { type Exact, MAX_SAFE, toExact, type Value } from '../../values/value.js';
import { builderFor, BytesBuilder, ExactBuilder, vectorOf } from '../builders.js';
import { Gatherer } from '../gather.js';
import { readExact, readValue } from '../read.js';
import { ByteWriter } from '../text/byte-writer.js';
import { joinVariants } from '../variant-parts.js';
import {
  type Batch,
  boolVector,
  type BytesVector,
  bytesVector,
  childVectorTypes,
  exactVector,
  type ExactVector,
  floatVector,
  intVector,
  listVector,
  structVector,
  type Vector,
} from '../vector.js';
import { halfToDouble, timeText } from './foreign-values.js';
import { arrowLibrary } from './library.js';
import { fromArrowType } from './types.js';

type Nulls = Uint8Array | null;

const MILLIS_PER_DAY = 86_400_000;

/** The columns have the types that `fromArrowSchema` gives. */
export function fromRecordBatch({ numRows, data }: Arrow.RecordBatch): Batch {
  return { length: numRows, columns: data.children.map((child) => fromData(child)) };
}

/** Thrown as the library throws for a malformed message, so that a caller can name the file for both. */
function expectSound(isSound: boolean): void {
  if (!isSound) throw new RangeError('A buffer does not hold the values of its column');
}

function unpackBits(bits: Uint8Array, offset: number, length: number, flip: number): Uint8Array {
  expectSound(8 * bits.length >= offset + length);
  const bytes = new Uint8Array(length);
  for (let row = 0, bit = offset; row < length; row++, bit++) bytes[row] = ((bits[bit >> 3] >> (bit & 7)) & 1) ^ flip;
  return bytes;
}

/** `outerNulls` are those of an enclosing struct, which its fields have to share. */
export function fromData(data: Arrow.Data, outerNulls: Nulls = null): Vector {
  const { Type } = arrowLibrary();
  const { length } = data;
  if (data.typeId === Type.Null) return boolVector(length, new Uint8Array(length).fill(1), new Uint8Array(length));
  const own = data.nullCount > 0 ? unpackBits(data.nullBitmap, data.offset, length, 1) : null;
  const nulls = own && outerNulls ? own.map((flag, row) => flag | outerNulls[row]) : (own ?? outerNulls);
  switch (data.typeId) {
    case Type.Bool:
      return boolVector(length, nulls, unpackBits(data.values as Uint8Array, data.offset, length, 0));
    case Type.Utf8:
    case Type.Binary:
    case Type.LargeUtf8:
    case Type.LargeBinary:
    case Type.FixedSizeBinary: {
      const { buffer, byteOffset, byteLength } = data.values as Uint8Array;
      const offsets = offsetsOf(data, byteLength);
      return bytesVector(length, nulls, new Uint8Array(buffer, byteOffset, byteLength), offsets, offsets.subarray(1));
    }
    case Type.Utf8View:
    case Type.BinaryView:
      return fromViews(data, nulls);
    case Type.List:
    case Type.LargeList:
    case Type.FixedSizeList:
    case Type.Map: {
      const offsets = offsetsOf(data, data.children[0].length);
      return listVector(length, nulls, offsets, offsets.subarray(1), fromData(data.children[0]));
    }
    case Type.Struct:
      expectSound(data.children.every((child) => child.length >= length));
      return structVector(
        length,
        nulls,
        data.children.map((child) => fromData(child.slice(0, length), nulls)),
      );
    case Type.Dictionary:
      return fromDictionary(data, nulls);
    default:
      expectSound((data.values as ArrayLike<unknown>).length >= length * data.stride);
      return fromNumbers(data, nulls);
  }
}

function offsetsOf({ length, valueOffsets, stride }: Arrow.Data, limit: number): Int32Array {
  const stored = valueOffsets as ArrayLike<number | bigint> | undefined;
  const offsets = new Int32Array(length + 1);
  for (let row = 0, last = 0; row <= length && length > 0; row++) {
    const offset = stored ? Number(stored[row]) : row * stride;
    expectSound(offset >= last && offset <= Math.min(limit, 2 ** 31 - 1));
    offsets[row] = last = offset;
  }
  return offsets;
}

/** Sixteen bytes a value: its length, then the value itself if it is short, or else where to find it. */
function fromViews({ length, values, variadicBuffers }: Arrow.Data, nulls: Nulls): Vector {
  const bytes = values as Uint8Array;
  const views = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const builder = new BytesBuilder();
  for (let row = 0, at = 0; row < length; row++, at += 16) {
    const size = views.getUint32(at, true);
    if (nulls !== null && nulls[row] !== 0) builder.appendNull();
    else if (size <= 12) builder.appendBytes(bytes, at + 4, at + 4 + size);
    else {
      const source = variadicBuffers[views.getUint32(at + 8, true)];
      const start = views.getUint32(at + 12, true);
      expectSound(start + size <= source?.length);
      builder.appendBytes(source, start, start + size);
    }
  }
  return builder.build();
}

/** All batches that use a dictionary share one object for it. */
const dictionaries = new WeakMap<Arrow.Vector, Vector>();

function entriesOf({ dictionary, type }: Arrow.Data): Vector {
  let entries = dictionary && dictionaries.get(dictionary);
  if (entries) return entries;
  const builder = builderFor(fromArrowType(type as Arrow.DataType));
  for (const part of dictionary?.data ?? []) builder.appendRange(fromData(part));
  entries = builder.build();
  if (dictionary) dictionaries.set(dictionary, entries);
  return entries;
}

function fromDictionary(data: Arrow.Data, nulls: Nulls): Vector {
  const entries = entriesOf(data);
  const keys = data.values as ArrayLike<number | bigint>;
  const codes = new Int32Array(data.length).fill(-1);
  for (let row = 0; row < data.length; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    expectSound(keys[row] >= 0 && keys[row] < entries.length);
    codes[row] = Number(keys[row]);
  }
  const taken = new Gatherer().take(entries, codes, data.length, true);
  if (taken.kind !== 'bytes' || entries.kind !== 'bytes' || entries.nulls !== null || entries.length === 0)
    return taken;
  const dictionary = { codes: nulls === null ? codes : codes.map((code) => Math.max(code, 0)), entries };
  return bytesVector(taken.length, taken.nulls, taken.data, taken.starts, taken.ends, dictionary);
}

function fromNumbers(data: Arrow.Data, nulls: Nulls): Vector {
  const { Type, Precision, DateUnit, IntervalUnit } = arrowLibrary();
  const { length } = data;
  const { bitWidth, isSigned, precision, unit } = data.type as Arrow.Int & Arrow.Float & { unit: number };
  const numbers = (data.values as Int32Array).subarray(0, length);
  const each = (type: DataType, read: (row: number) => Value): Vector =>
    vectorOf(
      type,
      Array.from({ length }, (_, row) => (nulls !== null && nulls[row] !== 0 ? null : read(row))),
    );
  switch (data.typeId) {
    case Type.Int:
      if (bitWidth === 64) return fromWords(data, nulls, 2, isSigned);
      if (bitWidth === 32 && !isSigned) return exactVector(length, nulls, new Float64Array(numbers), null);
      return intVector(length, nulls, new Int32Array(numbers));
    case Type.Float: {
      const doubles = new Float64Array(numbers);
      return floatVector(length, nulls, precision === Precision.HALF ? doubles.map(halfToDouble) : doubles);
    }
    case Type.Decimal:
      return fromWords(data, nulls, bitWidth / 32, true);
    case Type.Date:
      if (unit === DateUnit.DAY) return intVector(length, nulls, numbers);
      return intVector(
        length,
        nulls,
        Int32Array.from(numbers, (millis) => Math.floor(Number(millis) / MILLIS_PER_DAY)),
      );
    case Type.Time:
      return each(STRING, (row) => timeText(Number(numbers[row]), 3 * unit));
    case Type.Interval:
      if (unit === IntervalUnit.YEAR_MONTH) return intVector(length, nulls, numbers);
      return each(CALENDAR_INTERVAL, (row) =>
        intervalAt(data.values as Int32Array, row, unit === IntervalUnit.DAY_TIME),
      );
    default:
      return toMicros(fromWords(data, nulls, 2, true), unit);
  }
}

function intervalAt(words: Int32Array, row: number, isDayTime: boolean): Value {
  if (isDayTime) return [0, words[2 * row], 1000 * words[2 * row + 1]];
  const nanos = (BigInt(words[4 * row + 3]) << 32n) | BigInt(words[4 * row + 2] >>> 0);
  return [words[4 * row], words[4 * row + 1], toExact(nanos / 1000n)];
}

/** Integers of `width` little-endian 32-bit words. */
function fromWords({ length, values }: Arrow.Data, nulls: Nulls, width: number, isSigned: boolean): ExactVector {
  const { buffer, byteOffset } = values as ArrayBufferView;
  const words = new Int32Array(buffer, byteOffset, width * length);
  const builder = new ExactBuilder();
  builder.reserve(length);
  for (let row = 0; row < length; row++) {
    const top = (row + 1) * width - 1;
    let value = isSigned ? words[top] : words[top] >>> 0;
    for (let at = top - 1; at > top - width; at--) value = value * 2 ** 32 + (words[at] >>> 0);
    if (nulls !== null && nulls[row] !== 0) builder.setNull(row);
    else if (Math.abs(value) <= MAX_SAFE) builder.values[row] = value;
    else {
      let exact = BigInt(isSigned ? words[top] : words[top] >>> 0);
      for (let at = top - 1; at > top - width; at--) exact = (exact << 32n) | BigInt(words[at] >>> 0);
      builder.setExact(row, exact);
    }
  }
  builder.length = length;
  return builder.build();
}

/** `unit` counts from seconds, as 0, to nanoseconds, as 3. */
function toMicros(vector: ExactVector, unit: number): Vector {
  if (unit === 2) return vector;
  const convert = (count: Exact): Exact =>
    unit === 3 ? divideExact(count, 1000, 'floor') : multiplyExact(count, unit === 0 ? 1e6 : 1e3);
  const builder = new ExactBuilder();
  for (let row = 0; row < vector.length; row++) {
    const micros = vector.nulls?.[row] ? null : convert(readExact(vector, row));
    if (micros !== null && !fitsWidth(micros, 64)) {
      throw new SqlError('VALUE_TOO_LARGE', 'An Arrow timestamp or duration is longer than 292,000 years.');
    }
    builder.append(micros);
  }
  return builder.build();
}

/** From what `fromData` gives to a vector of the `refinedType`. */
export function refinedVector(vector: Vector, type: DataType): Vector {
  if (!containsType(type, ({ kind }) => kind === 'variant' || kind === 'time')) return vector;
  const parts = childVectorTypes(type);
  if (vector.kind === 'list') return { ...vector, child: refinedVector(vector.child, parts[0]) };
  if (vector.kind !== 'struct') {
    const timeAt = (_: unknown, row: number): Value => parseTime(String(readValue(vector, row, STRING))) ?? null;
    return vectorOf(type, Array.from({ length: vector.length }, timeAt));
  }
  const [metadata, values] = vector.children as BytesVector[];
  if (type.kind === 'variant') return joinVariants(vector, metadata, values, new ByteWriter());
  return { ...vector, children: vector.children.map((child, at) => refinedVector(child, parts[at])) };
}
