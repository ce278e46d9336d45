/** V8 aborts the process when its heap is full, so code that makes JavaScript values in proportion to the data asks first. */
import { SqlError } from './sql-error.js';

/** How much is granted between two looks at the heap. */
const ALLOWANCE_BYTES = 4 << 20;
/** The part of the limit that is for young objects. */
const NURSERY_BYTES = 48 << 20;
/** Rough sizes, with room for the copy that is made when an array grows. */
export const HEAP_BYTES = { number: 24, object: 96 };

let allowance = ALLOWANCE_BYTES;

/** Fails with `UNABLE_TO_ACQUIRE_MEMORY` unless this thread's heap has room for about this much more. */
export function useHeap(bytes: number): void {
  if ((allowance -= bytes) < 0) requireRoom(bytes);
}

function requireRoom(bytes: number): void {
  allowance = ALLOWANCE_BYTES;
  const v8 = process.getBuiltinModule('node:v8');
  const limit = v8.getHeapStatistics().heap_size_limit - NURSERY_BYTES;
  const fits = (): boolean => v8.getHeapStatistics().used_heap_size + bytes < 0.75 * limit;
  if (fits()) return;
  // Much of what is in use may be garbage.
  v8.setFlagsFromString('--expose-gc');
  process.getBuiltinModule('node:vm').runInNewContext('gc()');
  if (fits()) return;
  throw new SqlError(
    'UNABLE_TO_ACQUIRE_MEMORY',
    `A value or a collected result does not fit in Node's heap of ${Math.round(limit / 2 ** 20)} MB. ` +
      'Work on smaller pieces, or raise the limit with NODE_OPTIONS=--max-old-space-size=MB.',
  );
}
