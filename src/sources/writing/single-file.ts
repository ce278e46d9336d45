/** A result as one file. */
import {
  appendFileSync,
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  statSync,
  type Stats,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { decodeUtf8 } from '../../values/utf8.js';
import type { Assembler, Chunk } from '../sink.js';
import { OutputFile } from './output-file.js';
import { alreadyExists, type SaveMode, type WriteResult } from './request.js';
import { Stage } from './stage.js';

const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];

export interface FileContent {
  readonly assembler: Assembler;
  readonly chunks: AsyncIterable<Chunk>;
  /** The file is a heading and then lines, so that more lines can follow. */
  readonly isAppendable: boolean;
}

export async function writeSingleFile(path: string, mode: SaveMode, content: FileContent): Promise<WriteResult> {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile() && !old.isDirectory()) return writeToDevice(path, content);
  if (old && mode === 'ignore') return { rows: 0, files: 0 };
  if (old && mode === 'error') throw alreadyExists(path);
  if (old?.isDirectory()) {
    throw new SqlError('UNSUPPORTED_OVERWRITE.PATH', `${path} is a folder, and the result is one file.`);
  }
  const target = old ? realpathSync(path) : resolve(path);
  const stage = new Stage(dirname(target));
  try {
    const continues = old !== undefined && old.size > 0 && mode === 'append';
    const assembler = continues ? continueFile(path, old, stage.result, content) : content.assembler;
    const rows = await fill(new OutputFile(stage.result, assembler), content.chunks, old !== undefined);
    if (old) chmodSync(stage.result, old.mode);
    if (old && mode === 'append' && !isUnchanged(target, old)) {
      throw new SqlError('TASK_WRITE_FAILED', `${path} changed while rows were being added to it. Run this again.`);
    }
    if (old || mode === 'overwrite') renameSync(stage.result, target);
    else if (!renameIfAbsent(stage.result, target) && mode !== 'ignore') throw alreadyExists(path);
    return { rows, files: 1 };
  } finally {
    stage.discard();
  }
}

async function fill(file: OutputFile, chunks: AsyncIterable<Chunk>, durable: boolean): Promise<number> {
  for await (const chunk of chunks) file.append(chunk);
  file.end(durable);
  return file.rows;
}

/** A pipe or a device holds nothing to keep, and must not be renamed over. */
async function writeToDevice(path: string, { assembler, chunks }: FileContent): Promise<WriteResult> {
  const descriptor = openSync(path, 'w');
  try {
    return { rows: await fill(new OutputFile(descriptor, assembler), chunks, false), files: 1 };
  } finally {
    closeSync(descriptor);
  }
}

function isUnchanged(path: string, before: Stats): boolean {
  const now = statSync(path);
  return now.ino === before.ino && now.size === before.size && now.mtimeMs === before.mtimeMs;
}

/** A link, unlike a rename, fails if another process has made the file meanwhile. Not every file system has links. */
function renameIfAbsent(from: string, to: string): boolean {
  try {
    linkSync(from, to);
  } catch {
    if (existsSync(to)) return false;
    renameSync(from, to);
  }
  return true;
}

/** Copies the old file to the stage, and gives an assembler that carries on from its end. */
function continueFile(path: string, old: Stats, staged: string, { assembler, isAppendable }: FileContent): Assembler {
  const refusal = (reason: string): SqlError =>
    new SqlError('UNSUPPORTED_SAVE_MODE.EXISTENT_PATH', `Cannot append to ${path}: ${reason}.`);
  if (!isAppendable) throw refusal('only plain CSV, JSON lines and text can grow. Append to a folder instead');
  const header = decodeUtf8(Buffer.concat(assembler.start())).replace(/\r?\n$/, '');
  const head = decodeUtf8(readAt(path, 0, Buffer.byteLength(header) + 4)).replace(/^\ufeff/, '');
  if (header !== '' && !(head.startsWith(header) && /^([\r\n]|$)/.test(head.slice(header.length)))) {
    throw refusal(`its first line is not the header of this result, ${header}`);
  }
  copyFileSync(path, staged, constants.COPYFILE_FICLONE);
  const [last] = readAt(path, old.size - 1, 1);
  if (last !== LINE_FEED && last !== CARRIAGE_RETURN) appendFileSync(staged, '\n');
  return { start: () => [], append: (chunk) => assembler.append(chunk), end: () => assembler.end() };
}

function readAt(path: string, position: number, length: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
  } finally {
    closeSync(descriptor);
  }
}
