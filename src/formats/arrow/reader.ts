/** Arrow IPC files and streams. Each record batch is a piece. */
import { fromData, refinedVector } from '../../columnar/arrow/from-arrow.js';
import { sliceBatch } from '../../columnar/batches.js';
import { vectorOf } from '../../columnar/builders.js';
import { narrowVector } from '../../columnar/narrow.js';
import type { Batch } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { type DataType, isAnsiInterval, sameType, type Schema } from '../../types/data-type.js';
import { quoteName, typeSql } from '../../types/type-names.js';
import { columnFinder, repeatsNames, requireOneMatch } from '../columns.js';
import type { DataFile, FilePiece } from '../data-file.js';
import type { FileReader, FileScan } from '../reader.js';
import { BatchDecoder } from './batch-decoder.js';
import { registerArrowCodecs } from './codecs.js';
import { arrowFailure, type BatchPlace, readContents } from './messages.js';
import { ARROW_OPTIONS } from './options.js';

interface BatchPiece extends FilePiece, BatchPlace {
  readonly schemaMessage: Uint8Array;
  /** For each output column, its position in the file, or -1. */
  readonly positions: readonly number[];
}

export const arrowReader: FileReader<null, BatchPiece> = {
  options: [ARROW_OPTIONS],

  async open({ files, schema }, { settings }) {
    const bytes = files.reduce((sum, { size }) => sum + size, 0);
    if (files.length === 0) return { schema: schema ?? [], estimate: { rows: 0, bytes }, details: null };
    const first = await readContents(files[0], settings);
    const rows = Math.round((first.batches.reduce((sum, batch) => sum + batch.rows, 0) * bytes) / files[0].size);
    return { schema: schema ?? first.columns, estimate: { rows, bytes }, details: null };
  },

  async scan(scan, { files, settings }) {
    const pieces: BatchPiece[] = [];
    for (const file of readingAhead(files, 'head')) {
      const { columns, batches, schemaMessage } = await readContents(file, settings);
      const positions = positionsIn(file, columns, scan, settings.caseSensitive);
      for (const batch of batches) pieces.push({ ...batch, file, positions, schemaMessage });
    }
    return { pieces, bytes: pieces.reduce((sum, { length }) => sum + length, 0) };
  },

  reader(scan, { batchRows }) {
    registerArrowCodecs();
    const decoder = new BatchDecoder();
    return {
      async *read(piece) {
        const batch = await readBatch(decoder, piece, scan);
        for (let start = 0; start < batch.length; start += batchRows) {
          yield sliceBatch(batch, start, Math.min(start + batchRows, batch.length));
        }
      },
    };
  },
};

function positionsIn(
  file: DataFile,
  stored: Schema,
  { table, ordinals }: FileScan<null>,
  caseSensitive: boolean,
): number[] {
  const find = columnFinder(stored, caseSensitive);
  const hasStrayRepeats = !caseSensitive && repeatsNames(stored) && !repeatsNames(table.schema);
  return ordinals.map((ordinal) => {
    const { name, type } = table.schema[ordinal];
    if (hasStrayRepeats) requireOneMatch(stored, name, file.name);
    const position = stored[ordinal]?.name === name ? ordinal : find(name);
    if (position < 0 || hasVectorsOf(stored[position].type, type)) return position;
    throw new SqlError(
      'FAILED_READ_FILE.NO_HINT',
      `In ${file.name}, the column ${quoteName(name)} is ${typeSql(stored[position].type)}, not ${typeSql(type)}.`,
    );
  });
}

/** Arrow does not keep the units of an interval, or the precision of a time. */
function hasVectorsOf(stored: DataType, wanted: DataType): boolean {
  return isAnsiInterval(stored) || stored.kind === 'time' ? stored.kind === wanted.kind : sameType(stored, wanted);
}

async function readBatch(
  decoder: BatchDecoder,
  piece: BatchPiece,
  { table, output, ordinals }: FileScan<null>,
): Promise<Batch> {
  const { file, positions, rows } = piece;
  try {
    const { data } = await decoder.decode(file, piece.schemaMessage, piece);
    if (data.children.some(({ length }) => length !== rows)) throw new RangeError('its columns differ in length');
    const columns = output.map(({ type }, index) =>
      positions[index] < 0
        ? vectorOf(type, new Array<null>(rows).fill(null))
        : narrowVector(
            refinedVector(fromData(data.children[positions[index]]), table.schema[ordinals[index]].type),
            table.schema[ordinals[index]].type,
            type,
          ),
    );
    return { length: rows, columns };
  } catch (error) {
    throw arrowFailure(file, error);
  }
}
