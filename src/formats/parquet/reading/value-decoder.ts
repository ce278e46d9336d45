/** From a page's values, in scratch memory, to a vector. */
import { vectorOf } from '../../../columnar/builders.js';
import { Slot, type Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import { readWide } from '../../../columnar/read.js';
import { Corruption } from '../../../columnar/varints.js';
import {
  boolVector,
  bytesVector,
  exactVector,
  floatVector,
  intVector,
  type ExactVector,
  type Vector,
} from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import { needsRebase, rebaser } from '../../../values/datetime/legacy-calendar.js';
import { checkedConversion, mapValues } from '../../widening.js';
import type { Leaf } from '../metadata/shape.js';
import { Physical, ValueEncoding } from '../metadata/structures.js';
import { toPlain, withRanges, type PlainValues, type Region } from './encodings.js';
import { hasKernel, rareVector } from './rare-values.js';

export interface Values {
  readonly vector: Vector;
  /** It has no NULLs, and its arrays are views of the arena, at their addresses. */
  readonly isInArena: boolean;
}

/** Each result lasts until the next one is decoded. */
export class ValueDecoder {
  private readonly bytes: Slot<Uint8Array>;
  private readonly ints: Slot<Int32Array>;
  private readonly ends: Slot<Int32Array>;
  private readonly doubles: Slot<Float64Array>;
  private readonly wide: Slot<BigInt64Array>;
  private page: Region = { start: 0, end: 0 };

  constructor(
    private readonly arena: Arena,
    private readonly leaf: Leaf,
  ) {
    this.bytes = new Slot(arena, Uint8Array);
    this.ints = new Slot(arena, Int32Array);
    this.ends = new Slot(arena, Int32Array);
    this.doubles = new Slot(arena, Float64Array);
    this.wide = new Slot(arena, BigInt64Array);
  }

  /** Where to decompress the next page to, if its values can then stay there. */
  placeFor(encoding: number, size: number): Address | undefined {
    const { physical, stored } = this.leaf;
    const isText = physical === Physical.byteArray && stored.kind !== 'decimal' && encoding === ValueEncoding.plain;
    const start = isText ? this.bytes.reserve(size) : 0;
    this.page = { start, end: isText ? start + size : 0 };
    return isText ? start : undefined;
  }

  decode(encoding: number, input: Region, count: number): Values {
    const { arena, leaf } = this;
    const { stored, type } = leaf;
    const values = toPlain(arena, leaf, encoding, input, count);
    const direct = hasKernel(leaf) ? this.inArena(values, count) : undefined;
    let vector = direct ?? rareVector(leaf, new DataView(arena.buffer, values.start), count);
    if (leaf.rebase && hasOldValue(vector, stored))
      vector = mapValues(vector, stored, stored, rebaser(stored, leaf.rebase, leaf.path));
    const widen = stored === type ? 'same' : checkedConversion(stored, type, leaf.path);
    // Only a column that can hold nothing but NULL is read as a type that it does not widen to.
    if (widen === undefined) vector = vectorOf(type, new Array<null>(count).fill(null));
    else if (widen !== 'same') vector = mapValues(vector, stored, type, widen);
    return { vector, isInArena: vector === direct };
  }

  private inArena(values: PlainValues, count: number): Vector {
    const { arena, leaf } = this;
    const { start } = values;
    switch (leaf.physical) {
      case Physical.boolean:
        this.bytes.reserve(count);
        if (count > 0) this.bytes.view().set(arena.ints(start, count));
        return boolVector(count, null, this.bytes.view());
      case Physical.int32: {
        const isSigned = leaf.meaning !== 'unsigned';
        if (isSigned && leaf.stored.kind !== 'decimal') return intVector(count, null, this.ints.fill(start, count));
        const doubles = this.doubles.reserve(count);
        arena.kernels.intsToDoubles(start, count, isSigned, doubles);
        return exactVector(count, null, this.doubles.view(), null);
      }
      case Physical.int64:
      case Physical.int96:
        return this.longs(start, count);
      case Physical.float: {
        const doubles = this.doubles.reserve(count);
        arena.kernels.floatsToDoubles(start, count, doubles);
        return floatVector(count, null, this.doubles.view());
      }
      case Physical.double:
        return floatVector(count, null, this.doubles.fill(start, count));
      default: {
        const ranged = withRanges(arena, values, leaf, count);
        return leaf.stored.kind === 'decimal' ? this.decimals(ranged, count) : this.byteArrays(ranged, count);
      }
    }
  }

  private longs(input: Address, count: number): Vector {
    const { arena } = this;
    const { physical, meaning } = this.leaf;
    const doubles = this.doubles.reserve(count);
    if (physical === Physical.int96) arena.kernels.int96ToMicros(input, count);
    else if (meaning === 'nanos') arena.kernels.nanosToMicros(input, count);
    else if (meaning === 'millis' && !arena.kernels.millisToMicros(input, count)) {
      throw new Corruption('a timestamp is more than 292,000 years from now');
    }
    const areSafe = arena.kernels.longsToDoubles(input, count, meaning !== 'unsigned', doubles);
    if (areSafe) return exactVector(count, null, this.doubles.view(), null);
    const wide = this.wide.reserve(2 * count);
    arena.kernels.longsToWide(input, count, meaning !== 'unsigned', wide);
    return exactVector(count, null, this.doubles.view(), this.wide.view());
  }

  private decimals({ start, ranges }: Required<PlainValues>, count: number): Vector {
    const doubles = this.doubles.reserve(count);
    const words = this.arena.allocate(16 * count);
    const areSafe = this.arena.kernels.bigEndianToWide(start, ranges.starts, ranges.ends, count, words, doubles);
    if (areSafe) return exactVector(count, null, this.doubles.view(), null);
    const wide = this.wide.fill(words, 2 * count);
    const values = this.doubles.view();
    for (let row = 0; row < count; row++) if (Number.isNaN(values[row])) values[row] = Number(readWide(wide, row));
    return exactVector(count, null, values, wide);
  }

  private byteArrays({ start, end, ranges }: Required<PlainValues>, count: number): Vector {
    const isInPlace = start >= this.page.start && end <= this.page.end;
    const data = isInPlace ? this.arena.bytes(start, end - start) : this.bytes.fill(start, end - start);
    return bytesVector(count, null, data, this.ints.fill(ranges.starts, count), this.ends.fill(ranges.ends, count));
  }
}

function hasOldValue(vector: Vector, type: DataType): boolean {
  const { values, length } = vector as ExactVector;
  for (let row = 0; row < length; row++) if (needsRebase(type, values[row])) return true;
  return false;
}
