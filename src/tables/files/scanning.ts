/** Planning and reading a scan of files, whatever their format. */
import type { Batch } from '../../columnar/vector.js';
import { RelationRevised, type ReadContext, type ScanContext } from '../../formats/context.js';
import type { DataFile, FilePiece } from '../../formats/data-file.js';
import { mayHoldRows, type BoundsOf } from '../../formats/pruning.js';
import type { FileReader, FileScan } from '../../formats/reader.js';
import { predicateOf } from '../../plan/scan-predicate.js';
import { inParallel, MOST_REQUESTS, withFetched } from '../../storage/read-ahead.js';
import { fileUrl } from '../../storage/reading.js';
import type { StructType } from '../../types/data-type.js';
import type { ScanJob, ScanOf, Split, SplitReader } from '../provider.js';
import { PathColumns, pathValues, type Origin } from './path-columns.js';
import { fileRequest, relationOf, type FileDetails } from './relation.js';

export interface FileSplit<Piece extends FilePiece> extends Split {
  readonly pieces: readonly Piece[];
  /** Follows the reader from piece to piece. */
  file: Split['file'];
}

/** Opening a file costs about as much as reading this many bytes of it. */
const OPEN_COST_BYTES = 32 << 10;
const PACKED_BYTES = 4 << 20;
const FIRST_AHEAD_BYTES = 12 << 20;
const MOST_AHEAD_BYTES = 48 << 20;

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

export async function planScan<Details, Piece extends FilePiece, Report>(
  reader: FileReader<Details, Piece, Report>,
  scan: ScanOf<FileDetails<Details>>,
  context: ScanContext,
): Promise<ScanJob<FileSplit<Piece>, Report[]>> {
  const { format, key, details } = scan.relation;
  const { layout } = details;
  const files = await filesToRead(scan, context);
  const job = await reader.scan(dataScan(scan), {
    ...context,
    files,
    revision: (reason, revise) =>
      new RelationRevised(key, reason, async () => relationOf(format, layout, await revise(fileRequest(layout)))),
  });
  const { pieces } = job;
  let bytesRead = 0;
  const counts: [string, number][] = [['files read', files.length]];
  if (files.length < layout.files.length) counts.push(['files pruned', layout.files.length - files.length]);
  const splits = Symbol.asyncIterator in pieces ? oneByOne(pieces) : pack(pieces, context.splitBytes ?? PACKED_BYTES);
  return {
    splits: Array.isArray(splits) && files.some(({ access }) => access) ? fetchedAhead(splits) : splits,
    bytes: job.bytes,
    live: job.live,
    isColumnar: reader.isColumnar,
    async confirm(split, reports) {
      bytesRead += split.bytes;
      for (const [index, report] of reports.entries()) await job.confirm?.(split.pieces[index], report);
    },
    finish: () => job.finish?.(),
    get metrics() {
      const skipped = Math.max(layout.files.reduce((sum, { size }) => sum + size, 0) - bytesRead, 0);
      return new Map([...counts, ...(job.metrics ?? []), ['bytes read', bytesRead], ['bytes skipped', skipped]]);
    },
  };
}

async function filesToRead(scan: ScanOf<FileDetails<unknown>>, context: ScanContext): Promise<readonly DataFile[]> {
  const { files, log } = scan.relation.details.layout;
  const admitted = scan.filters.length === 0 ? [...files.keys()] : admittedFiles(scan, context);
  if (!log) return admitted.map((index) => files[index]);
  const withDeletes = async (index: number): Promise<DataFile> => {
    const deletedRows = await log.value?.deletedRows(index, context);
    return deletedRows ? { ...files[index], deletedRows } : files[index];
  };
  const found: DataFile[] = [];
  for await (const file of inParallel(admitted, withDeletes)) {
    context.signal.throwIfAborted();
    found.push(file);
  }
  return found;
}

function admittedFiles(scan: ScanOf<FileDetails<unknown>>, context: ScanContext): number[] {
  const { schema, details } = scan.relation;
  const { files, log } = details.layout;
  const origins = outputOrigins(scan);
  // The place of a block is not known until its file has been cut up.
  const byBlock = scan.output.findIndex(
    ({ type }, position) =>
      origins[position].from === 'metadata' &&
      type.kind === 'struct' &&
      type.fields.some(({ name }) => name.startsWith('file_block')),
  );
  const predicates = scan.filters.map(predicateOf);
  const boundsIn =
    (file: number): BoundsOf =>
    ({ column, path, storedType }) => {
      const position = scan.output.findIndex(({ id }) => id === column.id);
      if (origins[position].from !== 'data') return undefined;
      const fields = path.map(({ child, ordinal }) => (child.type as StructType).fields[ordinal].name);
      return log?.value?.boundsOf(file, [schema[scan.ordinals[position]].name, ...fields], storedType);
    };
  return [...files.keys()].filter((index) => {
    const file = files[index];
    const values = pathValues(scan.output, origins, { file, start: 0, length: file.size });
    values.delete(byBlock);
    return (values.size === 0 || context.admits(values)) && (!log || mayHoldRows(predicates, boundsIn(index)));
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

/** From another machine, splits come with their bytes. More are under way as the scan goes on, since it may end early. */
function fetchedAhead<Piece extends FilePiece>(splits: readonly FileSplit<Piece>[]): AsyncGenerator<FileSplit<Piece>> {
  const fetchPiece = async (piece: Piece): Promise<Piece> => ({
    ...piece,
    file: await withFetched(piece.file, piece.ranges ?? [piece]),
  });
  return inParallel(
    splits,
    async (split) => ({ ...split, pieces: await Promise.all(split.pieces.map(fetchPiece)) }),
    (started, done) =>
      started.length < MOST_REQUESTS &&
      started.reduce((sum, { bytes }) => sum + bytes, 0) < Math.min((done + 1) * FIRST_AHEAD_BYTES, MOST_AHEAD_BYTES),
  );
}

async function* oneByOne<Piece extends FilePiece>(pieces: AsyncIterable<Piece>): AsyncGenerator<FileSplit<Piece>> {
  for await (const piece of pieces) yield splitOf([piece]);
}

export async function splitReader<Details, Piece extends FilePiece, Report>(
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
    appliesFilters: reader.appliesFilters,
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
