/** The machine's own disks, pipes and standard input. */
import { resolve } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { writeFailure } from '../failures.js';
import type { Storage } from '../storage.js';
import { isLocalFolder, listLocal, nearestPath, verifiedLocal } from './listing.js';
import { LocalFile } from './open-file.js';
import { localPath } from './paths.js';

export const localStorage = {
  absolute: (path) => resolve(localPath(path)),
  list: async (path, { warn }) => listLocal(path, warn),
  isFolder: async (path) => isLocalFolder(path),
  describer: async () => (path, size, modified) => ({ path, name: path, size, modified, version: '' }),
  verify: verifiedLocal,
  suggest: nearestPath,
  open: (file, mayGrow) => new LocalFile(file, mayGrow),
  writeFile: (path, mode, fill) =>
    writingTo(path, async (local) => (await import('./file-commit.js')).writeSingleFile(local, mode, fill)),
  writeFolder: (path, plan, fill) =>
    writingTo(path, async (local) => (await import('./folder-commit.js')).writeFolder(local, plan, fill)),
} satisfies Storage;

async function writingTo(path: string, write: (local: string) => Promise<void>): Promise<void> {
  if (path === '' || path.includes('\0'))
    throw new SqlError('TASK_WRITE_FAILED', 'The output path is empty, or holds a NUL character.');
  try {
    await write(localPath(path));
  } catch (error) {
    throw writeFailure(localPath(path), error);
  }
}
