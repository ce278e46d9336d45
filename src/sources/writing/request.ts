/** What to write where, and the errors that every kind of output shares. */
import { SqlError } from '../../errors/sql-error.js';
import type { Value } from '../../values/value.js';

export type SaveMode = 'error' | 'overwrite' | 'append' | 'ignore';

export interface WriteRequest {
  /** A path or a `file:` URL. */
  readonly path: string;
  /** One file, or a folder of part files as Spark writes it. */
  readonly layout: 'file' | 'folder';
  readonly format: string;
  /** Spark's writer options, by lower-case name. `partitionoverwritemode` is among them. */
  readonly options: ReadonlyMap<string, string>;
  readonly mode: SaveMode;
  /** Columns of the result whose values become folder names, outermost first. */
  readonly partitionBy?: readonly string[];
  /** Values of the first partition columns, which the rows have too. An overwrite replaces only this folder. */
  readonly staticPartition?: readonly Value[];
}

export interface WriteResult {
  readonly rows: number;
  readonly files: number;
}

export function alreadyExists(path: string): SqlError {
  return new SqlError(
    'PATH_ALREADY_EXISTS',
    `${path} already exists. To replace it, use the mode overwrite; to add to it, the mode append.`,
  );
}

const REASONS = new Map([
  ['ENOSPC', 'there is no space left on the disk'],
  ['EDQUOT', 'the quota of disk space is used up'],
  ['EFBIG', 'the file is larger than the system allows'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOTDIR', 'a part of the path is a file, not a folder'],
  ['EEXIST', 'a part of the path is a file, not a folder'],
  ['ENAMETOOLONG', 'a name, or a partition value, is too long for the file system'],
]);

/** Names the output in an error of the system, and leaves any other error as it is. */
export function writeFailure(path: string, error: unknown): unknown {
  if (!(error instanceof Error) || !('syscall' in error)) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new SqlError('TASK_WRITE_FAILED', `Cannot write ${path}: ${REASONS.get(code) ?? message}.`);
}
