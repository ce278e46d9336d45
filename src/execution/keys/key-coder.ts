/**
 * Turns each value of a key column into one double, its code, such that codes are equal when Spark groups the values
 * together. A number stands for itself where it can; anything else is numbered by a `ByteTable`. So one kind of table
 * serves keys of every type, and a string is hashed once per dictionary entry rather than once per row.
 */
import { Gatherer } from '../../columnar/gather.js';
import { rowScratch } from '../../columnar/kernels/scratch.js';
import { viewOf } from '../../columnar/kernels/text-copy.js';
import { readWide } from '../../columnar/read.js';
import { RowPicker } from '../../columnar/row-picker.js';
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
import { MAX_SAFE } from '../../values/value.js';
import type { Allocator } from '../memory/allocator.js';
import { ByteTable, type ByteTableState } from './byte-table.js';

/** The codes that are not values lie just outside the safe integers, where doubles are two apart. */
export const NULL_CODE = -(2 ** 53);
/** Never stored in a table, so it matches nothing. */
export const ABSENT_CODE = NULL_CODE - 2;
const FIRST_NUMBERED = 2 ** 53;

/** Plain data. */
export interface CoderState {
  readonly integral: boolean;
  readonly table: ByteTableState | undefined;
  readonly children?: readonly CoderState[];
}

export abstract class KeyCoder {
  /** All codes but `NULL_CODE` are integers, so a small range of them can index an array. */
  integral = true;
  private codes: Float64Array = new Float64Array(0);
  protected numbered: ByteTable | undefined;

  constructor(protected readonly type: DataType) {}

  restore({ integral, table }: CoderState): void {
    this.integral = integral;
    this.numbered = table && ByteTable.from(table);
  }

  /** If the codes of values are 0, 1, 2 and so on in the order first seen: how many there are. */
  get sequenceLength(): number | undefined {
    return undefined;
  }

  /** Forgets the values, and keeps the memory. */
  clear(): void {
    this.numbered?.clear();
  }

  state(allocate: Allocator): CoderState {
    return { integral: this.integral, table: this.numbered?.state(allocate) };
  }

  bytes(): number {
    return this.numbered?.bytes() ?? 0;
  }

