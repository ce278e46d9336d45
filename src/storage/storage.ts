/** Where files lie. Everything above this folder lists, reads and writes them through `Storage`. */
import type { EvalSettings } from '../config/eval-settings.js';

/** One version of one file. Plain data, so that it can be posted to a worker. */
export interface StoredFile {
  /** Absolute, or a URL. */
  readonly path: string;
  /** As the user would write it, for messages. */
  readonly name: string;
  /** 0 for a pipe. */
  readonly size: number;
  /** In milliseconds since 1970. */
  readonly modified: number;
  /** Differs once the file has changed. Only its storage looks inside. Empty for a file that never changes. */
  readonly version: string;
  /** Readable only in order, through `spoolOf`. */
  readonly isPipe?: boolean;
  /** Stands in for `path` when a local file is already open and has no usable name. */
  readonly descriptor?: number;
  /** For a file on another machine: what a request for it needs. It may hold secrets, and only its storage looks inside. */
  readonly access?: unknown;
  /** Parts of such a file that one thread has fetched for another. */
  readonly fetched?: readonly FetchedBytes[];
}

export interface FetchedBytes {
  readonly start: number;
  readonly bytes: Uint8Array;
}

export interface ListedFile {
  readonly file: StoredFile;
  /** The folders between the path that was asked for and the file. */
  readonly folders: readonly string[];
}

export interface ByteRange {
  readonly start: number;
  readonly length: number;
}

/** Fetching may wait, and reading never does, so that decoders can stay synchronous. */
export interface OpenFile {
  readonly file: StoredFile;
  /** Makes these bytes readable until the file is closed. A range may reach past the end. */
  fetch(ranges: readonly ByteRange[]): Promise<void>;
  /** Fills `target` from `position` on, and gives the number of bytes: fewer where the file, or what was fetched, ends. */
  readInto(target: Uint8Array, position: number): number;
  close(): void;
}

export interface OutputStream {
  write(pieces: readonly Uint8Array[]): Promise<void>;
  end(): Promise<void>;
}

export type SaveMode = 'error' | 'overwrite' | 'append' | 'ignore';

/** In the mode `append`, `continued` is the old file, and the stream that `create` gives goes on from its end. */
export type FillFile = (create: () => OutputStream, continued: StoredFile | undefined) => Promise<void>;

/** `create` takes a path within the folder. */
export type FillFolder = (create: (name: string) => OutputStream) => Promise<void>;

export interface FolderPlan {
  readonly mode: SaveMode;
  /** What an overwrite replaces: a folder under the root, `''` for all of it, or each partition that gets rows. */
  readonly replaces: string | { readonly dynamic: true };
  readonly table?: TableGuard;
}

/** What a write into a catalogued table has to respect. */
export interface TableGuard {
  /** Runs a commit while the table can be neither dropped nor renamed. Throws if that has already happened. */
  whileDefined(commit: () => void): void;
  /** Those of the queries that are reading the table. Replaced files are kept until these have ended. */
  leases(): readonly string[];
}

export interface StorageContext {
  readonly settings: EvalSettings;
  /** Aborted when the statement is cancelled. */
  readonly signal?: AbortSignal;
  /** One line for standard error. A statement shows each distinct line once, and only those of its last attempt. */
  readonly warn: (message: string) => void;
  /** Something that lasts as long as the session, such as the spool of standard input. Made once for each key. */
  resource<T extends { close(): void | Promise<void> }>(key: string, make: () => T): T;
}

export interface Storage {
  /** The form of a path that means the same from any working folder. */
  absolute(path: string): string;
  /** Every file that a file name, folder or glob stands for, in order of path. `undefined` if there is nothing there. */
  list(path: string, context: StorageContext): Promise<ListedFile[] | undefined>;
  isFolder(path: string, context: StorageContext): Promise<boolean>;
  /** Describes files without a look at them, when a table's log gives their sizes. All lie where `path` does. */
  describer(
    path: string,
    context: StorageContext,
  ): Promise<(path: string, size: number, modified: number) => StoredFile>;
  /** Such a file as it really is, where a look is cheap. Some logs have the sizes wrong. */
  verify?(file: StoredFile): StoredFile;
  /** An existing path that the user may have meant by one that leads nowhere. */
  suggest?(path: string): string | undefined;
  /** Reads fail with `fileChanged` if this version is gone. With `mayGrow`, bytes added at the end are just left out. */
  open(file: StoredFile, mayGrow: boolean): OpenFile;
  /** For files with `access`: these bytes, in a form that can travel to a worker. */
  fetchAhead?(file: StoredFile, ranges: readonly ByteRange[]): Promise<FetchedBytes[]>;
  /** Both change nothing at the path unless `fill` ends well, and skip it if the mode says so. Absent if read-only. */
  writeFile?(path: string, mode: SaveMode, fill: FillFile, context: StorageContext): Promise<void>;
  writeFolder?(path: string, plan: FolderPlan, fill: FillFolder, context: StorageContext): Promise<void>;
}
