/** Turning rows into the bytes of a file format: in pieces on any thread, then joined in order on the main one. */
import type { Batch } from '../columnar/vector.js';
import type { EvalSettings } from '../config/eval-settings.js';
import type { OptionMap } from '../config/options.js';
import { unsupported } from '../errors/sql-error.js';
import type { Schema } from '../types/data-type.js';
import { findFileFormat } from './registry.js';

/** Plain data, so that it can be posted to a worker. */
export interface Encoding {
  /** The name of a file format. */
  readonly format: string;
  readonly schema: Schema;
  readonly options: OptionMap;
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
  /** Takes a borrowed batch. Returns true when enough has gathered to be worth a `flush`. */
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

export interface FileWriter<Notes = unknown> {
  /** The ending of a part file's name, such as `.snappy.parquet`. Throws for a schema or option that it cannot take. */
  extension(encoding: Encoding): string;
  /** Whether such a file is a heading and then lines, so that more lines can follow. */
  canAppend?(encoding: Encoding): boolean;
  allowsRepeatedNames?(encoding: Encoding): boolean;
  /** Refuses options that leave open how to write a file like those whose form was detected. */
  requireKnownForm?(encoding: Encoding): void;
  encoder(encoding: Encoding): Encoder<Notes> | Promise<Encoder<Notes>>;
  assembler(encoding: Encoding): Assembler<Notes> | Promise<Assembler<Notes>>;
}

export function loadWriter(name: string): Promise<FileWriter> {
  const writer = findFileFormat(name)?.loadWriter?.();
  if (!writer) throw unsupported(`Writing files in the format ${name}`);
  return writer;
}
