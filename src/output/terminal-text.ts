/** Text as people are to see it. */
import { binaryStyle, textFormatter } from '../values/format.js';
import type { CellFormatter } from './result.js';

const ESCAPES = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

/** Control characters, and those that reorder or break lines: all could make a terminal show something else. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** `kept` lists the characters that the layout around the text needs. */
export function escapeControls(text: string, kept = ''): string {
  return text.replace(UNSAFE, (character) => {
    if (kept.includes(character)) return character;
    const code = character.charCodeAt(0).toString(16);
    return ESCAPES.get(character) ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`);
  });
}

/** Values as `df.show()` writes them. */
export const prettyFormatter: CellFormatter = (type, settings) =>
  textFormatter(type, settings, { nullText: 'NULL', binary: binaryStyle(settings, 'HEX_DISCRETE') });

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 };

export type Style = keyof typeof CODES;

export function styled(text: string, style: Style, color: boolean | undefined): string {
  return color && text !== '' ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}

export function countText(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
