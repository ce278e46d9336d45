/** The failures after which a statement that has shown nothing yet is tried again. */
import { SqlError } from '../errors/sql-error.js';
import { RelationRevised } from '../formats/context.js';
import type { Attempt } from './attempt.js';

/** Each revision settles at least one file, so only a file that keeps changing gets this far. */
const MOST_REVISIONS = 100;
/** For failures that teach nothing, and may just not happen again. */
const MOST_MISHAPS = 3;

const FILE_CHANGED = 'FAILED_READ_FILE.FILE_CHANGED';
const MISHAPS = ['TABLE_CHANGED', 'FAILED_READ_FILE.FILE_NOT_EXIST', FILE_CHANGED, 'WORKER_FAILED.RESTARTED'];
const UNKNOWN_NAME = /^(UNRESOLVED_(?!ROUTINE)|FIELD_NOT_FOUND|INVALID_EXTRACT_BASE)/;
const WRONG_TYPE = /^(CAST_INVALID_INPUT|DATATYPE_MISMATCH)/;

/** Puts right what the failure has shown to be wrong, and tells whether another attempt may do better. */
export async function prepareRetry(
  error: unknown,
  { catalog, relations, number, hasWritten }: Attempt,
  warn: (message: string) => void,
): Promise<boolean> {
  if (hasWritten || number >= MOST_REVISIONS) return false;
  if (error instanceof RelationRevised) {
    catalog.relations.replace(error.key, await error.revise());
    return true;
  }
  if (!(error instanceof SqlError)) return false;
  // A name that the sample lacks may come later in the file.
  if (UNKNOWN_NAME.test(error.condition)) return relations.reopenExhaustively(({ mayLackColumns }) => !!mayLackColumns);
  // A query that is right for the whole file can be wrong for the types of its sample.
  if (WRONG_TYPE.test(error.condition))
    return relations.reopenExhaustively(({ provisional }) => provisional === 'file');
  const triesAgain = MISHAPS.includes(error.condition) && number < MOST_MISHAPS;
  if (triesAgain && error.condition === FILE_CHANGED)
    warn(error.message.replace(/Run the query again\.$/, 'The statement starts again.'));
  return triesAgain;
}
