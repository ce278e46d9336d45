/** What Ctrl-C, SIGTERM and a hang-up do. */
import type { Script } from 'node:vm';
import { setInterruptGuard } from '../errors/interruption.js';
import { canceled } from '../errors/sql-error.js';

/** As a shell reports a command that the signal has killed. */
export const INTERRUPTED = 130;
const ENDINGS = [
  ['SIGHUP', () => process.exit(129)],
  ['SIGTERM', () => process.exit(143)],
] as const;
/** How long a cancelled statement gets to clean up. */
const GRACE_MILLIS = 1000;

/** `cancel` tells whether there was a statement to cancel. */
export function handleSignals(cancel: () => boolean, isInteractive: boolean): void {
  listenForEndings(true);
  process.on('SIGINT', () => {
    if (!cancel() && !isInteractive) process.exit(INTERRUPTED);
    if (!isInteractive) setTimeout(() => process.exit(INTERRUPTED), GRACE_MILLIS);
  });
}

let isListening = false;

/** Without a listener the system ends the process at once, whatever it is doing, and the next write clears up. */
function listenForEndings(listens: boolean): void {
  if (listens !== isListening) for (const [signal, end] of ENDINGS) process[listens ? 'on' : 'off'](signal, end);
  isListening = listens;
}

/** Runs a statement so that signals end it even while it holds the main thread. */
export async function withInterruptGuard(statement: () => Promise<void>): Promise<void> {
  setInterruptGuard(breakOnSignal);
  try {
    await statement();
  } finally {
    setInterruptGuard(undefined);
    listenForEndings(true);
  }
}

let runner: { readonly script: Script; readonly context: { work?: () => unknown } } | undefined;

function breakOnSignal<T>(work: () => T): T {
  const vm = process.getBuiltinModule('node:vm');
  runner ??= { script: new vm.Script('work()'), context: vm.createContext({}) };
  listenForEndings(false);
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { breakOnSigint: true, displayErrors: false }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    process.emit('SIGINT');
    throw canceled();
  }
}
