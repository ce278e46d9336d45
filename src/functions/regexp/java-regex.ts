import type { Match } from './backtracker.js';
import type { Translation } from './translator.js';
/** Regular expressions with Java's syntax, and Java's ways of splitting and replacing. */
import { HEAP_BYTES, useHeap } from '../../errors/heap.js';
import { interruptibly } from '../../errors/interruption.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { nullOnError, quoteText } from '../../values/cast/conversion.js';
import { charactersOf } from '../../values/utf8.js';
import { Backtracker } from './backtracker.js';
import { lastUsed } from './last-used.js';
import { malformedRegex, translate } from './translator.js';

export interface JavaRegex {
  /** Not counting group 0, the whole match. */
  readonly groupCount: number;
  /** Where one of Java's groups lies in a match. */
  placeOf(group: number): number;
  /** The same expression, with a matcher that gets this group right, or all of them. */
  reading(group?: number): JavaRegex;
  readonly names: ReadonlyMap<string, number>;
  first(text: string): Match | null;
  matches(text: string): boolean;
  /** Takes JavaScript's kind of replacement. */
  replaceAll(text: string, replacement: string): string;
  /** Calls `visit` for each match in turn, until it returns false. */
  each(text: string, visit: (match: Match) => unknown): void;
}

export function javaRegex(pattern: string): JavaRegex {
  return compile(pattern, translate(pattern));
}

