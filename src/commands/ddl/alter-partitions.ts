/** ALTER TABLE on partitions. The files of an external table are never moved or deleted. */
import { join } from 'node:path';
import { fullName } from '../../catalog/names.js';
import { withPartitions } from '../../catalog/partitions.js';
import type { FolderMove } from '../../catalog/warehouse.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Attempt } from '../../session/attempt.js';
import type { PartitionAlteration } from '../../syntax/tree/statements.js';
import type { CatalogTable } from '../objects.js';
import { TablePartitions } from '../partitions.js';
import { storedLocation } from './tables.js';

export async function alterPartitions(
  table: CatalogTable,
  change: PartitionAlteration,
  context: Attempt,
): Promise<void> {
  const { name, record } = table;
  const partitions = new TablePartitions(table, context);
  const present = new Set(await partitions.matching());
  const added = new Map(record.addedPartitions);
  const dropped = new Set(record.droppedPartitions);
  const moves: FolderMove[] = [];
  const isOwned = (partition: string): boolean => record.location === undefined && !added.get(partition);
  const add = (partition: string, location: string): void => {
    added.set(partition, location === join(partitions.folder, partition) ? '' : location);
    dropped.delete(partition);
  };
  const forget = (partition: string): void => {
    added.delete(partition);
    if (record.location !== undefined) dropped.add(partition);
  };
  const taken = (partition: string): SqlError =>
    new SqlError('PARTITIONS_ALREADY_EXIST', `${fullName(name)} already has the partition ${partition}.`);

  switch (change.kind) {
    case 'AddPartitions':
      for (const { values, location } of change.partitions) {
        const partition = await partitions.named(values);
        // The folders of an external table show by themselves, where Spark waits for this statement.
        const exists = added.has(partition) || (record.location === undefined && present.has(partition));
        if (exists && !change.ifNotExists) throw taken(partition);
        if (!exists) add(partition, location === undefined ? '' : await placeIn(partitions.folder, location));
      }
      break;
    case 'DropPartitions':
      for (const values of change.partitions) {
        const matching = await partitions.matching(values);
        if (matching.length === 0 && !change.ifExists) throw await partitions.notFound(values);
        for (const partition of matching.filter((each) => present.delete(each))) {
          if (record.location === undefined) moves.push({ from: join(partitions.folder, partition) });
          forget(partition);
        }
      }
      break;
    case 'RenamePartition': {
      const [from, to] = [await partitions.existing(change.from), await partitions.named(change.to)];
      if (present.has(to)) throw taken(to);
      if (isOwned(from)) moves.push({ from: partitions.locationOf(from), to: partitions.locationOf(to) });
      add(to, isOwned(from) ? '' : partitions.locationOf(from));
      forget(from);
      break;
    }
    case 'MovePartition':
      add(await partitions.existing(change.partition), await placeIn(partitions.folder, change.location));
  }
  context.catalog.warehouse.update(name, record, withPartitions(record, added, dropped), moves);
}

/** As in Spark, a relative location starts from the table's folder. */
function placeIn(folder: string, location: string): Promise<string> {
  return storedLocation(
    location === '' || /^([a-z][\w+.-]*:|[/\\~])/i.test(location) ? location : `${folder}/${location}`,
  );
}
