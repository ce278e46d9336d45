import type { VectorBuilder } from '../columnar/builders.js';
import type { Vector } from '../columnar/vector.js';
import type { BoundCall } from './definition.js';

/** One partition of a window: rows `start` to `end` of vectors that are in the window's order. */
export interface WindowPartition {
  readonly start: number;
  readonly end: number;
  readonly args: readonly Vector[];
  /** 1 for each row whose sort key differs from that of the row before it, and for the first row. */
  readonly startsPeers: Uint8Array;
  /** Each row's frame, end exclusive, for a function that is `framed`. */
  frames(): { readonly starts: Int32Array; readonly ends: Int32Array };
}

export interface AnalyticImplementation {
  /** Gives the function that appends one result for each row of a partition. */
  readonly compute: (call: BoundCall) => (partition: WindowPartition, results: VectorBuilder) => void;
}
