import { readFileSync } from 'node:fs';
import { SqlError } from '../../errors/sql-error.js';

/** Reads a PEM file for TLS. Such a file is always on this machine. */
export function readPem(path: string | undefined): Buffer | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (error) {
    throw new SqlError('INVALID_OPTIONS', `A file for TLS cannot be read: ${(error as Error).message}.`);
  }
}