  /** Borrowed: the codes of the first `count` rows. Without `insert`, a value never seen gets a code that no table holds. */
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
    return (this.numbered ??= new ByteTable());
  }

  /** Gives these rows the codes that stand for their `width` bytes of `values`. */
  protected numberSome(
    values: ArrayBufferView,
    width: number,
    rows: Int32Array,
    codes: Float64Array,
    insert: boolean,
  ): void {
    const starts = rows.map((row) => width * row);
    const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
    const numbers = new Float64Array(rows.length);
    const texts = bytesVector(
      rows.length,
      null,
      bytes,
      starts,
      starts.map((start) => start + width),
    );
    this.table.numberRows(texts, rows.length, insert, numbers);
    rows.forEach((row, index) => (codes[row] = numberedCode(numbers[index])));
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

export class IntegerCoder extends KeyCoder {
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

/** The kernels get this many rows at a time. */
const STEP_ROWS = 1 << 14;

/**
 * A safe integer is its own code. For another 64-bit value, the code is the double that has its bits, unless that could be
 * some other code. Those few, and values of more than 64 bits, are numbered.
 */
export class ExactCoder extends KeyCoder {
  override encode(vector: ExactVector, count: number, insert: boolean, nullCode: number): Float64Array {
    return vector.nulls === null && vector.wide === null
      ? vector.values
      : super.encode(vector, count, insert, nullCode);
  }

  protected encodeValues(vector: ExactVector, count: number, codes: Float64Array, insert: boolean): void {
    const { nulls, values, wide } = vector;
    codes.set(values.subarray(0, count));
    if (wide === null) return;
    if (this.integral && !insert) return markWide(codes, count);
    for (let start = 0; start < count; start += STEP_ROWS) {
      const end = Math.min(start + STEP_ROWS, count);
      this.encodeBits(
        wide.subarray(2 * start, 2 * end),
        nulls && nulls.subarray(start),
        codes.subarray(start, end),
        insert,
      );
    }
  }

  private encodeBits(wide: BigInt64Array, nulls: Uint8Array | null, codes: Float64Array, insert: boolean): void {
    const count = codes.length;
    const scratch = rowScratch();
    const [output, words] = [scratch.put(Float64Array, codes), scratch.put(BigInt64Array, wide)];
    const [flags, rows] = [scratch.putNulls(nulls, count), scratch.allocate(4 * count)];
    const outcome = scratch.loops.longsToCodes(output, words, flags, count, rows);
    codes.set(scratch.view(Float64Array, output, count));
    if (outcome > 0) this.integral = false;
    if (outcome > 1) this.numberSome(wide, 16, scratch.view(Int32Array, rows, outcome >> 1).slice(), codes, insert);
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    const count = codes.length;
    if (this.integral) return exactVector(count, nulls, codes, null);
    const scratch = rowScratch();
    const [output, words, rows] = [
      scratch.put(Float64Array, codes),
      scratch.allocate(16 * count),
      scratch.allocate(4 * count),
    ];
    const numbered = scratch.view(Int32Array, rows, scratch.loops.codesToLongs(output, count, words, rows));
    const values = scratch.view(Float64Array, output, count).slice();
    const wide = scratch.view(BigInt64Array, words, 2 * count).slice();
    for (const row of numbered) {
      const { data } = this.table;
      wide.set(new BigInt64Array(data.buffer, data.byteOffset + 16 * numberOf(codes[row]), 2), 2 * row);
      values[row] = Number(readWide(wide, row));
    }
    return exactVector(count, nulls, values, wide);
  }
}

function markWide(codes: Float64Array, count: number): void {
  for (let row = 0; row < count; row++) if (Math.abs(codes[row]) > MAX_SAFE) codes[row] = ABSENT_CODE;
}

/** Adding zero turns -0.0 into 0.0. Lists the rows whose codes are reserved, with one NaN for all, and gives their number. */
function encodeFloats({ nulls, values }: FloatVector, count: number, codes: Float64Array, rows: Int32Array): number {
  let size = 0;
  for (let row = 0; row < count; row++) {
    const value = (codes[row] = values[row] + 0);
    if (!isReserved(value) || (nulls !== null && nulls[row] !== 0)) continue;
    if (value !== value) codes[row] = NaN;
    rows[size++] = row;
  }
  return size;
}

export class FloatCoder extends KeyCoder {
  override integral = false;
  private rows = new Int32Array(0);

  protected encodeValues(vector: FloatVector, count: number, codes: Float64Array, insert: boolean): void {
    if (this.rows.length < count) this.rows = new Int32Array(count);
    const reserved = encodeFloats(vector, count, codes, this.rows);
    if (reserved > 0) this.numberSome(codes, 8, this.rows.subarray(0, reserved), codes, insert);
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    if (this.bytes() === 0) return floatVector(codes.length, nulls, codes);
    const view = viewOf(this.table.data);
    const values = codes.map((code) =>
      code > 0 && isReserved(code) ? view.getFloat64(8 * numberOf(code), true) : code,
    );
    return floatVector(codes.length, nulls, values);
  }
}

/** For a dictionary entry that no row has used yet, and for one whose number is about to be looked up. */
const UNSEEN = -3;
const PENDING = -2;

export class BytesCoder extends KeyCoder {
  private entries: BytesVector | undefined;
  /** The number of each of those entries. */
  private known = new Float64Array(0);
  private unseen = 0;
  private rows = new Int32Array(0);
  private readonly gatherer = new Gatherer();

  override get sequenceLength(): number {
    return this.numbered?.size ?? 0;
  }

  override clear(): void {
    super.clear();
    this.entries = undefined;
  }

  protected encodeValues(vector: BytesVector, count: number, codes: Float64Array, insert: boolean): void {
    const { nulls, dictionary } = vector;
    if (dictionary === null) this.table.numberRows(vector, count, insert, codes);
    else this.encodeEntries(dictionary, nulls, count, codes, insert);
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
      this.known.fill(UNSEEN, 0, (this.unseen = entries.length));
    }
    if (this.unseen === 0 && nulls === null) return void new RowPicker(positions, count).floats(this.known, codes);
    if (this.rows.length < count) this.rows = new Int32Array(count);
    const { known, rows, table } = this;
    const unseen = copyKnown(known, positions, nulls, count, codes, rows);
    if (unseen === 0) return;
    this.unseen -= unseen;
    table.numberRows(this.gatherer.take(entries, rows, unseen) as BytesVector, unseen, insert, codes);
    scatter(codes, rows, unseen, known);
    copyKnown(known, positions, nulls, count, codes, rows);
  }

  protected decodeValues(codes: Float64Array, nulls: Uint8Array | null): Vector {
    const { offsets, data } = this.table;
    const starts = new Int32Array(codes.length);
    const ends = new Int32Array(codes.length);
    findRanges(codes, offsets, starts, ends);
    return bytesVector(codes.length, nulls, data, starts, ends);
  }
}

function findRanges(codes: Float64Array, offsets: Int32Array, starts: Int32Array, ends: Int32Array): void {
  for (let row = 0; row < codes.length; row++) {
    // `NULL_CODE` becomes zero.
    const id = codes[row] | 0;
    starts[row] = offsets[id];
    ends[row] = offsets[id + 1];
  }
}

function scatter(values: Float64Array, places: Int32Array, count: number, target: Float64Array): void {
  for (let index = 0; index < count; index++) target[places[index]] = values[index];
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
