/** The `Source` around a file format: listing, partitions, pruning, `_metadata`, pipes, and packing small files. */
import type { Batch } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Relation } from '../../plan/logical-plan.js';
import type { Schema } from '../../types/data-type.js';
import {
  RelationRevised,
  type OpenRequest,
  type ReadContext,
  type ScanContext,
  type ScanJob,
  type ScanOf,
  type Source,
  type SourceContext,
  type Split,
  type SplitReader,
} from '../source.js';
import type { DataFile, FilePiece } from './data-file.js';
import type { FileReader, FileRequest, FileScan, FileTable } from './file-reader.js';
import { Options } from './options.js';
import { columnFinder, discoverFiles } from './partitions.js';
import { fileUrl, metadataField, PathColumns, pathValues, type Origin } from './path-columns.js';
import { spoolOf } from './spool.js';

/** Everything about a relation that holds whatever its files turn out to contain. */
interface Layout {
  readonly request: OpenRequest;
  readonly files: readonly DataFile[];
  readonly partitions: Schema;
  readonly caseSensitive: boolean;
  readonly mayBeEndless?: boolean;
}

export interface FileDetails<Details> {
  readonly layout: Layout;
  readonly table: FileTable<Details>;
  /** For each column of the relation, hidden ones included. */
  readonly origins: readonly Origin[];
}

export interface FileSplit<Piece extends FilePiece> extends Split {
  readonly pieces: readonly Piece[];
  /** Follows the reader from piece to piece. */
  file: Split['file'];
}

/** Opening a file costs about as much as reading this many bytes of it. */
const OPEN_COST_BYTES = 32 << 10;
const PACKED_BYTES = 4 << 20;

export function fileSource<Details, Piece extends FilePiece, Report>(
  reader: FileReader<Details, Piece, Report>,
): Source<FileDetails<Details>, FileSplit<Piece>, Report[]> {
  return {
    appliesFilters: reader.appliesFilters,
    open: (request, context) => openRelation(reader, request, context),
    scan: (scan, context) => planScan(reader, scan, context),
    reader: (scan, context) => splitReader(reader, scan, context),
    describe: ({ details: { layout, table } }) =>
      Promise.resolve([['Files', String(layout.files.length)], ...(reader.describe?.(table) ?? [])]),
  };
}

async function openRelation<Details, Piece extends FilePiece, Report>(
  reader: FileReader<Details, Piece, Report>,
  request: OpenRequest,
  context: SourceContext,
): Promise<Relation<FileDetails<Details>>> {
  const options = new Options(request.options);
  if (reader.format !== 'parquet')
    options.allowOnly('ignoreCorruptFiles', /^false$/i, 'a corrupt file is an error; pathGlobFilter can leave it out');
  options.allowOnly('ignoreMissingFiles', /^false$/i, 'a file that disappears is an error');
  for (const warning of options.unknown(reader.format, reader.options)) context.warn(warning);
  const { files: found, partitions } = discoverFiles(reader.format, request, context);
  if (found.length === 0 && !request.schema) {
    throw new SqlError(
      'UNABLE_TO_INFER_SCHEMA',
      `${request.paths.join(', ')} holds no ${reader.format} files to take a schema from. ` +
        'Give a schema, or set recursiveFileLookup = true to look in its subfolders.',
    );
  }
  const files: DataFile[] = [];
  for (const file of found) files.push(file.isPipe && !reader.readsPipes ? await spoolOf(file, context).drain() : file);
  const layout = { request, files, partitions, caseSensitive: context.settings.caseSensitive };
  const table = await reader.open(fileRequest(layout), context);
  // A pipe that ends soon can be checked like a file before any row is shown.
  const pipes = table.isProvisional ? files.filter((file) => file.isPipe) : [];
  const ended = await Promise.all(pipes.map((file) => spoolOf(file, context).readAhead()));
  return relationOf(reader.format, { ...layout, mayBeEndless: ended.includes(false) }, table);
}

function fileRequest({ request, files, partitions, caseSensitive }: Layout): FileRequest {
  const findPartition = columnFinder(partitions, caseSensitive);
  const schema = request.schema?.filter(({ name }) => findPartition(name) < 0);
  const isTable = request.partitionColumns !== undefined;
  return { files, options: new Options(request.options), schema, isTable, exhaustive: request.exhaustive ?? false };
}

function relationOf<Details>(
  format: string,
  layout: Layout,
  table: FileTable<Details>,
): Relation<FileDetails<Details>> {
  const { request, partitions, caseSensitive } = layout;
  const schema = [...table.schema];
  const origins = schema.map((_, index): Origin => ({ from: 'data', index }));
  const findData = columnFinder(table.schema, caseSensitive);
  partitions.forEach((partition, index) => {
    // A column that is also in the files keeps its place, and takes the folder's value.
    const shadowed = findData(partition.name);
    const position = shadowed < 0 ? schema.length : shadowed;
    schema[position] = partition;
    origins[position] = { from: 'partition', index };
  });
  const columns = origins.map((origin, position) =>
    origin.from === 'partition'
      ? { distinct: new Set(layout.files.map((file) => file.partition[origin.index])).size }
      : table.estimate.columns?.[position],
  );
  return {
    format,
    key: JSON.stringify([format, request.paths, [...request.options].sort(), request.schema]),
    location: request.paths.join(', '),
    schema,
    hidden: [metadataField(schema)],
    partitionColumns: partitions.map(({ name }) => name),
    provisional: table.isProvisional ? (layout.mayBeEndless ? 'pipe' : 'file') : undefined,
    estimate: { ...table.estimate, columns },
    details: { layout, table, origins: [...origins, { from: 'metadata' }] },
  };
}

