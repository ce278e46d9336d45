/** Picks the same rows out of one array after another. The row number -1 gives zero. */
import type { Address } from './kernels/module.js';
import { LEAST_COPIED_ROWS, MOST_COPIED_ROWS, rowScratch, type ArrayKind, type Scratch } from './kernels/scratch.js';
import { wordsOf } from './read.js';
import { copyArray, type Numbers } from './copy.js';

/** The stretch that the rows lie in is copied to the kernels if it is at most this many times as long as they are many. */
const MOST_SPREAD = 4;

/** The rows as the kernels hold them, with room for a stretch of any array and for the result. */
interface Staged {
  readonly scratch: Scratch;
  readonly rows: Address;
  readonly first: number;
  readonly end: number;
  readonly input: Address;
  readonly output: Address;
}

/** Holds the thread's `rowScratch` while it is in use. */
export class RowPicker {
  private staged: Staged | null | undefined;

  constructor(
    private readonly rows: Int32Array,
    readonly count: number,
  ) {}

  /** Flags the rows that are -1. */
  missing(target: Uint8Array): Uint8Array {
    const { rows, count } = this;
    for (let index = 0; index < count; index++) target[index] = rows[index] >>> 31;
    return target;
  }

  /** The row number -1 gives `missing`. */
  bytes(source: Uint8Array, target: Uint8Array, missing: number): Uint8Array {
    if (!this.inKernels(Uint8Array, source, target, missing)) pickBytes(source, this.rows, this.count, target, missing);
    return target;
  }

  ints(source: Int32Array, target: Int32Array): Int32Array {
    if (!this.inKernels(Int32Array, source, target, 0)) pickInts(source, this.rows, this.count, target);
    return target;
  }

  floats(source: Float64Array, target: Float64Array): Float64Array {
    if (!this.inKernels(Float64Array, source, target, 0)) pickFloats(source, this.rows, this.count, target);
    return target;
  }

  wide(source: BigInt64Array, target: BigInt64Array): BigInt64Array {
    if (!this.inKernels(BigInt64Array, source, target, 0n, 2))
      pickWords(wordsOf(source), this.rows, this.count, wordsOf(target));
    return target;
  }

  private inKernels<T extends Numbers>(
    kind: ArrayKind<T>,
    source: T,
    target: T,
    missing: T[number],
    width = 1,
  ): boolean {
    const { count } = this;
    if (count < LEAST_COPIED_ROWS || count > MOST_COPIED_ROWS) return false;
    if (this.staged === undefined) this.staged = this.stage();
    if (this.staged === null || width * this.staged.end > source.length) return false;
    const { scratch, rows, first, end, input, output } = this.staged;
    const size = width * kind.BYTES_PER_ELEMENT;
    const stretch = scratch.view(kind, input, width * (end - first + 1));
    copyArray(source.subarray(width * first, width * end) as T, stretch);
    stretch.fill(missing as never, width * (end - first));
    scratch.loops.pickValues(size, input - first * size, 0, rows, count, output);
    target.set(scratch.view(kind, output, width * count) as never);
    return true;
  }

  private stage(): Staged | null {
    const { count } = this;
    // Rows that are all over a long array are usually told by a few of them.
    const sample =
      Math.abs(this.rows[0] - this.rows[count >> 1]) + Math.abs(this.rows[count >> 2] - this.rows[count - 1]);
    if (sample > 2 * MOST_SPREAD * count) return null;
    const scratch = rowScratch();
    const rows = scratch.put(Int32Array, this.rows, count);
    const bounds = scratch.allocate(12);
    scratch.loops.boundRows(rows, count, bounds);
    const found = scratch.view(Int32Array, bounds, 3);
    const [first, end] = [found[0], found[1] + 1];
    if (end <= first || end - first > Math.min(MOST_SPREAD * count, MOST_COPIED_ROWS)) return null;
    if (found[2] !== 0) scratch.loops.replaceMissing(rows, count, end);
    const input = scratch.allocate(16 * (end - first + 1));
    return { scratch, rows, first, end, input, output: scratch.allocate(16 * count) };
  }
}

function pickBytes(source: Uint8Array, rows: Int32Array, count: number, target: Uint8Array, missing: number): void {
  for (let index = 0; index < count; index++) target[index] = rows[index] < 0 ? missing : source[rows[index]];
}

function pickInts(source: Int32Array, rows: Int32Array, count: number, target: Int32Array): void {
  for (let index = 0; index < count; index++) {
    const row = rows[index];
    target[index] = row < 0 ? 0 : source[row];
  }
}

function pickFloats(source: Float64Array, rows: Int32Array, count: number, target: Float64Array): void {
  for (let index = 0; index < count; index++) {
    const row = rows[index];
    target[index] = row < 0 ? 0 : source[row];
  }
}

function pickWords(source: Int32Array, rows: Int32Array, count: number, target: Int32Array): void {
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
