/** Running a function's WebAssembly loop over columns. */
import type { Numbers } from '../../columnar/copy.js';
import { Arena } from '../../columnar/kernels/arena.js';
import type { Address } from '../../columnar/kernels/module.js';
import { Scratch, type ArrayKind } from '../../columnar/kernels/scratch.js';
import { anyNull } from '../../columnar/read.js';
import {
  bytesVector,
  exactVector,
  intVector,
  vectorKindOf,
  type BytesVector,
  type ExactVector,
  type IntVector,
  type Vector,
} from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { widthOf } from '../../values/numbers/integers.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';

/** What a loop can say of a row in its `flags`. */
export const NULL_ROW = 1;
export const DECLINED_ROW = 2;

/** Rows that are being worked on. */
export interface Rows {
  readonly count: number;
  readonly flags: Address;
  readonly decline: (row: number) => void;
}

/** A batch that needs a larger region is declined, since the row loop needs less memory for it. */
const LARGEST_REGION = 64 << 20;
class TooLarge extends Error {}

let threadArena: Arena | undefined;

/** A kernel from `run`, which gets the rows with those flagged in which an argument is NULL, unless it `seesNulls`. */
export function inKernelMemory(
  { decline }: Pick<VectorContext, 'decline'>,
  run: (memory: KernelMemory, rows: Rows, args: readonly Vector[]) => Vector,
  seesNulls = false,
): VectorKernel {
  let memory: KernelMemory | undefined;
  return (args, count) => {
    memory ??= new KernelMemory((threadArena ??= Arena.borrow(1 << 20)));
    memory.clear();
    try {
      return run(memory, memory.rows(count, decline, seesNulls ? null : anyNull(args, count)), args);
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  };
}

/** Results last until the next `clear`. */
export class KernelMemory extends Scratch {
  private readonly results: Numbers[] = [];
  private resultCount = 0;

  get memory(): Uint8Array {
    return new Uint8Array(this.arena.buffer);
  }

  override clear(): this {
    this.resultCount = 0;
    return super.clear();
  }

  override allocate(size: number): Address {
    if (size > LARGEST_REGION) throw new TooLarge();
    return super.allocate(size);
  }

  /** Memory for a result, with arbitrary contents. */
  result<T extends Numbers>(kind: ArrayKind<T>, length: number): T {
    const old = this.results[this.resultCount];
    const array = old instanceof kind && old.length >= length ? old : new kind(Math.ceil(1.25 * length));
    this.results[this.resultCount++] = array;
    return array as T;
  }

  /** Copies numbers out. */
  take<T extends Numbers>(kind: ArrayKind<T>, address: Address, length: number): T {
    const array = this.result(kind, length);
    array.set(this.view(kind, address, length) as never);
    return array;
  }

  rows(count: number, decline: Rows['decline'], nulls: Uint8Array | null = null): Rows {
    if (nulls) return { count, decline, flags: this.put(Uint8Array, nulls, count) };
    const flags = this.allocate(count);
    this.view(Uint8Array, flags, count).fill(0);
    return { count, decline, flags };
  }

  /** The flagged rows, as a result's NULLs. Reports those that are declined. */
  nulls({ count, flags, decline }: Rows): Uint8Array | null {
    const nulls = this.allocate(count);
    const union = this.loops.flagsToNulls(flags, count, nulls);
    if ((union & DECLINED_ROW) !== 0) {
      const outcomes = this.view(Uint8Array, flags, count);
      for (let row = -1; (row = outcomes.indexOf(DECLINED_ROW, row + 1)) >= 0;) decline(row);
    }
    const taken = this.take(Uint8Array, nulls, union === 0 ? 0 : count);
    return union === 0 ? null : taken;
  }

  /** The text that `write` puts at `output`, which has room for `mostBytes`. */
  takeTexts(rows: Rows, mostBytes: number, write: (output: Address, offsets: Address) => void): BytesVector {
    const { count } = rows;
    const output = this.allocate(mostBytes);
    const address = this.allocate(4 * count + 4);
    write(output, address);
    const offsets = this.take(Int32Array, address, count + 1);
    const data = this.take(Uint8Array, output, offsets[count]);
    return bytesVector(count, this.nulls(rows), data, offsets, offsets.subarray(1));
  }

  /** A column of whole numbers or decimals, as 128-bit integers. */
  putWide(vector: Vector, count = vector.length): Address {
    const { values, wide } = vector as ExactVector;
    const address = wide ? this.put(BigInt64Array, wide, 2 * count) : this.allocate(16 * count);
    const doubles = this.put(Float64Array, values, count);
    this.loops.completeWide(doubles, count, address);
    return address;
  }

  /** Declines the values that the type does not hold. */
  takeWide(rows: Rows, wide: Address, type: DataType): ExactVector | IntVector {
    const { count, flags } = rows;
    const range = this.put(BigInt64Array, rangeOf(type));
    const values = this.allocate(8 * count);
    this.loops.checkRange(wide, count, flags, range);
    const areSafe = this.loops.wideToDoubles(wide, count, values);
    const nulls = this.nulls(rows);
    if (vectorKindOf(type) === 'int') {
      const ints = this.result(Int32Array, count);
      ints.set(this.view(Float64Array, values, count));
      return intVector(count, nulls, ints);
    }
    const words = this.take(BigInt64Array, wide, areSafe ? 0 : 2 * count);
    return exactVector(count, nulls, this.take(Float64Array, values, count), areSafe ? null : words);
  }
}

function rangeOf(type: DataType): BigInt64Array {
  const most = (type.kind === 'decimal' ? 10n ** BigInt(type.precision) : 1n << BigInt(widthOf(type) - 1)) - 1n;
  const least = type.kind === 'decimal' ? -most : -most - 1n;
  return BigInt64Array.of(least, least >> 64n, most, most >> 64n);
}
