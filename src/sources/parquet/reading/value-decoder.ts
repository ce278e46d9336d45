/** From a page's values, in scratch memory, to a vector. */
import { vectorOf } from '../../../columnar/builders.js';
import { readValues, readWide } from '../../../columnar/read.js';
import { boolVector, bytesVector, exactVector, floatVector, intVector, type Vector } from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import type { Exact } from '../../../values/value.js';
import { Corruption } from '../corruption.js';
import type { Address, Scratch } from '../kernels.js';
import type { Leaf } from '../metadata/shape.js';
import { Physical } from '../metadata/structures.js';
import { toPlain, withRanges, type PlainValues, type Region } from './encodings.js';
import { rareReader, rebaseDays, rebaseMicros } from './rare-values.js';
import { Reused } from './reused.js';
import { widening } from './widening.js';

/** Each vector has no NULLs, and lasts until the next one is decoded. */
export class ValueDecoder {
  private readonly bytes = new Reused(Uint8Array);
  private readonly ints = new Reused(Int32Array);
  private readonly ends = new Reused(Int32Array);
  private readonly floats = new Reused(Float32Array);
  private readonly doubles = new Reused(Float64Array);
  private readonly wide = new Reused(BigInt64Array);

  decode(scratch: Scratch, leaf: Leaf, encoding: number, input: Region, count: number): Vector {
    let vector = this.stored(scratch, leaf, toPlain(scratch, leaf, encoding, input, count), count);
    const { stored, type } = leaf;
    if (leaf.isJulian) {
      const rebase = stored.kind === 'date' ? (days: Exact): Exact => rebaseDays(days as number) : rebaseMicros;
      vector = mapValues(vector, stored, stored, rebase);
    }
    const widen = stored === type ? 'same' : widening(stored, type);
    if (widen === 'same') return vector;
    // Only a column of VOID is read as a type that it does not widen to.
    return widen ? mapValues(vector, stored, type, widen) : vectorOf(type, new Array<null>(count + 1).fill(null));
  }

  private stored(scratch: Scratch, leaf: Leaf, values: PlainValues, count: number): Vector {
    const { start, end } = values;
    const readRare = rareReader(leaf);
    if (readRare) {
      const data = new DataView(scratch.bytes(start, end - start).slice().buffer);
      return vectorOf(
        leaf.stored,
        Array.from({ length: count }, (_, index) => readRare(data, index)),
      );
    }
    switch (leaf.physical) {
      case Physical.boolean: {
        const flags = this.bytes.atLeast(count);
        if (count > 0) flags.set(scratch.ints(start, count));
        return boolVector(count, null, flags);
      }
      case Physical.int32:
        if (leaf.stored.kind === 'decimal' || leaf.meaning === 'unsigned')
          return this.widenedInts(scratch, leaf, start, count);
        return intVector(count, null, scratch.copyTo(this.ints.atLeast(count), start, count));
      case Physical.int64:
      case Physical.int96:
        return this.longs(scratch, leaf, start, count);
      case Physical.float: {
        const doubles = this.doubles.atLeast(count);
        doubles.set(scratch.copyTo(this.floats.atLeast(count), start, count).subarray(0, count));
        return floatVector(count, null, doubles);
      }
      case Physical.double:
        return floatVector(count, null, scratch.copyTo(this.doubles.atLeast(count), start, count));
      default: {
        const ranged = withRanges(scratch, values, leaf, count);
        return leaf.stored.kind === 'decimal'
          ? this.decimals(scratch, ranged, count)
          : this.ranges(scratch, ranged, count);
      }
    }
  }

  private widenedInts(scratch: Scratch, leaf: Leaf, input: Address, count: number): Vector {
    const doubles = scratch.allocate(8 * count);
    scratch.kernels.intsToDoubles(input, count, leaf.meaning !== 'unsigned', doubles);
    return exactVector(count, null, scratch.copyTo(this.doubles.atLeast(count), doubles, count), null);
  }

  private longs(scratch: Scratch, { physical, meaning }: Leaf, input: Address, count: number): Vector {
    const { kernels } = scratch;
    if (physical === Physical.int96) kernels.int96ToMicros(input, count);
    else if (meaning === 'nanos') kernels.nanosToMicros(input, count);
    else if (meaning === 'millis' && !kernels.millisToMicros(input, count)) {
      throw new Corruption('a timestamp is more than 292,000 years from now');
    }
    const doubles = scratch.allocate(8 * count);
    const areSafe = kernels.longsToDoubles(input, count, meaning !== 'unsigned', doubles);
    const values = scratch.copyTo(this.doubles.atLeast(count), doubles, count);
    if (areSafe) return exactVector(count, null, values, null);
    const wide = scratch.allocate(16 * count);
    kernels.longsToWide(input, count, meaning !== 'unsigned', wide);
    return exactVector(count, null, values, scratch.copyTo(this.wide.atLeast(2 * count), wide, 2 * count));
  }

  private decimals(scratch: Scratch, { start, ranges }: Required<PlainValues>, count: number): Vector {
    const doubles = scratch.allocate(8 * count);
    const words = scratch.allocate(16 * count);
    const areSafe = scratch.kernels.bigEndianToWide(start, ranges.starts, ranges.ends, count, words, doubles);
    const values = scratch.copyTo(this.doubles.atLeast(count), doubles, count);
    if (areSafe) return exactVector(count, null, values, null);
    const wide = scratch.copyTo(this.wide.atLeast(2 * count), words, 2 * count);
    for (let row = 0; row < count; row++) if (Number.isNaN(values[row])) values[row] = Number(readWide(wide, row));
    return exactVector(count, null, values, wide);
  }

  private ranges(scratch: Scratch, { start, end, ranges }: Required<PlainValues>, count: number): Vector {
    const data = scratch.copyTo(this.bytes.atLeast(end - start), start, end - start);
    const starts = scratch.copyTo(this.ints.atLeast(count), ranges.starts, count);
    return bytesVector(count, null, data, starts, scratch.copyTo(this.ends.atLeast(count), ranges.ends, count));
  }
}

function mapValues(vector: Vector, from: DataType, to: DataType, convert: (value: Exact) => Exact): Vector {
  return vectorOf(to, (readValues(vector, from) as Exact[]).map(convert));
}
