/** The prompt's own commands, which start with a dot. */
import { nearestNames } from '../../errors/nearest.js';
import { SqlError } from '../../errors/sql-error.js';
import { escapeControls } from '../../output/terminal-text.js';
import { isTextFormat, TEXT_FORMATS } from '../../output/text-formats.js';
import { outputOf } from '../../plan/plan-tree.js';
import { schemaTree } from '../../types/schema-tree.js';
import { readScript, type ScriptRunner } from '../script-runner.js';
import { STDOUT, write } from '../streams.js';

interface PromptCommand {
  readonly name: string;
  readonly argument?: string;
  readonly summary: string;
  run(argument: string, runner: ScriptRunner): unknown;
}

const KEYS = `
A statement runs when it ends with a semicolon.
Tab        complete a keyword, function, table, column or path
Up, Down   move between lines, then through the history
Ctrl-R     search the history
Alt-Enter  start a new line without running
Ctrl-C     cancel the running statement, or drop what is typed
Ctrl-D     leave
`;

function usageError(message: string): SqlError {
  return new SqlError('INVALID_OPTIONS', message);
}

export const COMMANDS: readonly PromptCommand[] = [
  {
    name: 'help',
    summary: 'show this help',
    run: () =>
      write(
        STDOUT,
        COMMANDS.map(({ name, argument = '', summary }) => `${`.${name} ${argument}`.padEnd(23)}${summary}\n`).join(
          '',
        ) + KEYS,
      ),
  },
  {
    name: 'format',
    argument: '[FORMAT]',
    summary: 'show or change the output format',
    run(name, runner) {
      if (name === '') return write(STDOUT, `${runner.format} (of ${TEXT_FORMATS.join(', ')})\n`);
      if (!isTextFormat(name)) throw usageError(`The formats are ${TEXT_FORMATS.join(', ')}.`);
      runner.format = name;
    },
  },
  {
    name: 'timing',
    argument: '[on|off]',
    summary: 'show how long each statement takes',
    run(state, runner) {
      if (!['on', 'off', ''].includes(state)) throw usageError('Write .timing on or .timing off.');
      runner.timing = state === '' ? !runner.timing : state === 'on';
      write(STDOUT, `Timing is ${runner.timing ? 'on' : 'off'}.\n`);
    },
  },
  {
    name: 'read',
    argument: 'FILE',
    summary: 'run a script',
    run: (path, runner) => runner.run(readScript(path.replace(/^(['"])(.*)\1$/, '$2'))),
  },
  {
    name: 'schema',
    argument: 'TABLE|QUERY',
    summary: 'print the columns as a tree',
    async run(subject, { session }) {
      const text = /^\(*(select|with|values|from|table)\s/i.test(subject) ? subject : `SELECT * FROM ${subject}`;
      const statement = await session.parse(text, {});
      if (statement.kind !== 'Query') throw usageError('.schema takes a table, a file or a query.');
      const { prepared } = (await session.run(text, {})).frame;
      write(STDOUT, escapeControls(schemaTree(outputOf(prepared.plan)), '\n'));
    },
  },
  { name: 'quit', summary: 'leave', run: () => 'quit' },
];

/** The words that people try in any prompt count as commands too. */
export function parseCommand(text: string): { name: string; argument: string } | undefined {
  const [, name, argument = ''] =
    /^\.([a-z]+)(?:\s+([^]*?))?\s*;?$/i.exec(text) ?? /^(help|quit|exit)\s*;?$/i.exec(text) ?? [];
  return name === undefined ? undefined : { name: name.toLowerCase().replace('exit', 'quit'), argument };
}

export function findCommand(name: string): PromptCommand {
  const command = COMMANDS.find((each) => each.name === name);
  if (command) return command;
  const [nearest] = nearestNames(
    name,
    COMMANDS.map((each) => each.name),
  );
  throw usageError(`There is no command .${name}. The nearest is .${nearest}, and .help lists them all.`);
}
