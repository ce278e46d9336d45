import type { Vector } from '../../../columnar/vector.js';
import type { Selection } from '../../row-selector.js';

/** Reads a column of a row group, a window of rows at a time. */
export interface ColumnReader {
  /** Leaves the current window, and gives the most rows that the next one may have. */
  advance(): number;
  /** Sets the number of rows in the window. */
  open(size: number): void;
  /** Lasts until the next call. */
  take(selection: Selection): Vector;
}
