/** Hiding the time that a request takes, by making later ones early. Local files are left to the system. */
import { storageOf } from './registry.js';
import type { ByteRange, StoredFile } from './storage.js';

export const MOST_REQUESTS = 64;

/** As much as a format first reads at either end of a file. */
const END_BYTES = 128 << 10;

/** The file with these bytes in it, so that no thread has to wait for them. A failure is left to the reader to meet. */
export async function withFetched<F extends StoredFile>(file: F, ranges: readonly ByteRange[]): Promise<F> {
  if (file.access === undefined) return file;
  return { ...file, fetched: await (await storageOf(file.path)).fetchAhead?.(file, ranges).catch(() => undefined) };
}

/** The files in turn, while one end of those that follow is on its way. A loop that ends early has fetched little. */
export function* readingAhead<F extends StoredFile>(files: readonly F[], end: 'head' | 'tail'): Generator<F> {
  let next = 0;
  for (const [index, file] of files.entries()) {
    const last = file.access === undefined ? 0 : Math.min(files.length, index + Math.min(32 * index, MOST_REQUESTS));
    for (next = Math.max(next, index); next < last; next++) {
      const start = end === 'head' ? 0 : Math.max(files[next].size - END_BYTES, 0);
      void withFetched(files[next], [{ start, length: END_BYTES }]);
    }
    yield file;
  }
}

/** The results in order. `hasRoom` tells from the items under way whether another may start. */
export async function* inParallel<T, R>(
  items: readonly T[],
  work: (item: T) => Promise<R>,
  hasRoom: (started: readonly T[], done: number) => boolean = ({ length }) => length < MOST_REQUESTS,
): AsyncGenerator<R> {
  const results: Promise<R>[] = [];
  for (let done = 0; done < items.length; done++) {
    for (
      let next = done + results.length;
      next < items.length && (next === done || hasRoom(items.slice(done, next), done));
      next++
    ) {
      const result = work(items[next]);
      // A failure is thrown when its turn comes.
      result.catch(() => undefined);
      results.push(result);
    }
    yield await (results.shift() as Promise<R>);
  }
}
