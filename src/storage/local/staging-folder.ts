/** A hidden folder in which a result is built, so that it can be renamed into place once it is whole. */
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';

/** The host and the process that made it, then a random part. */
const STAGING_NAME = /^\.flintql-stage-(\w*)-(\d+)-\w{6}$/;

/** In a staging folder, `old` holds data that is being replaced, and `old-place` says where it came from. */
const [OLD, OLD_PLACE] = ['old', 'old-place'];

export function isStagingName(name: string): boolean {
  return STAGING_NAME.test(name);
}

function hostName(): string {
  return process.getBuiltinModule('node:os').hostname().replace(/\W/g, '').slice(0, 64);
}

const live = new Set<StagingFolder>();

function discardLive(): void {
  for (const staging of live) staging.discard();
}

export class StagingFolder {
  /** Where to build the result. It does not exist yet. */
  readonly result: string;
  private readonly path: string;

  /** `parent` has to be on the same file system as the result's final place. */
  constructor(private readonly parent: string) {
    mkdirSync(parent, { recursive: true });
    clearAbandoned(parent);
    this.path = mkdtempSync(join(parent, `.flintql-stage-${hostName()}-${process.pid}-`));
    this.result = join(this.path, 'new');
    if (live.size === 0) process.on('exit', discardLive);
    live.add(this);
  }

  /** Puts a staged folder, or nothing, in the place of `target`, which may not exist. */
  replace(target: string, staged: string | undefined): void {
    const old = join(this.path, OLD);
    if (existsSync(target)) {
      // No system call swaps two folders. If the process dies between the renames, the next write finds this note.
      if (staged) writeFileSync(join(this.path, OLD_PLACE), relative(this.parent, target));
      renameSync(target, old);
    }
    if (staged) renameSync(staged, target);
    rmSync(join(this.path, OLD_PLACE), { force: true });
    rmSync(old, { recursive: true, force: true });
  }

  discard(): void {
    live.delete(this);
    if (live.size === 0) process.off('exit', discardLive);
    remove(this.parent, this.path);
  }
}

/** Removes a staging folder, after putting back old data that it had moved aside and not yet replaced. */
function remove(parent: string, staging: string): void {
  const note = join(staging, OLD_PLACE);
  if (existsSync(note) && existsSync(join(staging, OLD))) {
    const place = readFileSync(note, 'utf8');
    const isInside = !place.split(/[\\/]/).includes('..');
    if (isInside && !existsSync(join(parent, place))) renameSync(join(staging, OLD), join(parent, place));
  }
  rmSync(staging, { recursive: true, force: true });
}

/** Clears up after writers that were killed. Whether one on another host is still running cannot be told. */
export function clearAbandoned(parent: string): void {
  try {
    for (const name of readdirSync(parent)) {
      const [, host, owner] = STAGING_NAME.exec(name) ?? [];
      if (owner && host === hostName() && !isRunning(Number(owner))) remove(parent, join(parent, name));
    }
  } catch {
    // Another user's leftovers, or a folder that cannot be listed, need not stop this write.
  }
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
