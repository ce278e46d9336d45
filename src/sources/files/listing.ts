/** From the paths that a user wrote to the files that they stand for. */
import { existsSync, fstatSync, readdirSync, readFileSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { editDistance, nearestNames } from '../../errors/nearest.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { readFailure, type DataFile } from './data-file.js';
import { expandGlob, isGlob, isHiddenName } from './glob.js';
import type { SourceContext } from '../source.js';

export const STANDARD_INPUT = '/dev/stdin';

export interface ListedFile {
  readonly file: DataFile;
  /** The folders between the path that was asked for and the file. */
  readonly folders: readonly string[];
}

/** The local path for what a user wrote: a path, perhaps under `~`, or a `file:` URL. */
export function localPath(path: string): string {
  if (path === '-' || path === '/dev/fd/0') return STANDARD_INPUT;
  if (path.startsWith('~/') && !existsSync('~'))
    return join(process.getBuiltinModule('node:os').homedir(), path.slice(2));
  if (/^file:/i.test(path)) {
    const plain = path.replace(/^file:(\/\/(localhost(?=\/))?)?/i, '');
    return existsSync(plain) ? plain : unescapePath(plain);
  }
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(path);
  if (scheme) throw unsupported(`Reading from ${scheme[1]}:// (pipe the data in, or copy it to a local file)`);
  return path;
}

/** Undoes `%XX`, and leaves alone what is not such an escape. */
export function unescapePath(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

/** Every file at or under the paths, at any depth, in order of path. With `mayBeMissing`, no path is an error. */
export function listFiles(paths: readonly string[], mayBeMissing = false): ListedFile[] {
  const listed: ListedFile[] = [];
  for (const written of paths) {
    const path = localPath(written);
    if (path === STANDARD_INPUT) {
      listed.push({ file: standardInput(), folders: [] });
      continue;
    }
    try {
      // A name that exists is never a pattern, so `sales [q1].csv` needs no escapes.
      const roots = exists(path) ? [path] : isGlob(path) ? expandGlob(path) : [];
      if (roots.length === 0 && !mayBeMissing) throw pathNotFound(path);
      const seen = new Set<string>();
      for (const root of roots) collect(root, [], listed, seen);
    } catch (error) {
      throw readFailure((error as NodeJS.ErrnoException).path ?? path, error);
    }
  }
  return listed;
}

/** Many files take long to list, so what was listed to tell their format is kept for opening them. */
const forOpening = new WeakMap<SourceContext, { path: string; listed: ListedFile[] }>();

export function listBeforeOpening(path: string, context: SourceContext): ListedFile[] {
  const listed = listFiles([path]);
  forOpening.set(context, { path, listed });
  return listed;
}

/** A path that leads nowhere gives no files. */
export function listForOpening(paths: readonly string[], context: SourceContext): ListedFile[] {
  const earlier = forOpening.get(context);
  forOpening.delete(context);
  return paths.length === 1 && earlier?.path === paths[0] ? earlier.listed : listFiles(paths, true);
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
    listed.push({ file: dataFile(resolve(name), name, stats), folders: trail.slice(0, -1) });
  }
}

function dataFile(path: string, name: string, stats: Stats): DataFile {
  // The kernel's own files claim to be empty.
  const isPipe = !stats.isFile() || path.startsWith('/proc/');
  return { path, name, size: isPipe ? 0 : stats.size, modified: Math.floor(stats.mtimeMs), partition: [], isPipe };
}

function standardInput(): DataFile {
  const file = dataFile(STANDARD_INPUT, 'standard input', fstatSync(0));
  return !file.isPipe && isUnread() ? { ...file, descriptor: 0 } : { ...file, size: 0, isPipe: true };
}

/** A redirected file can be read by position, unless the shell has already consumed some of it. */
function isUnread(): boolean {
  const status = '/proc/self/fdinfo/0';
  return existsSync(status) && /^pos:\s*0$/m.test(readFileSync(status, 'latin1'));
}

function pathNotFound(path: string): SqlError {
  const folder = dirname(path);
  const siblings = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder) : [];
  const [nearest] = nearestNames(basename(path), siblings, 1);
  const isClose = nearest !== undefined && editDistance(nearest.toLowerCase(), basename(path).toLowerCase()) <= 3;
  const hint = isClose ? ` Did you mean ${join(folder, nearest)}?` : '';
  return new SqlError('PATH_NOT_FOUND', `${isGlob(path) ? 'Nothing matches' : 'There is nothing at'} ${path}.${hint}`);
}
