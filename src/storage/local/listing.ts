/** From the paths that a user wrote to the files that they stand for. */
import { existsSync, fstatSync, lstatSync, readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { editDistance, nearestNames } from '../../errors/nearest.js';
import { readFailure } from '../failures.js';
import { warnOfTableLog } from '../folder-names.js';
import { isGlob, isHiddenName } from '../glob.js';
import type { ListedFile, StorageContext, StoredFile } from '../storage.js';
import { betweenCommits } from './commit.js';
import { expandGlob } from './glob-walk.js';
import { endMark, versionOf } from './open-file.js';
import { localPath, STANDARD_INPUT } from './paths.js';

export function listLocal(written: string, warn: StorageContext['warn'] = () => {}): ListedFile[] | undefined {
  const path = localPath(written);
  if (path === STANDARD_INPUT) return [{ file: standardInput(), folders: [] }];
  try {
    // A name that exists is never a pattern, so `sales [q1].csv` needs no escapes.
    const roots = exists(path) ? [path] : isGlob(path) ? expandGlob(path) : [];
    const listed = roots.flatMap((root) =>
      statSync(root, { throwIfNoEntry: false })?.isDirectory()
        ? betweenCommits(root, () => filesAt(root, [], warn))
        : filesAt(root, [], warn),
    );
    const seen = new Set<string>();
    return roots.length > 0 ? listed.filter(({ file }) => !seen.has(file.name) && seen.add(file.name)) : undefined;
  } catch (error) {
    throw readFailure((error as NodeJS.ErrnoException).path ?? path, error);
  }
}

/** Unlike `existsSync`, this lets a denied permission be reported as that. */
function exists(path: string): boolean {
  try {
    return !path.includes('\0') && statSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EACCES') throw error;
    return false;
  }
}

function filesAt(name: string, trail: readonly string[], warn: StorageContext['warn']): ListedFile[] {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (!stats) {
    if (lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink())
      warn(`Left out ${name}, which is a link to nothing.`);
    return [];
  }
  if (stats.isDirectory()) {
    const all = readdirSync(name);
    warnOfTableLog(name, all, warn);
    const entries = all.filter((entry) => !isHiddenName(entry));
    return entries.sort().flatMap((entry) => filesAt(join(name, entry), [...trail, entry], warn));
  }
  return stats.isFile() || trail.length === 0
    ? [{ file: localFile(resolve(name), name, stats), folders: trail.slice(0, -1) }]
    : [];
}

export function localFile(path: string, name: string, stats: Stats): StoredFile {
  // The kernel's own files claim to be empty.
  const isPipe = !stats.isFile() || path.startsWith('/proc/');
  return {
    path,
    name,
    size: isPipe ? 0 : stats.size,
    modified: Math.floor(stats.mtimeMs),
    version: `${versionOf(stats)}:${isPipe ? '' : endMark(path, stats.size)}`,
    isPipe,
  };
}

function standardInput(): StoredFile {
  const file = localFile(STANDARD_INPUT, 'standard input', fstatSync(0));
  return !file.isPipe && isUnread() ? { ...file, descriptor: 0 } : { ...file, size: 0, isPipe: true };
}

/** A redirected file can be read by position, unless the shell has already consumed some of it. */
function isUnread(): boolean {
  const status = '/proc/self/fdinfo/0';
  return existsSync(status) && /^pos:\s*0$/m.test(readFileSync(status, 'latin1'));
}

export function nearestPath(written: string): string | undefined {
  const path = localPath(written);
  const folder = dirname(path);
  const siblings = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  const [nearest] = nearestNames(basename(path), siblings, 1);
  const isClose = nearest !== undefined && editDistance(nearest.toLowerCase(), basename(path).toLowerCase()) <= 3;
  return isClose ? join(folder, nearest) : undefined;
}

export function isLocalFolder(path: string): boolean {
  try {
    return statSync(localPath(path), { throwIfNoEntry: false })?.isDirectory() ?? false;
  } catch {
    // Listing or writing it will say what is wrong.
    return false;
  }
}

export function verifiedLocal(file: StoredFile): StoredFile {
  try {
    return { ...file, size: statSync(file.path).size };
  } catch (error) {
    throw readFailure(file.name, error);
  }
}
