/** What a format does to read its files. `fileProvider` adds all that concerns paths and folders. */
import type { Batch } from '../columnar/vector.js';
import type { OptionMap, OptionTable } from '../config/options.js';
import type { RelationEstimate, Scan } from '../plan/logical-plan.js';
import type { Schema } from '../types/data-type.js';
import type { ReadContext, RelationRevised, ScanContext, SourceContext } from './context.js';
import type { DataFile, FilePiece, StoredField } from './data-file.js';

export interface FileRequest {
  /** Empty only when `schema` is given. */
  readonly files: readonly DataFile[];
  readonly options: OptionMap;
  /** The user's schema, without partition columns. */
  readonly schema?: Schema;
  readonly mapping?: readonly StoredField[];
  /** The schema is that of a table in the catalogue. */
  readonly isTable: boolean;
  readonly exhaustive: boolean;
}

/** What the files themselves hold. Plain data. */
export interface FileTable<Details> {
  readonly schema: Schema;
  /** A scan may yet overturn the schema, or where records are taken to start. */
  readonly isProvisional?: boolean;
  /** The names come from a sample, so that later records may have more. */
  readonly mayLackColumns?: boolean;
  readonly estimate: RelationEstimate;
  readonly details: Details;
}

/** A scan of the files' own columns: `ordinals` are positions in `table.schema`. `filters` may name other columns. */
export interface FileScan<Details> extends Pick<Scan, 'output' | 'ordinals' | 'filters' | 'limit'> {
  readonly table: FileTable<Details>;
}

export interface FileScanContext<Details> extends ScanContext {
  /** The files that partition pruning left. */
  readonly files: readonly DataFile[];
  /** The error to throw when the data contradicts the table. `revise` gets the request that opened it. */
  revision(reason: string, revise: (request: FileRequest) => Promise<FileTable<Details>>): RelationRevised;
}

/** As `ScanJob`, in pieces of files. Small pieces in an array are packed into larger splits. */
export interface FileJob<Piece extends FilePiece, Report> {
  readonly pieces: readonly Piece[] | AsyncIterable<Piece>;
  readonly bytes: number;
  readonly live?: boolean;
  confirm?(piece: Piece, report: Report): void | Promise<void>;
  finish?(): void | Promise<void>;
  readonly metrics?: ReadonlyMap<string, number>;
}

export interface PieceReader<Piece extends FilePiece, Report> {
  read(piece: Piece): Generator<Batch, Report> | AsyncGenerator<Batch, Report>;
  close?(): void;
}

export interface FileReader<Details, Piece extends FilePiece = FilePiece, Report = void> {
  /** The format's own options, the writer's included. Any other gets a warning. */
  readonly options: readonly OptionTable[];
  /** As in `ScanJob`. */
  readonly isColumnar?: boolean;
  /** It finds columns by the request's `mapping`, and leaves out each file's `deletedRows`. */
  readonly followsLog?: boolean;
  /** It takes files with `isPipe`. Otherwise a pipe is first read to its end, and arrives as an ordinary file. */
  readonly readsPipes?: boolean;
  /** As in `SplitReader`. The filters in its `ReadContext` are in terms of `FileScan.output`, and may use no column. */
  readonly appliesFilters?: boolean;
  open(request: FileRequest, context: SourceContext): Promise<FileTable<Details>>;
  scan(scan: FileScan<Details>, context: FileScanContext<Details>): Promise<FileJob<Piece, Report>>;
  reader(
    scan: FileScan<Details>,
    context: ReadContext,
  ): PieceReader<Piece, Report> | Promise<PieceReader<Piece, Report>>;
  describe?(table: FileTable<Details>): readonly (readonly [string, string])[];
}
