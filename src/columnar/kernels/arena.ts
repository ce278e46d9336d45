/** The memory that the kernels work in. Vectors are views of it, so that decoded values are never copied out. */
import { instantiate, type Address, type Kernels } from './module.js';

const LEAST_BYTES = 1 << 20;
/** V8 answers a larger new memory with a round of garbage collection. */
const MOST_INITIAL_BYTES = 16 << 20;
const LARGEST_IDLE_BYTES = 128 << 20;
const MOST_BYTES = 2 ** 31 - (1 << 16);
/** What a kernel may read or overwrite after a region. */
const SPARE_BYTES = 64;

const idle: Arena[] = [];

function paddedSize(size: number): number {
  if (!(size >= 0 && size < MOST_BYTES)) throw new RangeError('A page is too large.');
  return 16 * Math.ceil((size + SPARE_BYTES) / 16);
}

/**
 * Hands out regions that last until `release`, and scratch regions that last until `clearScratch`.
 *
 * Growing a WebAssembly memory would empty every view of it, so a full arena moves to a larger copy instead. Addresses
 * hold, and old views stay readable; but take `kernels`, and any view that is to be written to, after allocating.
 */
export class Arena {
  kernels: Kernels;
  buffer: ArrayBuffer;
  private readonly bottom: Address;
  private top: Address;
  private scratchStart = 0;
  private scratchTop = 0;
  private scratchEnd = 0;

  private constructor(size: number) {
    ({ kernels: this.kernels, buffer: this.buffer } = instantiate(size));
    this.top = this.bottom = this.kernels.firstFreeAddress();
  }

  /** `expected` is a guess at the bytes that will be needed. */
  static borrow(expected = 0): Arena {
    const size = Math.min(LEAST_BYTES + expected, MOST_INITIAL_BYTES);
    const arena = idle.pop();
    return arena && 2 * arena.buffer.byteLength > size ? arena : new Arena(size);
  }

  /** Borrows an arena for work whose result shares no memory with it. */
  static using<T>(work: (arena: Arena) => T): T {
    const arena = Arena.borrow();
    try {
      return work(arena);
    } finally {
      arena.release();
    }
  }

  /** Ends every region. */
  reset(): void {
    this.top = this.bottom;
    this.scratchStart = this.scratchTop = this.scratchEnd = 0;
  }

  release(): void {
    this.reset();
    if (idle.length < 2 && this.buffer.byteLength <= LARGEST_IDLE_BYTES) idle.push(this);
  }

  keep(size: number): Address {
    const start = this.top;
    const end = start + paddedSize(size);
    if (end > MOST_BYTES) throw new RangeError('A page is too large.');
    if (end > this.buffer.byteLength) {
      const { kernels, buffer } = instantiate(Math.min(3 * end, MOST_BYTES));
      new Uint8Array(buffer).set(this.bytes(0, start));
      this.kernels = kernels;
      this.buffer = buffer;
    }
    this.top = end;
    return start;
  }

  clearScratch(): void {
    this.scratchTop = this.scratchStart;
  }

  /** A scratch region. */
  allocate(size: number): Address {
    const padded = paddedSize(size);
    if (this.scratchTop + padded > this.scratchEnd) {
      // Large enough that all of the current page's regions would fit next time.
      const room = Math.max(this.scratchEnd - this.scratchStart + padded, this.buffer.byteLength >> 2);
      this.scratchStart = this.scratchTop = this.keep(room);
      this.scratchEnd = this.scratchStart + room;
    }
    this.scratchTop += padded;
    return this.scratchTop - padded;
  }

  /** A scratch region with a copy of the bytes. */
  hold(bytes: Uint8Array): Address {
    const address = this.allocate(bytes.length);
    this.bytes(address, bytes.length).set(bytes);
    return address;
  }

  copy(from: Address, size: number, to: Address): void {
    new Uint8Array(this.buffer).copyWithin(to, from, from + size);
  }

  bytes(address: Address, count: number): Uint8Array {
    return new Uint8Array(this.buffer, address, count);
  }

  ints(address: Address, count: number): Int32Array {
    return new Int32Array(this.buffer, address, count);
  }
}

interface ArrayKind<T> {
  new (buffer: ArrayBuffer, address: Address, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** A persistent array in an arena that is filled again and again, and replaced only by a longer one. */
export class Slot<T> {
  private address = 0;
  private capacity = -1;
  private buffer: ArrayBuffer | undefined;
  private array: T | undefined;

  constructor(
    private readonly arena: Arena,
    private readonly kind: ArrayKind<T>,
  ) {}

  /** Makes room, with arbitrary contents, and gives the address. */
  reserve(length: number): Address {
    if (length > this.capacity) {
      this.capacity = Math.max(length, Math.ceil(1.5 * this.capacity), 1);
      this.address = this.arena.keep(this.capacity * this.kind.BYTES_PER_ELEMENT);
      this.buffer = undefined;
    }
    return this.address;
  }

  view(): T {
    const { buffer } = this.arena;
    if (this.buffer !== buffer) this.array = new this.kind((this.buffer = buffer), this.address, this.capacity);
    return this.array as T;
  }

  /** Copies values in from an address, which need not be aligned. */
  fill(from: Address, length: number): T {
    this.arena.copy(from, length * this.kind.BYTES_PER_ELEMENT, this.reserve(length));
    return this.view();
  }
}
