/** Java's date-time patterns, with the letters and lengths that Spark allows. */
import { SqlError } from '../../errors/sql-error.js';

export interface PatternField {
  readonly kind: 'field';
  readonly letter: string;
  readonly count: number;
}

export type PatternPart =
  | PatternField
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'optional'; readonly parts: readonly PatternPart[] };

export const ERA_NAMES = [
  ['BC', 'AD'],
  ['Before Christ', 'Anno Domini'],
];

/** From the start of the modified Julian day count, which the letter `g` stands for, to 1970. */
export const MODIFIED_JULIAN_EPOCH = 40_587;

const VALID_FIELD =
  /^(?:([GMLQqEz])\1{0,3}|y{1,6}|([dHhKkms])\2?|D{1,3}|[Fa]|S{1,9}|VV|([XxZ])\3{0,4}|O|OOOO|g{1,19})$/;
const TOKEN = /'(?:[^']|'')*'|([A-Za-z])\1*|[^]/g;
const MOST_NESTING = 100;

/** Runs of one letter, quoted texts and single other characters. */
export function tokensOf(pattern: string): string[] {
  return pattern.match(TOKEN) ?? [];
}

export function unquoted(token: string): string {
  return token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") || "'" : token;
}

/** In the result, `u` is the year that has a sign, and `y` the year of an era. */
export function readPattern(pattern: string, use: 'format' | 'parse'): PatternPart[] {
  const tokens = tokensOf(pattern);
  const hasEra = tokens.some((token) => token.startsWith('G'));
  const open: PatternPart[][] = [[]];
  for (const token of tokens) {
    const parts = open[open.length - 1];
    const fault = faultOf(token, use, open.length);
    if (fault) throw patternError(pattern, tokens, fault);
    if (token === '[') {
      open.push([]);
      parts.push({ kind: 'optional', parts: open[open.length - 1] });
    } else if (token === ']') {
      open.pop();
    } else if (/^[A-Za-z]/.test(token)) {
      parts.push({ kind: 'field', letter: token[0] === 'y' && !hasEra ? 'u' : token[0], count: token.length });
    } else {
      parts.push({ kind: 'text', text: unquoted(token) });
    }
  }
  return open[0];
}

type Fault = readonly [subclass: string, reason: string];

function faultOf(token: string, use: 'format' | 'parse', depth: number): Fault | undefined {
  if (/^[YWwuec]/.test(token))
    return ['WEEK_BASED', `${token} counts in weeks; use y for years, E for weekdays, or extract()`];
  if (/^[ABnNp]/.test(token)) return ['ILLEGAL_CHARACTER', `the letter ${token[0]} is not allowed`];
  if (use === 'parse' && /^[EFqQ]/.test(token)) return ['ILLEGAL_CHARACTER', `${token} can be written, but not read`];
  if (/^([GMLEQq]{5}|y{7})/.test(token)) return ['LENGTH', `${token} has too many letters`];
  if (/^[A-Za-z]/.test(token) && !VALID_FIELD.test(token)) {
    return ['WITH_SUGGESTION', `${token} is not a field; put plain text in single quotes`];
  }
  if (token === "'") return ['WITH_SUGGESTION', 'a quote is not closed'];
  if (/^[{}#]$/.test(token) || (token === ']' && depth === 1) || (token === '[' && depth > MOST_NESTING)) {
    return ['WITH_SUGGESTION', `put ${token} in single quotes`];
  }
  return undefined;
}

/** Spark has a condition of its own for patterns that its versions before 3.0 took. */
function patternError(pattern: string, tokens: readonly string[], [subclass, reason]: Fault): SqlError {
  const message = `'${pattern}' is not a valid date-time pattern: ${reason}.`;
  if (tokens.every((token) => /^(?:[GyMdkHmsSEDFwWahKzZYuL]+|X{1,3}|'[^]+|[^A-Za-z'])$/.test(token))) {
    return new SqlError('INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION', message);
  }
  return subclass === 'WEEK_BASED'
    ? new SqlError('INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN', message)
    : new SqlError(`INVALID_DATETIME_PATTERN.${subclass}`, message);
}
