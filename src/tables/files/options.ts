/** The options that every file format takes. */
import { alsoNamed, choice, flag, integer, only, text } from '../../config/declaration.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { type OptionMap, OptionTable, unknownOptions } from '../../config/options.js';
import { setting } from '../../config/settings.js';
import type { SourceContext } from '../../formats/context.js';

export const FILE_OPTIONS = new OptionTable({
  path: alsoNamed(text(), 'paths'),
  basePath: text(),
  pathGlobFilter: text(),
  recursiveFileLookup: flag(false),
  modifiedBefore: text(),
  modifiedAfter: text(),
  /** For the two above, and for folder names. By default the session's. */
  timeZone: text(),
  /** These two are by default the settings of the same name. */
  maxRecordsPerFile: integer(),
  partitionOverwriteMode: choice(['STATIC', 'DYNAMIC']),
  ignoreMissingFiles: only(/^false$/i, 'a file that disappears is an error'),
  /** A format that can do more declares these two again. */
  mergeSchema: text(),
  ignoreCorruptFiles: only(/^false$/i, 'a corrupt file is an error; pathGlobFilter can leave it out'),
});

/** Whether an overwrite replaces only the partitions that get rows. */
export function overwritesDynamically(options: OptionMap, settings: EvalSettings): boolean {
  const given = FILE_OPTIONS.get(options, 'partitionOverwriteMode');
  return (given ?? setting(settings, 'spark.sql.sources.partitionOverwriteMode')) === 'DYNAMIC';
}

/** Refuses bad values, and warns of unknown names, before any file is read. */
export function checkOptions(
  format: string,
  own: readonly OptionTable[],
  options: OptionMap,
  context: SourceContext,
): void {
  const all = new OptionTable(
    Object.assign({}, ...[FILE_OPTIONS, ...own.toReversed()].map(({ declared }) => declared)),
  );
  all.all(options);
  for (const warning of unknownOptions(format, options, all.names).values()) context.warn(warning);
}
