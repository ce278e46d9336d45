/** The errors that every storage shares. */
import { shownPath } from '../config/secrets.js';
import { SqlError } from '../errors/sql-error.js';
import { isGlob } from './glob.js';
import type { StoredFile } from './storage.js';

export function pathNotFound(path: string, suggestion: string | undefined): SqlError {
  const hint = suggestion === undefined ? '' : ` Did you mean ${suggestion}?`;
  return new SqlError(
    'PATH_NOT_FOUND',
    `${isGlob(shownPath(path)) ? 'Nothing matches' : 'There is nothing at'} ${shownPath(path)}.${hint}`,
  );
}

export function fileChanged({ name }: StoredFile): SqlError {
  return new SqlError('FAILED_READ_FILE.FILE_CHANGED', `${name} changed while it was being read. Run the query again.`);
}

const READ_REASONS = new Map([
  ['EACCES', 'permission is denied'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['EMFILE', 'too many files are open'],
  ['Z_BUF_ERROR', 'the compressed data is cut off'],
]);

/** Names the file in whatever the system or a decompressor threw. */
export function readFailure(name: string, error: unknown): SqlError {
  if (error instanceof SqlError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT') return new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', `${name} no longer exists.`);
  return new SqlError('FAILED_READ_FILE.NO_HINT', `Cannot read ${name}: ${READ_REASONS.get(code) ?? message}.`);
}

export function pathExists(path: string): SqlError {
  return new SqlError(
    'PATH_ALREADY_EXISTS',
    `${path} already exists. To replace it, use the mode overwrite; to add to it, the mode append.`,
  );
}

const WRITE_REASONS = new Map([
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
  return new SqlError('TASK_WRITE_FAILED', `Cannot write ${path}: ${WRITE_REASONS.get(code) ?? message}.`);
}
