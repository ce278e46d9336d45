/** A result as one file. */
import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  openSync,
  realpathSync,
  renameSync,
  statSync,
  type Stats,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { pathExists } from '../failures.js';
import type { FillFile, OutputStream, SaveMode } from '../storage.js';
import { localFile } from './listing.js';
import { localOutput } from './output-stream.js';
import { StagingFolder } from './staging-folder.js';

export async function writeSingleFile(path: string, mode: SaveMode, fill: FillFile): Promise<void> {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile() && !old.isDirectory()) return writeToDevice(path, fill);
  if (old && mode === 'ignore') return;
  if (old && mode === 'error') throw pathExists(path);
  if (old?.isDirectory()) {
    throw new SqlError('UNSUPPORTED_OVERWRITE.PATH', `${path} is a folder, and the result is one file.`);
  }
  const target = old ? realpathSync(path) : resolve(path);
  const staging = new StagingFolder(dirname(target));
  try {
    const continued = old && old.size > 0 && mode === 'append' ? localFile(target, path, old) : undefined;
    const create = (): OutputStream => {
      if (continued) copyFileSync(target, staging.result, constants.COPYFILE_FICLONE);
      return localOutput(staging.result, old !== undefined);
    };
    await fill(create, continued);
    if (old) chmodSync(staging.result, old.mode);
    if (old && mode === 'append' && !isUnchanged(target, old)) {
      throw new SqlError('TASK_WRITE_FAILED', `${path} changed while rows were being added to it. Run this again.`);
    }
    if (old || mode === 'overwrite') renameSync(staging.result, target);
    else if (!renameIfAbsent(staging.result, target) && mode !== 'ignore') throw pathExists(path);
  } finally {
    staging.discard();
  }
}

/** A pipe or a device holds nothing to keep, and must not be renamed over. */
async function writeToDevice(path: string, fill: FillFile): Promise<void> {
  const descriptor = openSync(path, 'w');
  try {
    await fill(() => localOutput(descriptor, false), undefined);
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
