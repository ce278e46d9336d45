/** The options of readers, writers and functions such as `from_json`. */
import { nearestNames } from '../errors/nearest.js';
import { SqlError, unsupported } from '../errors/sql-error.js';
import type { Declaration } from './declaration.js';

/** Options as a user gave them, by lower-case name. */
export type OptionMap = ReadonlyMap<string, string>;

type Declarations = Readonly<Record<string, Declaration>>;

/** Some options, each declared once under the name that the manual gives it. */
export class OptionTable<T extends Declarations = Declarations> {
  constructor(readonly declared: T) {}

  /** The given value, checked, or else the default. */
  get<Name extends keyof T & string>(options: OptionMap, name: Name): T[Name]['default'] {
    const declaration = this.declared[name];
    const given = this.textOf(options, name);
    if (given === undefined) return declaration.default;
    const value = declaration.parse(given);
    if (value !== undefined) return value;
    if (declaration.isPartial) throw unsupported(`The option ${name} = '${given}' (${declaration.expected})`);
    throw invalidOption(name, given, declaration.expected);
  }

  /** Without the default, for a caller that would rather detect the value. */
  given<Name extends keyof T & string>(options: OptionMap, name: Name): T[Name]['default'] | undefined {
    return this.textOf(options, name) === undefined ? undefined : this.get(options, name);
  }

  all(options: OptionMap): { readonly [Name in keyof T]: T[Name]['default'] } {
    const entries = Object.keys(this.declared).map((name) => [name, this.get(options, name)]);
    return Object.fromEntries(entries) as { [Name in keyof T]: T[Name]['default'] };
  }

  get names(): string[] {
    return Object.entries(this.declared).flatMap(([name, { aliases = [] }]) => [name, ...aliases]);
  }

  private textOf(options: OptionMap, name: string): string | undefined {
    if (options.size === 0) return undefined;
    const { aliases = [] } = this.declared[name];
    return [name, ...aliases].map((each) => options.get(each.toLowerCase())).find((given) => given !== undefined);
  }
}

/** For each given option that is not among the known names, a warning that offers the nearest. */
export function unknownOptions(source: string, options: OptionMap, known: readonly string[]): Map<string, string> {
  const lowerCase = new Set(known.map((name) => name.toLowerCase()));
  const warning = (name: string): string =>
    `The ${source} source has no option ${name}. Did you mean ${nearestNames(name, known, 1)[0]}?`;
  return new Map([...options.keys()].filter((name) => !lowerCase.has(name)).map((name) => [name, warning(name)]));
}

export function invalidOption(name: string, value: string, expected: string): SqlError {
  return new SqlError('INVALID_OPTIONS', `The option ${name} is '${value}', but it has to be ${expected}.`);
}

/** Later options win. */
export function lowerCaseOptions(...options: Iterable<readonly [string, string]>[]): Map<string, string> {
  return new Map(options.flatMap((each) => [...each]).map(([key, value]) => [key.toLowerCase(), value]));
}
