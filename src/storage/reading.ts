/** Listing and reading files, on any thread and in any storage. */
import { pathNotFound } from './failures.js';
import { schemeOf, storageOf } from './registry.js';
import type { ListedFile, OpenFile, StorageContext, StoredFile } from './storage.js';

/** The files of each path in turn. Unless `mayBeMissing`, a path that leads nowhere is an error. */
export async function listFiles(
  paths: readonly string[],
  context: StorageContext,
  mayBeMissing = false,
): Promise<ListedFile[]> {
  const lists: ListedFile[][] = [];
  for (const path of paths) {
    const storage = await storageOf(path);
    const listed = await storage.list(path, context);
    if (!listed && !mayBeMissing) throw pathNotFound(path, storage.suggest?.(path));
    lists.push(listed ?? []);
  }
  return lists.flat();
}

export async function openFile(file: StoredFile, mayGrow = true): Promise<OpenFile> {
  return (await storageOf(file.path)).open(file, mayGrow);
}

/** Fetches and reads in one step. */
export async function fetchInto(opened: OpenFile, target: Uint8Array, position: number): Promise<number> {
  await opened.fetch([{ start: position, length: target.length }]);
  return opened.readInto(target, position);
}

/** Up to `length` bytes from `position` on. */
export async function readRange(
  file: StoredFile,
  position: number,
  length: number,
  mayGrow = true,
): Promise<Uint8Array> {
  const opened = await openFile(file, mayGrow);
  try {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, file.size - position)));
    return bytes.subarray(0, await fetchInto(opened, bytes, position));
  } finally {
    opened.close();
  }
}

export function fileUrl({ path }: StoredFile): string {
  if (schemeOf(path) !== 'file') return path;
  // Most paths need no escapes, which saves loading the module that makes them.
  if (/^\/[\w/.=-]*$/.test(path)) return `file://${path}`;
  return process.getBuiltinModule('node:url').pathToFileURL(path).href;
}

/** A file that is small enough to hold. */
export function readAll(file: StoredFile): Promise<Uint8Array> {
  return readRange(file, 0, file.size, false);
}

/** For a file that may have been described by a table's log, before it is read. */
export async function verified<F extends StoredFile>(file: F): Promise<F> {
  return file.version === '' ? { ...file, ...(await storageOf(file.path)).verify?.(file) } : file;
}
