/** Turning rows into the bytes of a file format: in pieces on any thread, then joined in order on the main one. */
import type { Batch } from '../columnar/vector.js';
import type { Schema } from '../types/data-type.js';
import type { EvalSettings } from '../values/settings.js';

/** Plain data, so that it can be posted to a worker. */
export interface Encoding {
  /** A name that `loadFileFormat` knows. */
  readonly format: string;
  readonly schema: Schema;
  /** Spark's writer options, by lower-case name. */
  readonly options: ReadonlyMap<string, string>;
  readonly settings: EvalSettings;
}

/** Some encoded rows. `bytes` has its buffer to itself, since posting it copies the whole buffer. */
export interface Chunk<Notes = unknown> {
  readonly rows: number;
  readonly bytes: Uint8Array;
  /** Plain data for the assembler, such as a row group's footer entry. */
  readonly notes?: Notes;
}

export interface Encoder<Notes = unknown> {
  /** Takes a lent batch. Returns true when enough has gathered to be worth a `flush`. */
  add(batch: Batch): boolean;
  /** The rows added since the last call, if any. The engine also calls this at the end of each split. */
  flush(): Chunk<Notes> | undefined;
}

/** Makes one file out of chunks. Each method gives the bytes to write next. */
export interface Assembler<Notes = unknown> {
  start(): readonly Uint8Array[];
  append(chunk: Chunk<Notes>): readonly Uint8Array[];
  end(): readonly Uint8Array[];
}

export interface FileFormat<Notes = unknown> {
  /** The ending of a part file's name, such as `.snappy.parquet`. Throws for a schema or option that it cannot take. */
  extension(encoding: Encoding): string;
  encoder(encoding: Encoding): Encoder<Notes> | Promise<Encoder<Notes>>;
  assembler(encoding: Encoding): Assembler<Notes> | Promise<Assembler<Notes>>;
}
