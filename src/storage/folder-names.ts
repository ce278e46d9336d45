/** The names that mean something in a folder of data, in any storage. */
import { SqlError } from '../errors/sql-error.js';
import type { StorageContext } from './storage.js';

export const SUCCESS = '_SUCCESS';

/** Part files and markers as Spark names them, their checksums, and what a file browser leaves behind. */
export const RESULT_FILE =
  /^(\.?(part-\d+.*|_SUCCESS|_(common_)?metadata|_(started|committed)_\d+)(\.crc)?|\.DS_Store)$/;

const TABLE_LOGS = [
  ['_delta_log', 'Delta'],
  ['.hoodie', 'Hudi'],
];

export function warnOfTableLog(folder: string, entries: readonly string[], warn: StorageContext['warn']): void {
  for (const [log, format] of TABLE_LOGS)
    if (entries.includes(log))
      warn(
        `${folder} is a ${format} table, whose log was not read: rows that it has deleted or replaced are in the result.`,
      );
}

export function notAResultFile(folder: string, path: string): SqlError {
  return new SqlError(
    'UNSUPPORTED_OVERWRITE.PATH',
    `Overwriting ${folder} would delete ${path}, which is not a part file. Move it away, or write somewhere else.`,
  );
}

export function notAFolder(path: string): SqlError {
  return new SqlError('UNSUPPORTED_OVERWRITE.PATH', `${path} is a file, and the result is a folder of part files.`);
}
