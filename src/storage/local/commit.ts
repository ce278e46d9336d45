/**
 * Several renames as one change. A writer announces itself with an empty file in the folder's `.flintql-commit`, which
 * locks out other writers. Writing the list of renames into that file decides the commit: from then on readers wait for
 * it, and whoever finds that its writer has died completes it.
 */
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { SqlError } from '../../errors/sql-error.js';
import { SUCCESS } from '../folder-names.js';
import { ownedName, ownerHasEnded } from './owner.js';

export const COMMIT_FOLDER = '.flintql-commit';
/** Spark's marker of a complete result. */
/** A writer that shows no sign of life for this long has lost its host, or its process number to another. */
const SILENCE_MILLISECONDS = 20_000;
const MOVES_PER_SIGN_OF_LIFE = 100;

/** A rename, if something is at `from`. One of its ends is in a staging folder or is a name that only this commit has. */
export type Move = readonly [from: string, to: string];

/** Data folders come from anywhere, so a record that is found in one may not move anything outside it. */
export interface CommitScope {
  readonly root: string;
  readonly isTrusted?: boolean;
}

/** Runs `work` as the only writer of the folder. It may call `commit` once. */
export function exclusively<T>(scope: CommitScope, work: (commit: (moves: readonly Move[]) => void) => T): T {
  const record = lock(scope);
  try {
    return work((moves) => {
      const text = JSON.stringify(moves.map((move) => move.map((path) => relative(scope.root, path))));
      // The flag makes this fail if the lock has been taken away.
      writeFileSync(record, text, { flag: 'r+', flush: true });
      apply(moves, record);
    });
  } finally {
    unlock(record);
  }
}

/** Returns once no commit is half done in the folder. */
export function settle(scope: CommitScope): void {
  while (existsSync(join(scope.root, COMMIT_FOLDER)) && isBusy(scope, 'decided')) pause();
}

/** Gives what `look` finds in a data folder at a time when no commit changes it. */
export function betweenCommits<T>(root: string, look: () => T): T {
  // Each commit puts a new marker in the place of the old one.
  const marker = (): string | undefined => {
    settle({ root });
    const stats = lstatSync(join(root, SUCCESS), { throwIfNoEntry: false });
    if (stats) return `${stats.ino}:${stats.ctimeMs}`;
    // Either the folder has none, or a commit has just begun.
    settle({ root });
    return existsSync(join(root, SUCCESS)) ? marker() : undefined;
  };
  for (;;) {
    const before = marker();
    try {
      const found = look();
      if (marker() === before) return found;
    } catch (error) {
      if (marker() === before) throw error;
    }
  }
}

function lock(scope: CommitScope): string {
  const folder = join(scope.root, COMMIT_FOLDER);
  const record = join(folder, ownedName('by'));
  for (; ; pause()) {
    if (isBusy(scope, 'any')) continue;
    mkdirSync(scope.root, { recursive: true });
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(record, '');
    } catch (error) {
      // The last writer has just removed the folder.
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') continue;
      throw error;
    }
    if (readdirSync(folder).length === 1) return record;
    unlock(record);
  }
}

function unlock(record: string): void {
  rmSync(record, { force: true });
  removeIfEmpty(dirname(record));
}

export function removeIfEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

/** Completes what dead writers have left, and tells whether it met a record of the kind. */
function isBusy(scope: CommitScope, kind: 'any' | 'decided'): boolean {
  const folder = join(scope.root, COMMIT_FOLDER);
  try {
    return readdirSync(folder).some((name) => {
      const { size, mtimeMs } = statSync(join(folder, name));
      if (size === 0 && kind === 'decided') return false;
      if (ownerHasEnded(name) || Math.abs(Date.now() - mtimeMs) > SILENCE_MILLISECONDS)
        takeOver(scope, join(folder, name));
      return true;
    });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return existsSync(folder) && isBusy(scope, kind);
    throw error instanceof SqlError ? error : unfinished(scope, (error as Error).message);
  }
}

function takeOver(scope: CommitScope, abandoned: string): void {
  const record = join(dirname(abandoned), ownedName('by'));
  // Of several processes that try this at once, one succeeds.
  renameSync(abandoned, record);
  touch(record);
  const moves = recordedMoves(record).map(([from, to]): Move => [resolve(scope.root, from), resolve(scope.root, to)]);
  const outside = scope.isTrusted ? undefined : moves.flat().find((path) => !liesWithin(path, scope.root));
  if (outside !== undefined) {
    renameSync(record, abandoned);
    throw unfinished(scope, `its record names ${outside}, which lies outside the folder`);
  }
  try {
    apply(moves, record, scope.isTrusted ? undefined : scope);
  } catch {
    // The moves have been undone, which is as whole a state as the new one.
  }
  unlock(record);
}

/** A record that was cut short decided nothing. */
function recordedMoves(record: string): Move[] {
  const text = readFileSync(record, 'utf8');
  try {
    return (JSON.parse(text) as unknown[][]).map(([from, to]) => [String(from), String(to)]);
  } catch {
    return [];
  }
}

/** Can be repeated after a kill at any point, and undoes itself if a rename fails. */
function apply(moves: readonly Move[], record: string, confinedTo?: CommitScope): void {
  const move = (from: string, to: string): void => {
    if (!isPresent(from) || isPresent(to)) return;
    // An earlier move may have put a link in the way.
    if (confinedTo && ![from, to].every((path) => liesWithin(path, confinedTo.root))) return;
    mkdirSync(dirname(to), { recursive: true });
    renameSync(from, to);
  };
  try {
    moves.forEach(([from, to], index) => {
      if ((index + 1) % MOVES_PER_SIGN_OF_LIFE === 0) touch(record);
      move(from, to);
    });
  } catch (error) {
    if (existsSync(record)) for (const [from, to] of moves.toReversed()) move(to, from);
    throw error;
  }
}

function isPresent(path: string): boolean {
  return (
    existsSync(dirname(path)) &&
    statSync(dirname(path)).isDirectory() &&
    lstatSync(path, { throwIfNoEntry: false }) !== undefined
  );
}

function liesWithin(path: string, root: string): boolean {
  let folder = dirname(path);
  while (!existsSync(folder)) folder = dirname(folder);
  return (realpathSync(folder) + sep).startsWith(realpathSync(root) + sep);
}

function touch(record: string): void {
  utimesSync(record, new Date(), new Date());
}

/** For a random time, so that writers who met do not meet again. */
function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1 + 4 * Math.random());
}

function unfinished({ root }: CommitScope, reason: string): SqlError {
  return new SqlError('UNFINISHED_COMMIT', `Cannot complete an interrupted write to ${root}: ${reason}.`);
}
