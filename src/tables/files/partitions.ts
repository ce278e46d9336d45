/** Choosing a relation's files, and finding its partition columns in folders named `column=value`. */
import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { invalidOption, type OptionMap } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import { columnFinder } from '../../formats/columns.js';
import type { SourceContext } from '../../formats/context.js';
import type { FileFormat } from '../../formats/format.js';
import { isOtherThan, isSideFile } from '../../formats/recognize.js';
import { formatOfName } from '../../formats/registry.js';
import { nameMatcher } from '../../storage/glob.js';
import { localPath, unescapePath } from '../../storage/local/paths.js';
import { schemeOf } from '../../storage/registry.js';
import type { ListedFile, StoredFile } from '../../storage/storage.js';
import { field, type Schema } from '../../types/data-type.js';
import { parseTimestamp } from '../../values/datetime/text.js';
import { zoneOf } from '../../values/datetime/zone.js';
import type { OpenRequest } from '../provider.js';
import { FILE_OPTIONS } from './options.js';
import { inferPartitionType, partitionValue } from './partition-values.js';
import type { FileSet } from './relation.js';

export const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

interface PartitionedFile {
  readonly file: StoredFile;
  readonly names: readonly string[];
  readonly texts: readonly (string | null)[];
}

export function discoverFiles(
  format: FileFormat,
  found: readonly ListedFile[],
  request: OpenRequest,
  context: SourceContext,
): FileSet {
  const { options } = request;
  const timeZone = FILE_OPTIONS.get(options, 'timeZone') ?? context.settings.timeZone;
  const selected = selectFiles(found, options, timeZone);
  const listed = context.detect && request.paths.length === 1 ? withoutOtherKinds(selected, format, context) : selected;
  if (FILE_OPTIONS.get(options, 'recursiveFileLookup'))
    return { files: listed.map(({ file }) => ({ ...file, partition: [] })), partitions: [] };

  const basePath = FILE_OPTIONS.get(options, 'basePath');
  const all = listed.map(({ file, folders }) => withPartitions(file, basePath ? foldersFrom(basePath, file) : folders));
  const isPartitioned = all.some(({ names }) => names.length > 0);
  const belongs = all.map(({ names }, index) =>
    isPartitioned ? names.length > 0 : listed[index].folders.length === 0,
  );
  const stray = all.filter((_, index) => !belongs[index]);
  const members = all.filter((_, index) => belongs[index]);
  if (stray.length > 0 && members.length > 0) {
    context.warn(
      `Left out ${stray.length} of ${all.length} files, such as ${stray[0].file.name}, which lie ` +
        `${isPartitioned ? 'outside the partition folders' : 'in subfolders'}. recursiveFileLookup = true reads them.`,
    );
  }

  const partitions = partitionSchema(members, request, context);
  const files = members.map(({ file, texts }) => ({
    ...file,
    partition: partitions.map((column, level) => partitionValue(texts[level], column, timeZone)),
  }));
  return { files, partitions };
}

function selectFiles(listed: readonly ListedFile[], options: OptionMap, timeZone: string): ListedFile[] {
  const bound = (name: 'modifiedAfter' | 'modifiedBefore', otherwise: number): number => {
    const text = FILE_OPTIONS.get(options, name);
    if (text === undefined) return otherwise;
    const micros = parseTimestamp(text, zoneOf(timeZone));
    if (micros === undefined) throw invalidOption(name, text, 'a time such as 2024-05-01T12:00:00');
    return Number(micros) / 1000;
  };
  const after = bound('modifiedAfter', -Infinity);
  const before = bound('modifiedBefore', Infinity);
  const pattern = FILE_OPTIONS.get(options, 'pathGlobFilter');
  const matches = pattern === undefined ? undefined : nameMatcher(pattern);
  const selected = listed.filter(
    ({ file }) => file.modified > after && file.modified < before && (!matches || matches(basename(file.path))),
  );
  // An empty file has no header or footer to read, and is kept only so that a lone one is an empty table.
  const filled = selected.filter(({ file }) => file.size > 0 || file.isPipe);
  return filled.length > 0 ? filled : selected;
}

/** Among files that are named as data of this format, a README or a file of another format is not part of the table. */
function withoutOtherKinds(
  listed: readonly ListedFile[],
  format: FileFormat,
  context: SourceContext,
): readonly ListedFile[] {
  const others = new Set(listed.filter(({ file }) => isOtherThan(format, file.name)));
  const hasData =
    listed.some(({ file }) => formatOfName(file.name) === format) ||
    (others.size < listed.length && [...others].every(({ file }) => isSideFile(file.name)));
  if (others.size === 0 || !hasData) return listed;
  const [{ file }] = others;
  context.warn(
    `Left out ${others.size} of ${listed.length} files, such as ${file.name}, which are not named as ${format.name} files.`,
  );
  return listed.filter((each) => !others.has(each));
}

function foldersFrom(basePath: string, file: StoredFile): string[] {
  const path = relative(schemeOf(basePath) === 'file' ? localPath(basePath) : basePath, dirname(file.path));
  const folders = path.split(sep);
  if (folders[0] === '..' || isAbsolute(path)) throw invalidOption('basePath', basePath, `a folder above ${file.name}`);
  return folders;
}

function withPartitions(file: StoredFile, folders: readonly string[]): PartitionedFile {
  const levels = folders.filter((folder) => folder.indexOf('=') > 0);
  return {
    file,
    names: levels.map((folder) => unescapePath(folder.slice(0, folder.indexOf('=')))),
    texts: levels.map((folder) => {
      const text = folder.slice(folder.indexOf('=') + 1);
      return text === NULL_PARTITION || text === '' ? null : unescapePath(text);
    }),
  };
}

function partitionSchema(files: readonly PartitionedFile[], request: OpenRequest, context: SourceContext): Schema {
  const names = request.partitionColumns?.length ? request.partitionColumns : (files[0]?.names ?? []);
  const layout = (list: readonly string[]): string => list.join('/').toLowerCase();
  const odd = files.find((file) => layout(file.names) !== layout(names));
  if (odd) {
    throw new SqlError(
      'CONFLICTING_PARTITION_COLUMN_NAMES',
      `${odd.file.name} is partitioned by (${odd.names.join(', ')}), but the table by (${names.join(', ')}). ` +
        'Read the folders separately, or set recursiveFileLookup = true to do without partition columns.',
    );
  }
  const declared = request.schema ?? [];
  const findDeclared = columnFinder(declared, context.settings.caseSensitive);
  return names.map((name, level) => {
    const position = findDeclared(name);
    if (position >= 0) return declared[position];
    const texts = files.map((file) => file.texts[level]);
    return field(name, inferPartitionType(texts, context));
  });
}
