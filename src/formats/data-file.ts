/** A file as a part of a table. */
import type { ByteRange, StoredFile } from '../storage/storage.js';
import type { Value } from '../values/value.js';
import type { Bounds } from './pruning.js';

/** Plain data, so that it can be posted to a worker. */
export interface DataFile extends StoredFile {
  /** The values of the relation's partition columns. */
  readonly partition: readonly Value[];
  /** From a table's log, by position among the columns that the files hold. They let a scan skip the file unread. */
  readonly statistics?: readonly (Bounds | undefined)[];
  /** From a table's log: the rows that no longer count, as rising positions from 0. */
  readonly deletedRows?: Float64Array;
}

/** A stretch of one file that is read as a unit. A format adds its own fields. */
export interface FilePiece extends ByteRange {
  readonly file: DataFile;
  /** The work of reading it, in bytes of plain text, where that is more than its length. */
  readonly weight?: number;
}
