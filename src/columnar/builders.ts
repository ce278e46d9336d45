/** Growable vectors that own their memory. */
import { SqlError } from '../errors/sql-error.js';
import type { DataType } from '../types/data-type.js';
import { writeUtf8 } from '../values/utf8.js';
import { MAX_SAFE, type Exact, type MapValue, type Value } from '../values/value.js';
import { isNullAt, nullsIfAny, wordsOf, writeWide } from './read.js';
import { extentOf, packText, shiftRanges } from './ranges.js';
import {
  boolVector,
  bytesVector,
  childVectorTypes,
  exactVector,
  floatVector,
  intVector,
  listVector,
  structVector,
  vectorKindOf,
  type BoolVector,
  type BytesVector,
  type ExactVector,
  type FloatVector,
  type IntVector,
  type ListVector,
  type StructVector,
  type Vector,
} from './vector.js';
import { copyArray, type Numbers } from './copy.js';
import { Gatherer } from './gather.js';

/** A longer array that starts with the same values. */
export function grown<T extends Numbers>(array: T, length: number): T {
  const bigger = new (array.constructor as new (length: number) => T)(length);
  bigger.set(array as never);
  return bigger;
}

const MAX_BYTES = 2 ** 31 - 1;

export abstract class VectorBuilder<V extends Vector = Vector> {
  /** Hot loops may `reserve`, fill a subclass's arrays directly, and then advance this. */
  length = 0;
  protected capacity = 0;
  private nulls = new Uint8Array(0);
  private hasNulls = false;

  /** Makes room for `count` more rows. The arrays may be replaced. */
  reserve(count: number): void {
    if (this.length + count <= this.capacity) return;
    this.capacity = Math.max(this.length + count, this.capacity * 2, 8);
    this.nulls = grown(this.nulls, this.capacity);
    this.resize(this.capacity);
  }

  /** Makes this `count` rows with these NULLs, for a loop to fill. Not for structs. */
  restart(count: number, nulls: Uint8Array | null): this {
    this.reset();
    this.reserve(count);
    if (nulls !== null) this.nulls.set(nulls.subarray(0, count));
    this.hasNulls = nulls !== null;
    this.length = count;
    return this;
  }

  /** Marks a reserved row. Not for structs, whose children have to follow: use `appendNull`. */
  setNull(row: number): void {
    this.nulls[row] = 1;
    this.hasNulls = true;
  }

  appendNull(): void {
    this.reserve(1);
    this.setNull(this.length++);
  }

  append(value: Value): void {
    if (value === null) return this.appendNull();
    this.reserve(1);
    this.setValue(this.length, value as never);
    this.length++;
  }

  appendFrom(vector: Vector, row: number): void {
    if (isNullAt(vector, row)) return this.appendNull();
    this.reserve(1);
    this.copyRow(this.length, vector as V, row);
    this.length++;
  }

  /** Copies rows `start` to `end`. */
  appendRange(vector: Vector, start = 0, end = vector.length): void {
    this.reserve(end - start);
    const nulls = vector.nulls && nullsIfAny(vector.nulls.subarray(start, end), end - start);
    if (nulls !== null) {
      copyArray(nulls, this.nulls, this.length);
      this.hasNulls = true;
    }
    this.copyRange(vector as V, start, end);
    this.length += end - start;
  }

  /** The rows so far. The vector shares this builder's memory, and so lasts until `reset`. */
  build(): V {
    return this.view(this.hasNulls ? this.nulls : null);
  }

  /** Empties the builder, and keeps its memory for the next rows. */
  reset(): void {
    if (this.hasNulls) this.nulls.fill(0);
    this.hasNulls = false;
    this.length = 0;
  }

  /** Writes after the last row, into reserved space. */
  protected abstract copyRange(vector: V, start: number, end: number): void;

  /** The memory that the rows so far take, which may be far less than is held. */
  abstract usedBytes(): number;

  protected abstract resize(capacity: number): void;
  protected abstract setValue(row: number, value: never): void;
  protected abstract copyRow(to: number, vector: V, from: number): void;
  protected abstract view(nulls: Uint8Array | null): V;
}

abstract class NumberBuilder<V extends BoolVector | IntVector | FloatVector | ExactVector> extends VectorBuilder<V> {
  abstract values: V['values'];

  usedBytes(): number {
    return this.length * this.values.BYTES_PER_ELEMENT;
  }

  protected resize(capacity: number): void {
    this.values = grown(this.values, capacity);
  }

  protected setValue(row: number, value: number | boolean): void {
    this.values[row] = Number(value);
  }

  protected copyRow(to: number, vector: V, from: number): void {
    this.values[to] = vector.values[from];
  }

  protected copyRange(vector: V, start: number, end: number): void {
    copyArray<Numbers>(vector.values.subarray(start, end), this.values, this.length);
  }
}

export class BoolBuilder extends NumberBuilder<BoolVector> {
  values: Uint8Array = new Uint8Array(0);