function compile(pattern: string, translation: Translation): JavaRegex {
  const { source, groups, names, draft, ids, needsBacktracker, forgotten } = translation;
  let regex: RegExp;
  try {
    // The backtracker relies on this for the checks that the translator leaves out.
    regex = new RegExp(
      needsBacktracker ? source.replace(/\\./g, (escape) => (escape === '\\G' ? '' : escape)) : source,
      'gu',
    );
  } catch (error) {
    throw malformedRegex(pattern, String(error).split(': ').at(-1)?.toLowerCase() ?? '');
  }
  const backtracker = needsBacktracker ? new Backtracker(draft, ids) : undefined;
  const safeLength = longestSafeText(pattern);
  const search = <T>(text: string, work: () => T): T => {
    try {
      return interruptibly(work);
    } catch (error) {
      throw error instanceof RangeError && error.message.includes('stack') ? tooMuchBacktracking(pattern, text) : error;
    }
  };
  const from = (text: string, start: number, previousEnd = start): Match | null => {
    regex.lastIndex = start;
    if (text.length <= safeLength && !backtracker) return regex.exec(text);
    return search(text, () => (backtracker ? backtracker.find(text, start, previousEnd) : regex.exec(text)));
  };
  const each: JavaRegex['each'] = (text, visit) => {
    for (let match = from(text, 0); match && visit(match) !== false;) {
      useHeap(HEAP_BYTES.object);
      const step = match[0].length || ((text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1);
      match = from(text, match.index + step, match.index + match[0].length);
    }
  };
  let exact: JavaRegex | undefined;
  const compiled: JavaRegex = {
    groupCount: groups.length - 1,
    placeOf: (group) => groups[group],
    reading(group) {
      const isRight = needsBacktracker || (group === undefined ? forgotten.size === 0 : !forgotten.has(group));
      return isRight ? compiled : (exact ??= compile(pattern, { ...translation, needsBacktracker: true }));
    },
    names,
    first: (text) => from(text, 0),
    matches(text) {
      if (backtracker) return from(text, 0) !== null;
      regex.lastIndex = 0;
      return text.length > safeLength ? search(text, () => regex.test(text)) : regex.test(text);
    },
    replaceAll(text, replacement) {
      if (backtracker) return replaceEach(text, replacement, each);
      return text.length > safeLength
        ? search(text, () => text.replace(regex, replacement))
        : text.replace(regex, replacement);
    },
    each: (text, visit) => (text.length > safeLength ? search(text, () => each(text, visit)) : each(text, visit)),
  };
  return compiled;
}

function replaceEach(text: string, replacement: string, each: JavaRegex['each']): string {
  let [result, start] = ['', 0];
  each(text, (match) => {
    const filled = replacement.replace(/\$(\$|&|\d\d)/g, (_, place: string) =>
      place === '$' ? '$' : (match[place === '&' ? 0 : Number(place)] ?? ''),
    );
    result += text.slice(start, match.index) + filled;
    start = match.index + match[0].length;
  });
  return result + text.slice(start);
}

/** A rough bound, from the most steps that backtracking can take. Beyond it, a search may not end in any useful time. */
export function longestSafeText(pattern: string): number {
  const operators = pattern.replace(/\\[^1-9k]|\[(?:\\.|[^\]\\])*\]/gs, 'x');
  if (/\)[*+{]|\\[1-9k]/.test(operators)) return 16;
  return 1e11 ** (1 / (1 + (operators.match(/[*+{]/g)?.length ?? 0)));
}

function tooMuchBacktracking(pattern: string, text: string): SqlError {
  return new SqlError(
    'UNABLE_TO_ACQUIRE_MEMORY',
    `The pattern ${quoteText(pattern)} has too much to remember in a text of ${text.length} characters. ` +
      'Repeat a class, as in [ab]*, in place of a group, as in (a|b)*.',
  );
}

/** The one text that a pattern matches, if it has no operators. */
export function plainText(pattern: string): string | undefined {
  return /^(?:[^\\^$.|?*+()[\]{}]|\\[^\w])+$/.test(pattern) ? pattern.replace(/\\(.)/gs, '$1') : undefined;
}

/** From here on, the parts are made one by one, so that the heap is watched. */
const LONG_TEXT = 1 << 20;

/** Keeps empty parts at the end. With a positive `limit`, the last of that many parts holds all the rest. */
export function splitter(pattern: string): (text: string, limit: number) => string[] {
  if (pattern === '') return splitCharacters;
  const regex = javaRegex(pattern);
  const plain = plainText(pattern);
  return (text, limit) => {
    if (plain && limit <= 0 && text.length < LONG_TEXT) return text.split(plain);
    const parts: string[] = [];
    let start = 0;
    regex.each(text, ({ index, 0: separator }) => {
      if (parts.length === limit - 1) return false;
      if (index > 0 || separator !== '') parts.push(text.slice(start, index));
      start = index + separator.length;
      return true;
    });
    parts.push(text.slice(start));
    return parts;
  };
}

function splitCharacters(text: string, limit: number): string[] {
  const characters = text === '' ? [''] : charactersOf(text);
  if (limit > 0 && limit < characters.length) characters.push(characters.splice(limit - 1).join(''));
  return characters;
}

/** In the replacement, `$1` and `${name}` are groups and `\` escapes. A bad one fails only once there is a match. */
export function replacer(pattern: string): (text: string, replacement: string) => string {
  const regex = javaRegex(pattern);
  const translated = lastUsed((replacement) => nullOnError(() => translateReplacement(replacement, regex)));
  return (text, replacement) => {
    const known = translated(replacement);
    if (known === null && !regex.first(text)) return text;
    const matcher = replacement.includes('$') ? regex.reading() : regex;
    return matcher.replaceAll(text, known ?? translateReplacement(replacement, regex));
  };
}

/** The last group that a replacement in JavaScript can name. */
const LAST_PLACE = 99;

function translateReplacement(replacement: string, regex: JavaRegex): string {
  return replacement.replace(/\\(.)|\$(\d+)|\$\{(\w+)\}|[\\$]/gs, (text, escaped?: string, digits = '', name = '') => {
    if (escaped !== undefined) return escaped === '$' ? '$$' : escaped;
    // More digits belong to the number for as long as there is such a group.
    let length = 1;
    while (length < digits.length && Number(digits.slice(0, length + 1)) <= regex.groupCount) length++;
    const group = digits ? Number(digits.slice(0, length)) : regex.names.get(name);
    if (group === undefined || group > regex.groupCount) {
      throw new SqlError(
        'INVALID_REGEXP_REPLACE',
        `In the replacement ${quoteText(replacement)}, ${text} names no group. Put a backslash before a plain $ or \\.`,
      );
    }
    const place = regex.placeOf(group);
    if (place > LAST_PLACE) throw unsupported(`A replacement that uses group ${group}`);
    return `$${place === 0 ? '&' : String(place).padStart(2, '0')}${digits.slice(length)}`;
  });
}
