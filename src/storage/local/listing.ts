/** From the paths that a user wrote to the files that they stand for. */
import { existsSync, fstatSync, readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { editDistance, nearestNames } from '../../errors/nearest.js';
import { readFailure } from '../failures.js';
import { isGlob, isHiddenName } from '../glob.js';
import type { ListedFile, StoredFile } from '../storage.js';
import { expandGlob } from './glob-walk.js';
import { versionOf } from './open-file.js';
import { localPath, STANDARD_INPUT } from './paths.js';

export function listLocal(written: string): ListedFile[] | undefined {
  const path = localPath(written);
  if (path === STANDARD_INPUT) return [{ file: standardInput(), folders: [] }];
  try {
    // A name that exists is never a pattern, so `sales [q1].csv` needs no escapes.
    const roots = exists(path) ? [path] : isGlob(path) ? expandGlob(path) : [];
    const listed: ListedFile[] = [];
    const seen = new Set<string>();
    for (const root of roots) collect(root, [], listed, seen);
    return roots.length > 0 ? listed : undefined;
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

function collect(name: string, trail: readonly string[], listed: ListedFile[], seen: Set<string>): void {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (!stats) return;
  if (stats.isDirectory()) {
    for (const entry of readdirSync(name).sort()) {
      if (!isHiddenName(entry)) collect(join(name, entry), [...trail, entry], listed, seen);
    }
  } else if (!seen.has(name) && (stats.isFile() || trail.length === 0)) {
    seen.add(name);
    listed.push({ file: localFile(resolve(name), name, stats), folders: trail.slice(0, -1) });
  }
}

export function localFile(path: string, name: string, stats: Stats): StoredFile {
  // The kernel's own files claim to be empty.
  const isPipe = !stats.isFile() || path.startsWith('/proc/');
  return {
    path,
    name,
    size: isPipe ? 0 : stats.size,
    modified: Math.floor(stats.mtimeMs),
    version: versionOf(stats),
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