  protected view(nulls: Uint8Array | null): BoolVector {
    return boolVector(this.length, nulls, this.values);
  }
}

export class IntBuilder extends NumberBuilder<IntVector> {
  values: Int32Array = new Int32Array(0);

  protected view(nulls: Uint8Array | null): IntVector {
    return intVector(this.length, nulls, this.values);
  }
}

export class FloatBuilder extends NumberBuilder<FloatVector> {
  values: Float64Array = new Float64Array(0);

  protected view(nulls: Uint8Array | null): FloatVector {
    return floatVector(this.length, nulls, this.values);
  }
}

export class ExactBuilder extends NumberBuilder<ExactVector> {
  values: Float64Array = new Float64Array(0);
  private wide: BigInt64Array = new BigInt64Array(0);
  private words: Int32Array = new Int32Array(0);
  private hasWide = false;

  /** Sets a reserved row. A hot loop writes safe integers to `values` itself, and calls this for the rest. */
  setExact(row: number, value: Exact): void {
    this.values[row] = Number(value);
    if (typeof value === 'number') return;
    this.widen();
    writeWide(this.wide, row, value);
  }

  /** Gives a row, whose nearest double is in `values`, the bits of a row of `wordsOf`. */
  setWords(row: number, source: Int32Array, from: number): void {
    this.widen();
    for (let word = 0; word < 4; word++) this.words[4 * row + word] = source[4 * from + word];
  }

  override usedBytes(): number {
    return this.length * (this.hasWide ? 24 : 8);
  }

  private widen(): void {
    if (this.wide.length < 2 * this.capacity) this.words = wordsOf((this.wide = grown(this.wide, 2 * this.capacity)));
    this.hasWide = true;
  }

  override reset(): void {
    super.reset();
    this.hasWide = false;
  }

  protected override resize(capacity: number): void {
    super.resize(capacity);
    if (this.hasWide) this.widen();
  }

  protected override setValue(row: number, value: Exact | boolean): void {
    this.setExact(row, value as Exact);
  }

  protected override copyRow(to: number, { values, wide }: ExactVector, from: number): void {
    this.values[to] = values[from];
    if (wide === null || Math.abs(values[from]) <= MAX_SAFE) return;
    this.widen();
    this.wide[2 * to] = wide[2 * from];
    this.wide[2 * to + 1] = wide[2 * from + 1];
  }

  protected override copyRange(vector: ExactVector, start: number, end: number): void {
    super.copyRange(vector, start, end);
    if (vector.wide === null) return;
    this.widen();
    copyArray(vector.wide.subarray(2 * start, 2 * end), this.wide, 2 * this.length);
  }

  protected view(nulls: Uint8Array | null): ExactVector {
    return exactVector(this.length, nulls, this.values, this.hasWide ? this.wide : null);
  }
}

abstract class RangeBuilder<V extends BytesVector | ListVector> extends VectorBuilder<V> {
  starts: Int32Array = new Int32Array(0);
  ends: Int32Array = new Int32Array(0);

  protected resize(capacity: number): void {
    this.starts = grown(this.starts, capacity);
    this.ends = grown(this.ends, capacity);
  }
}

export class BytesBuilder extends RangeBuilder<BytesVector> {
  data: Uint8Array = new Uint8Array(0);
  /** The bytes of `data` in use. */
  size = 0;

  usedBytes(): number {
    return 8 * this.length + this.size;
  }

  reserveBytes(count: number): void {
    const needed = this.size + count;
    if (needed <= this.data.length) return;
    if (needed > MAX_BYTES) throw new SqlError('VALUE_TOO_LARGE', 'One batch of text values needs more than 2 GB.');
    this.data = grown(this.data, Math.min(Math.max(needed, this.data.length * 2, 64), MAX_BYTES));
  }

  /** Sets a reserved row to a copy of these bytes. */
  setBytes(row: number, source: Uint8Array, start: number, end: number): void {
    this.reserveBytes(end - start);
    const data = this.data;
    let at = (this.starts[row] = this.size);
    // A subarray costs more than a loop over a short value.
    if (end - start > 48) data.set(source.subarray(start, end), at);
    else for (let from = start; from < end; from++) data[at++] = source[from];
    this.ends[row] = this.size += end - start;
  }

  setText(row: number, text: string): void {
    this.reserveBytes(3 * text.length);
    this.starts[row] = this.size;
    this.ends[row] = this.size = writeUtf8(text, this.data, this.size);
  }

  appendBytes(source: Uint8Array, start: number, end: number): void {
    this.reserve(1);
    this.setBytes(this.length++, source, start, end);
  }

  override reset(): void {
    super.reset();
    this.size = 0;
  }

  protected setValue(row: number, value: string | Uint8Array): void {
    if (typeof value === 'string') this.setText(row, value);
    else this.setBytes(row, value, 0, value.length);
  }

