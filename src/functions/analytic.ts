import type { Vector } from '../columnar/vector.js';
import type { BoundCall } from './definition.js';

/** For each row, the first row of some stretch and the row after its last. Neither ever falls from one row to the next. */
export interface Frames {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** An argument's values in all rows of the window, which need not fit in memory. */
export interface WindowArgument {
  /** Borrowed: the values in these rows. They never fall, but for -1, which gives NULL. */
  take(rows: Int32Array, count: number): Vector;
  /** The rows in which it is not NULL. */
  presentRows(): Int32Array;
}

/** Rows `start` to `start + count`, counted in the window's order across its partitions. Chunks come in that order. */
export interface WindowChunk {
  readonly start: number;
  readonly count: number;
  readonly args: readonly WindowArgument[];
  partitions(): Frames;
  /** The rows with the same sort key, for a function that `usesPeers`. */
  peers(): Frames;
  /** For a function that is `framed`. */
  frames(): Frames;
}

export interface AnalyticImplementation {
  /** Gives the function that gives a borrowed result for each row of a chunk. */
  readonly compute: (call: BoundCall) => (chunk: WindowChunk) => Vector;
  readonly usesPeers?: boolean;
}
