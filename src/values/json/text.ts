/** JSON text, as Spark's writer spells it. */
import { doubleText } from '../numbers/float-text.js';
import { JsonArray, type JsonNode, JsonNumber } from './node.js';

const NEEDS_ESCAPE = /[^ !#-[\]-\uffff]/g;
const SURROGATE = /[\ud800-\udfff]/g;
const ESCAPED = '"\\\b\f\n\r\t';
const ESCAPES = '"\\bfnrt';

export function quoteJson(text: string): string {
  return `"${text.replace(NEEDS_ESCAPE, escapeCharacter)}"`;
}

function escapeCharacter(character: string): string {
  const index = ESCAPED.indexOf(character);
  if (index >= 0) return `\\${ESCAPES[index]}`;
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** JSON has no NaN or infinity, so those are written as strings. */
export function floatingJson(value: number, toText: (value: number) => string): string {
  return Number.isFinite(value) ? toText(value) : `"${value}"`;
}

/** Written afresh: no white space, escapes for all past U+FFFF, and a number with a point or an exponent as a DOUBLE. */
export function compactJson(node: JsonNode): string {
  if (typeof node === 'string') return quoteJson(node).replace(SURROGATE, escapeCharacter);
  if (node === null || typeof node === 'boolean') return String(node);
  if (node instanceof JsonNumber) {
    if (!node.isInteger) return floatingJson(node.toDouble(), doubleText);
    return node.text === '-0' ? '0' : node.text;
  }
  if (node instanceof JsonArray) return `[${node.items.map(compactJson).join(',')}]`;
  return `{${node.keys.map((key, index) => `${compactJson(key)}:${compactJson(node.values[index])}`).join(',')}}`;
}
