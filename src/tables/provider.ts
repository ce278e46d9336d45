/** The one interface behind which every kind of table is read and written. */
import type { Batch } from '../columnar/vector.js';
import type { OptionMap } from '../config/options.js';
import type { ReadContext, ScanContext, SourceContext } from '../formats/context.js';
import type { Chunk, Encoding } from '../formats/writer.js';
import type { Expression } from '../plan/expression.js';
import type { Hint, Relation, Scan } from '../plan/logical-plan.js';
import type { ListedFile, SaveMode, TableGuard } from '../storage/storage.js';
import type { Schema } from '../types/data-type.js';
import type { Value } from '../values/value.js';

export interface OpenRequest {
  /** Files, folders, globs, `file://` URLs or `-`. */
  readonly paths: readonly string[];
  /** The files at the paths, if they have just been listed. */
  readonly listed?: readonly ListedFile[];
  readonly options: OptionMap;
  /** When given, nothing is inferred. */
  readonly schema?: Schema;
  /** For a catalogued table: the columns of `schema` that are folder names. Such a table may have no files yet. */
  readonly partitionColumns?: readonly string[];
  /** Infer from all of the data: a query named a column that the sample lacks. */
  readonly exhaustive?: boolean;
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
  /** The data is stored by column, so that a large batch of a few columns still fits the cache. */
  readonly isColumnar?: boolean;
  /**
   * Called with each split's report, in split order, before any result of that split is emitted or any error from it
   * is shown. Throws `RelationRevised` when a guess was wrong, or an `SqlError` with its exact line.
   */
  confirm?(split: S, report: Report): void | Promise<void>;
  /** Called once when the pass ends, early or not: the place for summary warnings and for closing. */
  finish?(): void | Promise<void>;
  /** For EXPLAIN ANALYZE, such as `files read` or `row groups skipped`. */
  readonly metrics?: ReadonlyMap<string, number>;
}

export interface SplitReader<S extends Split = Split, Report = unknown> {
  /** It applies all of `ReadContext.filters` itself. Otherwise the engine applies them to its batches. */
  readonly appliesFilters?: boolean;
  /** Yields borrowed batches of the scan's output columns, and returns the split's report. May be abandoned midway. */
  read(split: S): Generator<Batch, Report> | AsyncGenerator<Batch, Report>;
  close?(): void;
}

export interface Snapshot {
  /** Equal for as long as an opened relation stays right. */
  readonly version: string;
  /** The request again, with whatever was found out on the way, such as its files. */
  readonly request: OpenRequest;
}

/** What a database is asked for, in EXPLAIN. */
export interface PushedQuery {
  readonly filters: readonly Expression[];
  readonly limit?: number;
  /** One for each partition, without secrets. */
  readonly statements: readonly string[];
}

export interface History {
  readonly schema: Schema;
  readonly rows: readonly (readonly Value[])[];
}

export interface WriteRequest {
  readonly format: string;
  /** For a provider with files. */
  readonly path?: string;
  /** One file, where by default there is a folder of part files as Spark writes it. */
  readonly isSingleFile?: boolean;
  readonly options: OptionMap;
  readonly mode: SaveMode;
  /** Columns of the result whose values become folder names, outermost first. */
  readonly partitionBy?: readonly string[];
  /** Values of the first partition columns, which the rows have too. An overwrite replaces only this folder. */
  readonly staticPartition?: readonly Value[];
  /** The rows go into a table whose definition stays, as for INSERT. */
  readonly keepsDefinition?: boolean;
  /** They join files whose form is detected on reading, and so is not in the options. */
  readonly joinsDetectedFiles?: boolean;
  readonly table?: TableGuard;
}

/** A result that has yet to be computed. A writer calls one of the two methods, once. */
export interface RowsToWrite {
  readonly schema: Schema;
  /** The `repartition` or `coalesce` that the query ends with. */
  readonly partitioning?: Extract<Hint['hint'], { partitions: number }>;
  batches(): AsyncIterable<Batch>;
  chunks(encoding: Encoding): AsyncIterable<Chunk>;
}

/** A scan brings its columns and its filters. `predicateOf` gives a filter in the form that sources can act on. */
export interface TableProvider<Details = unknown, S extends Split = Split, Report = unknown> {
  /** Its tables are folders of files, which the warehouse owns unless they have a LOCATION. */
  readonly hasFiles?: boolean;
  /** Splits can be read only on the main thread, as when they come from memory or from one connection. */
  readonly mainThreadOnly?: boolean;

  /** A cheap look at the data, so that what `open` found can be kept. Without it, each statement opens afresh. */
  snapshot?(request: OpenRequest, context: SourceContext): Promise<Snapshot>;
  open(request: OpenRequest, context: SourceContext): Promise<Relation<Details>>;
  scan(scan: ScanOf<Details>, context: ScanContext): Promise<ScanJob<S, Report>>;
  /** Called once on each thread that takes part in the scan. */
  reader(scan: ScanOf<Details>, context: ReadContext): SplitReader<S, Report> | Promise<SplitReader<S, Report>>;
  /** Loads the code that `reader` will need, on a worker that has nothing else to do. */
  preload?(): Promise<unknown>;

  /** What was detected or found, as names and values, for DESCRIBE EXTENDED. */
  describe?(relation: Relation<Details>): Promise<readonly (readonly [string, string])[]>;
  /** The latest versions, newest first. Only a provider that has this takes the options of time travel. */
  history?(relation: Relation<Details>, limit: number, context: SourceContext): Promise<History>;
  pushedQuery?(scan: ScanOf<Details>): PushedQuery;

  /** For CREATE TABLE: refuses a table that could never take a row, and gives the options that may be stored. */
  define?(schema: Schema, options: OptionMap, context: SourceContext): Promise<OptionMap>;
  /** Changes nothing unless all the rows arrive. Absent if the tables are read-only. */
  write?(rows: RowsToWrite, request: WriteRequest, context: SourceContext): Promise<void>;
}

export type ScanOf<Details> = Omit<Scan, 'relation'> & { readonly relation: Relation<Details> };
