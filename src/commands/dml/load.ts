/** LOAD DATA: files are copied into a table as they are. */
import { basename, join } from 'node:path';
import { shownPath } from '../../config/secrets.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import type { Attempt } from '../../session/attempt.js';
import { listFiles, readRange } from '../../storage/reading.js';
import { writableStorageOf } from '../../storage/registry.js';
import type { FillFolder } from '../../storage/storage.js';
import type { LoadData } from '../../syntax/tree/statements.js';
import { newWriteId } from '../../tables/files/writing/part-files.js';
import { refuseLoggedFolder } from '../../tables/logged/recognize.js';
import { loadProvider } from '../../tables/registry.js';
import { requireTable } from '../objects.js';
import { TablePartitions } from '../partitions.js';
import { writingPartitions } from './partition-writes.js';

const COPY_BYTES = 8 << 20;

export async function loadData(
  { path, isLocal, overwrite, table: name, partition }: LoadData,
  context: Attempt,
): Promise<void> {
  const { catalog, sources } = context;
  const table = requireTable(name, 'LOAD DATA', context);
  const { record } = table;
  const provider = await loadProvider(record.format);
  if (!provider.hasFiles || !provider.write) throw unsupported(`LOAD DATA into a ${record.format} table`);
  const isPartitioned = partition.length > 0 || record.partitionBy.length > 0;
  const replaces = isPartitioned ? await new TablePartitions(table, context).named(partition) : '';
  const listed = await listFiles([path], sources, true);
  if (listed.length === 0)
    throw new SqlError('LOAD_DATA_PATH_NOT_EXISTS', `There are no files to load at ${shownPath(path)}.`);
  if (listed.some(({ file }) => file.isPipe)) throw unsupported('LOAD DATA from a pipe');

  const fill: FillFolder = async (create) => {
    const id = newWriteId();
    for (const [index, { file }] of listed.entries()) {
      // Only what is named as a part file can be overwritten later.
      const out = create(
        join(replaces, `part-${String(index).padStart(5, '0')}-${id}-${basename(shownPath(file.path))}`),
      );
      for (let at = 0; at < file.size; at += COPY_BYTES) {
        sources.signal?.throwIfAborted();
        await out.write([await readRange(file, at, COPY_BYTES, false)]);
      }
      await out.end();
    }
  };
  const folder = catalog.warehouse.tableFolder(table.name, record);
  const storage = await writableStorageOf(folder);
  await refuseLoggedFolder(folder, sources);
  const guard = catalog.warehouse.guard(table.name, record);
  await writingPartitions(table, { partition, others: 'untouched' }, context, async () => {
    await storage.writeFolder(
      folder,
      { mode: overwrite ? 'overwrite' : 'append', replaces, table: guard },
      fill,
      sources,
    );
    context.hasWritten = true;
  });
  catalog.uncache(table.id);
  if (!isLocal)
    sources.warn(`LOAD DATA has copied ${shownPath(path)} and left it in place, where Spark would have moved it.`);
}
