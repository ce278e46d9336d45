/** What the engine gives to the code that opens, plans and reads a source of rows. */
import type { Batch } from '../columnar/vector.js';
import type { Expression } from '../plan/expression.js';
import type { Relation } from '../plan/logical-plan.js';
import type { StorageContext } from '../storage/storage.js';
import type { Value } from '../values/value.js';

/** What a source may use on the main thread. */
export interface SourceContext extends StorageContext {
  /** False under `--spark-defaults`. */
  readonly detect: boolean;
}

export interface ScanContext extends SourceContext {
  readonly threads: number;
  /** Forces a split size, in tests. */
  readonly splitBytes?: number;
  /** Tests constant values of some output columns, by position, against the scan's filters that use only those. */
  admits(values: ReadonlyMap<number, Value>): boolean;
  readonly signal: AbortSignal;
}

/** A condition that the engine has compiled for a reader, so that it can skip the other columns of rejected rows. */
export interface RowFilter {
  /** Positions in the scan's output. Only these columns need be present in the batch given to `select`. */
  readonly columns: readonly number[];
  /** Writes to `kept` those of the first `count` of `rows` that pass, and gives their number. `kept` may be `rows`. */
  select(batch: Batch, rows: Int32Array, count: number, kept: Int32Array): number;
}

/** What a source may use on whichever thread reads. */
export interface ReadContext {
  /** The most rows that a batch should hold. */
  readonly batchRows: number;
  /** The scan's own filters in order, then any that a join derived while running. See `appliesFilters` of the readers. */
  readonly filters: readonly RowFilter[];
  /** Further conditions on the output that a join derived, such as a key's range, for skipping by statistics. */
  readonly hints: readonly Expression[];
}

/**
 * Thrown when data contradicts what was inferred. The session puts `revise()` in the place of the relation with this
 * key and runs the statement again. It holds results back, or checks the scans first, so that none was emitted yet;
 * where that cannot be, as on an endless pipe, it fails with `reason`, which names the line, column and option.
 */
export class RelationRevised extends Error {
  constructor(
    readonly key: string,
    readonly reason: string,
    readonly revise: () => Promise<Relation>,
  ) {
    super(reason);
  }
}
