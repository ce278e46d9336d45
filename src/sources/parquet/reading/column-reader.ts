import type { Vector } from '../../../columnar/vector.js';

/** Reads a column of a row group, a window of rows at a time. */
export interface ColumnReader {
  /** For messages. */
  readonly name: string;
  /** Leaves the current window, and gives the most rows that the next one may have. */
  advance(): number;
  /** Sets the number of rows in the window. */
  open(size: number): void;
  /** The first `count` of `rows` of the window, or with no `rows`, all of it. Lasts until the next call. */
  take(rows: Int32Array | null, count: number): Vector;
}
