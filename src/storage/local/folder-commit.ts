/** A result as a folder of part files: the save modes, and putting the staged files in place. */
import {
  accessSync,
  existsSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathExists } from '../failures.js';
import { notAFolder, notAResultFile, RESULT_FILE, SUCCESS } from '../folder-names.js';
import type { FillFolder, FolderPlan } from '../storage.js';
import { betweenCommits, exclusively, removeIfEmpty, type Move } from './commit.js';
import { localOutput } from './output-stream.js';
import { clearAbandoned, isWritersOwn, StagingFolder } from './staging-folder.js';

export async function writeFolder(path: string, plan: FolderPlan, fill: FillFolder): Promise<void> {
  const { mode, replaces, table } = plan;
  clearAbandoned(dirname(resolve(path)));
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && mode === 'ignore') return;
  if (old && mode === 'error') throw pathExists(path);
  if (old && !old.isDirectory()) throw notAFolder(path);
  const root = old ? realpathSync(path) : resolve(path);
  const overwrites = old !== undefined && mode === 'overwrite';
  // Refused now, and not after the query has run.
  if (overwrites && typeof replaces === 'string') betweenCommits(root, () => resultFiles(join(path, replaces)));
  const staging = new StagingFolder(old ? root : dirname(root));
  try {
    mkdirSync(staging.result);
    const files: string[] = [];
    await fill((name) => {
      mkdirSync(dirname(join(staging.result, name)), { recursive: true });
      files.push(name);
      return localOutput(join(staging.result, name), overwrites);
    });
    const place = (): void => {
      // Fails if something has cleared the staging folder meanwhile, so that a part of the result is never taken for all of it.
      for (const file of files) accessSync(join(staging.result, file));
      writeFileSync(join(staging.result, SUCCESS), '');
      if (!old && placeWhole(staging, root)) return;
      // Another process has made the folder since the query began.
      if (mode === 'error') throw pathExists(path);
      if (mode !== 'ignore') merge(staging, root, files, plan);
    };
    if (table) table.whileDefined(place);
    else place();
  } finally {
    staging.discard();
    clearAbandoned(root);
  }
}

/** Gives false if the folder exists. */
function placeWhole(staging: StagingFolder, root: string): boolean {
  try {
    renameSync(staging.result, root);
    return true;
  } catch (error) {
    if (existsSync(root)) return false;
    throw error;
  }
}

/** The marker of a complete result goes first and comes last, which is all that other programs have to go by. */
function merge(
  staging: StagingFolder,
  root: string,
  files: readonly string[],
  { mode, replaces, table }: FolderPlan,
): void {
  staging.moveInto(root);
  staging.servesCommitIn(root);
  const folders = typeof replaces === 'string' ? [replaces] : [...new Set(files.map((file) => dirname(file)))];
  exclusively({ root }, (commit) => {
    const outdated = mode === 'overwrite' ? folders.flatMap((folder) => resultFiles(join(root, folder))) : [];
    const retired = [...new Set([join(root, SUCCESS), ...outdated])].filter(existsSync);
    commit([
      ...retired.map((file) => staging.retire(file)),
      ...[...files, SUCCESS].map((file): Move => [join(staging.result, file), join(root, file)]),
    ]);
    if (table && outdated.length > 0) staging.keepFor(table.leases());
    for (let folder of new Set(outdated.map((file) => dirname(file))))
      while (folder !== root && removeIfEmpty(folder)) folder = dirname(folder);
  });
}

/** Every file under the folder, unless one of them is not a part of a result. */
function resultFiles(folder: string): string[] {
  return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : []).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (isWritersOwn(entry.name)) return [];
    if (entry.isDirectory() && entry.name.includes('=')) return resultFiles(path);
    if (entry.isDirectory() ? entry.name === '_temporary' : RESULT_FILE.test(entry.name)) {
      return entry.isDirectory() ? [] : [path];
    }
    throw notAResultFile(folder, path);
  });
}
