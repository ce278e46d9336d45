import { expectInterruptGuard } from '../../errors/interruption.js';
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { arrayType, BOOLEAN, INT, STRING } from '../../types/data-type.js';
import { nullOnError } from '../../values/cast/conversion.js';
import { MAX_INT } from '../../values/numbers/integers.js';
import { charactersOf } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';
import { literalAt } from '../arithmetic/inline.js';
import { checkRange } from '../constant-arguments.js';
import { type CallSite, constant, optional, type RowFunction, scalarFunction } from '../definition.js';
import { literalBytes, replaceKernel, splitKernel } from '../strings/text-kernels.js';
import type { Match } from './backtracker.js';
import { bytePatternOf } from './byte-patterns.js';
import { javaRegex, type JavaRegex, longestSafeText, replacer, splitter } from './java-regex.js';
import { lastUsed } from './last-used.js';

const SEARCH = { text: STRING, pattern: STRING };

function hasValidPattern(call: CallSite): boolean {
  const pattern = literalAt(call, 1);
  return typeof pattern === 'string' && nullOnError(() => javaRegex(pattern)) !== null;
}

/** Remembers what `compile` made of the last pattern. If ordinary texts would need a guard each, batches get one. */
function perPattern<T>(call: CallSite, compile: (pattern: string) => T): (pattern: string) => T {
  const pattern = literalAt(call, 1);
  if (typeof pattern !== 'string' || longestSafeText(pattern) < 1000) expectInterruptGuard();
  return lastUsed(compile);
}

function searching(search: (text: string, regex: JavaRegex, group: number) => Value): (call: CallSite) => RowFunction {
  return (call) => {
    const regexOf = perPattern(call, (pattern) => javaRegex(pattern));
    return (text: string, pattern: string, group: number) => search(text, regexOf(pattern).reading(group), group);
  };
}

function groupOf(match: Match, regex: JavaRegex, group: number): string {
  if (group >= 0 && group <= regex.groupCount) return match[regex.placeOf(group)] ?? '';
  throw new SqlError(
    'INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX',
    `The pattern has no group ${group}. Ask for one from 0, the whole match, to ${regex.groupCount}.`,
  );
}

