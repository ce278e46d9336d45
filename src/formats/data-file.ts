/** A file as a part of a table. */
import type { ByteRange, StoredFile } from '../storage/storage.js';
import type { Value } from '../values/value.js';

/** Plain data, so that it can be posted to a worker. */
export interface DataFile extends StoredFile {
  /** The values of the relation's partition columns. */
  readonly partition: readonly Value[];
  /** From a table's log, by field id: the value of a column that the file lacks. */
  readonly constants?: ReadonlyMap<number, Value>;
  /** From a table's log: the rows that no longer count, as rising positions from 0. */
  readonly deletedRows?: Float64Array;
}

/** A stretch of one file that is read as a unit. A format adds its own fields. */
export interface FilePiece extends ByteRange {
  readonly file: DataFile;
  /** The work of reading it, in bytes of plain text, where that is more than its length. */
  readonly weight?: number;
  /** What reading it will fetch, where that is not just its own range. */
  readonly ranges?: readonly ByteRange[];
}

/** How files name a column, or a field inside one, that a table may have renamed since they were written. */
export interface StoredField {
  /** In the table. */
  readonly name: string;
  readonly id?: number;
  /** For a file without ids. `undefined` if such a file cannot be read. */
  readonly storedNames: readonly string[] | undefined;
  /** Its value in a file that lacks it, if that is not NULL. */
  readonly initial?: Value;
  /** Some writers do not mark these as more than 16 bytes. */
  readonly isUuid?: boolean;
  /** The fields of a struct, the element of an array, or the key and the value of a map. */
  readonly parts: readonly StoredField[];
}
