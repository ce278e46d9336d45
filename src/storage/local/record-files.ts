/** The warehouse on disk: small JSON files that several processes share. A reader sees a whole record or none, so no lock is needed. */
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

function isMissing(error: unknown): boolean {
  return codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
}

function warehouseFailure(path: string, reason: unknown): SqlError {
  return new SqlError(
    'WAREHOUSE_UNUSABLE',
    `Cannot use ${path}: ${reason instanceof Error ? reason.message : String(reason)}`,
  );
}

/** Reports a failure of the file system as an error about the warehouse. */
function changeFiles<T>(path: string, change: () => T): T {
  try {
    return change();
  } catch (error) {
    throw warehouseFailure(path, error);
  }
}

export function readRecord<T>(path: string, isValid: (record: Partial<T>) => boolean): T | undefined {
  let record: unknown;
  try {
    record = JSON.parse(readFileSync(path, 'utf8'));
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw warehouseFailure(path, error);
  }
  if (typeof record === 'object' && record !== null && isValid(record)) return record as T;
  throw warehouseFailure(path, 'it is damaged. Restore it, or delete it and create the object again.');
}

/** Gives false if the record exists and may not be replaced. Of two processes that race, exactly one succeeds. */
export function writeRecord(path: string, record: object, replace: boolean): boolean {
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}.draft`;
  return changeFiles(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(draft, `${JSON.stringify(record, undefined, 2)}\n`, { flush: true });
      if (!replace) return claim(draft, path);
      renameSync(draft, path);
      return true;
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Unlike a rename, a hard link fails if its name is taken. */
function claim(draft: string, path: string): boolean {
  try {
    linkSync(draft, path);
  } catch (error) {
    if (codeOf(error) === 'EEXIST' || existsSync(path)) return false;
    // Some file systems have no hard links.
    renameSync(draft, path);
  }
  return true;
}

/** The names of the records in a folder, in order. */
export function recordNames(folder: string): string[] {
  try {
    return readdirSync(folder)
      .flatMap((file) => /^(\w+)\.json$/.exec(file)?.[1] ?? [])
      .sort();
  } catch (error) {
    if (isMissing(error)) return [];
    throw warehouseFailure(folder, error);
  }
}

export function isEmptyFolder(path: string): boolean {
  try {
    return readdirSync(path).length === 0;
  } catch (error) {
    if (isMissing(error)) return false;
    throw warehouseFailure(path, error);
  }
}

/** Whether anything but an empty folder is there. */
export function isOccupied(path: string): boolean {
  return existsSync(path) && !isEmptyFolder(path);
}

export function moveIfPresent(from: string, to: string): void {
  if (existsSync(from)) changeFiles(from, () => renameSync(from, to));
}

export function remove(path: string): void {
  changeFiles(path, () => rmSync(path, { recursive: true, force: true }));
}
