/** The warehouse on disk: small JSON files that several processes share. A reader sees a whole record or none. */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { versionOf } from './open-file.js';
import { isWritersOwn } from './staging-folder.js';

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
export function changeFiles<T>(path: string, change: () => T): T {
  try {
    return change();
  } catch (error) {
    throw error instanceof SqlError ? error : warehouseFailure(path, error);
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

export function writeRecord(path: string, record: object): void {
  // Writers hold the warehouse's lock, so one name for the draft is enough, and a kill leaves no more than one.
  const draft = join(dirname(path), 'draft');
  changeFiles(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, `${JSON.stringify(record, undefined, 2)}\n`, { flush: true });
    renameSync(draft, path);
  });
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

/** Differs once a record has been replaced, renamed or removed. */
export function recordVersion(path: string): string | undefined {
  const stats = changeFiles(path, () => statSync(path, { throwIfNoEntry: false }));
  return stats && versionOf(stats);
}

/** Whether anything is there but a folder with no data in it. */
export function isOccupied(path: string): boolean {
  return (
    existsSync(path) && changeFiles(path, () => !statSync(path).isDirectory() || !readdirSync(path).every(isWritersOwn))
  );
}

export function remove(path: string): void {
  changeFiles(path, () => rmSync(path, { force: true }));
}
