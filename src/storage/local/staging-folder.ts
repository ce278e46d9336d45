/** A hidden folder in which a result is built, and to which a commit moves what the result replaces. */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { COMMIT_FOLDER, type Move } from './commit.js';
import { isHeld } from './leases.js';
import { atLatestOnExit, ownedName, ownerHasEnded } from './owner.js';

const PREFIX = '.flintql-stage';
const [NEW, OLD] = ['new', 'old'];
/** Notes in a staging folder: where the commit record that needs it is, and the leases that it is kept for. */
const [COMMIT_NOTE, LEASES_NOTE] = ['commit', 'leases'];
/** The first release swapped whole folders, and noted here where `old` came from. */
const OLD_PLACE_NOTE = 'old-place';

/** A staging folder, or the folder of commit records. */
export function isWritersOwn(name: string): boolean {
  return name.startsWith(`${PREFIX}-`) || name === COMMIT_FOLDER;
}

export class StagingFolder {
  /** Removes the folder, unless it is kept for leases. */
  readonly discard: () => void;
  private path: string;
  private leases: readonly string[] = [];

  /** `parent` has to be on the same file system as the result's final place. */
  constructor(parent: string) {
    mkdirSync(parent, { recursive: true });
    clearAbandoned(parent);
    this.path = join(parent, ownedName(PREFIX));
    mkdirSync(this.path);
    this.discard = atLatestOnExit(() => {
      if (this.leases.length === 0) return rmSync(this.path, { recursive: true, force: true });
      if (existsSync(this.path)) this.note(LEASES_NOTE, this.leases);
      clearAbandoned(dirname(this.path));
    });
  }

  /** Where to build the result. It does not exist yet. */
  get result(): string {
    return join(this.path, NEW);
  }

  moveInto(parent: string): void {
    const path = join(parent, basename(this.path));
    if (path !== this.path) renameSync(this.path, path);
    this.path = path;
  }

  /** The move that takes away something under the parent, to where `retiredPath` finds it. */
  retire(path: string): Move {
    return [path, join(this.path, OLD, relative(dirname(this.path), path))];
  }

  /** To be called before a commit in `root` moves anything from or to here, so that a kill leaves it what it needs. */
  servesCommitIn(root: string): void {
    this.note(COMMIT_NOTE, [join(root, COMMIT_FOLDER)]);
  }

  keepFor(leases: readonly string[]): void {
    this.leases = leases;
  }

  private note(name: string, paths: readonly string[]): void {
    const draft = join(this.path, 'draft');
    writeFileSync(draft, paths.map((path) => relative(this.path, path)).join('\0'));
    renameSync(draft, join(this.path, name));
  }
}

/** Where a file is that a commit has replaced and that is kept for a lease. */
export function retiredPath(path: string): string | undefined {
  for (let folder = dirname(path); folder !== dirname(folder); folder = dirname(folder)) {
    const found = stagingFolders(folder)
      .map((staging) => join(staging, OLD, relative(folder, path)))
      .find(existsSync);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Removes the staging folders that no writer, commit or reader needs any more. */
export function clearAbandoned(parent: string): void {
  for (const staging of stagingFolders(parent)) {
    try {
      const leases = readNote(staging, LEASES_NOTE);
      const isNeeded = leases
        ? leases.some(isHeld)
        : !ownerHasEnded(staging) || readNote(staging, COMMIT_NOTE)?.some(hasRecord);
      if (isNeeded) continue;
      restoreSwappedFolder(staging);
      rmSync(staging, { recursive: true, force: true });
    } catch {
      // Another user's leftovers, or ones that another process is removing, need not stop this one.
    }
  }
}

function stagingFolders(parent: string): string[] {
  try {
    return readdirSync(parent).flatMap((name) => (name.startsWith(`${PREFIX}-`) ? [join(parent, name)] : []));
  } catch {
    return [];
  }
}

function readNote(staging: string, name: string): string[] | undefined {
  const note = join(staging, name);
  return existsSync(note)
    ? readFileSync(note, 'utf8')
        .split('\0')
        .map((path) => resolve(staging, path))
    : undefined;
}

function hasRecord(commitFolder: string): boolean {
  return existsSync(commitFolder) && readdirSync(commitFolder).length > 0;
}

function restoreSwappedFolder(staging: string): void {
  const note = join(staging, OLD_PLACE_NOTE);
  if (!existsSync(note) || !existsSync(join(staging, OLD))) return;
  const place = readFileSync(note, 'utf8');
  const target = join(dirname(staging), place);
  if (!place.split(/[\\/]/).includes('..') && !existsSync(target)) renameSync(join(staging, OLD), target);
}
