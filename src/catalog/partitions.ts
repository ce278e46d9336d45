/**
 * The partitions of a table. They are the folders that hold its files, and its record notes only the exceptions:
 * partitions that are empty, that lie elsewhere, or that were dropped from an external table.
 */
import { listFiles } from '../storage/reading.js';
import type { ListedFile, StorageContext } from '../storage/storage.js';
import type { TableRecord } from './records.js';

/** A partition is named by its folders, as in `y=2024/m=1`. */
export function partitionOf({ folders }: ListedFile, { partitionBy }: TableRecord): string {
  return folders.slice(0, partitionBy.length).join('/');
}

/** Locations by partition. */
export function placedPartitions({ addedPartitions = [] }: TableRecord): Map<string, string> {
  return new Map(addedPartitions.filter(([, location]) => location !== ''));
}

export function hasPartitionsOutOfPlace(record: TableRecord): boolean {
  return record.droppedPartitions !== undefined || placedPartitions(record).size > 0;
}

export async function listTableFiles(
  folder: string,
  record: TableRecord,
  context: StorageContext,
): Promise<ListedFile[]> {
  const placed = placedPartitions(record);
  const hidden = new Set([...placed.keys(), ...(record.droppedPartitions ?? [])]);
  const lists = [(await listFiles([folder], context, true)).filter((file) => !hidden.has(partitionOf(file, record)))];
  for (const [partition, location] of placed) {
    const found = await listFiles([location], context, true);
    lists.push(found.map(({ file }) => ({ file, folders: partition.split('/') })));
  }
  return lists.flat();
}

/** In order. */
export async function listPartitions(folder: string, record: TableRecord, context: StorageContext): Promise<string[]> {
  const filled = (await listTableFiles(folder, record, context))
    .filter(({ folders }) => folders.length >= record.partitionBy.length && folders[0]?.includes('='))
    .map((file) => partitionOf(file, record));
  return [...new Set([...filled, ...(record.addedPartitions ?? []).map(([partition]) => partition)])].sort();
}

/** `added` gives a location for each partition, or `''` for its usual folder. */
export function withPartitions(
  record: TableRecord,
  added: Iterable<readonly [string, string]>,
  dropped: Iterable<string>,
): TableRecord {
  const [addedPartitions, droppedPartitions] = [[...added], [...dropped]];
  return {
    ...record,
    addedPartitions: addedPartitions.length > 0 ? addedPartitions : undefined,
    droppedPartitions: droppedPartitions.length > 0 ? droppedPartitions : undefined,
  };
}