  protected copyRow(to: number, vector: BytesVector, from: number): void {
    this.setBytes(to, vector.data, vector.starts[from], vector.ends[from]);
  }

  protected copyRange(vector: BytesVector, start: number, end: number): void {
    const { starts, ends, length } = this;
    const { first, last, bytes } = extentOf(vector, start, end);
    // Values that lie close together are copied in one go, with what is between them.
    const isClose = last - first <= bytes + 4 * (end - start) && last - first > 256;
    this.reserveBytes((isClose ? last - first : bytes) + 16);
    if (!isClose) return void (this.size = packText(vector, start, end, this.data, this.size, starts, ends, length));
    const at = this.size;
    copyArray(vector.data.subarray(first, last), this.data, at);
    shiftRanges(vector, start, end, at - first, starts, ends, length);
    this.size = at + last - first;
  }

  protected view(nulls: Uint8Array | null): BytesVector {
    return bytesVector(this.length, nulls, this.data, this.starts, this.ends);
  }
}

export class ListBuilder extends RangeBuilder<ListVector> {
  constructor(readonly child: VectorBuilder) {
    super();
  }

  usedBytes(): number {
    return 8 * this.length + this.child.usedBytes();
  }

  override reset(): void {
    super.reset();
    this.child.reset();
  }

  protected setValue(row: number, value: readonly Value[] | MapValue): void {
    this.starts[row] = this.child.length;
    if (Array.isArray(value)) {
      for (const element of value) this.child.append(element);
    } else {
      const { keys, values } = value as MapValue;
      keys.forEach((key, index) => this.child.append([key, values[index]]));
    }
    this.ends[row] = this.child.length;
  }

  protected copyRow(to: number, vector: ListVector, from: number): void {
    this.starts[to] = this.child.length;
    for (let row = vector.starts[from]; row < vector.ends[from]; row++) this.child.appendFrom(vector.child, row);
    this.ends[to] = this.child.length;
  }

  protected copyRange(vector: ListVector, start: number, end: number): void {
    const { first, last, bytes: elements } = extentOf(vector, start, end);
    if (last - first > elements) {
      const rows = new Int32Array(elements);
      this.listElements(vector, start, end, rows);
      return this.child.appendRange(new Gatherer().take(vector.child, rows, elements));
    }
    shiftRanges(vector, start, end, this.child.length - first, this.starts, this.ends, this.length);
    this.child.appendRange(vector.child, first, last);
  }

  /** Also gives the next rows the ranges that those elements are about to have. */
  private listElements({ nulls, starts, ends }: ListVector, start: number, end: number, rows: Int32Array): void {
    const first = this.child.length;
    for (let list = start, to = this.length, count = 0; list < end; list++, to++) {
      this.starts[to] = first + count;
      if (nulls === null || nulls[list] === 0)
        for (let row = starts[list]; row < ends[list]; row++) rows[count++] = row;
      this.ends[to] = first + count;
    }
  }

  protected view(nulls: Uint8Array | null): ListVector {
    return listVector(this.length, nulls, this.starts, this.ends, this.child.build());
  }
}

export class StructBuilder extends VectorBuilder<StructVector> {
  constructor(readonly children: readonly VectorBuilder[]) {
    super();
  }

  usedBytes(): number {
    return this.children.reduce((sum, child) => sum + child.usedBytes(), 0);
  }

  override appendNull(): void {
    super.appendNull();
    for (const child of this.children) child.appendNull();
  }

  override reset(): void {
    super.reset();
    for (const child of this.children) child.reset();
  }

  protected resize(): void {
    // The children grow as they are appended to.
  }

  protected setValue(_row: number, value: readonly Value[]): void {
    this.children.forEach((child, index) => child.append(value[index]));
  }

  protected copyRow(_to: number, vector: StructVector, from: number): void {
    this.children.forEach((child, index) => child.appendFrom(vector.children[index], from));
  }

  protected copyRange(vector: StructVector, start: number, end: number): void {
    this.children.forEach((child, index) => child.appendRange(vector.children[index], start, end));
  }

  protected view(nulls: Uint8Array | null): StructVector {
    return structVector(
      this.length,
      nulls,
      this.children.map((child) => child.build()),
    );
  }
}

export function builderFor(type: DataType): VectorBuilder {
  switch (vectorKindOf(type)) {
    case 'bool':
      return new BoolBuilder();
    case 'int':
      return new IntBuilder();
    case 'float':
      return new FloatBuilder();
    case 'exact':
      return new ExactBuilder();
    case 'bytes':
      return new BytesBuilder();
    case 'list':
      return new ListBuilder(builderFor(childVectorTypes(type)[0]));
    case 'struct':
      return new StructBuilder(childVectorTypes(type).map(builderFor));
  }
}

export function vectorOf(type: DataType, values: Iterable<Value>): Vector {
  const builder = builderFor(type);
  for (const value of values) builder.append(value);
  return builder.build();
}
