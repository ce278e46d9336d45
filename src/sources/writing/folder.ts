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
import { alreadyExists, type SaveMode } from './request.js';
import { clearAbandoned, isStageName, Stage } from './stage.js';

const SUCCESS = '_SUCCESS';

/** Part files and markers as Spark names them, their checksums, and what a file browser leaves behind. */
const RESULT_FILE = /^(\.?(part-\d+.*|_SUCCESS|_(common_)?metadata|_(started|committed)_\d+)(\.crc)?|\.DS_Store)$/;

export interface FolderPlan {
  readonly mode: SaveMode;
  /** What an overwrite replaces: a folder under the root, `''` for all of it, or each partition that gets rows. */
  readonly replaces: string | { readonly dynamic: true };
}

/** Writes part files under the given folder, and gives their paths within it. */
export type FillFolder = (staged: string, replacesData: boolean) => Promise<readonly string[]>;

export async function writeFolder(path: string, { mode, replaces }: FolderPlan, fill: FillFolder): Promise<void> {
  clearAbandoned(dirname(resolve(path)));
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && mode === 'ignore') return;
  if (old && mode === 'error') throw alreadyExists(path);
  if (old && !old.isDirectory()) {
    throw new SqlError('UNSUPPORTED_OVERWRITE.PATH', `${path} is a file, and the result is a folder of part files.`);
  }
  const root = old ? realpathSync(path) : resolve(path);
  const overwrites = old !== undefined && mode === 'overwrite';
  if (overwrites && typeof replaces === 'string') refuseForeignFiles(join(path, replaces));
  const movesWhole = !old || (overwrites && replaces === '' && canBeRenamed(root));
  const stage = new Stage(movesWhole ? dirname(root) : root);
  try {
    mkdirSync(stage.result);
    const files = await fill(stage.result, overwrites);
    // Fails if something has cleared the stage meanwhile, so that a part of the result is never taken for all of it.
    for (const file of files) accessSync(join(stage.result, file));
    const doomed = typeof replaces === 'string' ? [replaces] : [...new Set(files.map((file) => dirname(file)))];
    if (mode === 'overwrite') for (const folder of doomed) refuseForeignFiles(join(path, folder));
    if (movesWhole && placeWhole(stage, root, mode === 'overwrite' && replaces === '')) return;
    // Another process has made the folder since the query began.
    if (mode === 'error') throw alreadyExists(path);
    if (mode !== 'ignore') merge(stage, root, files, mode === 'overwrite' ? doomed : []);
  } finally {
    stage.discard();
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
function placeWhole(stage: Stage, root: string, replaces: boolean): boolean {
  writeFileSync(join(stage.result, SUCCESS), '');
  if (replaces) {
    if (existsSync(root)) chmodSync(stage.result, statSync(root).mode);
    stage.replace(root, stage.result);
    return true;
  }
  try {
    renameSync(stage.result, root);
    return true;
  } catch (error) {
    if (existsSync(root)) return false;
    throw error;
  }
}

/** Takes several renames, so the marker of a complete result is away while they last. */
function merge(stage: Stage, root: string, files: readonly string[], doomed: readonly string[]): void {
  rmSync(join(root, SUCCESS), { force: true });
  const outdated = doomed.includes('') ? resultFiles(root) : [];
  for (const folder of doomed.filter(Boolean)) {
    const staged = join(stage.result, folder);
    mkdirSync(dirname(join(root, folder)), { recursive: true });
    stage.replace(join(root, folder), existsSync(staged) ? staged : undefined);
  }
  if (!doomed.some(Boolean)) {
    for (const file of files) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      renameSync(join(stage.result, file), join(root, file));
    }
  }
  for (const file of outdated) rmSync(file, { force: true });
  writeFileSync(join(root, SUCCESS), '');
}

/** Every file under the folder, unless one of them is not a part of a result. */
function resultFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (isStageName(entry.name)) return [];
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
