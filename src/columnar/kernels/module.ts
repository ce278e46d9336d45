/** The WebAssembly loops of `kernels/columns.ts`. */
import { readBuiltFile } from '../../storage/local/installation.js';
import type { FunctionLoops } from './function-loops.js';
import type { RowLoops } from './row-loops.js';

/** A place in the kernels' memory. */
export type Address = number;
export type Flag = 0 | 1;

export interface Kernels extends FunctionLoops, RowLoops {
  firstFreeAddress(): Address;
  lz4Decompress(input: Address, inputEnd: Address, window: Address, output: Address, outputEnd: Address): Address;
  snappyDecompress(input: Address, inputSize: number, output: Address, outputSize: number): Flag;
  zstdStart(output: Address): Address;
  zstdDecode(input: Address, end: Address, outputEnd: Address, isStream: boolean): number;
  zstdMoveWindow(to: Address, size: number): void;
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
  decodeIntegers(
    input: Address,
    end: Address,
    isSigned: boolean,
    isVersion2: boolean,
    output: Address,
    wanted: number,
  ): number;
  encodeIntegers(input: Address, count: number, isSigned: boolean, output: Address): Address;
  splitRecords(fields: Address, fieldCount: number, start: Address, end: Address, count: number): Address;
  integersEnd(): Address;
  longsToInts(input: Address, count: number, output: Address): Flag;
  largest(values: Address, count: number): number;
  markNulls(levels: Address, count: number, present: number, nulls: Address): number;
  spreadOverNulls(nulls: Address, count: number, codes: Address, output: Address): void;
  entriesOfRows(repetitions: Address, count: number, rows: number, output: Address): number;
  listDefined(definitions: Address, first: number, end: number, defined: number, output: Address): number;
  findValues(
    definitions: Address,
    repetitions: Address,
    count: number,
    depth: number,
    slot: number,
    present: number,
    nulls: Address,
    offsets: Address,
  ): number;
  pickValues(size: number, table: Address, codes: Address, rows: Address, count: number, output: Address): void;
  selectByCode(passes: Address, codes: Address, rows: Address, count: number, kept: Address): number;
  dropNulls(nulls: Address, rows: Address, count: number): number;
  findByteArrays(input: Address, size: number, count: number, starts: Address, ends: Address): Flag;
  joinStreams(input: Address, count: number, size: number, output: Address): void;
  floatsToDoubles(input: Address, count: number, output: Address): void;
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
  Memory: new (limits: { initial: number }) => { readonly buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { readonly exports: object };
};

const PAGE_BYTES = 1 << 16;

const modules = new Map<string, object>();

/** A built module's loops, with a new memory of at least this size. */
export function instantiateModule<T extends object>(file: string, bytes: number): { kernels: T; buffer: ArrayBuffer } {
  const module = modules.get(file) ?? new WebAssembly.Module(readBuiltFile(file));
  modules.set(file, module);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  // A plain copy of the exports is faster to look into than the frozen original.
  return { kernels: { ...new WebAssembly.Instance(module, { env: { memory } }).exports } as T, buffer: memory.buffer };
}

export function instantiate(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } {
  return instantiateModule<Kernels>('columns.wasm', bytes);
}
