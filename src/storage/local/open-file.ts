/** Reading one version of a local file by position. */
import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { fileChanged, readFailure } from '../failures.js';
import type { OpenFile, StoredFile } from '../storage.js';
import { retiredPath } from './staging-folder.js';

export function versionOf({ ino, ctimeMs }: Stats): string {
  return `${ino}:${ctimeMs}`;
}

/** A smaller file is read in one piece, and so in one version. */
const LEAST_MARKED_BYTES = 1 << 18;

/** A file's last bytes, by which one that has grown can be told from one that was written anew in its place. */
export function endMark(path: string, size: number): string {
  if (size < LEAST_MARKED_BYTES) return '';
  let descriptor: number | undefined;
  try {
    return markAt((descriptor = openSync(path, 'r')), size);
  } catch {
    // That is reported if the file is ever read.
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function markAt(descriptor: number, size: number): string {
  const bytes = Buffer.alloc(96);
  readSync(descriptor, bytes, 0, bytes.length, size - bytes.length);
  return bytes.toString('base64');
}

function openKept(path: string): number {
  try {
    return openSync(path, 'r');
  } catch (error) {
    const retired = (error as NodeJS.ErrnoException).code === 'ENOENT' ? retiredPath(path) : undefined;
    if (retired === undefined) throw error;
    return openSync(retired, 'r');
  }
}

export class LocalFile implements OpenFile {
  private readonly descriptor: number;

  constructor(
    readonly file: StoredFile,
    private readonly mayGrow: boolean,
  ) {
    try {
      this.descriptor = file.descriptor ?? openKept(file.path);
    } catch (error) {
      throw readFailure(file.name, error);
    }
    if (this.isSameVersion()) return;
    this.close();
    throw fileChanged(file);
  }

  /** The system reads ahead by itself. */
  fetch(): Promise<void> {
    return Promise.resolve();
  }

  readInto(target: Uint8Array, position: number): number {
    const wanted = Math.min(target.length, this.file.size - position);
    let filled = 0;
    try {
      while (filled < wanted) {
        const count = readSync(this.descriptor, target, filled, wanted - filled, position + filled);
        if (count === 0) break;
        filled += count;
      }
    } catch (error) {
      throw readFailure(this.file.name, error);
    }
    // The kernel's own files may be shorter than they claim.
    if (filled < wanted && !this.isSameVersion()) throw fileChanged(this.file);
    return filled;
  }

  close(): void {
    if (this.file.descriptor === undefined) closeSync(this.descriptor);
  }

  private isSameVersion(): boolean {
    const { descriptor, version, size, modified } = this.file;
    if (descriptor !== undefined) return true;
    const now = fstatSync(this.descriptor);
    if (version === '') return now.size === size;
    const [inode, statusChanged, mark] = version.split(':');
    // Some network file systems number their files afresh each time, so a new number alone proves nothing.
    if (now.ino !== Number(inode) && now.ctimeMs !== Number(statusChanged)) return false;
    if (now.size === size) return Math.floor(now.mtimeMs) === modified;
    return this.mayGrow && now.size > size && (!mark || mark === markAt(this.descriptor, size));
  }
}
