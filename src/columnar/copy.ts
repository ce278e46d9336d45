export type Numbers = Uint8Array | Int32Array | Float64Array | BigInt64Array;

const LEAST_NATIVE_BYTES = 512;

/**
 * As `target.set(source, at)`, for arrays of one kind that do not overlap. With shared memory on either side, V8 would copy
 * a word or even a byte at a time, whereas Node fills a Buffer with the C library's copy.
 */
export function copyArray<T extends Numbers>(source: T, target: T, at = 0): void {
  const { byteLength } = source;
  if (byteLength < LEAST_NATIVE_BYTES || at + source.length > target.length || !(isShared(source) || isShared(target)))
    return target.set(source as never, at);
  const place = Buffer.from(target.buffer, target.byteOffset + at * target.BYTES_PER_ELEMENT, byteLength);
  place.fill(new Uint8Array(source.buffer, source.byteOffset, byteLength));
}

function isShared({ buffer }: Numbers): boolean {
  return buffer instanceof SharedArrayBuffer;
}

/**
 * For new memory that will be read before it is written. Each of its pages would otherwise be mapped twice, and the second
 * time interrupts every other thread.
 */
export function touched<T extends Exclude<Numbers, BigInt64Array>>(array: T, start = 0): T {
  return array.fill(0, start) as T;
}
