/** One instance of `kernels/scan.ts`, with the memory that holds its input and its columns. */
import { copyArray } from '../../columnar/copy.js';
import { SqlError } from '../../errors/sql-error.js';
import { readBuiltFile } from '../../storage/local/installation.js';
import { MICROS_PER_SECOND, plusUnits, secondsOf } from '../../values/datetime/micros.js';
import { toInstant, UTC, type Zone } from '../../values/datetime/zone.js';
import { decodeLatin1, decodeUtf8 } from '../../values/utf8.js';

/** A place in the scanner's memory. */
export type Address = number;

/** WebAssembly takes a boolean, but gives 0 or 1. */
type Flag = number;

interface KernelCalls {
  readonly memory: { readonly buffer: ArrayBuffer };
  allocate(size: number): Address;
  setScratchDistance(distance: number): void;
  countLines(start: Address, end: Address): number;
  lineEnd(start: Address, end: Address): Address;

  newColumn(kind: number, rows: number, isGuarded: boolean, mark: number, precision: number, scale: number): Address;
  nullsOf(column: Address): Address;
  valuesOf(column: Address): Address;
  wideOf(column: Address): Address;
  startsOf(column: Address): Address;
  endsOf(column: Address): Address;
  hasNulls(column: Address, count: number): Flag;
  takeWideFlag(column: Address): Flag;
  setZone(offset: number, isRegion: boolean): void;

  setDialect(
    separator: Address,
    separatorLength: number,
    quote: number,
    escape: number,
    doublesQuotes: boolean,
    comment: number,
    lineBreak: number,
    otherLineBreak: number,
    isMultiLine: boolean,
    trimsStart: boolean,
    isLenient: boolean,
  ): void;
  setCellRules(
    trimsEnd: boolean,
    dropsReturns: boolean,
    nullText: Address,
    nullLength: number,
    hasDumpNull: boolean,
  ): void;
  setHabits(
    escapesSeparators: boolean,
    skipsComments: boolean,
    keepsEmptyLines: boolean,
    watchesLineBreaks: boolean,
  ): void;
  setAlignment(gap: number, mostFields: number, cuts: Address, cutCount: number): void;
  setRecordTable(fieldEnds: Address, fieldCapacity: number, records: Address, oddRecords: Address): void;
  setHeader(width: number, header: Address, headerLength: number): void;
  tokenize(start: Address, end: Address, isLast: boolean, mostRecords: number): number;
  recordsEnd(): Address;
  oddCount(): number;
  repeatCount(): number;
  commentCount(): number;
  findCell(record: number, field: number): Flag;
  cellStart(): Address;
  cellEnd(): Address;
  readColumn(column: Address, field: number, list: Address, count: number, isPacked: boolean, misses: Address): number;

  setOpen(struct: Address, isOpen: boolean, fields: number): void;
  addField(struct: Address, field: Address, key: Address, keyLength: number): void;
  setElement(list: Address, element: Address): void;
  lengthOf(column: Address): number;
  readObjects(root: Address, start: Address, end: Address, spansLines: boolean): number;
  stoppedAt(): Address;
  fullList(): Address;
  valueEnd(start: Address, end: Address): Address;
  valuesEnd(start: Address, end: Address, isArray: boolean): Address;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: KernelCalls };
};

let compiled: object | undefined;

/** Zero bytes after the input, for loops that read past it. */
const PADDING = 128;

export class Scanner {
  readonly calls: KernelCalls;
  /** The whole memory. A longer view replaces it when that grows, which any allocation may cause. */
  bytes = new Uint8Array(0);
  private input: Address = 0;
  private inputCapacity = -1;

  /** `zone` is for timestamps that name none. */
  constructor(zone: Zone = UTC) {
    compiled ??= new WebAssembly.Module(readBuiltFile('scan.wasm'));
    this.calls = new WebAssembly.Instance(compiled, {
      host: {
        parseDouble: (start: Address, end: Address) => Number(decodeLatin1(this.bytes, start, end).replace(',', '.')),
        offsetAtLocal: (seconds: number) =>
          seconds - secondsOf(toInstant(plusUnits(0, seconds, MICROS_PER_SECOND), zone)),
      },
    }).exports;
    this.calls.setZone(zone.offset, zone.region !== undefined);
  }

  allocate(size: number): Address {
    return this.allocated(this.calls.allocate(size));
  }

  /** To be called with the result of each call that allocates. */
  allocated(address: Address): Address {
    if (address === 0) throw new SqlError('VALUE_TOO_LARGE', 'There is not enough memory to read these records.');
    const { buffer } = this.calls.memory;
    if (this.bytes.length !== buffer.byteLength) this.bytes = new Uint8Array(buffer);
    return address;
  }

  /** A persistent copy. */
  keep(bytes: Uint8Array): Address {
    const address = this.allocate(bytes.length);
    copyArray(bytes, this.bytes, address);
    return address;
  }

  /** Room for the next input, in place of the last. */
  reserveInput(length: number): Address {
    if (length > this.inputCapacity) {
      this.inputCapacity = length + (length >> 2);
      this.input = this.allocate(2 * (this.inputCapacity + PADDING));
      this.calls.setScratchDistance(this.inputCapacity + PADDING);
    }
    this.bytes.fill(0, this.input + length, this.input + length + PADDING);
    return this.input;
  }

  load(input: Uint8Array): Address {
    const start = this.reserveInput(input.length);
    copyArray(input, this.bytes, start);
    return start;
  }

  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.bytes.buffer, address, length);
  }

  text(start: Address, end: Address): string {
    return decodeUtf8(this.bytes, start, end);
  }
}
