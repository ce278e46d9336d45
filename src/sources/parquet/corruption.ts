import { SqlError } from '../../errors/sql-error.js';

/** Thrown where the bytes make no sense, by code that does not know which file they are from. */
export class Corruption extends Error {}

/** Names the file and the place in a `Corruption`, or in the trap or failed allocation that bad bytes led to. */
export function inFile(error: unknown, file: string, place: string): unknown {
  const isTrap = error instanceof Error && error.name === 'RuntimeError';
  if (!(error instanceof Corruption || error instanceof RangeError || isTrap)) return error;
  const reason = error instanceof Corruption ? error.message : 'a size or an offset is out of range';
  return new SqlError('FAILED_READ_FILE.NO_HINT', `Cannot read ${place} of ${file}: ${reason}. The file is corrupt.`);
}
