/** Completion scripts, made from the same definitions as `--help`. */
import type { Option } from 'commander';
import { defineCommand, type SHELLS } from './arguments.js';

const takesValue = (option: Option): boolean => option.required;
const takesPath = (option: Option): boolean => /<(FILE|PATH|MODULE)>/.test(option.flags);
const flagsOf = (option: Option): string[] => [option.short, option.long].filter((flag) => flag !== undefined);

function bash(options: readonly Option[]): string {
  const arms = options.filter(takesValue).map((option) => {
    const words = option.argChoices ? `-W '${option.argChoices.join(' ')}'` : takesPath(option) ? '-f' : "-W ''";
    return `    ${flagsOf(option).join('|')}) mapfile -t COMPREPLY < <(compgen ${words} -- "$word") ;;`;
  });
  return `_flintql() {
  local word=\${COMP_WORDS[COMP_CWORD]}
  case \${COMP_WORDS[COMP_CWORD - 1]} in
${arms.join('\n')}
    *) mapfile -t COMPREPLY < <(compgen -W '${options.flatMap(flagsOf).join(' ')}' -- "$word") ;;
  esac
}
complete -o filenames -F _flintql flintql
`;
}

function zsh(options: readonly Option[]): string {
  const specs = options.flatMap((option) => {
    const description = option.description.replace(/[[\]:]/g, '\\$&').replaceAll("'", "'\\''");
    const action = option.argChoices ? `(${option.argChoices.join(' ')})` : takesPath(option) ? '_files' : ' ';
    return flagsOf(option).map(
      (flag) => `    '*${flag}[${description}]${takesValue(option) ? `:value:${action}` : ''}' \\`,
    );
  });
  return `#compdef flintql
_flintql() {
  _arguments \\
${specs.join('\n')}
    '1:SQL: '
}
compdef _flintql flintql
`;
}

function fish(options: readonly Option[]): string {
  const lines = options.map((option) => {
    const flags = flagsOf(option).map((flag) =>
      flag.startsWith('--') ? `-l ${flag.slice(2)}` : `-s ${flag.slice(1)}`,
    );
    const value = option.argChoices
      ? ` -x -a '${option.argChoices.join(' ')}'`
      : takesPath(option)
        ? ' -r -F'
        : takesValue(option)
          ? ' -x'
          : '';
    return `complete -c flintql ${flags.join(' ')}${value} -d '${option.description.replace(/['\\]/g, '\\$&')}'\n`;
  });
  return `complete -c flintql -f\n${lines.join('')}`;
}

export function completionScript(shell: (typeof SHELLS)[number]): string {
  const command = defineCommand();
  return { bash, zsh, fish }[shell](command.createHelp().visibleOptions(command));
}
