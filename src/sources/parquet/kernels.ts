/** The WebAssembly loops of `kernels/parquet.ts`, and the memory that they work in. Each thread has one instance. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** A place in the kernels' memory. */
export type Address = number;
type Flag = 0 | 1;

interface Kernels {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  snappyDecompress(input: Address, inputSize: number, output: Address, outputSize: number): Flag;
  snappyCompress(input: Address, inputSize: number, output: Address, table: Address): number;
  decodeHybrid(input: Address, end: Address, width: number, output: Address, count: number): Flag;
  encodeHybrid(values: Address, count: number, width: number, output: Address): Address;
  buildDictionary(
    input: Address,
    count: number,
    size: number,
    limit: number,
    table: Address,
    bits: number,
    entries: Address,
    codes: Address,
  ): number;
  findExtremes(input: Address, end: Address, output: Address): void;
  decodeDeltas(input: Address, end: Address, output: Address, count: number, size: number): Address;
  largest(values: Address, count: number): number;
  markNulls(levels: Address, count: number, present: number, nulls: Address): number;
  spreadOverNulls(nulls: Address, count: number, codes: Address, output: Address): void;
  findByteArrays(input: Address, size: number, count: number, starts: Address, ends: Address): Flag;
  joinStreams(input: Address, count: number, size: number, output: Address): void;
  intsToDoubles(input: Address, count: number, isSigned: boolean, output: Address): void;
  longsToDoubles(input: Address, count: number, isSigned: boolean, output: Address): Flag;
  longsToWide(input: Address, count: number, isSigned: boolean, output: Address): void;
  bigEndianToWide(data: Address, starts: Address, ends: Address, count: number, wide: Address, output: Address): Flag;
  millisToMicros(values: Address, count: number): Flag;
  nanosToMicros(values: Address, count: number): void;
  int96ToMicros(values: Address, count: number): void;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Kernels };
};

const PAGE_BYTES = 1 << 16;
/** Growing detaches the buffer, which makes V8 discard optimized code, so start with enough for the usual pages. */
const INITIAL_PAGES = 256;
const MOST_BYTES = 2 ** 31 - PAGE_BYTES;
const SPARE_BYTES = 64;

/** Regions are handed out one after another, and all given up by `reset`. Views last until the next `allocate`. */
export class Scratch {
  readonly kernels: Kernels;
  private buffer: ArrayBuffer;
  private top = SPARE_BYTES;

  constructor() {
    const path = createRequire(import.meta.url).resolve('#dist/parquet.wasm');
    this.kernels = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path))).exports;
    this.kernels.memory.grow(INITIAL_PAGES);
    this.buffer = this.kernels.memory.buffer;
  }

  reset(): this {
    this.top = SPARE_BYTES;
    return this;
  }

  allocate(size: number): Address {
    const start = this.top;
    if (!(size >= 0 && start + size + 2 * SPARE_BYTES <= MOST_BYTES)) throw new RangeError('A page is too large.');
    this.top = (start + size + SPARE_BYTES + 15) & ~15;
    if (this.top > this.buffer.byteLength) {
      this.kernels.memory.grow(Math.ceil((this.top - this.buffer.byteLength) / PAGE_BYTES));
      this.buffer = this.kernels.memory.buffer;
    }
    return start;
  }

  /** A new region with a copy of the bytes. */
  hold(bytes: Uint8Array): Address {
    const address = this.allocate(bytes.length);
    this.bytes(address, bytes.length).set(bytes);
    return address;
  }

  bytes(address: Address, count: number): Uint8Array {
    return new Uint8Array(this.buffer, address, count);
  }

  ints(address: Address, count: number): Int32Array {
    return new Int32Array(this.buffer, address, count);
  }

  /** Copies values out, to the start of `target`. The address need not be aligned. */
  copyTo<T extends ArrayBufferView & { BYTES_PER_ELEMENT: number }>(target: T, address: Address, count: number): T {
    const size = count * target.BYTES_PER_ELEMENT;
    new Uint8Array(target.buffer, target.byteOffset, size).set(this.bytes(address, size));
    return target;
  }
}

let instance: Scratch | undefined;

/** This thread's scratch memory, emptied. */
export function freshScratch(): Scratch {
  return (instance ??= new Scratch()).reset();
}
