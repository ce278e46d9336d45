/** Writing a query's result to files. Nothing at the path changes until the query has ended well. */
import { join } from 'node:path';
import { nearestNames } from '../errors/nearest.js';
import { SqlError, unsupported } from '../errors/sql-error.js';
import type { Hint, LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import { flagOption } from '../sources/encoders/options.js';
import { localPath } from '../sources/files/listing.js';
import { loadFileFormat } from '../sources/registry.js';
import type { Encoding, FileFormat } from '../sources/sink.js';
import { writeFolder, type FolderPlan } from '../sources/writing/folder.js';
import { PartFiles, RowRouter, writeChunks, type Routing } from '../sources/writing/part-files.js';
import { partitionNamer } from '../sources/writing/partition-names.js';
import { writeFailure, type WriteRequest, type WriteResult } from '../sources/writing/request.js';
import { writeSingleFile } from '../sources/writing/single-file.js';
import { field, isNested, type Schema } from '../types/data-type.js';
import { quoteName, typeSql } from '../types/type-names.js';
import type { EvalSettings } from '../values/settings.js';
import type { CommandContext } from './context.js';

const PART_FILE_BYTES = 1 << 30;

/** `plan` is analyzed, and its columns have the names and types that the files are to have. */
export async function writeFiles(
  plan: LogicalPlan,
  request: WriteRequest,
  context: CommandContext,
): Promise<WriteResult> {
  const { settings } = context;
  const columns = outputOf(plan).map(({ name, type }) => field(name, type));
  const partitions = findPartitions(columns, request.partitionBy ?? [], settings);
  const schema = columns.filter((column) => partitions.every((partition) => partition.field !== column));
  const encoding = { format: request.format.toLowerCase(), schema, options: request.options, settings };
  const format = await loadFileFormat(request.format);
  if (schema.length === 0 && partitions.length > 0) {
    throw new SqlError(
      'ALL_PARTITION_COLUMNS_NOT_ALLOWED',
      'At least one column has to be left out of the partitions.',
    );
  }
  // The command's own CSV may repeat a name, as it does on standard output.
  if (encoding.format !== 'csv' || !flagOption(request.options, 'lossless', false)) refuseDuplicates(columns, settings);
  format.extension(encoding);
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(request.path) && !/^file:/i.test(request.path)) {
    throw unsupported('Writing to anything but a local path');
  }
  if (request.path === '' || request.path.includes('\0')) {
    throw new SqlError('TASK_WRITE_FAILED', 'The output path is empty, or holds a NUL character.');
  }
  const job = { plan, request, path: localPath(request.path), format, encoding, partitions, context };
  try {
    return await (request.layout === 'file' && partitions.length === 0 ? toFile(job) : toFolder(job));
  } catch (error) {
    throw writeFailure(job.path, error);
  }
}

interface WriteJob {
  readonly plan: LogicalPlan;
  readonly request: WriteRequest;
  readonly path: string;
  readonly format: FileFormat;
  readonly encoding: Encoding;
  readonly partitions: Routing['partitions'];
  readonly context: CommandContext;
}

async function toFile({ plan, request, path, format, encoding, context }: WriteJob): Promise<WriteResult> {
  return writeSingleFile(path, request.mode, {
    assembler: await format.assembler(encoding),
    chunks: { [Symbol.asyncIterator]: () => context.chunks(plan, encoding) },
    isAppendable:
      !/\.(gz|parquet|arrow)$/.test(format.extension(encoding)) && !flagOption(encoding.options, 'array', false),
  });
}

async function toFolder(job: WriteJob): Promise<WriteResult> {
  const { plan, request, path, format, encoding, partitions, context } = job;
  const hint = fileCountHint(plan);
  const lanes = hint?.name === 'repartition' ? hint.partitions : 1;
  const rowsPerFile = rowsPerFileOf(encoding);
  let result: WriteResult = { rows: 0, files: 0 };
  await writeFolder(path, { mode: request.mode, replaces: replacedBy(job) }, async (staged, replacesData) => {
    const parts = new PartFiles(staged, format, encoding, replacesData);
    if (partitions.length === 0 && lanes === 1 && rowsPerFile === Infinity) {
      await writeChunks(parts, context.chunks(plan, encoding), hint ? Infinity : PART_FILE_BYTES);
    } else {
      const router = new RowRouter(parts, { partitions, lanes, rowsPerFile });
      for await (const batch of context.batches(plan)) await router.add(batch);
      await router.end();
    }
    result = { rows: parts.rows, files: parts.names.length };
    return parts.names;
  });
  return result;
}

function replacedBy({ request, partitions, encoding: { options, settings } }: WriteJob): FolderPlan['replaces'] {
  const fixed = request.staticPartition ?? [];
  const mode = options.get('partitionoverwritemode') ?? settings.conf.get('spark.sql.sources.partitionOverwriteMode');
  if (mode !== undefined && !/^(static|dynamic)$/i.test(mode)) {
    throw new SqlError('INVALID_OPTIONS', `partitionOverwriteMode is '${mode}', but it has to be static or dynamic.`);
  }
  if (mode?.toLowerCase() === 'dynamic' && fixed.length < partitions.length) return { dynamic: true };
  const folders = fixed.map((value, level) => partitionNamer(partitions[level].field, settings)(value));
  return folders.length > 0 ? join(...folders) : '';
}

function rowsPerFileOf({ options, settings }: Encoding): number {
  const text = options.get('maxrecordsperfile') ?? settings.conf.get('spark.sql.files.maxRecordsPerFile') ?? '0';
  if (!/^\s*-?\d+\s*$/.test(text)) {
    throw new SqlError('INVALID_OPTIONS', `maxRecordsPerFile is '${text}', but it has to be a whole number.`);
  }
  return Number(text) > 0 ? Number(text) : Infinity;
}

/** The last `repartition` or `coalesce` of the plan, if only row-by-row steps follow it. */
function fileCountHint(plan: LogicalPlan): Extract<Hint['hint'], { partitions: number }> | undefined {
  if (plan.kind === 'Hint' && 'partitions' in plan.hint) return plan.hint.partitions > 0 ? plan.hint : undefined;
  const passes = plan.kind === 'Hint' || plan.kind === 'Project' || plan.kind === 'Alias' || plan.kind === 'Filter';
  return passes ? fileCountHint(plan.child) : undefined;
}

function nameKey(name: string, settings: EvalSettings): string {
  return settings.caseSensitive ? name : name.toLowerCase();
}

function findPartitions(columns: Schema, names: readonly string[], settings: EvalSettings): Routing['partitions'] {
  const partitions = names.map((name) => {
    const position = columns.findIndex((column) => nameKey(column.name, settings) === nameKey(name, settings));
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
    if (isNested(type) || type.kind === 'void' || type.kind === 'calendarInterval') {
      throw new SqlError(
        'INVALID_PARTITION_COLUMN_DATA_TYPE',
        `The column ${quoteName(name)} has the type ${typeSql(type)}, which cannot be a folder name.`,
      );
    }
    return { field: columns[position], position };
  });
  refuseDuplicates(
    partitions.map((partition) => partition.field),
    settings,
  );
  return partitions;
}

function refuseDuplicates(columns: Schema, settings: EvalSettings): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(nameKey(name, settings))) {
      throw new SqlError('COLUMN_ALREADY_EXISTS', `Two columns are named ${quoteName(name)}. Rename one with AS.`);
    }
    seen.add(nameKey(name, settings));
  }
}
