/** Picking rows out of vectors, into memory that is reused from call to call. */
import { wordsOf } from './read.js';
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
    const nulls = this.takeNulls(vector.nulls, rows, count, padded);
    switch (vector.kind) {
      case 'bool':
        if (this.bools.length < count) this.bools = new Uint8Array(roomFor(count));
        return boolVector(count, nulls, gatherBytes(vector.values, rows, count, this.bools));
      case 'int':
        return intVector(count, nulls, this.takeInts(0, vector.values, rows, count));
      case 'float':
        return floatVector(count, nulls, this.takeFloats(vector.values, rows, count));
      case 'exact': {
        const wide = vector.wide && this.takeWide(vector.wide, rows, count);
        return exactVector(count, nulls, this.takeFloats(vector.values, rows, count), wide);
      }
      case 'bytes': {
        const starts = this.takeInts(0, vector.starts, rows, count);
        const ends = this.takeInts(1, vector.ends, rows, count);
        // No code stands for a row that is not there.
        const source = padded ? null : vector.dictionary;
        const dictionary = source && { codes: this.takeInts(2, source.codes, rows, count), entries: source.entries };
        return bytesVector(count, nulls, vector.data, starts, ends, dictionary);
      }
      case 'list': {
        const starts = this.takeInts(0, vector.starts, rows, count);
        return listVector(count, nulls, starts, this.takeInts(1, vector.ends, rows, count), vector.child);
      }
      case 'struct': {
        const take = (child: Vector, index: number): Vector =>
          (this.children[index] ??= new Gatherer()).take(child, rows, count, padded);
        return structVector(count, nulls, vector.children.map(take));
      }
    }
  }

  private takeNulls(source: Uint8Array | null, rows: Int32Array, count: number, padded: boolean): Uint8Array | null {
    if (source === null && !padded) return null;
    if (this.nulls.length < count) this.nulls = new Uint8Array(roomFor(count));
    const nulls = this.nulls;
    let any = 0;
    for (let index = 0; index < count; index++) {
      const row = rows[index];
      any |= nulls[index] = row < 0 ? 1 : source === null ? 0 : source[row];
    }
    return any === 0 ? null : nulls;
  }

  private takeInts(slot: number, source: Int32Array, rows: Int32Array, count: number): Int32Array {
    if (this.ints[slot].length < count) this.ints[slot] = new Int32Array(roomFor(count));
    const target = this.ints[slot];
    for (let index = 0; index < count; index++) {
      const row = rows[index];
      target[index] = row < 0 ? 0 : source[row];
    }
    return target;
  }

  private takeFloats(source: Float64Array, rows: Int32Array, count: number): Float64Array {
    if (this.floats.length < count) this.floats = new Float64Array(roomFor(count));
    const target = this.floats;
    for (let index = 0; index < count; index++) {
      const row = rows[index];
      target[index] = row < 0 ? 0 : source[row];
    }
    return target;
  }

  private takeWide(source: BigInt64Array, rows: Int32Array, count: number): BigInt64Array {
    if (!this.wide || this.wide.length < 2 * count) this.wide = new BigInt64Array(2 * roomFor(count));
    gatherWords(wordsOf(source), rows, count, wordsOf(this.wide));
    return this.wide;
  }
}

/** The next power of two, so that slowly growing counts do not allocate each time. */
function roomFor(count: number): number {
  return count > 1 << 20 ? count : 1 << (32 - Math.clz32(count - 1));
}

function gatherWords(source: Int32Array, rows: Int32Array, count: number, target: Int32Array): void {
  for (let index = 0; index < count; index++) {
    const from = rows[index] << 2;
    if (from < 0) continue;
    const to = index << 2;
    target[to] = source[from];
    target[to + 1] = source[from + 1];
    target[to + 2] = source[from + 2];
    target[to + 3] = source[from + 3];
  }
}

function gatherBytes(source: Uint8Array, rows: Int32Array, count: number, target: Uint8Array): Uint8Array {
  for (let index = 0; index < count; index++) target[index] = rows[index] < 0 ? 0 : source[rows[index]];
  return target;
}

/** A `Gatherer` for each column of a batch. */
export class BatchGatherer {
  private readonly gatherers: Gatherer[] = [];

  take(batch: Batch, rows: Int32Array, count: number, padded = false): Batch {
    const columns = batch.columns.map((column, index) =>
      (this.gatherers[index] ??= new Gatherer()).take(column, rows, count, padded),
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
