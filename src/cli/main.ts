import { CommanderError } from 'commander';
import { toSqlError } from '../errors/sql-error.js';
import { quoteName } from '../types/type-names.js';
import { parseArguments, type Arguments } from './arguments.js';
import { showError } from './messages.js';
import { readScript, Runner, type Outcome, type Script } from './runner.js';
import { ClosedPipe, isTerminal, STDIN } from './streams.js';

const STATUS = { done: 0, failed: 1, usage: 2, cancelled: 130, terminated: 143 };

/** How long a cancelled statement gets to clean up. */
const GRACE_MILLIS = 1000;

export async function main(argv: readonly string[]): Promise<void> {
  try {
    process.exitCode = STATUS[await runCommand(parseArguments(argv))];
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? STATUS.done : STATUS.usage;
      return;
    }
    if (!(error instanceof ClosedPipe)) fail(error);
  }
  // All output has been written, and waiting for the workers or for an open pipe would only cost time.
  process.exit();
}

function fail(error: unknown): never {
  showError(toSqlError(error));
  process.exit(STATUS.failed);
}

async function runCommand(args: Arguments): Promise<Outcome> {
  const runner = new Runner(args);
  const interactive = (args.sql ?? args.execute ?? args.file) === undefined && isTerminal(STDIN);
  const scripts = [...preamble(args), ...(interactive ? [] : [mainScript(args)])];
  process.on('uncaughtException', fail);
  process.on('SIGTERM', () => process.exit(STATUS.terminated));
  process.on('SIGINT', () => {
    runner.cancel();
    if (!interactive) setTimeout(() => process.exit(STATUS.cancelled), GRACE_MILLIS);
  });
  for (const script of scripts) {
    const outcome = await runner.run(script);
    if (outcome !== 'done') return outcome;
  }
  return 'done';
}

function preamble({ database, init = [] }: Arguments): Script[] {
  const use = database === undefined ? [] : [{ text: `USE ${quoteName(database)}` }];
  return [...use, ...init.map(readScript)].map((script) => ({ ...script, quiet: true }));
}

function mainScript({ sql, execute, file }: Arguments): Script {
  const text = sql ?? execute;
  return text === undefined ? readScript(file === undefined || file === '-' ? STDIN : file) : { text };
}
