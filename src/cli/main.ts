import { CommanderError } from 'commander';
import { toSqlError } from '../errors/sql-error.js';
import { quoteName } from '../types/type-names.js';
import { parseArguments, type Arguments } from './arguments.js';
import { showError } from './messages.js';
import { readScript, ScriptRunner, type Outcome, type Script } from './script-runner.js';
import { handleSignals, INTERRUPTED } from './signals.js';
import { ClosedPipe, isTerminal, STDIN, STDOUT, write } from './streams.js';

const STATUS = { done: 0, failed: 1, usage: 2, cancelled: INTERRUPTED };

export async function main(argv: readonly string[]): Promise<number> {
  try {
    return STATUS[await runCommand(parseArguments(argv))];
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? STATUS.done : STATUS.usage;
    return error instanceof ClosedPipe ? STATUS.done : failed(error);
  }
}

function failed(error: unknown): number {
  showError(toSqlError(error));
  return STATUS.failed;
}

async function runCommand(args: Arguments): Promise<Outcome> {
  if (args.completion) {
    write(STDOUT, (await import('./completion.js')).completionScript(args.completion));
    return 'done';
  }
  const runner = new ScriptRunner(args);
  const interactive = (args.sql ?? args.execute ?? args.file) === undefined && isTerminal(STDIN) && isTerminal(STDOUT);
  const scripts = [...preamble(args), ...(interactive ? [] : [mainScript(args)])];
  process.on('uncaughtException', (error) => process.exit(failed(error)));
  handleSignals(() => runner.cancel(), interactive);
  try {
    for (const module of args.udf ?? []) await runner.session.udf.registerModule(module);
    for (const script of scripts) {
      const outcome = await runner.run(script);
      if (outcome !== 'done') return outcome;
    }
    if (interactive) await (await import('./prompt/prompt.js')).runPrompt(runner, !args.silent);
    return 'done';
  } finally {
    // A server would keep the session for an hour.
    if (args.remote) await runner.session.close();
  }
}

function preamble({ database, init = [] }: Arguments): Script[] {
  const use = database === undefined ? [] : [{ text: `USE ${quoteName(database)}` }];
  return [...use, ...init.map(readScript)].map((script) => ({ ...script, quiet: true }));
}

function mainScript({ sql, execute, file }: Arguments): Script {
  const text = sql ?? execute;
  return text === undefined ? readScript(file === undefined || file === '-' ? STDIN : file) : { text };
}
