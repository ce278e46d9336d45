/** Writing a query's result to files. Nothing at the path changes until the query has ended well. */
import { join } from 'node:path';
import type { EvalSettings } from '../../../config/eval-settings.js';
import { setting } from '../../../config/settings.js';
import { nearestNames } from '../../../errors/nearest.js';
import { SqlError } from '../../../errors/sql-error.js';
import { columnFinder, refuseRepeatedNames } from '../../../formats/columns.js';
import type { SourceContext } from '../../../formats/context.js';
import type { FileFormat } from '../../../formats/format.js';
import { type Encoding, type FileWriter, loadWriter } from '../../../formats/writer.js';
import { readRange } from '../../../storage/reading.js';
import { writableStorageOf } from '../../../storage/registry.js';
import type { FillFile, FillFolder, FolderPlan, StoredFile } from '../../../storage/storage.js';
import { isNested, type Schema } from '../../../types/data-type.js';
import { quoteName, typeSql } from '../../../types/type-names.js';
import { decodeUtf8 } from '../../../values/utf8.js';
import { refuseLoggedFolder } from '../../logged/recognize.js';
import type { RowsToWrite, WriteRequest } from '../../provider.js';
import { FILE_OPTIONS, overwritesDynamically } from '../options.js';
import { OutputFile } from './output-file.js';
import { PartFiles, type Routing, RowRouter, writeChunks } from './part-files.js';
import { partitionNamer } from './partition-names.js';

const PART_FILE_BYTES = 1 << 30;
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];

interface WriteJob {
  readonly rows: RowsToWrite;
  readonly request: WriteRequest;
  readonly writer: FileWriter;
  readonly encoding: Encoding;
  readonly partitions: Routing['partitions'];
}

export async function writeFiles(
  format: FileFormat,
  rows: RowsToWrite,
  request: WriteRequest,
  context: SourceContext,
): Promise<void> {
  const { settings } = context;
  const { path = '', mode, table } = request;
  const partitions = findPartitions(rows.schema, request.partitionBy ?? [], settings);
  const schema = rows.schema.filter((column) => partitions.every((partition) => partition.field !== column));
  if (schema.length === 0 && partitions.length > 0) {
    throw new SqlError(
      'ALL_PARTITION_COLUMNS_NOT_ALLOWED',
      'At least one column has to be left out of the partitions.',
    );
  }
  const encoding = { format: format.name, schema, options: request.options, settings };
  const writer = await loadWriter(format.name);
  if (!writer.allowsRepeatedNames?.(encoding)) refuseRepeatedNames(rows.schema, settings);
  if (request.joinsDetectedFiles) writer.requireKnownForm?.(encoding);
  writer.extension(encoding);

  const storage = await writableStorageOf(path);
  await refuseLoggedFolder(path, context);
  const job = { rows, request, writer, encoding, partitions };
  if (request.isSingleFile && partitions.length === 0) await storage.writeFile(path, mode, fileFiller(job), context);
  else await storage.writeFolder(path, { mode, replaces: replacedBy(job), table }, folderFiller(job), context);
}

function fileFiller(job: WriteJob): FillFile {
  const { rows, writer, encoding } = job;
  return async (create, continued) => {
    const assembler = await writer.assembler(encoding);
    const heading = continued ? await leadAfter(continued, assembler.start(), job) : assembler.start();
    const file = await OutputFile.start(create(), assembler, heading);
    for await (const chunk of rows.chunks(encoding)) await file.append(chunk);
    await file.end();
  };
}

/** What goes between an old file and the rows that are added to it. Refuses a file that they do not fit. */
async function leadAfter(
  old: StoredFile,
  heading: readonly Uint8Array[],
  { writer, encoding }: WriteJob,
): Promise<Uint8Array[]> {
  const refusal = (reason: string): SqlError =>
    new SqlError('UNSUPPORTED_SAVE_MODE.EXISTENT_PATH', `Cannot append to ${old.name}: ${reason}.`);
  if (!writer.canAppend?.(encoding))
    throw refusal('only plain CSV, JSON lines and text can grow. Append to a folder instead');

  const header = decodeUtf8(Buffer.concat(heading)).replace(/\r?\n$/, '');
  const head = decodeUtf8(await readRange(old, 0, Buffer.byteLength(header) + 4)).replace(/^\ufeff/, '');
  if (header !== '' && !(head.startsWith(header) && /^([\r\n]|$)/.test(head.slice(header.length)))) {
    throw refusal(`its first line is not the header of this result, ${header}`);
  }
  const [last] = await readRange(old, old.size - 1, 1);
  return last === LINE_FEED || last === CARRIAGE_RETURN ? [] : [Uint8Array.of(LINE_FEED)];
}

function folderFiller({ rows, writer, encoding, partitions }: WriteJob): FillFolder {
  const { options, settings } = encoding;
  const lanes = rows.partitioning?.name === 'repartition' ? rows.partitioning.partitions : 1;
  const mostRows =
    FILE_OPTIONS.get(options, 'maxRecordsPerFile') ?? setting(settings, 'spark.sql.files.maxRecordsPerFile');
  const rowsPerFile = mostRows > 0 ? mostRows : Infinity;
  return async (create) => {
    const parts = new PartFiles(create, writer, encoding);
    if (partitions.length === 0 && lanes === 1 && rowsPerFile === Infinity)
      return writeChunks(parts, rows.chunks(encoding), rows.partitioning ? Infinity : PART_FILE_BYTES);
    const router = new RowRouter(parts, { partitions, lanes, rowsPerFile });
    for await (const batch of rows.batches()) await router.add(batch);
    await router.end();
  };
}

function replacedBy({ request, partitions, encoding: { options, settings } }: WriteJob): FolderPlan['replaces'] {
  const fixed = request.staticPartition ?? [];
  if (overwritesDynamically(options, settings) && fixed.length < partitions.length) return { dynamic: true };
  const folders = fixed.map((value, level) => partitionNamer(partitions[level].field, settings)(value));
  return folders.length > 0 ? join(...folders) : '';
}

function findPartitions(columns: Schema, names: readonly string[], settings: EvalSettings): Routing['partitions'] {
  const partitions = names.map((name) => {
    const position = columnFinder(columns, settings.caseSensitive)(name);
    if (position < 0) {
      const nearest = nearestNames(
        name,
        columns.map((column) => column.name),
        3,
      ).map(quoteName);
      throw new SqlError(
        'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA',
        `The result has no column ${quoteName(name)} to partition by. Nearest: ${nearest.join(', ')}.`,
      );
    }
    const { type } = columns[position];
    if (isNested(type) || ['void', 'variant', 'calendarInterval'].includes(type.kind)) {
      throw new SqlError(
        'INVALID_PARTITION_COLUMN_DATA_TYPE',
        `The column ${quoteName(name)} has the type ${typeSql(type)}, which cannot be a folder name.`,
      );
    }
    return { field: columns[position], position };
  });
  refuseRepeatedNames(
    partitions.map((partition) => partition.field),
    settings,
  );
  return partitions;
}
