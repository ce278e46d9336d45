/** What one plan node did, for EXPLAIN ANALYZE. */
export interface NodeMetrics {
  /** Emitted. */
  readonly rows: number;
  /** In the node itself, summed over all threads. */
  readonly milliseconds: number;
  readonly peakBytes: number;
  readonly spilledBytes: number;
  /** A scan's own figures, such as `files read`, or a join's, such as `build rows`. */
  readonly details: ReadonlyMap<string, number>;
}

/** By node id. Give the engine an empty map, and it is filled when the run ends. */
export type Metrics = Map<number, NodeMetrics>;
