/**
 * Work that may never return to the event loop, where signals are handled: a regular expression that backtracks, or a
 * user's function. The command installs a guard under which a signal still ends it.
 */
export type Guard = <T>(work: () => T) => T;

let guard: Guard | undefined;
let isInside = false;
let hasBeenNeeded = false;

/** For one statement, on this thread. */
export function setInterruptGuard(next: Guard | undefined): void {
  guard = next;
  hasBeenNeeded = isInside = false;
}

/** The guard costs some 60 microseconds, so once it has been needed, a loop over rows had better go under it whole. */
export function isInterruptGuardNeeded(): boolean {
  return hasBeenNeeded;
}

export function expectInterruptGuard(): void {
  hasBeenNeeded = guard !== undefined;
}

export function interruptibly<T>(work: () => T): T {
  if (!guard || isInside) return work();
  hasBeenNeeded = isInside = true;
  try {
    return guard(work);
  } finally {
    isInside = false;
  }
}
