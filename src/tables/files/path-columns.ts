/** Columns whose values come from where a row lies, not from what it holds: partitions and `_metadata`. */
import { basename } from 'node:path';
import { sliceVector } from '../../columnar/batches.js';
import { vectorOf } from '../../columnar/builders.js';
import { Gatherer } from '../../columnar/gather.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { RowFilter } from '../../formats/context.js';
import type { FilePiece } from '../../formats/data-file.js';
import type { Column } from '../../plan/expression.js';
import { fileUrl } from '../../storage/reading.js';
import { BIGINT, field, STRING, structType, TIMESTAMP, type Field, type Schema } from '../../types/data-type.js';
import type { Value } from '../../values/value.js';

/** Where a column of a relation gets its values: a column of the files, a level of folders, or the file itself. */
export type Origin = { readonly from: 'data' | 'partition'; readonly index: number } | { readonly from: 'metadata' };

const METADATA = [
  ['file_path', STRING, ({ file }) => fileUrl(file).replace('file://', 'file:')],
  ['file_name', STRING, ({ file }) => basename(fileUrl(file))],
  ['file_size', BIGINT, ({ file }) => file.size],
  ['file_block_start', BIGINT, ({ start }) => start],
  ['file_block_length', BIGINT, ({ length }) => length],
  ['file_modification_time', TIMESTAMP, ({ file }) => file.modified * 1000],
] as const satisfies readonly (readonly [string, Field['type'], (piece: FilePiece) => Value])[];

/** Gains underscores until no column of the data has its name. */
export function metadataField(schema: Schema): Field {
  let name = '_metadata';
  while (schema.some((column) => column.name.toLowerCase() === name)) name = `_${name}`;
  return field(name, structType(METADATA.map(([part, type]) => field(part, type, false))), false);
}

/** The value of each output column that is the same throughout a piece, by position. */
export function pathValues(
  output: readonly Column[],
  origins: readonly Origin[],
  piece: FilePiece,
): Map<number, Value> {
  const values = new Map<number, Value>();
  output.forEach(({ type }, position) => {
    const origin = origins[position];
    if (origin.from === 'partition') values.set(position, piece.file.partition[origin.index]);
    if (origin.from === 'metadata' && type.kind === 'struct') {
      const parts = type.fields.map(({ name }) => METADATA.find(([part]) => part === name)?.[2](piece) ?? null);
      values.set(position, parts);
    }
  });
  return values;
}

/** Turns batches of a file's own columns into batches of the scan's output. */
export class PathColumns {
  /** For each output column, its position among the file's own, or -1. */
  private readonly dataPositions: readonly number[];
  private readonly gatherers: readonly Gatherer[];
  private values = new Map<number, Value>();
  private repeated = new Map<number, Vector>();

  constructor(
    private readonly output: readonly Column[],
    private readonly origins: readonly Origin[],
  ) {
    let next = 0;
    this.dataPositions = origins.map(({ from }) => (from === 'data' ? next++ : -1));
    this.gatherers = origins.map(() => new Gatherer());
  }

  moveTo(piece: FilePiece): void {
    this.values = pathValues(this.output, this.origins, piece);
    this.repeated = new Map();
  }

  addTo(batch: Batch): Batch {
    if (this.values.size === 0) return batch;
    const columns = this.dataPositions.map((own, position) =>
      own < 0 ? this.constant(position, batch.length) : batch.columns[own],
    );
    return { length: batch.length, columns };
  }

  /** The same filter, for batches of the file's own columns. */
  adapt(filter: RowFilter): RowFilter {
    return {
      columns: filter.columns.map((position) => this.dataPositions[position]).filter((own) => own >= 0),
      select: (batch, rows, count, kept) => filter.select(this.addTo(batch), rows, count, kept),
    };
  }

  private constant(position: number, length: number): Vector {
    let vector = this.repeated.get(position);
    if (!vector || vector.length < length) {
      const single = vectorOf(this.output[position].type, [this.values.get(position) ?? null]);
      vector = this.gatherers[position].take(single, new Int32Array(length), length);
      this.repeated.set(position, vector);
    }
    return vector.length === length ? vector : sliceVector(vector, 0, length);
  }
}
