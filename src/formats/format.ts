/** What a file format is. Every list of formats in the product is derived from these objects. */
import type { FilePiece } from './data-file.js';
import type { FileReader } from './reader.js';
import type { FileWriter } from './writer.js';

/** A way in which `--format` and `-o` write a format. */
export interface OutputForm {
  readonly name: string;
  /** Those of an `-o` path that ask for one file of this form. */
  readonly endings: readonly string[];
  /** For the writer, by lower-case name. */
  readonly options?: Readonly<Record<string, string>>;
  /** Further options for standard output, which cannot be read by position. */
  readonly pipeOptions?: Readonly<Record<string, string>>;
}

/** A descriptor imports nothing but types, since every start loads it. */
export interface FileFormat {
  readonly name: string;
  /** In lower case, without the dot. */
  readonly endings: readonly string[];
  /** How its files may start, one character for each byte. */
  readonly magic?: readonly string[];
  /** For a text format without magic bytes: whether the first characters, after any white space, look like it. */
  readonly opening?: RegExp;
  /** Its encoding and layout are detected, and a file may be compressed as a whole. */
  readonly isText: boolean;
  /** Spark has no reader for it. */
  readonly isOursAlone?: boolean;
  readonly outputs: readonly OutputForm[];
  loadReader(): Promise<FileReader<unknown, FilePiece, unknown>>;
  loadWriter?(): Promise<FileWriter>;
}
