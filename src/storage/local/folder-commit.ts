/** A result as a folder of part files: the save modes, and putting the staged files in place. */
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { pathExists } from '../failures.js';
import type { FillFolder, FolderPlan } from '../storage.js';
import { localOutput } from './output-stream.js';
import { clearAbandoned, isStagingName, StagingFolder } from './staging-folder.js';

const SUCCESS = '_SUCCESS';

/** Part files and markers as Spark names them, their checksums, and what a file browser leaves behind. */
const RESULT_FILE = /^(\.?(part-\d+.*|_SUCCESS|_(common_)?metadata|_(started|committed)_\d+)(\.crc)?|\.DS_Store)$/;

export async function writeFolder(
  path: string,
  { mode, replaces, mayCommit }: FolderPlan,
  fill: FillFolder,
): Promise<void> {
  clearAbandoned(dirname(resolve(path)));
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && mode === 'ignore') return;
  if (old && mode === 'error') throw pathExists(path);
  if (old && !old.isDirectory()) {
    throw new SqlError('UNSUPPORTED_OVERWRITE.PATH', `${path} is a file, and the result is a folder of part files.`);
  }
  const root = old ? realpathSync(path) : resolve(path);
  const overwrites = old !== undefined && mode === 'overwrite';
  if (overwrites && typeof replaces === 'string') refuseForeignFiles(join(path, replaces));
  const movesWhole = !old || (overwrites && replaces === '' && canBeRenamed(root));
  const staging = new StagingFolder(movesWhole ? dirname(root) : root);
  try {
    mkdirSync(staging.result);
    const files: string[] = [];
    await fill((name) => {
      mkdirSync(dirname(join(staging.result, name)), { recursive: true });
      files.push(name);
      return localOutput(join(staging.result, name), overwrites);
    });
    // Fails if something has cleared the staging folder meanwhile, so that a part of the result is never taken for all of it.
    for (const file of files) accessSync(join(staging.result, file));
    const doomed = typeof replaces === 'string' ? [replaces] : [...new Set(files.map((file) => dirname(file)))];
    if (mode === 'overwrite') for (const folder of doomed) refuseForeignFiles(join(path, folder));
    if (mayCommit && !mayCommit()) return;
    if (movesWhole && placeWhole(staging, root, mode === 'overwrite' && replaces === '')) return;
    // Another process has made the folder since the query began.
    if (mode === 'error') throw pathExists(path);
    if (mode !== 'ignore') merge(staging, root, files, mode === 'overwrite' ? doomed : []);
  } finally {
    staging.discard();
  }
}

/** Not a mount point, nor a folder that the shell stands in, nor one in a read-only parent. */
function canBeRenamed(root: string): boolean {
  if ((process.cwd() + sep).startsWith(root + sep) || statSync(root).dev !== statSync(dirname(root)).dev) return false;
  try {
    accessSync(dirname(root), constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Gives false if the folder exists and may not be replaced. */
function placeWhole(staging: StagingFolder, root: string, replaces: boolean): boolean {
  writeFileSync(join(staging.result, SUCCESS), '');
  if (replaces) {
    if (existsSync(root)) chmodSync(staging.result, statSync(root).mode);
    staging.replace(root, staging.result);
    return true;
  }
  try {
    renameSync(staging.result, root);
    return true;
  } catch (error) {
    if (existsSync(root)) return false;
    throw error;
  }
}

/** Takes several renames, so the marker of a complete result is away while they last. */
function merge(staging: StagingFolder, root: string, files: readonly string[], doomed: readonly string[]): void {
  rmSync(join(root, SUCCESS), { force: true });
  const outdated = doomed.includes('') ? resultFiles(root) : [];
  for (const folder of doomed.filter(Boolean)) {
    const staged = join(staging.result, folder);
    mkdirSync(dirname(join(root, folder)), { recursive: true });
    staging.replace(join(root, folder), existsSync(staged) ? staged : undefined);
  }
  if (!doomed.some(Boolean)) {
    for (const file of files) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      renameSync(join(staging.result, file), join(root, file));
    }
  }
  for (const file of outdated) rmSync(file, { force: true });
  writeFileSync(join(root, SUCCESS), '');
}

/** Every file under the folder, unless one of them is not a part of a result. */
function resultFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (isStagingName(entry.name)) return [];
    if (entry.isDirectory() && entry.name.includes('=')) return resultFiles(path);
    if (entry.isDirectory() ? entry.name === '_temporary' : RESULT_FILE.test(entry.name)) {
      return entry.isDirectory() ? [] : [path];
    }
    throw new SqlError(
      'UNSUPPORTED_OVERWRITE.PATH',
      `Overwriting ${folder} would delete ${path}, which is not a part file. Move it away, or write somewhere else.`,
    );
  });
}

function refuseForeignFiles(folder: string): void {
  if (existsSync(folder)) resultFiles(folder);
}