const rlike = scalarFunction({
  name: 'rlike',
  aliases: ['regexp', 'regexp_like'],
  summary: "Whether a regular expression, in Java's syntax, matches anywhere in the text.",
  params: SEARCH,
  returns: BOOLEAN,
  nullable: 'inputs',
  total: hasValidPattern,
  display: (args, { name }) => `${name.toUpperCase()}(${args.join(', ')})`,
  prepare: (call) => {
    // A leading `.*` changes nothing here, but would run to the end and back from each character.
    const regexOf = perPattern(
      call,
      (pattern) => (javaRegex(pattern), javaRegex(pattern.replace(/^\.\*\??(?![+{])/, ''))),
    );
    return (text: string, pattern: string) => regexOf(pattern).matches(text);
  },
  examples: [{ sql: "'order 66' RLIKE '[0-9]+$'", result: 'true' }],
});

const regexpExtract = scalarFunction({
  name: 'regexp_extract',
  summary: 'A group of the first match, where 0 is the whole; empty if nothing matches.',
  params: { ...SEARCH, group: optional(INT, literal(1, INT)) },
  returns: STRING,
  nullable: 'inputs',
  prepare: searching((text, regex, group) => {
    const match = regex.first(text);
    return match ? groupOf(match, regex, group) : '';
  }),
  examples: [{ sql: "regexp_extract('size=12kb', '([0-9]+)([a-z]+)', 2)", result: 'kb' }],
});

function extractAll(text: string, regex: JavaRegex, group: number): string[] {
  const found: string[] = [];
  regex.each(text, (match) => found.push(groupOf(match, regex, group)));
  return found;
}

const regexpExtractAll = scalarFunction({
  name: 'regexp_extract_all',
  summary: 'A group of every match, where 0 is the whole.',
  params: { ...SEARCH, group: optional(INT, literal(1, INT)) },
  returns: arrayType(STRING),
  nullable: 'inputs',
  prepare: searching(extractAll),
  examples: [{ sql: "regexp_extract_all('a=1, b=22', '=([0-9]+)')", result: '["1","22"]' }],
});

const regexpCount = scalarFunction({
  name: 'regexp_count',
  summary: 'The number of matches.',
  params: SEARCH,
  returns: INT,
  nullable: 'inputs',
  total: hasValidPattern,
  prepare: searching((text, regex) => extractAll(text, regex, 0).length),
  examples: [{ sql: "regexp_count('banana', '[aeiou]')", result: '3' }],
});

const regexpSubstr = scalarFunction({
  name: 'regexp_substr',
  summary: 'The first match; NULL if there is none, or if it is empty.',
  params: SEARCH,
  returns: STRING,
  total: hasValidPattern,
  prepare: searching((text, regex) => regex.first(text)?.[0] || null),
  examples: [{ sql: "regexp_substr('room 101b', '[0-9]+')", result: '101' }],
});

const regexpInstr = scalarFunction({
  name: 'regexp_instr',
  summary: 'The position of the first match, counting from 1; 0 if there is none. As in Spark, `group` has no effect.',
  params: { ...SEARCH, group: optional(INT, literal(0, INT)) },
  returns: INT,
  nullable: 'inputs',
  total: hasValidPattern,
  prepare: searching((text, regex) => {
    const match = regex.first(text);
    return match ? charactersOf(text.slice(0, match.index)).length + 1 : 0;
  }),
  examples: [{ sql: "regexp_instr('room 101b', '[0-9]+')", result: '6' }],
});

const regexpReplace = scalarFunction({
  name: 'regexp_replace',
  summary: 'Replaces every match from `position` on. In the replacement, `$1` and `${name}` stand for groups.',
  params: { ...SEARCH, replacement: STRING, position: constant(optional(INT, literal(1, INT))) },
  returns: (call) => {
    checkRange(call, Number(call.constant(3) ?? 1), 'position', 1, MAX_INT);
    return STRING;
  },
  nullable: 'inputs',
  prepare: (call) => {
    const replacerOf = perPattern(call, replacer);
    return (text: string, pattern: string, replacement: string, position: number) => {
      const replace = replacerOf(pattern);
      if (position === 1) return replace(text, replacement);
      const kept = charactersOf(text)
        .slice(0, position - 1)
        .join('');
      return kept === text ? text : kept + replace(text.slice(kept.length), replacement);
    };
  },
  vectorized(call, context) {
    const isPlain = literalAt(call, 3) === 1 && !/[$\\]/.test(String(literalAt(call, 2)));
    return isPlain ? replaceKernel(bytePatternOf(literalAt(call, 1)), literalBytes(call, 2), context) : undefined;
  },
  examples: [{ sql: "regexp_replace('Lovelace, Ada', '(.+), (.+)', '$2 $1')", result: 'Ada Lovelace' }],
});

const split = scalarFunction({
  name: 'split',
  summary: 'The parts between the matches of a regular expression; at most `limit` if that is positive.',
  params: { ...SEARCH, limit: optional(INT, literal(-1, INT)) },
  returns: arrayType(STRING, false),
  nullable: 'inputs',
  total: hasValidPattern,
  prepare: (call) => {
    const splitterOf = perPattern(call, splitter);
    return (text: string, pattern: string, limit: number) => splitterOf(pattern)(text, limit);
  },
  vectorized(call, context) {
    const [pattern, limit] = [bytePatternOf(literalAt(call, 1)), literalAt(call, 2)];
    return pattern && typeof limit === 'number' ? splitKernel(pattern, limit, context) : undefined;
  },
  examples: [{ sql: "split('a, b;c', '[,;] ?')", result: '["a","b","c"]' }],
});

export const MATCHING = [
  rlike,
  regexpExtract,
  regexpExtractAll,
  regexpCount,
  regexpSubstr,
  regexpInstr,
  regexpReplace,
  split,
];
