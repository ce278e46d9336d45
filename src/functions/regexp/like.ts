/** LIKE, matched on UTF-8 bytes. */
import { SqlError } from '../../errors/sql-error.js';
import { BOOLEAN, STRING } from '../../types/data-type.js';
import { nullOnError, quoteText } from '../../values/cast/conversion.js';
import { equalBytes } from '../../values/ordering.js';
import { encodeUtf8, sequenceLength } from '../../values/utf8.js';
import { literalAt } from '../arithmetic/inline.js';
import { constant, optional, scalarFunction, type CallSite, type ScalarSignature } from '../definition.js';
import { rangeSource } from '../strings/byte-templates.js';
import { endsWithBytes, startsWithBytes } from '../strings/bytes.js';
import { partsKernel } from '../strings/text-kernels.js';
import type { Template } from '../template.js';
import { lastUsed } from './last-used.js';

type Matcher = (data: Uint8Array, start: number, end: number) => boolean;

const ANY_CHARACTER = -1;
const ANY_RUN = -2;

/** The pattern's literal bytes, with the two wildcards as negative numbers. */
function tokensOf(pattern: string, escape: string): number[] {
  const tokens: number[] = [];
  let escaped = false;
  for (const character of pattern) {
    const special = character === '%' || character === '_' || character === escape;
    if (escaped && !special) throw badEscape('ESC_IN_THE_MIDDLE', pattern, escape);
    if (escaped || !special) tokens.push(...encodeUtf8(character));
    else if (character !== escape) tokens.push(character === '%' ? ANY_RUN : ANY_CHARACTER);
    escaped = !escaped && character === escape;
  }
  if (escaped) throw badEscape('ESC_AT_THE_END', pattern, escape);
  return tokens;
}

function badEscape(subclass: string, pattern: string, escape: string): SqlError {
  return new SqlError(
    `INVALID_FORMAT.${subclass}`,
    `In the LIKE pattern ${quoteText(pattern)}, ${escape} has to be followed by %, _ or another ${escape}.`,
  );
}

/** The texts around the `%` signs of a pattern without `_`. */
function partsOf(tokens: readonly number[]): Uint8Array[] {
  const runs: number[][] = [[]];
  for (const token of tokens) {
    if (token === ANY_RUN) runs.push([]);
    else runs[runs.length - 1].push(token);
  }
  return runs.map((run) => Uint8Array.from(run));
}

function compileLike(pattern: string, escape: string): Matcher {
  const tokens = tokensOf(pattern, escape);
  if (tokens.includes(ANY_CHARACTER)) return wildcardMatcher(Int16Array.from(tokens));
  const [prefix, ...middle] = partsOf(tokens);
  const suffix = middle.pop();
  if (!suffix) return (data, start, end) => equalBytes(data, start, end, prefix, 0, prefix.length);
  const finders = middle.filter((part) => part.length > 0).map(finderOf);
  return (data, start, end) => {
    let at = start + prefix.length;
    if (!startsWithBytes(data, start, end, prefix, 0, prefix.length)) return false;
    if (!endsWithBytes(data, at, end, suffix, 0, suffix.length)) return false;
    for (const find of finders) {
      at = find(data, at, end - suffix.length);
      if (at < 0) return false;
    }
    return true;
  };
}

/** Horspool's search, which skips ahead by up to the part's length. Gives the position after the part, or -1. */
function finderOf(part: Uint8Array): (data: Uint8Array, start: number, end: number) => number {
  const size = part.length;
  const last = part[size - 1];
  const skips = new Int32Array(256).fill(size);
  for (let index = 0; index < size - 1; index++) skips[part[index]] = size - 1 - index;
  return (data, start, end) => {
    for (let at = start + size - 1; at < end; at += skips[data[at]]) {
      if (data[at] === last && equalBytes(data, at + 1 - size, at, part, 0, size - 1)) return at + 1;
    }
    return -1;
  };
}

/** On a mismatch only the latest `%` takes one more character, so the time is never exponential. */
function wildcardMatcher(tokens: Int16Array): Matcher {
  return (data, start, end) => {
    let next = 0;
    let retryToken = -1;
    let retryAt = start;
    for (let at = start; at < end;) {
      const token = next < tokens.length ? tokens[next++] : 0x100;
      if (token === ANY_RUN) {
        retryToken = next;
        retryAt = at;
      } else if (token === ANY_CHARACTER) at += sequenceLength(data[at]);
      else if (token === data[at]) at++;
      else if (retryToken < 0) return false;
      else {
        next = retryToken;
        at = retryAt += sequenceLength(data[retryAt]);
      }
    }
    while (next < tokens.length && tokens[next] === ANY_RUN) next++;
    return next === tokens.length;
  };
}

function escapeOf(call: CallSite): string {
  const escape = call.args.length > 2 ? call.constant(2) : '\\';
  if (typeof escape === 'string' && escape.length === 1) return escape;
  throw new SqlError('INVALID_ESCAPE_CHAR', `The escape of ${call.name} has to be exactly one character.`);
}

/** The matcher of a pattern that is a well-formed literal. */
function fixedMatcher(call: CallSite): Matcher | null {
  const pattern = literalAt(call, 1);
  return typeof pattern === 'string' ? nullOnError(() => compileLike(pattern, escapeOf(call))) : null;
}

function likeTemplate(call: CallSite): Template {
  const fixed = fixedMatcher(call);
  const escape = escapeOf(call);
  const matcherOf = lastUsed((pattern) => compileLike(pattern, escape));
  return ([text, pattern], out) =>
    `${fixed ? out.bind(fixed) : `${out.bind(matcherOf)}(${pattern.value()})`}(${rangeSource(text)})`;
}

const PATTERN_TEST: ScalarSignature = {
  params: { text: STRING, pattern: STRING, escape: constant(optional(STRING)) },
  returns: BOOLEAN,
  nullable: 'inputs',
  total: (call) => fixedMatcher(call) !== null,
};

const like = scalarFunction({
  name: 'like',
  summary: 'Whether the whole text fits a pattern in which `_` is any character and `%` any run. `\\` escapes them.',
  ...PATTERN_TEST,
  display: ([text, pattern], call) => {
    const escape = escapeOf(call);
    return `${text} LIKE ${pattern}${escape === '\\' ? '' : ` ESCAPE '${escape}'`}`;
  },
  template: likeTemplate,
  vectorized(call, context) {
    const pattern = literalAt(call, 1);
    const tokens = typeof pattern === 'string' ? tokensOf(pattern, escapeOf(call)) : undefined;
    return tokens && !tokens.includes(ANY_CHARACTER) ? partsKernel(partsOf(tokens), context) : undefined;
  },
  examples: [
    { sql: "'flintstone' LIKE 'f_int%'", result: 'true' },
    { sql: "'100%' LIKE '%!%' ESCAPE '!'", result: 'true' },
  ],
});

const ilike = scalarFunction({
  name: 'ilike',
  summary: 'As `like`, ignoring case.',
  ...PATTERN_TEST,
  display: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  rewrite: (call) => call.call('like', ...call.args.map((arg, index) => (index < 2 ? call.call('lower', arg) : arg))),
  examples: [{ sql: "'Flintstone' ILIKE 'FLINT%'", result: 'true' }],
});

export const LIKE = [like, ilike];
