import { readValue } from '../columnar/read.js';
import type { Batch } from '../columnar/vector.js';
import type { EvalSettings } from '../config/eval-settings.js';
import type { Chunk, Encoding } from '../formats/writer.js';
import type { DataType, Schema } from '../types/data-type.js';
import type { Value } from '../values/value.js';

/** Results that some formats lay out in their own way: EXPLAIN, DESCRIBE, SUMMARIZE, and SHOW TABLES or VIEWS. */
export type Presentation = 'plan' | 'description' | 'summary' | 'names';

/** A result that has yet to be computed. A format calls one of the two methods, once. */
export interface Result {
  readonly schema: Schema;
  readonly settings: EvalSettings;
  readonly presentation?: Presentation;
  /** Borrowed: the rows. With a limit, no more than that many. */
  batches(limit?: number): AsyncIterable<Batch>;
  chunks(encoding: Encoding): AsyncIterable<Chunk>;
}

export interface RenderOptions {
  /** By default each format but `hive` has one. */
  readonly header?: boolean;
  /** For `table` and `show`: the most rows to draw. By default all. */
  readonly maxRows?: number;
  /** For `show`: the most characters in a cell. By default any number. */
  readonly maxCell?: number;
  /** For `table`: the width to fit. By default any. */
  readonly width?: number;
  readonly color?: boolean;
  /** The text is going to a terminal, so control characters must not reach it in any format. */
  readonly terminal?: boolean;
}

export type CellFormatter = (type: DataType, settings: EvalSettings) => (value: Value) => string;

/** The rows as text, a batch at a time, with NULL as `null`. */
export async function* textRows(
  result: Result,
  formatterOf: CellFormatter,
  limit?: number,
): AsyncGenerator<(string | null)[][]> {
  const formatters = result.schema.map(({ type }) => formatterOf(type, result.settings));
  for await (const batch of result.batches(limit)) yield cellsOf(batch, result.schema, formatters);
}

export function cellsOf(
  batch: Batch,
  schema: Schema,
  formatters: readonly ((value: Value) => string)[],
  count = batch.length,
): (string | null)[][] {
  return Array.from({ length: count }, (_, row) =>
    schema.map(({ type }, column) => {
      const value = readValue(batch.columns[column], row, type);
      return value === null ? null : formatters[column](value);
    }),
  );
}