function outputOrigins({ relation, ordinals }: ScanOf<FileDetails<unknown>>): Origin[] {
  return ordinals.map((ordinal) => relation.details.origins[ordinal]);
}

function dataScan<Details>(scan: ScanOf<FileDetails<Details>>): FileScan<Details> {
  const origins = outputOrigins(scan);
  return {
    table: scan.relation.details.table,
    output: scan.output.filter((_, position) => origins[position].from === 'data'),
    ordinals: origins.flatMap((origin) => (origin.from === 'data' ? [origin.index] : [])),
    filters: scan.filters,
    limit: scan.limit,
  };
}

async function planScan<Details, Piece extends FilePiece, Report>(
  reader: FileReader<Details, Piece, Report>,
  scan: ScanOf<FileDetails<Details>>,
  context: ScanContext,
): Promise<ScanJob<FileSplit<Piece>, Report[]>> {
  const { key, details } = scan.relation;
  const { layout } = details;
  const files = admittedFiles(scan, context);
  const job = await reader.scan(dataScan(scan), {
    ...context,
    files,
    revision: (reason, revise) =>
      new RelationRevised(key, reason, async () =>
        relationOf(reader.format, layout, await revise(fileRequest(layout))),
      ),
  });
  const { pieces } = job;
  let bytesRead = 0;
  const counts: [string, number][] = [['files read', files.length]];
  if (files.length < layout.files.length) counts.push(['files pruned', layout.files.length - files.length]);
  return {
    splits: Symbol.asyncIterator in pieces ? oneByOne(pieces) : pack(pieces, context.splitBytes ?? PACKED_BYTES),
    bytes: job.bytes,
    live: job.live,
    confirm(split, reports) {
      bytesRead += split.bytes;
      reports.forEach((report, index) => job.confirm?.(split.pieces[index], report));
    },
    finish: () => job.finish?.(),
    get metrics() {
      const skipped = Math.max(layout.files.reduce((sum, { size }) => sum + size, 0) - bytesRead, 0);
      return new Map([...counts, ...(job.metrics ?? []), ['bytes read', bytesRead], ['bytes skipped', skipped]]);
    },
  };
}

function admittedFiles(scan: ScanOf<FileDetails<unknown>>, context: ScanContext): readonly DataFile[] {
  const { files } = scan.relation.details.layout;
  const origins = outputOrigins(scan);
  if (scan.filters.length === 0) return files;
  // The place of a block is not known until its file has been cut up.
  const byBlock = scan.output.findIndex(
    ({ type }, position) =>
      origins[position].from === 'metadata' &&
      type.kind === 'struct' &&
      type.fields.some(({ name }) => name.startsWith('file_block')),
  );
  return files.filter((file) => {
    const values = pathValues(scan.output, origins, { file, start: 0, length: file.size });
    values.delete(byBlock);
    return values.size === 0 || context.admits(values);
  });
}

function placeOf({ file, start, length }: FilePiece): Split['file'] {
  return { url: fileUrl(file), start, length };
}

function splitOf<Piece extends FilePiece>(pieces: readonly Piece[]): FileSplit<Piece> {
  return { pieces, bytes: pieces.reduce((sum, piece) => sum + piece.length, 0), file: placeOf(pieces[0]) };
}

function pack<Piece extends FilePiece>(pieces: readonly Piece[], targetBytes: number): FileSplit<Piece>[] {
  const groups: Piece[][] = [];
  let room = 0;
  for (const piece of pieces) {
    const cost = Math.max(piece.length, piece.weight ?? 0) + OPEN_COST_BYTES;
    if (cost > room) {
      groups.push([]);
      room = targetBytes;
    }
    groups[groups.length - 1].push(piece);
    room -= cost;
  }
  return groups.map(splitOf);
}

async function* oneByOne<Piece extends FilePiece>(pieces: AsyncIterable<Piece>): AsyncGenerator<FileSplit<Piece>> {
  for await (const piece of pieces) yield splitOf([piece]);
}

async function splitReader<Details, Piece extends FilePiece, Report>(
  reader: FileReader<Details, Piece, Report>,
  scan: ScanOf<FileDetails<Details>>,
  context: ReadContext,
): Promise<SplitReader<FileSplit<Piece>, Report[]>> {
  const pathColumns = new PathColumns(scan.output, outputOrigins(scan));
  const filters = context.filters.map((filter) => pathColumns.adapt(filter));
  const pieceReader = await reader.reader(dataScan(scan), { ...context, filters });
  // Under a LIMIT, a surprise in rows that are not wanted should not have the whole file inferred.
  const wantedRows = reader.appliesFilters || filters.length === 0 ? (scan.limit ?? Infinity) : Infinity;
  return {
    async *read(split): AsyncGenerator<Batch, Report[]> {
      const reports: Report[] = [];
      let rows = 0;
      for (const piece of split.pieces) {
        if (rows >= wantedRows) break;
        if (reports.length > 0) split.file = placeOf(piece);
        pathColumns.moveTo(piece);
        const batches: Iterator<Batch, Report> | AsyncIterator<Batch, Report> = pieceReader.read(piece);
        try {
          let step = await batches.next();
          for (; !step.done; step = await batches.next()) {
            rows += step.value.length;
            yield pathColumns.addTo(step.value);
          }
          reports.push(step.value);
        } finally {
          await batches.return?.();
        }
      }
      return reports;
    },
    close: () => pieceReader.close?.(),
  };
}
