import { Corruption } from '../columnar/varints.js';
import { SqlError } from '../errors/sql-error.js';
import { quoteName } from '../types/type-names.js';

/** Notes the column in a `Corruption`, or makes one of the trap or failed allocation that bad bytes led to. */
export function inColumn(error: unknown, column: string | undefined): unknown {
  const isOutOfRange = error instanceof RangeError || (error instanceof Error && error.name === 'RuntimeError');
  const found = isOutOfRange ? new Corruption('a size or an offset is out of range') : error;
  if (found instanceof Corruption) found.column = column;
  return found;
}

/** Names the file and the place in a `Corruption`, and leaves any other error as it is. */
export function inFile(error: unknown, file: string, place: string): unknown {
  if (!(error instanceof Corruption)) return error;
  const where = error.column === undefined ? place : `the column ${quoteName(error.column)} in ${place}`;
  return new SqlError(
    'FAILED_READ_FILE.NO_HINT',
    `Cannot read ${where} of ${file}: ${error.message}. The file is corrupt.`,
  );
}
