/**
 * Turns each value of a key column into one double, its code, such that codes are equal when Spark groups the values
 * together. A number stands for itself where it can; anything else is numbered by a `ByteTable`. So one kind of table
 * serves keys of every type, and a string is hashed once per dictionary entry rather than once per row.
 */
import { builderFor, ExactBuilder, type VectorBuilder } from '../../columnar/builders.js';
import { allRows, Gatherer } from '../../columnar/gather.js';
import { isNullAt, readValue } from '../../columnar/read.js';
import {
  boolVector,
  bytesVector,
  exactVector,
  floatVector,
  intVector,
  vectorKindOf,
  type BoolVector,
  type BytesVector,
  type Dictionary,
  type ExactVector,
  type FloatVector,
  type IntVector,
  type Vector,
} from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { valueKey } from '../../values/ordering.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { MAX_SAFE, type MapValue, type Value } from '../../values/value.js';
import type { Allocator } from '../memory/allocator.js';
import { ByteTable, type ByteTableState, type Ranges } from './byte-table.js';
import { viewOf } from './hash.js';

/** The codes that are not values lie just outside the safe integers, where doubles are two apart. */
export const NULL_CODE = -(2 ** 53);
/** Never stored in a table, so it matches nothing. */
export const ABSENT_CODE = NULL_CODE - 2;
const FIRST_NUMBERED = 2 ** 53;

export abstract class KeyCoder {
  /** All codes but `NULL_CODE` are integers, so a small range of them can index an array. */
  readonly integral: boolean = true;
  private codes: Float64Array = new Float64Array(0);
  private numbered: ByteTable | undefined;

  constructor(
    protected readonly type: DataType,
    private readonly allocate: Allocator,
    state: ByteTableState | undefined,
  ) {
    this.numbered = state && new ByteTable(allocate, state);
  }

  state(): ByteTableState | undefined {
    return this.numbered?.state();
  }

  bytes(): number {
    return this.numbered?.bytes() ?? 0;
  }

  /** Lends the codes of the first `count` rows. Without `insert`, a value never seen gets a code that no table holds. */
  encode(vector: Vector, count: number, insert: boolean, nullCode: number): Float64Array {
    if (this.codes.length < count) this.codes = new Float64Array(count);
    const { codes } = this;
    this.encodeValues(vector, count, codes, insert);
    if (vector.nulls !== null) markNulls(vector.nulls, count, codes, nullCode);
    return codes;
  }

  /** The values of these codes, in a vector that lasts. */
  decode(codes: Float64Array): Vector {
    return this.decodeValues(codes, nullsOf(codes));
  }

  protected get table(): ByteTable {
    return (this.numbered ??= new ByteTable(this.allocate));
  }

  /** What is written for a NULL is overwritten. */
  protected abstract encodeValues(vector: Vector, count: number, codes: Float64Array, insert: boolean): void;
  protected abstract decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector;
}

function markNulls(nulls: Uint8Array, count: number, codes: Float64Array, nullCode: number): void {
  for (let row = 0; row < count; row++) if (nulls[row] !== 0) codes[row] = nullCode;
}

function nullsOf(codes: Float64Array): Uint8Array | null {
  const first = codes.indexOf(NULL_CODE);
  if (first < 0) return null;
  const nulls = new Uint8Array(codes.length);
  for (let row = first; row < codes.length; row++) nulls[row] = codes[row] === NULL_CODE ? 1 : 0;
  return nulls;
}

class IntegerCoder extends KeyCoder {
  protected encodeValues({ values }: IntVector | BoolVector, count: number, codes: Float64Array): void {
    codes.set(values.subarray(0, count));
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    return vectorKindOf(this.type) === 'int'
      ? intVector(codes.length, nulls, new Int32Array(codes))
      : boolVector(codes.length, nulls, new Uint8Array(codes));
  }
}

const numberedCode = (id: number): number => (id < 0 ? ABSENT_CODE : FIRST_NUMBERED + 2 * id);
const numberOf = (code: number): number => (code - FIRST_NUMBERED) / 2;

class ExactCoder extends KeyCoder {
  override encode(vector: ExactVector, count: number, insert: boolean, nullCode: number): Float64Array {
    return vector.nulls === null && vector.wide === null
      ? vector.values
      : super.encode(vector, count, insert, nullCode);
  }

  protected encodeValues(vector: ExactVector, count: number, codes: Float64Array, insert: boolean): void {
    const { values, wide } = vector;
    codes.set(values.subarray(0, count));
    if (wide === null) return;
    const view = new DataView(wide.buffer, wide.byteOffset, wide.byteLength);
    for (let row = 0; row < count; row++) {
      if (Math.abs(values[row]) <= MAX_SAFE || isNullAt(vector, row)) continue;
      codes[row] = numberedCode(this.table.number(view, 16 * row, 16 * row + 16, insert));
    }
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    if (this.bytes() === 0) return exactVector(codes.length, nulls, codes, null);
    const view = viewOf(this.table.data);
    const wideAt = (at: number): bigint => (view.getBigInt64(at + 8, true) << 64n) | view.getBigUint64(at, true);
    const builder = new ExactBuilder();
    for (const code of codes)
      builder.append(code === NULL_CODE ? null : code > MAX_SAFE ? wideAt(16 * numberOf(code)) : code);
    return builder.build();
  }
}

class FloatCoder extends KeyCoder {
  override readonly integral = false;
  private readonly bits = new DataView(new ArrayBuffer(8));

