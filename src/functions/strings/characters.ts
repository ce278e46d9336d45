/** Functions that look at or replace single characters. */
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { arrayType, BIGINT, BOOLEAN, INT, STRING } from '../../types/data-type.js';
import { remainderExact } from '../../values/numbers/exact.js';
import type { Exact } from '../../values/value.js';
import { constant, optional, scalarFunction, type Param } from '../definition.js';
import { lastUsed } from '../regexp/last-used.js';
import { uncast } from '../uncast.js';
import { reading, writing } from './byte-templates.js';
import { findBytes, type ByteSink } from './bytes.js';
import { PLAIN } from './signatures.js';
import { literalBytes, replaceKernel, textPattern } from './text-kernels.js';
import { repairText } from './unicode.js';
import { asciiMapKernel } from './recoding-kernels.js';
import { literalAt } from '../arithmetic/inline.js';
import { decodeUtf8 } from '../../values/utf8.js';

const ascii = scalarFunction({
  name: 'ascii',
  summary: 'The code point of the first character; 0 for the empty string.',
  params: { text: STRING },
  returns: INT,
  ...PLAIN,
  template: () =>
    reading((data: Uint8Array, start: number, end: number) =>
      start < end && data[start] < 0x80
        ? data[start]
        : (repairText(decodeUtf8(data, start, Math.min(start + 8, end)).slice(0, 2)).codePointAt(0) ?? 0),
    ),
  examples: [{ sql: "ascii('Abc')", result: '65' }],
});

const chr = scalarFunction({
  name: 'chr',
  aliases: ['char'],
  summary: 'The character whose code is `code % 256`; empty for a negative code.',
  params: { code: BIGINT },
  returns: STRING,
  ...PLAIN,
  evaluate: (code: Exact) => (code < 0 ? '' : String.fromCharCode(Number(remainderExact(code, 256)))),
  examples: [{ sql: 'chr(233)', result: 'é' }],
});

function replaceBytes(
  sink: ByteSink,
  data: Uint8Array,
  start: number,
  end: number,
  search: Uint8Array,
  from: number,
  to: number,
  insert: Uint8Array,
  insertFrom: number,
  insertTo: number,
): void {
  let copied = start;
  for (let at; from < to && (at = findBytes(data, copied, end, search, from, to)) >= 0; copied = at + to - from) {
    sink.add(data, copied, at);
    sink.add(insert, insertFrom, insertTo);
  }
  sink.add(data, copied, end);
}

const replace = scalarFunction({
  name: 'replace',
  summary: 'Replaces every occurrence of `search`, by default with nothing.',
  params: { text: STRING, search: STRING, replacement: optional(STRING, literal('', STRING)) },
  returns: STRING,
  ...PLAIN,
  template: () => writing(replaceBytes),
  vectorized: (call, context) => replaceKernel(textPattern(literalBytes(call, 1)), literalBytes(call, 2), context),
  examples: [{ sql: "replace('1.234.567', '.', ' ')", result: '1 234 567' }],
});

function translator(from: string, to: string): (text: string) => string {
  const targets = [...to].map((target) => (target === '\0' ? '' : target));
  // Reversed, so that the first mention of a character wins.
  const table = new Map([...from].map((character, index) => [character, targets[index] ?? ''] as const).reverse());
  return (text) => {
    let result = '';
    for (const character of text) result += table.get(character) ?? character;
    return result;
  };
}

const translate = scalarFunction({
  name: 'translate',
  summary: 'Replaces each character of `from` with the one at its place in `to`, or removes it if `to` is shorter.',
  params: { text: STRING, from: STRING, to: STRING },
  returns: STRING,
  ...PLAIN,
  prepare: () => {
    const translatorOf = lastUsed((from) => lastUsed((to) => translator(from, to)));
    return (text: string, from: string, to: string) => translatorOf(from)(to)(text);
  },
  vectorized: (call, context) => {
    const [from, to] = [literalAt(call, 1), literalAt(call, 2)];
    if (typeof from !== 'string' || typeof to !== 'string' || /[\x80-\uffff]/.test(from)) return undefined;
    return asciiMapKernel(context, translator(from, to), true);
  },
  examples: [{ sql: "translate('1.234,5', ',.', '.')", result: '1234.5' }],
});

const quote = scalarFunction({
  name: 'quote',
  summary: 'The text in single quotes, with a backslash before each one inside it.',
  params: { text: STRING },
  returns: STRING,
  total: true,
  evaluate: (text: string) => `'${text.replaceAll("'", "\\'")}'`,
  examples: [{ sql: 'quote("o\'clock")', result: "'o\\'clock'" }],
});

const maskWith = (character: string | null): Param => constant(optional(uncast(STRING), literal(character, STRING)));
type Mask = string | null;

