/** Hidden files are named after the process that made them, so that others can tell when they have been abandoned. */
import { readFileSync } from 'node:fs';

/** The host, the process, and a random part. */
const OWNED_NAME = /-(\w*)-(\d+)-\w{6}$/;

function hostName(): string {
  return process.getBuiltinModule('node:os').hostname().replace(/\W/g, '').slice(0, 64);
}

export function ownedName(prefix: string): string {
  return `${prefix}-${hostName()}-${process.pid}-${Math.random().toString(36).slice(2, 8).padEnd(6, '0')}`;
}

/** Whether a process on another host is still running cannot be told. */
export function ownerHasEnded(name: string): boolean {
  const [, host, owner] = OWNED_NAME.exec(name) ?? [];
  return host === hostName() && !isRunning(Number(owner));
}

function isRunning(processId: number): boolean {
  try {
    // A killed process keeps its number until its parent has noticed.
    return !/\) Z [^)]*$/.test(readFileSync(`/proc/${processId}/stat`, 'latin1'));
  } catch {
    try {
      return process.kill(processId, 0);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'EPERM';
    }
  }
}

const cleanUps = new Set<() => void>();

function runCleanUps(): void {
  for (const cleanUp of cleanUps) cleanUp();
}

/** Gives a function that runs `cleanUp` once. If it has not been called by then, the end of the process does. */
export function atLatestOnExit(cleanUp: () => void): () => void {
  const once = (): void => {
    if (!cleanUps.delete(once)) return;
    if (cleanUps.size === 0) process.off('exit', runCleanUps);
    cleanUp();
  };
  if (cleanUps.size === 0) process.on('exit', runCleanUps);
  cleanUps.add(once);
  return once;
}
