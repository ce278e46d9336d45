/** The standard streams, by descriptor: `process.stdout` takes milliseconds to set up, and buffers without limit. */
import { fstatSync, writeSync } from 'node:fs';
import { SqlError } from '../errors/sql-error.js';

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

/** The reader has gone, as `head` does, which is no error. */
export class ClosedPipe extends Error {}

export function isTerminal(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isCharacterDevice() && process.getBuiltinModule('node:tty').isatty(descriptor);
  } catch {
    return false;
  }
}

export function usesColor(descriptor: number): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(descriptor);
}

/** Returns when all is written, so a slow reader slows the query. */
export function write(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (descriptor === STDERR) return;
      else if (code === 'EPIPE' || code === 'ECONNRESET') throw new ClosedPipe();
      else throw new SqlError('CANNOT_WRITE_OUTPUT', `Cannot write the result: ${message}.`);
    }
  }
}
