/** Regular expressions with Java's syntax, and Java's ways of splitting and replacing. */
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { nullOnError, quoteText } from '../../values/cast/conversion.js';
import { lastUsed } from './last-used.js';
import { malformedRegex, translate } from './translator.js';

export interface JavaRegex {
  /** Not counting group 0, the whole match. */
  readonly groupCount: number;
  /** Where one of Java's groups lies in a match. */
  placeOf(group: number): number;
  readonly names: ReadonlyMap<string, number>;
  first(text: string): RegExpExecArray | null;
  matches(text: string): boolean;
  /** Takes JavaScript's kind of replacement. */
  replaceAll(text: string, replacement: string): string;
  /** Calls `visit` for each match in turn, until it returns false. */
  each(text: string, visit: (match: RegExpExecArray) => unknown): void;
}

export function javaRegex(pattern: string): JavaRegex {
  const { source, groups, names, forgotten } = translate(pattern);
  let regex: RegExp;
  try {
    regex = new RegExp(source, 'gu');
  } catch (error) {
    throw malformedRegex(pattern, String(error).split(': ').at(-1)?.toLowerCase() ?? '');
  }
  const from = (text: string, start: number): RegExpExecArray | null => {
    regex.lastIndex = start;
    return regex.exec(text);
  };
  return {
    groupCount: groups.length - 1,
    placeOf(group) {
      if (!forgotten.has(group)) return groups[group];
      throw unsupported(`In ${quoteText(pattern)}, reading group ${group}, which is optional inside a repeated group,`);
    },
    names,
    first: (text) => from(text, 0),
    matches(text) {
      regex.lastIndex = 0;
      return regex.test(text);
    },
    replaceAll: (text, replacement) => text.replace(regex, replacement),
    each(text, visit) {
      for (let match = from(text, 0); match && visit(match) !== false;) {
        const step = match[0].length || ((text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1);
        match = from(text, match.index + step);
      }
    },
  };
}

/** The one text that a pattern matches, if it has no operators. */
export function plainText(pattern: string): string | undefined {
  return /^(?:[^\\^$.|?*+()[\]{}]|\\[^\w])+$/.test(pattern) ? pattern.replace(/\\(.)/gs, '$1') : undefined;
}

/** Keeps empty parts at the end. With a positive `limit`, the last of that many parts holds all the rest. */
export function splitter(pattern: string): (text: string, limit: number) => string[] {
  if (pattern === '') return splitCharacters;
  const regex = javaRegex(pattern);
  const plain = plainText(pattern);
  return (text, limit) => {
    if (plain && limit <= 0) return text.split(plain);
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
  const characters = text === '' ? [''] : [...text];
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
    return regex.replaceAll(text, known ?? translateReplacement(replacement, regex));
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
