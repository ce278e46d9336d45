/** Picking rows out of vectors, into memory that is reused from call to call. */
import { nullsIfAny } from './read.js';
import { RowPicker } from './row-picker.js';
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

const NO_BYTES = new Uint8Array(0);
const NO_INTS = new Int32Array(0);
const NO_FLOATS = new Float64Array(0);

/** Serves one column. A result lasts until the next call, and points into the source's text and list elements. */
export class Gatherer {
  private nulls = NO_BYTES;
  private bools = NO_BYTES;
  private floats = NO_FLOATS;
  private wide: BigInt64Array | undefined;
  private readonly ints = [NO_INTS, NO_INTS, NO_INTS];
  private readonly children: Gatherer[] = [];

  /** The first `count` of `rows`, in that order. With `padded`, the row number -1 gives NULL. */
  take(vector: Vector, rows: Int32Array, count: number, padded = false): Vector {
    return this.pick(vector, new RowPicker(rows, count), padded);
  }

  pick(vector: Vector, picker: RowPicker, padded: boolean): Vector {
    const { count } = picker;
    const nulls = this.pickNulls(vector.nulls, picker, padded);
    switch (vector.kind) {
      case 'bool':
        if (this.bools.length < count) this.bools = new Uint8Array(roomFor(count));
        return boolVector(count, nulls, picker.bytes(vector.values, this.bools, 0));
      case 'int':
        return intVector(count, nulls, this.pickInts(0, vector.values, picker));
      case 'float':
        return floatVector(count, nulls, this.pickFloats(vector.values, picker));
      case 'exact': {
        const wide = vector.wide && this.pickWide(vector.wide, picker);
        return exactVector(count, nulls, this.pickFloats(vector.values, picker), wide);
      }
      case 'bytes': {
        const starts = this.pickInts(0, vector.starts, picker);
        const ends = this.pickInts(1, vector.ends, picker);
        // No code stands for a row that is not there.
        const source = padded ? null : vector.dictionary;
        const dictionary = source && { ...source, codes: this.pickInts(2, source.codes, picker) };
        return bytesVector(count, nulls, vector.data, starts, ends, dictionary);
      }
      case 'list': {
        const starts = this.pickInts(0, vector.starts, picker);
        return listVector(count, nulls, starts, this.pickInts(1, vector.ends, picker), vector.child);
      }
      case 'struct': {
        const pick = (child: Vector, index: number): Vector =>
          (this.children[index] ??= new Gatherer()).pick(child, picker, padded);
        return structVector(count, nulls, vector.children.map(pick));
      }
    }
  }

  private pickNulls(source: Uint8Array | null, picker: RowPicker, padded: boolean): Uint8Array | null {
    if (source === null && !padded) return null;
    if (this.nulls.length < picker.count) this.nulls = new Uint8Array(roomFor(picker.count));
    const nulls = source === null ? picker.missing(this.nulls) : picker.bytes(source, this.nulls, 1);
    return nullsIfAny(nulls, picker.count);
  }

  private pickInts(slot: number, source: Int32Array, picker: RowPicker): Int32Array {
    if (this.ints[slot].length < picker.count) this.ints[slot] = new Int32Array(roomFor(picker.count));
    return picker.ints(source, this.ints[slot]);
  }

  private pickFloats(source: Float64Array, picker: RowPicker): Float64Array {
    if (this.floats.length < picker.count) this.floats = new Float64Array(roomFor(picker.count));
    return picker.floats(source, this.floats);
  }

  private pickWide(source: BigInt64Array, picker: RowPicker): BigInt64Array {
    if (!this.wide || this.wide.length < 2 * picker.count) this.wide = new BigInt64Array(2 * roomFor(picker.count));
    return picker.wide(source, this.wide);
  }
}

/** The next power of two, so that slowly growing counts do not allocate each time. */
function roomFor(count: number): number {
  return count > 1 << 20 ? count : 1 << (32 - Math.clz32(count - 1));
}

/** A `Gatherer` for each column of a batch. */
export class BatchGatherer {
  private readonly gatherers: Gatherer[] = [];

  take(batch: Batch, rows: Int32Array, count: number, padded = false): Batch {
    const picker = new RowPicker(rows, count);
    const columns = batch.columns.map((column, index) =>
      (this.gatherers[index] ??= new Gatherer()).pick(column, picker, padded),
    );
    return { length: count, columns };
  }
}

let sequence = NO_INTS;

/** 0, 1, 2 and so on, at least `count` long. Shared: never write to it. */
export function allRows(count: number): Int32Array {
  if (sequence.length < count) sequence = new Int32Array(roomFor(count)).map((_, index) => index);
  return sequence;
}
