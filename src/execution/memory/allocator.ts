/** Where typed arrays come from: a thread's own memory, or memory that other threads can be shown without a copy. */
import type { Numbers } from '../../columnar/copy.js';

export interface ArrayClass<T extends Numbers> {
  new (length: number): T;
  new (buffer: ArrayBufferLike, offset: number, length: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** Gives an array of zeros. */
export type Allocator = <T extends Numbers>(type: ArrayClass<T>, length: number) => T;

export const allocatePrivate: Allocator = (type, length) => new type(length);

export const allocateShared: Allocator = (type, length) =>
  new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT), 0, length);

const LARGEST_SLAB = 4 << 20;

/** Cuts shared arrays out of a few slabs, since posting a message takes time quadratic in its shared buffers. */
export function sharedArena(): Allocator {
  let slab = new SharedArrayBuffer(0);
  let used = 0;
  return (type, length) => {
    const bytes = 8 * Math.ceil((length * type.BYTES_PER_ELEMENT) / 8);
    if (bytes > LARGEST_SLAB / 4) return allocateShared(type, length);
    if (used + bytes > slab.byteLength) {
      slab = new SharedArrayBuffer(Math.min(4 * Math.max(slab.byteLength, bytes, 256), LARGEST_SLAB));
      used = 0;
    }
    used += bytes;
    return new type(slab, used - bytes, length);
  };
}

let passingSlab: ArrayBuffer | undefined;

/** For arrays that are done with before the next call, which then leave no garbage. */
export function passingArena(): Allocator {
  const slab = (passingSlab ??= new ArrayBuffer(LARGEST_SLAB));
  let used = 0;
  return (type, length) => {
    const bytes = 8 * Math.ceil((length * type.BYTES_PER_ELEMENT) / 8);
    if (used + bytes > slab.byteLength) return new type(length);
    new Uint8Array(slab, used, bytes).fill(0);
    return new type(slab, (used += bytes) - bytes, length);
  };
}

/** A longer array that starts with the same values. */
export function enlarged<T extends Numbers>(array: T, length: number, allocate: Allocator): T {
  const longer = allocate(array.constructor as ArrayClass<T>, length);
  longer.set(array as never);
  return longer;
}
