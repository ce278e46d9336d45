/** The kinds of value that settings and options take. Both arrive as text, and this is where that is parsed. */
import { parseSize } from './sizes.js';

export interface Declaration<T = unknown> {
  /** `undefined` where leaving it out means something of its own, such as "detect it". */
  readonly default: T;
  /** For messages: "true or false". */
  readonly expected: string;
  /** Gives `undefined` for text that is not a value of this kind. */
  parse(text: string): T | undefined;
  /** Other names of the same option. */
  readonly aliases?: readonly string[];
  /** The values that `parse` refuses are Spark's, but flintql lacks them. `expected` then says what it does. */
  readonly isPartial?: boolean;
}

function declare<T, D>(expected: string, parse: (text: string) => T | undefined, byDefault?: D): Declaration<T | D> {
  return { expected, parse, default: byDefault as D };
}

type Declared<T, D> = Declaration<T | NoInfer<D>>;

export function text<D extends string | undefined = undefined>(byDefault?: D): Declared<string, D> {
  return declare('text', (given) => given, byDefault);
}

export function flag<D extends boolean | undefined = undefined>(byDefault?: D): Declared<boolean, D> {
  const parse = (given: string): boolean | undefined =>
    /^\s*true\s*$/i.test(given) || (/^\s*false\s*$/i.test(given) ? false : undefined);
  return declare('true or false', parse, byDefault);
}

export function number<D extends number | undefined = undefined>(
  expected: string,
  isValid: (value: number) => boolean,
  byDefault?: D,
): Declared<number, D> {
  return declare(expected, (given) => (given.trim() && isValid(Number(given)) ? Number(given) : undefined), byDefault);
}

export function integer<D extends number | undefined = undefined>(
  byDefault?: D,
  least = -Infinity,
): Declared<number, D> {
  const expected = least === -Infinity ? 'a whole number' : `a whole number from ${least} up`;
  return number(expected, (value) => Number.isInteger(value) && value >= least, byDefault);
}

/** In bytes. */
export function size<D extends number | undefined = undefined>(byDefault?: D, least = 0): Declared<number, D> {
  const parse = (given: string): number | undefined => {
    const bytes = parseSize(given);
    return bytes !== undefined && bytes >= least ? bytes : undefined;
  };
  return declare('a size such as 512m or 2g', parse, byDefault);
}

/** One of some words, in any case. */
export function choice<const T extends string, D extends T | undefined = undefined>(
  words: readonly T[],
  byDefault?: D,
): Declared<T, D> & { readonly words: readonly T[] } {
  const parse = (given: string): T | undefined =>
    words.find((word) => word.toLowerCase() === given.trim().toLowerCase());
  return { ...declare(words.join(' or '), parse, byDefault), words };
}

/** One of Spark's options, of which flintql has only the values that match. */
export function only(allowed: RegExp, instead: string): Declaration<string | undefined> {
  return { ...declare(instead, (given) => (allowed.test(given) ? given : undefined), undefined), isPartial: true };
}

export function alsoNamed<T>(declaration: Declaration<T>, ...aliases: string[]): Declaration<T> {
  return { ...declaration, aliases };
}
