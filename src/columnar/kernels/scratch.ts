/** Moving columns into the WebAssembly loops' memory, and their results out. Copying costs far less than a row loop. */
import type { BytesVector, ListVector, Vector } from '../vector.js';
import { Arena } from './arena.js';
import type { Address, Kernels } from './module.js';
import { copyTexts, PACKING_SLACK } from './text-copy.js';
import { copyArray, type Numbers } from '../copy.js';

export interface ArrayKind<T> {
  new (length: number): T;
  new (buffer: ArrayBuffer, address: Address, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** Where some values lie, and their size without the gaps. */
export interface Extent {
  readonly first: number;
  readonly last: number;
  readonly bytes: number;
}

export interface Texts {
  readonly address: Address;
  /** The size of all values together. */
  readonly bytes: number;
  /** Where they lie. */
  readonly start: Address;
  readonly end: Address;
}

/** Fewer rows than this are done sooner where they lie. */
export const LEAST_COPIED_ROWS = 256;
/** More rows or text than this would leave each thread with a large memory. */
export const MOST_COPIED_ROWS = 1 << 19;
const MOST_COPIED_BYTES = 8 << 20;

/** Copying the gaps between values along with them is quicker, up to this many times their size. */
const MOST_GAPS = 12;

function isDense({ first, last, bytes }: Extent, count: number): boolean {
  return last - first <= MOST_GAPS * (bytes + 4 * count);
}

/** Whether `count` values can be copied in one go, and are not too much. */
export function isWorthCopying(extent: Extent, count: number): boolean {
  return isDense(extent, count) && Math.max(extent.last - extent.first, extent.bytes) <= MOST_COPIED_BYTES;
}

/** Take `loops`, and any view, after allocating: that may move the memory. Regions last until the next `clear`. */
export class Scratch {
  constructor(protected readonly arena: Arena) {}

  get loops(): Kernels {
    return this.arena.kernels;
  }

  clear(): this {
    this.arena.reset();
    return this;
  }

  allocate(size: number): Address {
    return this.arena.keep(size);
  }

  view<T extends Numbers>(kind: ArrayKind<T>, address: Address, length: number): T {
    return new kind(this.arena.buffer, address, length);
  }

  /** Copies numbers in, converting them to the kind. */
  put<T extends Numbers>(kind: ArrayKind<T>, values: Numbers, length = values.length): Address {
    const address = this.allocate(length * kind.BYTES_PER_ELEMENT);
    const [source, target] = [values.subarray(0, length), this.view(kind, address, length)];
    if (source instanceof kind) copyArray(source as T, target);
    else target.set(source as never);
    return address;
  }

  /** Gives 0 for none. */
  putNulls(nulls: Uint8Array | null, count: number): Address {
    return nulls ? this.put(Uint8Array, nulls, count) : 0;
  }

  /** Copies in the ranges of rows `start` to `end`. */
  measure(
    { nulls, starts, ends }: BytesVector | ListVector,
    start: number,
    end: number,
  ): Extent & { address: Address } {
    const count = end - start;
    const address = this.allocate(8 * count);
    const flags = this.putNulls(nulls && nulls.subarray(start), count);
    const measures = this.allocate(24);
    const ranges = this.view(Int32Array, address, 2 * count);
    copyArray(starts.subarray(start, end), ranges);
    copyArray(ends.subarray(start, end), ranges, count);
    this.loops.measureTexts(address, flags, count, measures);
    const measured = this.view(Float64Array, measures, 3);
    return { address, first: measured[0], last: measured[1], bytes: measured[2] };
  }

  putTexts(vector: Vector): Texts {
    return this.putMeasured(
      vector as BytesVector,
      vector.length,
      this.measure(vector as BytesVector, 0, vector.length),
    );
  }

  /** Copies in the text of the `count` rows that were measured. */
  putMeasured({ data }: BytesVector, count: number, measured: Extent & { address: Address }): Texts {
    const { address, first, last, bytes } = measured;
    if (!isDense(measured, count)) {
      const start = this.allocate(bytes);
      const [starts, ends] = [this.view(Int32Array, address, count), this.view(Int32Array, address + 4 * count, count)];
      packMeasured(data, starts, ends, this.view(Uint8Array, start, bytes + PACKING_SLACK));
      this.loops.placeTexts(address, count, start);
      return { address, bytes, start, end: start + bytes };
    }
    const start = this.put(Uint8Array, data.subarray(first, last));
    this.loops.placeTexts(address, count, start - first);
    return { address, bytes, start, end: start + last - first };
  }

  /** Copies in a vector's text, in as many parts as it takes to keep each small. Clears before each. */
  forTexts(
    vector: BytesVector,
    start: number,
    end: number,
    use: (texts: Texts, start: number, end: number) => void,
  ): void {
    const measured = this.clear().measure(vector, start, end);
    const size = isDense(measured, end - start) ? measured.last - measured.first : measured.bytes;
    if (size <= MOST_COPIED_BYTES || end - start === 1)
      return use(this.putMeasured(vector, end - start, measured), start, end);
    const middle = (start + end) >>> 1;
    this.forTexts(vector, start, middle, use);
    this.forTexts(vector, middle, end, use);
  }
}

/** Copies the values end to end, and makes their ranges say so. A NULL keeps its start of -1. */
function packMeasured(data: Uint8Array, starts: Int32Array, ends: Int32Array, target: Uint8Array): void {
  const nulls = new Uint8Array(starts.length);
  markMissing(starts, nulls);
  copyTexts({ nulls, data, starts, ends }, 0, starts.length, target, 0, starts, ends, 0);
  restoreMissing(starts, nulls);
}

function markMissing(starts: Int32Array, nulls: Uint8Array): void {
  for (let row = 0; row < starts.length; row++) nulls[row] = starts[row] >>> 31;
}

function restoreMissing(starts: Int32Array, nulls: Uint8Array): void {
  for (let row = 0; row < starts.length; row++) starts[row] |= -nulls[row];
}

let threadScratch: Scratch | undefined;

/** This thread's memory for moving rows, cleared. Nothing that uses it may call anything else that does meanwhile. */
export function rowScratch(): Scratch {
  return (threadScratch ??= new Scratch(Arena.borrow())).clear();
}
