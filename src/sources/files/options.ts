/** Reader options, checked and converted. Names are matched in any case. */
import { nearestNames } from '../../errors/nearest.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';

/** What every file source takes. */
const FILE_OPTIONS = [
  'path',
  'paths',
  'basePath',
  'pathGlobFilter',
  'recursiveFileLookup',
  'modifiedBefore',
  'modifiedAfter',
  'timeZone',
  'compression',
  'mergeSchema',
  'maxRecordsPerFile',
  'partitionOverwriteMode',
  'ignoreCorruptFiles',
  'ignoreMissingFiles',
];

export class Options {
  constructor(readonly values: ReadonlyMap<string, string>) {}

  /** The value under the first of the names that is given. */
  text(...names: string[]): string | undefined {
    return names.map((name) => this.values.get(name.toLowerCase())).find((value) => value !== undefined);
  }

  flag(name: string): boolean | undefined {
    const choice = this.choice(name, ['true', 'false']);
    return choice === undefined ? undefined : choice === 'true';
  }

  number(name: string, isValid: (value: number) => boolean, expected: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (text.trim() === '' || !isValid(Number(text))) throw invalidOption(name, text, expected);
    return Number(text);
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const chosen = choices.find((choice) => choice.toLowerCase() === text.trim().toLowerCase());
    if (chosen === undefined) throw invalidOption(name, text, choices.join(' or '));
    return chosen;
  }

  /** Refuses the values of one of Spark's options that ask for something other than what flintql does. */
  allowOnly(name: string, allowed: RegExp, instead: string): void {
    const text = this.text(name);
    if (text !== undefined && !allowed.test(text)) throw unsupported(`The option ${name} = '${text}' (${instead})`);
  }

  /** A warning for each option that is neither the format's own nor common to all files. */
  unknown(format: string, own: readonly string[]): string[] {
    const known = [...own, ...FILE_OPTIONS];
    const lowerCase = new Set(known.map((name) => name.toLowerCase()));
    return [...this.values.keys()]
      .filter((name) => !lowerCase.has(name))
      .map((name) => `The ${format} source has no option ${name}. Did you mean ${nearestNames(name, known, 1)[0]}?`);
  }
}

export function invalidOption(name: string, value: string, expected: string): SqlError {
  return new SqlError('INVALID_OPTIONS', `The option ${name} is '${value}', but it has to be ${expected}.`);
}
