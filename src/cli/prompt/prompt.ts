import { VERSION } from '../../config/version.js';
import { toSqlError } from '../../errors/sql-error.js';
import { splitStatements } from '../../syntax/script.js';
import { showError } from '../messages.js';
import type { ScriptRunner } from '../script-runner.js';
import { STDERR, STDOUT, write } from '../streams.js';
import { findCommand, parseCommand } from './commands.js';
import { Completer } from './completer.js';
import { Editor } from './editor.js';
import { History } from './history.js';

/** Reads and runs entries until the user leaves. No error ends it. */
export async function runPrompt(runner: ScriptRunner, greets: boolean): Promise<void> {
  const history = new History();
  const completer = new Completer(runner.session);
  const editor = new Editor(history, {
    isComplete: (text) => parseCommand(text.trim()) !== undefined || !splitStatements(text).unfinished,
    complete: (text, cursor) => completer.complete(text, cursor),
  });
  const place = runner.session.runtime.isRemote ? ', on a Spark Connect server' : '';
  if (greets) write(STDOUT, `flintql ${VERSION}${place}. End a statement with ; or type .help\n`);
  for (let text = await editor.read(); text !== undefined; text = await editor.read()) {
    if (text === '') continue;
    history.add(text);
    completer.remember(text);
    try {
      const command = parseCommand(text);
      const outcome = await (command ? findCommand(command.name).run(command.argument, runner) : runner.run({ text }));
      if (outcome === 'quit') return;
      if (outcome === 'cancelled') write(STDERR, '\r\x1b[KCancelled.\n');
    } catch (error) {
      showError(toSqlError(error));
    }
  }
}
