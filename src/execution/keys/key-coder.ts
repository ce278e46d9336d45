/**
 * Turns each value of a key column into one double, its code, such that codes are equal when Spark groups the values
 * together. A number stands for itself where it can; anything else is numbered by a `ByteTable`. So one kind of table
 * serves keys of every type, and a string is hashed once per dictionary entry rather than once per row.
 */
import { builderFor, type VectorBuilder } from '../../columnar/builders.js';
import { allRows, Gatherer } from '../../columnar/gather.js';
import { viewOf } from '../../columnar/ranges.js';
import { isNullAt, readValue, readWide, wordsOf } from '../../columnar/read.js';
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

/** The codes that are not values lie just outside the safe integers, where doubles are two apart. */
export const NULL_CODE = -(2 ** 53);
/** Never stored in a table, so it matches nothing. */
export const ABSENT_CODE = NULL_CODE - 2;
const FIRST_NUMBERED = 2 ** 53;

export abstract class KeyCoder {
  /** All codes but `NULL_CODE` are integers, so a small range of them can index an array. */
  integral = true;
  private codes: Float64Array = new Float64Array(0);
  private numbered: ByteTable | undefined;

  constructor(
    protected readonly type: DataType,
    private readonly allocate: Allocator,
    state: ByteTableState | undefined,
  ) {
    this.numbered = state && new ByteTable(allocate, state);
  }

  /** Forgets the values, and keeps the memory. */
  clear(): void {
    this.numbered?.clear();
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

/** Whether a double could be taken for a code that is not a value, or for none. */
const isReserved = (code: number): boolean => !(Math.abs(code) <= MAX_SAFE || Math.abs(code) >= 2 * FIRST_NUMBERED);

const WORD = 2 ** 32;
/** Spreads the 64-bit values whose bits are no usable code thinly over any range of ids. */
const SCRAMBLER = 0x9e3779b1 | 0;

/**
 * A safe integer is its own code. For another 64-bit value, the code is the double that has its bits, unless that could be
 * some other code. Those few, and values of more than 64 bits, are numbered.
 */
class ExactCoder extends KeyCoder {
  private numberedRows = new Int32Array(0);
  private ranges: Omit<Ranges, 'view'> = { starts: new Int32Array(0), ends: new Int32Array(0) };

  override encode(vector: ExactVector, count: number, insert: boolean, nullCode: number): Float64Array {
    return vector.nulls === null && vector.wide === null
      ? vector.values
      : super.encode(vector, count, insert, nullCode);
  }

  protected encodeValues(vector: ExactVector, count: number, codes: Float64Array, insert: boolean): void {
    const { values, wide } = vector;
    codes.set(values.subarray(0, count));
    if (wide === null) return;
    if (this.integral && !insert) return markWide(codes, count);
    if (this.numberedRows.length < count) {
      this.numberedRows = new Int32Array(count);
      const starts = allRows(count).map((row) => 16 * row);
      this.ranges = { starts, ends: starts.map((start) => start + 16) };
    }
    const rows = this.numberedRows;
    const { numbered, hasBits } = encodeBits(vector, wordsOf(wide), count, codes, rows);
    if (hasBits || numbered > 0) this.integral = false;
    if (numbered === 0) return;
    const view = new DataView(wide.buffer, wide.byteOffset, wide.byteLength);
    this.table.numberRows({ view, ...this.ranges }, rows, numbered, insert, codes);
    for (let index = 0; index < numbered; index++) codes[rows[index]] = numberedCode(codes[rows[index]]);
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    if (this.integral) return exactVector(codes.length, nulls, codes, null);
    const [values, wide] = [codes.slice(), new BigInt64Array(2 * codes.length)];
    const [halves, words] = [new Int32Array(values.buffer), wordsOf(wide)];
    const { data } = this.table;
    const numbered = new BigInt64Array(data.buffer, data.byteOffset, data.length >> 3);
    for (let row = 0; row < codes.length; row++) {
      const code = codes[row];
      if (code === NULL_CODE || Number.isSafeInteger(code)) continue;
      if (isReserved(code)) {
        wide.set(numbered.subarray(2 * numberOf(code), 2 * numberOf(code) + 2), 2 * row);
        values[row] = Number(readWide(wide, row));
        continue;
      }
      const low = (words[4 * row] = halves[2 * row]);
      const high = (words[4 * row + 1] = halves[2 * row + 1] ^ Math.imul(low, SCRAMBLER));
      words[4 * row + 2] = words[4 * row + 3] = high >> 31;
      values[row] = high * WORD + (low >>> 0);
    }
    return exactVector(codes.length, nulls, values, wide);
  }
}

function markWide(codes: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) if (Math.abs(codes[row]) > MAX_SAFE) codes[row] = ABSENT_CODE;
}

/** Lists the rows that have to be numbered. */
function encodeBits(
  { nulls, values }: ExactVector,
  words: Int32Array,
  count: number,
  codes: Float64Array,
  rows: Int32Array,
): { numbered: number; hasBits: boolean } {
  const halves = new Int32Array(codes.buffer, codes.byteOffset, 2 * count);
  let numbered = 0;
  let hasBits = false;
  for (let row = 0; row < count; row++) {
    if (Math.abs(values[row]) <= MAX_SAFE || (nulls !== null && nulls[row] !== 0)) continue;
    const low = words[4 * row];
    const high = words[4 * row + 1];
    halves[2 * row] = low;
    halves[2 * row + 1] = high ^ Math.imul(low, SCRAMBLER);
    const code = codes[row];
    const fits = words[4 * row + 2] === high >> 31 && words[4 * row + 3] === high >> 31;
    // One branch on both tests is predictable, where each alone is not.
    const isTaken = Number(Math.floor(code) === code) & Number(Math.abs(code) < 2 * FIRST_NUMBERED);
    if (fits && code === code && isTaken === 0) hasBits = true;
    else rows[numbered++] = row;
  }
  return { numbered, hasBits };
}

class FloatCoder extends KeyCoder {
  override integral = false;
  private readonly bits = new DataView(new ArrayBuffer(8));

  protected encodeValues(vector: FloatVector, count: number, codes: Float64Array, insert: boolean): void {
    for (let row = 0; row < count; row++) {
      const value = vector.values[row];
      // Adding zero turns -0.0 into 0.0.
      codes[row] = value + 0;
      if (!isReserved(value) || isNullAt(vector, row)) continue;
      if (value === value) this.bits.setFloat64(0, value);
      else this.bits.setBigUint64(0, 0x7ff8n << 48n);
      codes[row] = numberedCode(this.table.number(this.bits, 0, 8, insert));
    }
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    if (this.bytes() === 0) return floatVector(codes.length, nulls, codes);
    const view = viewOf(this.table.data);
    const values = codes.map((code) => (code > 0 && isReserved(code) ? view.getFloat64(8 * numberOf(code)) : code));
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

  override clear(): void {
    super.clear();
    this.entries = undefined;
  }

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

  override clear(): void {
    super.clear();
    this.values.reset();
  }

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
