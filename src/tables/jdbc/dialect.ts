/** What differs between databases. The rest of the source is written against this. */
import type { DataType } from '../../types/data-type.js';
import type { Zone } from '../../values/datetime/zone.js';
import type { JdbcOptions } from './options.js';
import type { RowQueue } from './row-queue.js';

/** A value as a driver gives or takes it. */
export type Cell = string | number | Buffer | null;

/** Roughly. */
export function cellBytes(cell: Cell): number {
  return cell === null || typeof cell === 'number' ? 8 : cell.length;
}

/** SQL, and the values for its markers. */
export interface Statement {
  readonly text: string;
  readonly values?: readonly Cell[];
}

/** How the cells of a column are written. `local` is a timestamp without a zone; `digits` are bits as text. */
export type Form = 'boolean' | 'number' | 'text' | 'bytes' | 'digits' | 'year' | 'date' | 'time' | 'local' | 'instant';

/** The database's types whose comparisons can be made to mean what Spark's do. */
export type Comparable =
  'boolean' | 'integer' | 'decimal' | 'double' | 'text' | 'uuid' | 'label' | 'date' | 'local' | 'instant';

export interface DatabaseColumn {
  readonly name: string;
  readonly type: DataType;
  /** Of the elements, if the column is an array. */
  readonly form: Form;
  /** What parts the elements, if the column is an array. */
  readonly delimiter?: string;
  readonly comparable?: Comparable;
  /** The database and flintql may disagree on whether a value is NULL. */
  readonly unclearNulls?: boolean;
}

/** One connection to one database. Its methods fail with the driver's own errors. */
export interface Link {
  /** Runs a statement whose result is small. */
  query(statement: Statement): Promise<Cell[][]>;
  /** Runs SQL that the user wrote, which may be several statements. */
  script(text: string): Promise<void>;
  /** The columns of a query that has no rows. */
  describe(text: string, options: JdbcOptions): Promise<DatabaseColumn[]>;
  /** Sends the rows to the queue, as fast as it takes them. */
  stream(statement: Statement, rows: RowQueue): void;
  /** Asks the server, by another connection, to stop the statement that is running. */
  cancel(): Promise<void>;
  /** Says goodbye, on a connection that is idle. */
  end(): Promise<void>;
  destroy(): void;
}

export type Query = (statement: Statement) => Promise<Cell[][]>;

/** What the steps of one write have to work with. Tables go by their quoted names. */
export interface Writing {
  query: Query;
  /** For cleaning up after the write's own connection has been lost. */
  queryAfresh: Query;
  readonly options: JdbcOptions;
  /** The table's name in parts, and quoted. */
  readonly parts: readonly string[];
  readonly table: string;
  /** The quoted names of the columns that are written, with commas between. */
  readonly columns: string;
  /** A new name beside the table's. */
  scratchName(): string;
  /** Creates a table for the rows. */
  create(table: string): Promise<void>;
  /** Inserts all of the rows. */
  fill(table: string): Promise<void>;
  transaction(work: () => Promise<void>): Promise<void>;
}

/** Each changes the table completely or not at all, and lets the rows come from the table itself. */
export type WriteMethods = Readonly<
  Record<'create' | 'append' | 'replaceRows' | 'replaceTable', (writing: Writing) => Promise<void>>
>;

export interface Dialect {
  /** The environment variable in which the database's own client looks for a password. */
  readonly passwordVariable: string;
  connect(options: JdbcOptions, signal: AbortSignal): Promise<Link>;
  /** Gives the connection the session's zone, where the Java driver does. */
  zoneSetting?(zone: Zone): Statement;
  /** What the server makes of a name that is too long. */
  storedName?(name: string): string;
  /** Fixes the forms in which values travel. */
  readonly sessionSettings: string;
  isMissingTable(error: unknown): boolean;
  /** The server's guess at the size of a query's result, or of the table if the query is all of one. */
  estimateRows(query: Query, select: string, table: readonly string[] | undefined): Promise<number | undefined>;

  quote(name: string): string;
  /** The name that an unquoted word stands for. */
  fold(word: string): string;
  /** The marker for a statement's value, counted from 1. */
  marker(position: number): string;
  /** The two sides of a comparison that means what Spark's does. */
  comparedColumn(quoted: string, as: Comparable, type: DataType): string;
  comparedValue(marker: string, as: Comparable, type: DataType): string;
  /** Whether the value can be a side of such a comparison. */
  canCompare(value: Cell, as: Comparable, type: DataType): boolean;
  /** Whether a plain `=` with this text is free of errors, and true at least wherever the bytes are equal. */
  canLookUp(text: string, as: Comparable): boolean;
  /** Text for LIKE, to be matched by code point and with case. */
  matchedColumn(quoted: string): string;

  /** The type of a new column; `undefined` if the database has none for it. */
  columnType(type: DataType): string | undefined;
  /** Whether the database understands an offset after a timestamp. If not, its session is in UTC. */
  readonly takesOffsets: boolean;
  /** Starts a transaction, at the server's own isolation level unless one is given. */
  begin(level: string | undefined): string;
  readonly writes: WriteMethods;
}
