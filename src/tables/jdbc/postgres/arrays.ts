/** PostgreSQL's text for arrays: `{1,NULL,"a \"b\""}`, with one pair of braces for each dimension. */
import type { DataType } from '../../../types/data-type.js';
import type { Value } from '../../../values/value.js';
import type { Cell } from '../dialect.js';

export type ArrayCell = string | null | readonly ArrayCell[];

export function innermostType(type: DataType): DataType {
  return type.kind === 'array' ? innermostType(type.element) : type;
}

/** Reads what the server wrote. Bounds before the braces, as in `[0:1]={a,b}`, are dropped. */
export function parseArray(text: string, delimiter = ','): ArrayCell {
  let position = text.indexOf('{');

  function list(): ArrayCell[] {
    const elements: ArrayCell[] = [];
    position++;
    while (position < text.length && text[position] !== '}') {
      elements.push(text[position] === '{' ? list() : text[position] === '"' ? quoted() : bare());
      if (text[position] === delimiter) position++;
    }
    position++;
    return elements;
  }

  function quoted(): string {
    const start = ++position;
    while (position < text.length && text[position] !== '"') position += text[position] === '\\' ? 2 : 1;
    return text.slice(start, position++).replace(/\\(.)/gs, '$1');
  }

  function bare(): string | null {
    const start = position;
    while (position < text.length && text[position] !== delimiter && text[position] !== '}') position++;
    const word = text.slice(start, position);
    return word === 'NULL' ? null : word;
  }

  return position < 0 ? text : list();
}

export function arrayText(elements: readonly Value[], encode: (value: Value) => Cell, delimiter = ','): string {
  const texts = elements.map((element) => {
    if (Array.isArray(element)) return arrayText(element, encode, delimiter);
    const cell = encode(element);
    if (cell === null) return 'NULL';
    const text = Buffer.isBuffer(cell) ? `\\x${cell.toString('hex')}` : String(cell);
    return `"${text.replace(/["\\]/g, '\\$&')}"`;
  });
  return `{${texts.join(delimiter)}}`;
}
