/** Keeps a table's record of its partitions true through a write. */
import { placedPartitions, withPartitions } from '../../catalog/partitions.js';
import { unsupported } from '../../errors/sql-error.js';
import type { Attempt } from '../../session/attempt.js';
import { listFiles } from '../../storage/reading.js';
import type { PartitionValue } from '../../syntax/tree/statements.js';
import type { CatalogTable } from '../objects.js';
import { hasFolders, TablePartitions } from '../partitions.js';

export interface PartitionWrite {
  readonly partition: readonly PartitionValue[];
  /** What becomes of the partitions that have the given values and get no rows. */
  readonly others: 'untouched' | 'emptied' | 'dropped';
}

export async function writingPartitions(
  table: CatalogTable,
  { partition, others }: PartitionWrite,
  context: Attempt,
  write: () => Promise<void>,
): Promise<void> {
  const { name, record } = table;
  if (record.partitionBy.length === 0) return write();
  const partitions = new TablePartitions(table, context);
  const folders = await partitions.foldersOf(partition);
  const isTouched = (each: string): boolean => hasFolders(each, folders);
  const placed = [...placedPartitions(record).keys()].find(isTouched);
  if (placed !== undefined)
    throw unsupported(`A write that may reach the partition ${placed}, which has a LOCATION of its own,`);
  const filesOf = async (each: string): Promise<string> =>
    (await listFiles([partitions.locationOf(each)], context.sources, true)).map(({ file }) => file.path).join('\0');

  const dropped = new Map<string, string>();
  for (const each of record.droppedPartitions ?? []) dropped.set(each, await filesOf(each));
  const emptied = others === 'emptied' ? await partitions.matching(partition) : [];
  if (others === 'emptied' && emptied.length === 0 && folders.length > 0) throw await partitions.notFound(partition);
  await write();

  const added = new Map(record.addedPartitions?.filter(([each]) => others !== 'dropped' || !isTouched(each)));
  for (const each of emptied) added.set(each, '');
  for (const [each, files] of dropped) if ((await filesOf(each)) !== files) dropped.delete(each);
  const only = folders.length === record.partitionBy.length ? folders.join('/') : undefined;
  if (only !== undefined) dropped.delete(only);
  if (only !== undefined && (await filesOf(only)) === '') added.set(only, '');
  const changed = withPartitions(record, added, dropped.keys());
  if (JSON.stringify(changed) !== JSON.stringify(record)) context.catalog.warehouse.update(name, record, changed);
}