  protected encodeValues(vector: FloatVector, count: number, codes: Float64Array, insert: boolean): void {
    for (let row = 0; row < count; row++) {
      const value = vector.values[row];
      // Adding zero turns -0.0 into 0.0.
      codes[row] = value + 0;
      if (Math.abs(value) <= MAX_SAFE || isNullAt(vector, row)) continue;
      if (value === value) this.bits.setFloat64(0, value);
      else this.bits.setBigUint64(0, 0x7ff8n << 48n);
      codes[row] = numberedCode(this.table.number(this.bits, 0, 8, insert));
    }
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    if (this.bytes() === 0) return floatVector(codes.length, nulls, codes);
    const view = viewOf(this.table.data);
    const values = codes.map((code) => (code > MAX_SAFE ? view.getFloat64(8 * numberOf(code)) : code));
    return floatVector(codes.length, nulls, values);
  }
}

/** For a dictionary entry that no row has used yet, and for one whose number is about to be looked up. */
const UNSEEN = -3;
const PENDING = -2;

class BytesCoder extends KeyCoder {
  private entries: BytesVector | undefined;
  /** The number of each of those entries. */
  private known = new Float64Array(0);
  private rows = new Int32Array(0);

  protected encodeValues(vector: BytesVector, count: number, codes: Float64Array, insert: boolean): void {
    const { nulls, dictionary } = vector;
    if (this.rows.length < count) this.rows = new Int32Array(count);
    if (dictionary !== null) return this.encodeEntries(dictionary, nulls, count, codes, insert);
    if (nulls === null) this.table.numberRows(rangesOf(vector), allRows(count), count, insert, codes);
    else this.table.numberRows(rangesOf(vector), this.rows, listPresent(nulls, count, this.rows), insert, codes);
  }

  private encodeEntries(
    { codes: positions, entries }: Dictionary,
    nulls: Uint8Array | null,
    count: number,
    codes: Float64Array,
    insert: boolean,
  ): void {
    if (entries !== this.entries) {
      this.entries = entries;
      if (this.known.length < entries.length) this.known = new Float64Array(entries.length);
      this.known.fill(UNSEEN, 0, entries.length);
    }
    const { known, rows, table } = this;
    const unseen = copyKnown(known, positions, nulls, count, codes, rows);
    if (unseen === 0) return;
    table.numberRows(rangesOf(entries), rows, unseen, insert, known);
    copyKnown(known, positions, nulls, count, codes, rows);
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    const { offsets, data } = this.table;
    const starts = new Int32Array(codes.length);
    const ends = new Int32Array(codes.length);
    for (let row = 0; row < codes.length; row++) {
      // `NULL_CODE` becomes zero.
      const id = codes[row] | 0;
      starts[row] = offsets[id];
      ends[row] = offsets[id + 1];
    }
    return bytesVector(codes.length, nulls, data, starts, ends);
  }
}

function rangesOf({ data, starts, ends }: BytesVector): Ranges {
  return { view: viewOf(data), starts, ends };
}

function listPresent(nulls: Uint8Array, count: number, rows: Int32Array): number {
  let size = 0;
  for (let row = 0; row < count; row++) {
    rows[size] = row;
    size += nulls[row] ^ 1;
  }
  return size;
}

/** Lists the entries that are used for the first time in `unseen`, and gives their number. */
function copyKnown(
  known: Float64Array,
  positions: Int32Array,
  nulls: Uint8Array | null,
  count: number,
  codes: Float64Array,
  unseen: Int32Array,
): number {
  let size = 0;
  for (let row = 0; row < count; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    if ((codes[row] = known[positions[row]]) === UNSEEN) known[(unseen[size++] = positions[row])] = PENDING;
  }
  return size;
}

/** Arrays, maps and structs go by a text that is equal for equal values. */
class NestedCoder extends KeyCoder {
  private readonly values: VectorBuilder = builderFor(this.type);

  override bytes(): number {
    return 2 * super.bytes();
  }

  protected encodeValues(vector: Vector, count: number, codes: Float64Array, insert: boolean): void {
    for (let row = 0; row < count; row++) {
      const value = readValue(vector, row, this.type);
      if (value === null) continue;
      const text = encodeUtf8(valueKey(value));
      codes[row] = this.table.number(viewOf(text), 0, text.length, insert);
      if (insert && codes[row] === this.values.length) this.values.append(withoutNegativeZero(value));
    }
  }

  protected decodeValues(codes: Float64Array): Vector {
    const rows = Int32Array.from(codes, (code) => Math.max(code, -1));
    return new Gatherer().take(this.values.build(), rows, rows.length, true);
  }
}

function withoutNegativeZero(value: Value): Value {
  if (typeof value === 'number') return value + 0;
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(withoutNegativeZero);
  const { keys, values } = value as MapValue;
  return { keys, values: values.map(withoutNegativeZero) };
}

export function keyCoder(type: DataType, allocate: Allocator, state?: ByteTableState): KeyCoder {
  switch (vectorKindOf(type)) {
    case 'bool':
    case 'int':
      return new IntegerCoder(type, allocate, state);
    case 'exact':
      return new ExactCoder(type, allocate, state);
    case 'float':
      return new FloatCoder(type, allocate, state);
    case 'bytes':
      return new BytesCoder(type, allocate, state);
    case 'list':
    case 'struct':
      return new NestedCoder(type, allocate, state);
  }
}
