/** Reading Parquet files: their schema, and the row groups that a scan has to read. */
import { BATCH_ROWS } from '../../columnar/vector.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { MainThreadOnly } from '../../plan/main-thread-only.js';
import { predicateOf } from '../../plan/scan-predicate.js';
import { field, type Schema } from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';
import { columnFinder } from '../columns.js';
import type { SourceContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import { mayHoldRows } from '../pruning.js';
import type { FileJob, FileReader, FileRequest, FileScan, FileScanContext, FileTable } from '../reader.js';
import { estimateTable } from './estimate.js';
import { chunkStart, readFooter } from './metadata/footer.js';
import type { TypeRules } from './metadata/leaf-types.js';
import { mergeFields, projectFields } from './metadata/projection.js';
import { leavesOf, type Shape } from './metadata/shape.js';
import { PARQUET_OPTIONS } from './options.js';
import { ParquetFile } from './parquet-file.js';
import { boundsIn, RowGroupReader, type RowGroupPiece } from './reading/row-group-reader.js';

interface Details {
  readonly rules: TypeRules;
  readonly skipsCorruptFiles: boolean;
  /** The schema is that of the first file, and the others may have more columns. */
  readonly isSampled: boolean;
  /** The footer that `open` read. */
  readonly sample?: MainThreadOnly<ParquetFile>;
}

function typeRules(options: OptionMap, settings: EvalSettings): TypeRules {
  return {
    binaryAsString:
      PARQUET_OPTIONS.get(options, 'binaryAsString') ?? setting(settings, 'spark.sql.parquet.binaryAsString'),
    nanosAsLong:
      PARQUET_OPTIONS.get(options, 'nanosAsLong') ?? setting(settings, 'spark.sql.legacy.parquet.nanosAsLong'),
    infersTimestampNtz: setting(settings, 'spark.sql.parquet.inferTimestampNTZ.enabled'),
  };
}

/** Reads each footer as it is asked for. Spark, too, passes over empty files. */
async function* openFiles(
  files: readonly DataFile[],
  details: Details,
  context: SourceContext,
): AsyncGenerator<ParquetFile> {
  const sample = details.sample?.value;
  let previous = sample;
  for (const file of files) {
    if (file.size === 0 && files.length > 1) continue;
    try {
      yield (previous =
        sample?.file === file ? sample : new ParquetFile(file, await readFooter(file), details.rules, previous));
    } catch (error) {
      if (!details.skipsCorruptFiles || !(error instanceof SqlError)) throw error;
      context.warn(`${error.message} It was skipped.`);
    }
  }
}

async function openTable(
  { files, options, schema: given }: FileRequest,
  context: SourceContext,
): Promise<FileTable<Details>> {
  const { settings } = context;
  const merges =
    !given && (PARQUET_OPTIONS.get(options, 'mergeSchema') ?? setting(settings, 'spark.sql.parquet.mergeSchema'));
  const details = {
    rules: typeRules(options, settings),
    skipsCorruptFiles:
      PARQUET_OPTIONS.get(options, 'ignoreCorruptFiles') ?? setting(settings, 'spark.sql.files.ignoreCorruptFiles'),
    isSampled: !given && !merges,
  };
  let sample: ParquetFile | undefined;
  let schema = given;
  for await (const opened of openFiles(files, details, context)) {
    sample ??= opened;
    const naming = { file: opened.file.name, caseSensitive: settings.caseSensitive };
    schema = schema && merges ? mergeFields(schema, opened.schema, naming) : (schema ?? opened.schema);
    if (!merges) break;
  }
  if (!schema) throw new SqlError('UNABLE_TO_INFER_SCHEMA', 'None of the Parquet files can be read.');
  if (!sample) return { schema, estimate: { rows: 0, bytes: 0 }, details };
  const estimate = await estimateTable(sample, files, schema);
  return { schema, estimate, details: { ...details, sample: new MainThreadOnly(sample) } };
}

async function planScan(
  scan: FileScan<Details>,
  context: FileScanContext<Details>,
): Promise<FileJob<RowGroupPiece, void>> {
  const { schema, details } = scan.table;
  const pieces: RowGroupPiece[] = [];
  let skipped = 0;
  let rowsLeft = scan.filters.length === 0 ? (scan.limit ?? Infinity) : Infinity;
  let checksColumns = details.isSampled && context.detect;
  let projected: { from: Shape; shapes: readonly Shape[] } | undefined;
  const predicates = scan.filters.map(predicateOf);
  for await (const opened of openFiles(context.files, details, context)) {
    if (projected?.from !== opened.shape) {
      if (checksColumns && warnOfNewColumn(opened, schema, context)) checksColumns = false;
      projected = { from: opened.shape, shapes: shapesOf(opened, scan, context.settings.caseSensitive) };
    }
    for (const piece of piecesOf(opened, projected.shapes, scan.filters.length > 0)) {
      if (!mayHoldRows(predicates, boundsIn(piece, scan.output))) skipped++;
      else if (rowsLeft > 0) {
        pieces.push(piece);
        rowsLeft -= Math.max(piece.rows - (piece.file.deletedRows?.length ?? 0), 0);
      }
    }
    if (rowsLeft <= 0) break;
  }
  return {
    pieces,
    bytes: pieces.reduce((sum, { length }) => sum + length, 0),
    metrics: new Map([
      ['row groups read', pieces.length],
      ['row groups skipped', skipped],
    ]),
  };
}

function warnOfNewColumn(opened: ParquetFile, schema: Schema, context: SourceContext): boolean {
  const find = columnFinder(schema, context.settings.caseSensitive);
  const extra = opened.schema.find(({ name }) => find(name) < 0);
  if (!extra) return false;
  context.warn(
    `${opened.file.name} has a column ${quoteName(extra.name)} that the first file lacks. ` +
      'To read it, set mergeSchema = true.',
  );
  return true;
}

/** However well it is compressed, a row group of the usual size is enough work for a split of its own. */
const WEIGHT_PER_ROW = 48;

function shapesOf({ file, shape }: ParquetFile, scan: FileScan<Details>, caseSensitive: boolean): readonly Shape[] {
  const wanted = scan.output.map(({ type }, position) => field(scan.table.schema[scan.ordinals[position]].name, type));
  return projectFields(shape, wanted, { file: file.name, caseSensitive }, scan.ordinals);
}

function piecesOf(opened: ParquetFile, shapes: readonly Shape[], isFiltered: boolean): RowGroupPiece[] {
  const { file } = opened;
  const leaves = shapes.flatMap(leavesOf);
  // Bounds also serve the filters that joins make later, but a few rows are read as soon as their bounds are.
  const withBounds = isFiltered || opened.rows > BATCH_ROWS ? leaves.filter(({ depth }) => depth === 0) : [];
  const bounded = withBounds.map((leaf) => [leaf.column, opened.bounds(leaf)] as const);
  let rowsSoFar = 0;
  return opened.metadata.rowGroups.flatMap((group, index) => {
    rowsSoFar += group.rows;
    if (group.rows === 0) return [];
    const chunks = new Map(
      leaves.map((leaf) => {
        const chunk = opened.chunk(group, leaf);
        const { codec, valueCount, compressedSize: length } = chunk;
        return [leaf.column, { start: chunkStart(chunk), length, codec, valueCount }];
      }),
    );
    const length = leaves.reduce((sum, leaf) => sum + opened.chunk(group, leaf).compressedSize, 0);
    const start = chunks.get(leaves[0]?.column)?.start ?? 0;
    const bounds = new Map(bounded.map(([column, all]) => [column, all[index]]));
    return {
      file,
      start,
      length: Math.max(0, Math.min(length, file.size)),
      index,
      firstRow: rowsSoFar - group.rows,
      rows: group.rows,
      weight: group.rows * WEIGHT_PER_ROW,
      shapes,
      chunks,
      bounds,
    };
  });
}

export const parquetReader: FileReader<Details, RowGroupPiece> = {
  options: [PARQUET_OPTIONS],
  isColumnar: true,
  skipsDeletedRows: true,
  appliesFilters: true,
  open: openTable,
  scan: planScan,
  reader: (scan, context) => new RowGroupReader(scan, context),
  describe({ details }) {
    const metadata = details.sample?.value?.metadata;
    if (!metadata) return [];
    return [
      ['Created by', metadata.createdBy ?? 'unknown'],
      ['Row groups in the first file', String(metadata.rowGroups.length)],
    ];
  },
};
