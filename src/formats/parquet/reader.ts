/** The row groups of Parquet files that a scan has to read. */
import { BATCH_ROWS } from '../../columnar/vector.js';
import { predicateOf } from '../../plan/scan-predicate.js';
import { field, structType, type Schema } from '../../types/data-type.js';
import { repeatsNames } from '../columns.js';
import type { SourceContext } from '../context.js';
import { firstNewField, newFieldWarning } from '../merging.js';
import { mayHoldRows } from '../pruning.js';
import type { FileJob, FileReader, FileScan, FileScanContext } from '../reader.js';
import { chunkStart } from './metadata/footer.js';
import { projectFields, projectMapped } from './metadata/projection.js';
import { leavesOf, type Shape } from './metadata/shape.js';
import { namingOf, openFiles, openTable, widensAny, type Details } from './open.js';
import { PARQUET_OPTIONS } from './options.js';
import type { ParquetFile } from './parquet-file.js';
import { boundsIn, RowGroupReader, type RowGroupPiece } from './reading/row-group-reader.js';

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
    if (projected?.from !== opened.shape || opened.file.constants) {
      if (checksColumns && warnOfNewColumn(opened, schema, context)) checksColumns = false;
      projected = { from: opened.shape, shapes: shapesOf(opened, scan, context) };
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
  const extra = firstNewField(structType(schema), opened.shape.type, context.settings.caseSensitive);
  if (extra) context.warn(newFieldWarning(opened.file.name, extra));
  return extra !== undefined;
}

/** Some old writers left the header of the dictionary page out of a chunk's size. */
const UNSTATED_BYTES = 100;

/** However well it is compressed, a row group of the usual size is enough work for a split of its own. */
const WEIGHT_PER_ROW = 48;

function shapesOf(opened: ParquetFile, scan: FileScan<Details>, context: FileScanContext<Details>): readonly Shape[] {
  const { schema, details } = scan.table;
  const wanted = scan.output.map(({ type }, position) => field(schema[scan.ordinals[position]].name, type));
  const naming = namingOf(opened, context);
  const hasStrayRepeats = !naming.caseSensitive && repeatsNames(opened.schema) && !repeatsNames(schema);
  if (
    details.isSampled &&
    context.detect &&
    !details.isUnified &&
    opened.shape !== details.sample?.value?.shape &&
    widensAny(wanted, opened, naming)
  )
    throw context.revision(
      `${opened.file.name} has wider types than the first file. Set mergeSchema = true.`,
      (request) => openTable(request, context, true),
    );
  if (details.mapping)
    return projectMapped(opened.shape, wanted, details.mapping, { ...naming, constants: opened.file.constants });
  return projectFields(opened.shape, wanted, { ...naming, hasStrayRepeats }, scan.ordinals);
}

export function piecesOf(opened: ParquetFile, shapes: readonly Shape[], isFiltered: boolean): RowGroupPiece[] {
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
      ranges: [...chunks.values()].map((chunk) => ({ start: chunk.start, length: chunk.length + UNSTATED_BYTES })),
      bounds,
    };
  });
}

export const parquetReader: FileReader<Details, RowGroupPiece> = {
  options: [PARQUET_OPTIONS],
  isColumnar: true,
  followsLog: true,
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
