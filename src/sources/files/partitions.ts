/** Choosing a relation's files, and finding its partition columns in folders named `column=value`. */
import { basename, dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { field, type Schema } from '../../types/data-type.js';
import { parseTimestamp } from '../../values/datetime/text.js';
import { zoneOf } from '../../values/datetime/zone.js';
import type { OpenRequest, SourceContext } from '../source.js';
import type { DataFile } from './data-file.js';
import { formatOfName, isOtherThan } from './format-of.js';
import { nameMatcher } from './glob.js';
import { listFiles, localPath, unescapePath, type ListedFile } from './listing.js';
import { invalidOption, Options } from './options.js';
import { inferPartitionType, partitionValue } from './partition-values.js';

export const NULL_PARTITION = '__HIVE_DEFAULT_PARTITION__';

interface PartitionedFile {
  readonly file: DataFile;
  readonly names: readonly string[];
  readonly texts: readonly (string | null)[];
}

/** Gives the position of a name among the columns, or -1. */
export function columnFinder(columns: readonly { name: string }[], caseSensitive: boolean): (name: string) => number {
  return nameFinder(
    columns.map(({ name }) => name),
    caseSensitive,
  );
}

export function nameFinder(names: readonly string[], caseSensitive: boolean): (name: string) => number {
  const fold = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const positions = new Map(names.map((name, position) => [fold(name), position] as const).reverse());
  return (name) => positions.get(fold(name)) ?? -1;
}

export function discoverFiles(
  format: string,
  request: OpenRequest,
  context: SourceContext,
): { files: DataFile[]; partitions: Schema } {
  const options = new Options(request.options);
  const timeZone = options.text('timeZone') ?? context.settings.timeZone;
  const found = context.listed ?? listFiles(request.paths, request.partitionColumns !== undefined);
  const selected = selectFiles(found, options, timeZone);
  const listed = context.detect && request.paths.length === 1 ? withoutOtherKinds(selected, format, context) : selected;
  if (options.flag('recursiveFileLookup')) return { files: listed.map(({ file }) => file), partitions: [] };

  const basePath = options.text('basePath');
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

function selectFiles(listed: readonly ListedFile[], options: Options, timeZone: string): ListedFile[] {
  const bound = (name: string, otherwise: number): number => {
    const text = options.text(name);
    if (text === undefined) return otherwise;
    const micros = parseTimestamp(text, zoneOf(timeZone));
    if (micros === undefined) throw invalidOption(name, text, 'a time such as 2024-05-01T12:00:00');
    return Number(micros) / 1000;
  };
  const after = bound('modifiedAfter', -Infinity);
  const before = bound('modifiedBefore', Infinity);
  const pattern = options.text('pathGlobFilter');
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
  format: string,
  context: SourceContext,
): readonly ListedFile[] {
  const others = new Set(listed.filter(({ file }) => isOtherThan(format, file.name)));
  if (others.size === 0 || !listed.some(({ file }) => formatOfName(file.name) === format)) return listed;
  const [{ file }] = others;
  context.warn(
    `Left out ${others.size} of ${listed.length} files, such as ${file.name}, which are not named as ${format} files.`,
  );
  return listed.filter((each) => !others.has(each));
}

function foldersFrom(basePath: string, file: DataFile): string[] {
  const path = relative(resolve(localPath(basePath)), dirname(file.path));
  const folders = path.split(sep);
  if (folders[0] === '..' || isAbsolute(path)) throw invalidOption('basePath', basePath, `a folder above ${file.name}`);
  return folders;
}

function withPartitions(file: DataFile, folders: readonly string[]): PartitionedFile {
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
