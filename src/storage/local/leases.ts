/** A lease is an empty file that tells writers to keep the files that they replace, since a query may yet open them. */
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { atLatestOnExit, ownedName, ownerHasEnded } from './owner.js';

/** For a lease from another host. */
const LONGEST_MILLISECONDS = 24 * 3600_000;

/** Gives the function that ends the lease, and then calls `afterwards`. */
export function takeLease(folder: string, subject: string, afterwards: () => void): () => void {
  const path = join(folder, ownedName(subject));
  try {
    if (!existsSync(folder)) mkdirSync(folder);
    writeFileSync(path, '');
  } catch {
    // Who may not write can still read, and starts again if a file goes.
    return () => {};
  }
  return atLatestOnExit(() => {
    rmSync(path, { force: true });
    afterwards();
  });
}

export function isHeld(lease: string): boolean {
  const stats = statSync(lease, { throwIfNoEntry: false });
  return stats !== undefined && !ownerHasEnded(lease) && Date.now() - stats.mtimeMs < LONGEST_MILLISECONDS;
}

/** The leases on a subject. Abandoned ones are removed on the way. */
export function heldLeases(folder: string, subject: string): string[] {
  return (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => {
    const lease = join(folder, name);
    if (isHeld(lease)) return name.startsWith(`${subject}-`) ? [lease] : [];
    rmSync(lease, { force: true });
    return [];
  });
}
