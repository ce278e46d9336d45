/** One input file, and reading it by position on any thread. */
import { closeSync, openSync, readSync } from 'node:fs';
import { SqlError } from '../../errors/sql-error.js';
import type { Value } from '../../values/value.js';

/** Plain data, so that it can be posted to a worker. */
export interface DataFile {
  /** Absolute. */
  readonly path: string;
  /** As the user would write it, for messages. */
  readonly name: string;
  /** 0 for a pipe. */
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
  /** The values of the relation's partition columns. */
  readonly partition: readonly Value[];
  /** Readable only in order, through `spoolOf`. */
  readonly isPipe?: boolean;
  /** Stands in for `path` when the file is already open and has no usable name. */
  readonly descriptor?: number;
}

/** A stretch of one file that is read as a unit. A format adds its own fields. */
export interface FilePiece {
  readonly file: DataFile;
  readonly start: number;
  readonly length: number;
  /** The work of reading it, in bytes of plain text, where that is more than its length. */
  readonly weight?: number;
}

export class OpenFile {
  private readonly descriptor: number;

  constructor(readonly file: DataFile) {
    try {
      this.descriptor = file.descriptor ?? openSync(file.path, 'r');
    } catch (error) {
      throw readFailure(file.name, error);
    }
  }

  /** Fills `target` from `position` on, and gives the number of bytes, which is less only at the end of the file. */
  readInto(target: Uint8Array, position: number): number {
    let filled = 0;
    try {
      while (filled < target.length) {
        const count = readSync(this.descriptor, target, filled, target.length - filled, position + filled);
        if (count === 0) break;
        filled += count;
      }
    } catch (error) {
      throw readFailure(this.file.name, error);
    }
    return filled;
  }

  close(): void {
    if (this.file.descriptor === undefined) closeSync(this.descriptor);
  }
}

/** Up to `length` bytes from `position` on. */
export function readRange(file: DataFile, position: number, length: number): Uint8Array {
  const opened = new OpenFile(file);
  try {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, file.size - position)));
    return bytes.subarray(0, opened.readInto(bytes, position));
  } finally {
    opened.close();
  }
}

const REASONS = new Map([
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
  return new SqlError('FAILED_READ_FILE.NO_HINT', `Cannot read ${name}: ${REASONS.get(code) ?? message}.`);
}

export function startsWithBytes(bytes: Uint8Array, prefix: ArrayLike<number>, at = 0): boolean {
  for (let index = 0; index < prefix.length; index++) if (bytes[at + index] !== prefix[index]) return false;
  return true;
}
