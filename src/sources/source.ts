/** The one interface behind which every kind of data is read. */
import type { Batch } from '../columnar/vector.js';
import type { Expression } from '../plan/expression.js';
import type { Relation, Scan } from '../plan/logical-plan.js';
import type { Schema } from '../types/data-type.js';
import type { EvalSettings } from '../values/settings.js';
import type { Value } from '../values/value.js';
import type { ListedFile } from './files/listing.js';

export interface OpenRequest {
  /** Files, folders, globs, `file://` URLs or `-`. */
  readonly paths: readonly string[];
  /** By lower-case name. */
  readonly options: ReadonlyMap<string, string>;
  /** When given, nothing is inferred. */
  readonly schema?: Schema;
  /** For a catalogued table: the columns of `schema` that are folder names. Such a table may have no files yet. */
  readonly partitionColumns?: readonly string[];
  /** Infer from all of the data: a query named a column that the sample lacks. */
  readonly exhaustive?: boolean;
}

/** Turns generated source into the value that it returns, with each binding in scope under its name. */
export type Compile = <T>(source: string, bindings: Readonly<Record<string, unknown>>) => T;

/** What a source may use on the main thread. */
export interface SourceContext {
  readonly settings: EvalSettings;
  /** False under `--spark-defaults`. */
  readonly detect: boolean;
  readonly compile: Compile;
  /** The files at the one path that is being opened, if they have just been listed. */
  readonly listed?: readonly ListedFile[];
  /** Aborted when the statement is cancelled. */
  readonly signal?: AbortSignal;
  /** One line for standard error. A statement shows each distinct line once, and only those of its last attempt. */
  warn(message: string): void;
  /** Something that lasts as long as the session, such as the spool of standard input. Made once for each key. */
  resource<T extends { close(): void | Promise<void> }>(key: string, make: () => T): T;
}

export interface ScanContext extends SourceContext {
  readonly threads: number;
  /** Forces a split size, in tests. */
  readonly splitBytes?: number;
  /** Tests constant values of some output columns, by position, against the scan's filters that use only those. */
  admits(values: ReadonlyMap<number, Value>): boolean;
  readonly signal: AbortSignal;
}

/** A piece of a scan that one thread reads. Plain data; a source adds its own fields. */
export interface Split {
  /** The bytes of input that it stands for. */
  readonly bytes: number;
  /** For `input_file_name` and its kin. */
  readonly file?: { readonly url: string; readonly start: number; readonly length: number };
}

/** One pass over a relation, as the main thread sees it. */
export interface ScanJob<S extends Split = Split, Report = unknown> {
  /** In file order. An async iterable is pulled only as fast as splits are read, and may wait for input. */
  readonly splits: readonly S[] | AsyncIterable<S>;
  /** The expected total; `Infinity` for a stream of unknown length. */
  readonly bytes: number;
  /** Rows arrive over time, as from `tail -f`: each split's result is to be emitted at once. */
  readonly live?: boolean;
  /**
   * Called with each split's report, in split order, before any result of that split is emitted or any error from it
   * is shown. Throws `RelationRevised` when a guess was wrong, or an `SqlError` with its exact line.
   */
  confirm?(split: S, report: Report): void;
  /** Called once when the pass ends, early or not: the place for summary warnings and for closing. */
  finish?(): void | Promise<void>;
  /** For EXPLAIN ANALYZE, such as `files read` or `row groups skipped`. */
  readonly metrics?: ReadonlyMap<string, number>;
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
  readonly compile: Compile;
  /** The most rows that a batch should hold. */
  readonly batchRows: number;
  /** The scan's own filters in order, then any that a join derived while running. See `Source.appliesFilters`. */
  readonly filters: readonly RowFilter[];
  /** Further conditions on the output that a join derived, such as a key's range, for skipping by statistics. */
  readonly hints: readonly Expression[];
}

export interface SplitReader<S extends Split = Split, Report = unknown> {
  /** Lends batches of the scan's output columns, and returns the split's report. May be abandoned midway. */
  read(split: S): Generator<Batch, Report> | AsyncGenerator<Batch, Report>;
  close?(): void;
}

export interface Source<Details = unknown, S extends Split = Split, Report = unknown> {
  /** The reader applies all of `ReadContext.filters` itself. Otherwise the engine applies them to its batches. */
  readonly appliesFilters?: boolean;
  /** Splits can be read only on the main thread, as when they come from memory or from one connection. */
  readonly mainThreadOnly?: boolean;
  open(request: OpenRequest, context: SourceContext): Promise<Relation<Details>>;
  scan(scan: ScanOf<Details>, context: ScanContext): Promise<ScanJob<S, Report>>;
  /** Called once on each thread that takes part in the scan. */
  reader(scan: ScanOf<Details>, context: ReadContext): SplitReader<S, Report> | Promise<SplitReader<S, Report>>;
  /** What was detected or found, as names and values, for DESCRIBE EXTENDED. */
  describe?(relation: Relation<Details>): Promise<readonly (readonly [string, string])[]>;
}

export type ScanOf<Details> = Omit<Scan, 'relation'> & { readonly relation: Relation<Details> };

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
