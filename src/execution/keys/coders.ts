/** The coder for each type, and that of arrays, maps and structs, which go by the codes of their parts. */
import { builderFor, type VectorBuilder } from '../../columnar/builders.js';
import { Gatherer } from '../../columnar/gather.js';
import { readValue } from '../../columnar/read.js';
import {
  bytesVector,
  childVectorTypes,
  vectorKindOf,
  type ListVector,
  type StructVector,
  type Vector,
} from '../../columnar/vector.js';
import { Elements } from '../../functions/vectors/elements.js';
import type { DataType } from '../../types/data-type.js';
import type { MapValue, Value } from '../../values/value.js';
import type { Allocator } from '../memory/allocator.js';
import { BytesCoder, ExactCoder, FloatCoder, IntegerCoder, KeyCoder, NULL_CODE, type CoderState } from './key-coder.js';

export function keyCoder(type: DataType): KeyCoder {
  switch (vectorKindOf(type)) {
    case 'bool':
    case 'int':
      return new IntegerCoder(type);
    case 'exact':
      return new ExactCoder(type);
    case 'float':
      return new FloatCoder(type);
    case 'bytes':
      return new BytesCoder(type);
    case 'list':
    case 'struct':
      return new NestedCoder(type);
  }
}

/** The codes of all rows' parts, and where in their bytes each row's start. */
interface Parts {
  readonly codes: Float64Array;
  readonly offsets: Int32Array;
}

class NestedCoder extends KeyCoder {
  private readonly children = childVectorTypes(this.type).map(keyCoder);
  /** The first value of each number. */
  private readonly values: VectorBuilder = builderFor(this.type);
  private readonly elements = new Elements();

  override restore(state: CoderState): void {
    super.restore(state);
    state.children?.forEach((child, index) => this.children[index].restore(child));
  }

  override state(allocate: Allocator): CoderState {
    return { ...super.state(allocate), children: this.children.map((child) => child.state(allocate)) };
  }

  override clear(): void {
    super.clear();
    for (const child of this.children) child.clear();
    this.values.reset();
  }

  override bytes(): number {
    return this.children.reduce((sum, child) => sum + child.bytes(), super.bytes() + 2 * this.values.usedBytes());
  }

  protected encodeValues(vector: Vector, count: number, codes: Float64Array, insert: boolean): void {
    const { codes: parts, offsets } =
      vector.kind === 'list'
        ? this.elementsOf({ ...vector, length: count }, insert)
        : this.fieldsOf(vector as StructVector, count, insert);
    const texts = bytesVector(count, vector.nulls, new Uint8Array(parts.buffer), offsets, offsets.subarray(1));
    this.table.numberRows(texts, count, insert, codes);
    if (this.table.size > this.values.length && insert) this.keepNew(vector, count, codes);
  }

  private fieldsOf({ children }: StructVector, count: number, insert: boolean): Parts {
    const width = children.length;
    const codes = new Float64Array(width * count);
    children.forEach((child, field) =>
      interleave(this.children[field].encode(child, count, insert, NULL_CODE), count, codes.subarray(field), width),
    );
    return { codes, offsets: new Int32Array(count + 1).map((_, row) => 8 * width * row) };
  }

  private elementsOf(lists: ListVector, insert: boolean): Parts {
    const { count, offsets } = this.elements.flatten(lists);
    const codes = new Float64Array(count);
    interleave(this.children[0].encode(this.elements.values(lists.child), count, insert, NULL_CODE), count, codes, 1);
    // A map's entries count in any order.
    if (this.type.kind === 'map')
      for (let row = 0; row < lists.length; row++) codes.subarray(offsets[row], offsets[row + 1]).sort();
    return { codes, offsets: offsets.subarray(0, lists.length + 1).map((offset) => 8 * offset) };
  }

  private keepNew(vector: Vector, count: number, codes: Float64Array): void {
    const { values, type } = this;
    const rows = new Int32Array(this.table.size - values.length);
    for (let row = 0, found = 0; row < count; row++) if (codes[row] === values.length + found) rows[found++] = row;
    if (!hasFloats(type)) return values.appendRange(new Gatherer().take(vector, rows, rows.length));
    for (const row of rows) values.append(withoutNegativeZero(readValue(vector, row, type)));
  }

  protected decodeValues(codes: Float64Array): Vector {
    const rows = new Int32Array(codes.map((code) => Math.max(code, -1)));
    return new Gatherer().take(this.values.build(), rows, rows.length, true);
  }
}

/** Adding zero leaves one spelling of zero. */
function interleave(codes: Float64Array, count: number, target: Float64Array, width: number): void {
  for (let row = 0; row < count; row++) target[width * row] = codes[row] + 0;
}

function hasFloats(type: DataType): boolean {
  return vectorKindOf(type) === 'float' || childVectorTypes(type).some(hasFloats);
}

function withoutNegativeZero(value: Value): Value {
  if (typeof value === 'number') return value + 0;
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(withoutNegativeZero);
  const { keys, values } = value as MapValue;
  return { keys, values: values.map(withoutNegativeZero) };
}
