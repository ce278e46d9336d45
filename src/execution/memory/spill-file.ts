/**
 * Each thread appends to one temporary file per query, which any thread can read. The file is unlinked as soon as it is
 * open, so no one else can open it, and it is gone however the process ends.
 */
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { addToCounter, type QueryCounters } from '../counters.js';
import type { Memory } from './budget.js';

export interface Extent {
  readonly file: number;
  readonly position: number;
  readonly length: number;
}

export function writeExtent({ counters, node, thread }: Memory, bytes: Uint8Array): Extent {
  return onDisk(() => {
    const file = (counters.spillFiles[thread] ||= openSpillFile());
    const position = counters.spillSizes[thread];
    for (let done = 0; done < bytes.length;) done += writeSync(file, bytes, done, bytes.length - done, position + done);
    counters.spillSizes[thread] += bytes.length;
    addToCounter(counters, node, 'spilled', bytes.length);
    return { file, position, length: bytes.length };
  });
}

export function readExtent({ file, position, length }: Extent): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  onDisk(() => {
    for (let done = 0; done < length;) {
      const count = readSync(file, bytes, done, length - done, position + done);
      if (count === 0) throw new Error('the file ends early');
      done += count;
    }
  });
  return bytes;
}

/** Only once no thread works on the query any more. */
export function closeSpillFiles({ spillFiles }: QueryCounters): void {
  for (const file of spillFiles) if (file !== 0) closeSync(file);
  spillFiles.fill(0);
}

function spillFolder(): string {
  return process.getBuiltinModule('node:os').tmpdir();
}

function openSpillFile(): number {
  const path = join(spillFolder(), `flintql-spill-${process.getBuiltinModule('node:crypto').randomUUID()}`);
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}

function onDisk<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new SqlError(
      'SPILL_FAILED',
      `The query outgrew its memory limit, and could not use ${spillFolder()} instead (${reason}). ` +
        'Raise --memory-limit, or set TMPDIR to a folder with room.',
    );
  }
}
