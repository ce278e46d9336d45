/** Picking entries out of a decoded page. */
import { sliceVector } from '../../../columnar/batches.js';
import { Gatherer } from '../../../columnar/gather.js';
import {
  boolVector,
  bytesVector,
  exactVector,
  floatVector,
  intVector,
  type BytesVector,
  type Vector,
} from '../../../columnar/vector.js';
import type { Page } from './page-decoder.js';
import { Reused } from './reused.js';

/** Serves one column. A result lasts until the next call. */
export class Picker {
  private readonly codes = new Reused(Int32Array);
  private readonly nulls = new Reused(Uint8Array);
  private readonly bools = new Reused(Uint8Array);
  private readonly ints = new Reused(Int32Array);
  private readonly ends = new Reused(Int32Array);
  private readonly doubles = new Reused(Float64Array);
  private gatherer: Gatherer | undefined;

  /** `count` entries: those at `first` plus each of `rows`, or with no `rows`, those from `first` on. */
  pick(page: Page, first: number, rows: Int32Array | null, count: number): Vector {
    if (rows === null) {
      if (page.codes === null) return sliceVector(page.values, first, first + count);
      const nulls = page.nulls && page.nulls.subarray(first, first + count);
      return this.lookUp(page, page.codes.subarray(first, first + count), nulls, count);
    }
    const codes = this.codes.atLeast(count);
    if (page.codes === null) for (let index = 0; index < count; index++) codes[index] = first + rows[index];
    else pickInts(page.codes, first, rows, count, codes);
    return this.lookUp(
      page,
      codes,
      page.nulls && pickBytes(page.nulls, first, rows, count, this.nulls.atLeast(count)),
      count,
    );
  }

  private lookUp({ values, isDictionary }: Page, codes: Int32Array, nulls: Uint8Array | null, count: number): Vector {
    if (values.length > 0 && values.nulls === null) {
      switch (values.kind) {
        case 'bool':
          return boolVector(count, nulls, pickBytes(values.values, 0, codes, count, this.bools.atLeast(count)));
        case 'int':
          return intVector(count, nulls, pickInts(values.values, 0, codes, count, this.ints.atLeast(count)));
        case 'float':
          return floatVector(count, nulls, pickDoubles(values.values, codes, count, this.doubles.atLeast(count)));
        case 'exact':
          if (values.wide !== null) break;
          return exactVector(count, nulls, pickDoubles(values.values, codes, count, this.doubles.atLeast(count)), null);
        case 'bytes': {
          const starts = this.ints.atLeast(count);
          const ends = this.ends.atLeast(count);
          pickRanges(values, codes, count, starts, ends);
          return bytesVector(count, nulls, values.data, starts, ends, isDictionary ? { codes, entries: values } : null);
        }
        default:
      }
    }
    const padded = codes.slice(0, count).map((code, index) => (nulls !== null && nulls[index] !== 0 ? -1 : code));
    return (this.gatherer ??= new Gatherer()).take(values, padded, count, true);
  }
}

function pickBytes(source: Uint8Array, first: number, rows: Int32Array, count: number, target: Uint8Array): Uint8Array {
  for (let index = 0; index < count; index++) target[index] = source[first + rows[index]];
  return target;
}

function pickInts(source: Int32Array, first: number, rows: Int32Array, count: number, target: Int32Array): Int32Array {
  for (let index = 0; index < count; index++) target[index] = source[first + rows[index]];
  return target;
}

function pickDoubles(source: Float64Array, rows: Int32Array, count: number, target: Float64Array): Float64Array {
  for (let index = 0; index < count; index++) target[index] = source[rows[index]];
  return target;
}

function pickRanges(source: BytesVector, rows: Int32Array, count: number, starts: Int32Array, ends: Int32Array): void {
  const { starts: sourceStarts, ends: sourceEnds } = source;
  for (let index = 0; index < count; index++) {
    const row = rows[index];
    starts[index] = sourceStarts[row];
    ends[index] = sourceEnds[row];
  }
}