function masked(text: Mask, upper: Mask, lower: Mask, digit: Mask, other: Mask): Mask {
  const maskUnit = (unit: string): string => {
    if (/\p{Uppercase}/u.test(unit)) return upper ?? unit;
    if (/\p{Lowercase}/u.test(unit)) return lower ?? unit;
    return (/\p{Nd}/u.test(unit) ? digit : other) ?? unit;
  };
  return text?.replace(/./gs, maskUnit) ?? null;
}

const mask = scalarFunction({
  name: 'mask',
  summary: 'Hides capitals, small letters, digits and other characters behind one character each. NULL keeps a kind.',
  namedArguments: true,
  params: {
    str: uncast(STRING),
    upperChar: maskWith('X'),
    lowerChar: maskWith('x'),
    digitChar: maskWith('n'),
    otherChar: maskWith(null),
  },
  returns: (call) => {
    if ([1, 2, 3, 4].every((index) => ((call.constant(index) ?? ' ') as string).length === 1)) return STRING;
    throw new SqlError(
      'DATATYPE_MISMATCH.INPUT_SIZE_NOT_ONE',
      'Each replacement of mask has to be one character or NULL.',
    );
  },
  total: true,
  seesNulls: true,
  evaluate: masked,
  vectorized: (call, context) => {
    const [upper, lower, digit, other] = [1, 2, 3, 4].map((index) => call.constant(index) as Mask);
    return asciiMapKernel(context, (text) => masked(text, upper, lower, digit, other) ?? '', false);
  },
  examples: [{ sql: "mask('Flat 4-b')", result: 'Xxxx n-x' }],
});

/** The code of each letter from A. 0 separates equal codes, and 7 (H and W) does not. */
const SOUND_CODES = '01230127022455012623017202';

function soundexOf(text: string): string {
  if (!/^[a-z]/i.test(text)) return text;
  const codes = text.replace(/./gs, (unit) => (/[a-z]/i.test(unit) ? SOUND_CODES[parseInt(unit, 36) - 10] : '0'));
  const distinct = (codes[0] + codes.slice(1).replaceAll('7', '')).replace(/(.)\1+/g, '$1');
  return (text[0].toUpperCase() + distinct.slice(1).replaceAll('0', '')).padEnd(4, '0').slice(0, 4);
}

const soundex = scalarFunction({
  name: 'soundex',
  summary: 'A letter and three digits that are the same for English names that sound alike.',
  params: { text: uncast(STRING) },
  returns: STRING,
  ...PLAIN,
  evaluate: soundexOf,
  examples: [{ sql: "soundex('Smyth')", result: 'S530' }],
});

function passesLuhn(digits: string): boolean {
  const weighted = [...digits].reverse().map((digit, place) => Number(digit) * (1 + (place % 2)));
  return /^\d+$/.test(digits) && weighted.reduce((sum, value) => sum + (value > 9 ? value - 9 : value), 0) % 10 === 0;
}

const luhnCheck = scalarFunction({
  name: 'luhn_check',
  summary: 'Whether a string of digits ends in the right Luhn check digit, as card numbers do.',
  params: { digits: STRING },
  returns: BOOLEAN,
  ...PLAIN,
  evaluate: passesLuhn,
  examples: [{ sql: "luhn_check('4242424242424242')", result: 'true' }],
});

function splitSentences(text: string): string[][] {
  const sentenceEnd =
    /(?<=[!?\u3002\uff01\uff1f][\p{Pe}\p{Pf}"']*)(?![.!?\p{Pe}\p{Pf}"'])|(?<=\.[\p{Pe}\p{Pf}"']*\s+)(?=[^\s\p{Ll}\p{N}])/u;
  const word =
    /(?:\p{Sc}(?=\p{N}))?(?:[\p{L}\p{M}]+(?:[\p{Pd}\p{Pc}"'.][\p{L}\p{M}]+)*|\p{N}+(?:["',.]\p{N}+)*)+(?:(?<=\p{N})[%&\u00a2\u2030])?/gu;
  return text
    .split(sentenceEnd)
    .filter((sentence, index) => (index > 0 ? sentence.trim() : sentence) !== '')
    .map((sentence) => (sentence.match(word) ?? []).filter((each) => /^[\p{L}\p{Nd}]/u.test(each)));
}

const sentences = scalarFunction({
  name: 'sentences',
  summary: 'Splits text into sentences, and those into words, by rules for English whatever the `language`.',
  params: {
    text: STRING,
    language: optional(STRING, literal('', STRING)),
    country: optional(STRING, literal('', STRING)),
  },
  returns: arrayType(arrayType(STRING, false), false),
  total: true,
  seesNulls: true,
  evaluate: (text: string | null) => (text === null ? null : splitSentences(text)),
  examples: [{ sql: "sentences('It works. Try it, please!')", result: '[["It","works"],["Try","it","please"]]' }],
});

export const CHARACTERS = [ascii, chr, replace, translate, quote, mask, soundex, luhnCheck, sentences];
