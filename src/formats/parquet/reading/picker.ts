/** Picking entries out of a decoded page. */
import { sliceVector } from '../../../columnar/batches.js';
import { Gatherer } from '../../../columnar/gather.js';
import { Slot, type Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import { nullsIfAny } from '../../../columnar/read.js';
import { boolVector, bytesVector, exactVector, floatVector, intVector, type Vector } from '../../../columnar/vector.js';
import type { Page } from './page-decoder.js';

/** Some entries of a page. */
export interface Entries {
  readonly first: number;
  /** 32-bit positions from `first`; with no address, the entries from `first` on. */
  readonly rows: Address;
  readonly count: number;
}

/** Serves one column. A result lasts until the next call. */
export class Picker {
  private readonly codes: Slot<Int32Array>;
  private readonly nulls: Slot<Uint8Array>;
  private readonly bools: Slot<Uint8Array>;
  private readonly ints: Slot<Int32Array>;
  private readonly ends: Slot<Int32Array>;
  private readonly doubles: Slot<Float64Array>;
  private gatherer: Gatherer | undefined;

  constructor(private readonly arena: Arena) {
    this.codes = new Slot(arena, Int32Array);
    this.nulls = new Slot(arena, Uint8Array);
    this.bools = new Slot(arena, Uint8Array);
    this.ints = new Slot(arena, Int32Array);
    this.ends = new Slot(arena, Int32Array);
    this.doubles = new Slot(arena, Float64Array);
  }

  pick(page: Page, entries: Entries): Vector {
    const { first, rows, count } = entries;
    const { vector, isInArena } = page.values;
    if (rows === 0 && page.codes === 0) return sliceVector(vector, first, first + count);
    const nulls = page.nulls === 0 ? null : this.pickNulls(page.nulls + first, rows, count);
    if (isInArena && vector.length > 0) {
      switch (vector.kind) {
        case 'bool':
          return boolVector(count, nulls, this.lookUp(vector.values, page, entries, this.bools));
        case 'int':
          return intVector(count, nulls, this.lookUp(vector.values, page, entries, this.ints));
        case 'float':
          return floatVector(count, nulls, this.lookUp(vector.values, page, entries, this.doubles));
        case 'exact':
          if (vector.wide !== null) break;
          return exactVector(count, nulls, this.lookUp(vector.values, page, entries, this.doubles), null);
        case 'bytes': {
          const starts = this.lookUp(vector.starts, page, entries, this.ints);
          const ends = this.lookUp(vector.ends, page, entries, this.ends);
          const dictionary = page.isDictionary ? { codes: this.pickCodes(page, entries), entries: vector } : null;
          return bytesVector(count, nulls, vector.data, starts, ends, dictionary);
        }
        default:
      }
    }
    const positions = this.pickCodes(page, entries).slice(0, count);
    if (nulls !== null) for (let index = 0; index < count; index++) if (nulls[index] !== 0) positions[index] = -1;
    return (this.gatherer ??= new Gatherer()).take(vector, positions, count, true);
  }

  private lookUp<T extends Uint8Array | Int32Array | Float64Array>(
    table: T,
    page: Page,
    entries: Entries,
    target: Slot<T>,
  ): T {
    const { first, rows, count } = entries;
    const size = table.BYTES_PER_ELEMENT;
    const output = target.reserve(count);
    const { kernels } = this.arena;
    if (page.codes === 0) kernels.pickValues(size, table.byteOffset + size * first, 0, rows, count, output);
    else if (rows === 0) kernels.pickValues(size, table.byteOffset, 0, page.codes + 4 * first, count, output);
    else kernels.pickValues(size, table.byteOffset, page.codes + 4 * first, rows, count, output);
    return target.view();
  }

  private pickNulls(nulls: Address, rows: Address, count: number): Uint8Array | null {
    if (rows === 0) return this.arena.bytes(nulls, count);
    const output = this.nulls.reserve(count);
    this.arena.kernels.pickValues(1, nulls, 0, rows, count, output);
    return nullsIfAny(this.nulls.view(), count);
  }

  /** The position in the page's values of each entry. */
  private pickCodes({ codes }: Page, { first, rows, count }: Entries): Int32Array {
    if (codes === 0) return this.arena.ints(rows, count).map((row) => first + row);
    if (rows === 0) return this.arena.ints(codes + 4 * first, count);
    const output = this.codes.reserve(count);
    this.arena.kernels.pickValues(4, codes + 4 * first, 0, rows, count, output);
    return this.codes.view();
  }
}
