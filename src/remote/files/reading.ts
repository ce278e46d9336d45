/** Having the server read exactly the files that were opened here, with the same columns. */
import { dirname, sep } from 'node:path';
import type { DataFile } from '../../formats/data-file.js';
import type { Relation } from '../../plan/logical-plan.js';
import type { StoredFile } from '../../storage/storage.js';
import type { FileDetails } from '../../tables/files/relation.js';
import type { Schema } from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';
import { numbered, project, read, rename, unionAll, type RemoteRelation } from '../connect/relations.js';
import { readablePath, serverPath } from '../sql/references.js';

export type FileRelation<Details = unknown> = Relation<FileDetails<Details>>;

/** Files that are read alike. */
export interface FileGroup {
  readonly files: readonly DataFile[];
  /** By lower-case name, over those of the user. */
  readonly options: Readonly<Record<string, string | boolean | undefined>>;
  /** What Spark's reader is to give. These columns are then known as `c0`, `c1` and so on. */
  readonly schema: Schema;
  /** Leaves out what is no record. */
  readonly trim?: (rows: RemoteRelation) => RemoteRelation;
  /** The SQL for each of the table's own columns. By default they are the reader's. */
  readonly columns?: readonly string[];
}

/** These chose the files, which are now listed one by one. */
const LISTING_OPTIONS = ['pathglobfilter', 'modifiedbefore', 'modifiedafter', 'recursivefilelookup', 'basepath'];

export function readGroups(relation: FileRelation, groups: readonly FileGroup[]): RemoteRelation {
  const names = relation.schema.map(({ name }) => name);
  return rename(unionAll(groups.map((group) => readGroup(relation, group))), names);
}

/** Gives the total size of the files, as the server finds them. */
export function measureFiles(files: readonly StoredFile[]): RemoteRelation {
  const listing = read('binaryFile', pathsOf(files), new Map());
  return project(listing, ['coalesce(sum(length), 0)']);
}

export function groupBy<Key>(files: readonly DataFile[], keyOf: (file: DataFile) => Key): Map<Key, DataFile[]> {
  const groups = new Map<Key, DataFile[]>();
  for (const file of files) {
    const key = keyOf(file);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(file);
  }
  return groups;
}

function readGroup({ format, details }: FileRelation, group: FileGroup): RemoteRelation {
  const { request, partitions } = details.layout;
  const options = new Map([...request.options].filter(([key]) => !LISTING_OPTIONS.includes(key)));
  for (const [key, value] of Object.entries(group.options)) {
    if (value === undefined) options.delete(key);
    else options.set(key, String(value));
  }
  if (partitions.length > 0) options.set('basepath', serverPath(baseOf(group.files[0], partitions.length)));

  const isShadowed = ({ name }: Schema[number]): boolean =>
    partitions.some((partition) => partition.name.toLowerCase() === name.toLowerCase());
  const stored = [...group.schema.filter((column) => !isShadowed(column)), ...partitions];
  const wanted = [...group.schema, ...partitions].map(({ name }) => quoteName(name));
  const rows = numbered(project(read(format, pathsOf(group.files), options, stored), wanted), wanted.length);
  const columns = details.origins.flatMap((origin) => {
    if (origin.from === 'data') return group.columns?.[origin.index] ?? `c${origin.index}`;
    return origin.from === 'partition' ? `c${group.schema.length + origin.index}` : [];
  });
  return project(group.trim?.(rows) ?? rows, columns);
}

function pathsOf(files: readonly StoredFile[]): string[] {
  return files.map(({ path }) => readablePath(path));
}

/** The folder above a file's partition folders. */
function baseOf({ path }: DataFile, levels: number): string {
  const folders = dirname(path).split(sep);
  const named = folders.flatMap((folder, index) => (folder.indexOf('=') > 0 ? index : []));
  return folders.slice(0, named.at(-levels)).join(sep) || sep;
}
