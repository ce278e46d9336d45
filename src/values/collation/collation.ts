import type { Condition } from '../../errors/catalogue.js';
import { SqlError } from '../../errors/sql-error.js';
import { INDETERMINATE } from '../../types/collation.js';
import { compareStrings } from '../ordering.js';

/** What a collation's name means. Those of Unicode and of languages are ICU's, which Node has built in. */
export interface Collation {
  readonly name: string;
  readonly trimsSpaces: boolean;
  readonly ignoresCase: boolean;
  readonly ignoresAccents: boolean;
  /** Absent for UTF8_BINARY and UTF8_LCASE. */
  readonly locale: string | undefined;
  /** The text as it is compared: byte by byte, unless there is a locale. */
  readonly prepare: (text: string) => string;
  /** For prepared texts. */
  readonly compare: (a: string, b: string) => number;
}

const known = new Map<string, Collation>();

export function collationFor(name: string): Collation {
  if (name === INDETERMINATE) throw indeterminateCollation('INDETERMINATE_COLLATION');
  const collation = known.get(name) ?? parseCollation(name);
  known.set(name, collation);
  return collation;
}

export function indeterminateCollation(condition: Condition): SqlError {
  return new SqlError(condition, 'Strings of different collations meet here. Choose one with COLLATE.');
}

/** Bytes that are not UTF-8 all count as one character. */
const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, '\ufffd');

/** Letter by letter, so the place of a sigma does not matter. */
export const lowerLetters = (text: string): string => wellFormed(text).toLowerCase().replaceAll('ς', 'σ');

export function withoutTrailingSpaces(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) === 0x20) end--;
  return text.slice(0, end);
}

function parseCollation(name: string): Collation {
  const parts = name.split('_');
  const [trimsSpaces, ignoresAccents] = [parts.includes('RTRIM'), parts.includes('AI')];
  const ignoresCase = parts.includes('CI') || parts.includes('LCASE');
  // English has the root order. Of all countries, only Canada has an order of its own.
  const tags = parts.flatMap((part) =>
    part === 'UNICODE' ? 'en' : part === 'CAN' ? 'CA' : /[a-z]/.test(part) ? part : [],
  );
  const locale = tags.length > 0 ? tags.join('-') : undefined;
  const sensitivity = ignoresAccents ? (ignoresCase ? 'base' : 'case') : ignoresCase ? 'accent' : 'variant';
  const normal = locale ? wellFormed : ignoresCase ? lowerLetters : String;
  return {
    name,
    trimsSpaces,
    ignoresCase,
    ignoresAccents,
    locale,
    prepare: trimsSpaces ? (text) => normal(withoutTrailingSpaces(text)) : normal,
    compare: locale ? new Intl.Collator(locale, { sensitivity }).compare : compareStrings,
  };
}

/** Equal for nearly all texts that the collation takes for equal, and the same in every process. For sketches. */
export function stableKey({ prepare, locale, ignoresCase, ignoresAccents }: Collation, text: string): string {
  if (!locale) return prepare(text);
  const letters = (ignoresCase ? prepare(text).toLocaleLowerCase(locale) : prepare(text)).normalize('NFD');
  return ignoresAccents ? letters.replace(/\p{M}/gu, '') : letters;
}

export function unfitCollation(name: string, collation: string): SqlError {
  return new SqlError(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    `${name} cannot work under the collation ${collation}. Choose another with COLLATE.`,
  );
}
