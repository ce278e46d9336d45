/** Functions that change the case of letters. */
import { STRING } from '../../types/data-type.js';
import { decodeUtf8 } from '../../values/utf8.js';
import { scalarFunction } from '../definition.js';
import { writing } from './byte-templates.js';
import type { ByteSink } from './bytes.js';
import { PLAIN } from './signatures.js';
import { caseChange, caseKernel } from './text-kernels.js';
import { repairText } from './unicode.js';

const CASE_BIT = 0x20;
const TEXT_TO_TEXT = { params: { text: STRING }, returns: STRING, ...PLAIN };

/** Flips the 26 ASCII letters from `first`, and leaves text with any other character to `convert`. */
function changeCase(
  sink: ByteSink,
  data: Uint8Array,
  start: number,
  end: number,
  first: number,
  convert: (text: string) => string,
): void {
  const target = sink.reserve(end - start);
  let bits = 0;
  for (let at = start; at < end; at++) {
    const byte = data[at];
    bits |= byte;
    target[at - start] = (byte - first) >>> 0 < 26 ? byte ^ CASE_BIT : byte;
  }
  if (bits < 0x80) sink.length = end - start;
  else sink.addText(convert(repairText(decodeUtf8(data, start, end))));
}

const toUpper = (text: string): string => text.toUpperCase();
const toLower = (text: string): string => text.toLowerCase();
const LOWERING = caseChange('A', toLower);

const upper = scalarFunction({
  name: 'upper',
  aliases: ['ucase'],
  summary: 'The text in capital letters.',
  ...TEXT_TO_TEXT,
  template: () =>
    writing((sink, data: Uint8Array, start: number, end: number) => changeCase(sink, data, start, end, 0x61, toUpper)),
  vectorized: caseKernel(caseChange('a', toUpper)),
  examples: [{ sql: "upper('Große')", result: 'GROSSE' }],
});

const lower = scalarFunction({
  name: 'lower',
  aliases: ['lcase'],
  summary: 'The text in small letters.',
  ...TEXT_TO_TEXT,
  template: () =>
    writing((sink, data: Uint8Array, start: number, end: number) => changeCase(sink, data, start, end, 0x41, toLower)),
  vectorized: caseKernel(LOWERING),
  examples: [{ sql: "lower('ÉCOLE')", result: 'école' }],
});

/** Unicode's title case, which for ligatures and digraphs is not the capital: ß starts a word as Ss. */
function toTitle(character: string): string {
  const digraph = ['Ǆǅǆ', 'Ǉǈǉ', 'Ǌǋǌ', 'Ǳǲǳ'].find((forms) => forms.includes(character));
  if (digraph) return digraph[1];
  if (/[\u10d0-\u10ff]/.test(character)) return character;
  const capital = character.toUpperCase();
  return capital.replace(/(?<=\p{Lu}).+/u, toLower);
}

const initcap = scalarFunction({
  name: 'initcap',
  summary: 'Starts each word with a capital and makes its other letters small. Only spaces separate words.',
  ...TEXT_TO_TEXT,
  evaluate: (text: string) =>
    text.replace(/([^ ])[^ ]*/gu, (word, first: string) => toTitle(first) + toLower(word).slice(toLower(first).length)),
  vectorized: caseKernel(LOWERING, caseChange('a', toTitle)),
  examples: [{ sql: "initcap('aNNA-lena o NEIL')", result: 'Anna-lena O Neil' }],
});

export const LETTERS = [upper, lower, initcap];
