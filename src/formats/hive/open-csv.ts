/** Hive's OpenCSVSerde, in which every column is a string and a row is one line. */
import { SqlError } from '../../errors/sql-error.js';
import { quoteText } from '../../values/cast/conversion.js';
import type { Serde } from './serde.js';

export function openCsvSerde([separator]: string, [quote]: string, escapeChar: string | undefined): Serde {
  const escape = escapeChar === undefined || escapeChar === '"' ? '\\' : escapeChar[0];
  const quoted = (text: string): string =>
    quote +
    text.replaceAll(escape, () => escape + escape).replaceAll(quote, () => (escapeChar?.[0] ?? quote) + quote) +
    quote;
  return {
    split: (line) => (line === '' ? [] : splitLine(line, separator, quote, escape)),
    fieldReader: () => (text) => text,
    rowWriter: () => (row) => row.map((value) => (value === null ? '' : quoted(value as string))).join(separator),
  };
}

function splitLine(line: string, separator: string, quote: string, escape: string): string[] {
  const fields: string[] = [];
  let field = '';
  let isQuoted = false;
  let hasBegun = false;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    const next = line.at(at + 1);
    if (character === separator && !isQuoted) {
      fields.push(field);
      field = '';
      hasBegun = false;
    } else if (character === escape) {
      if ((isQuoted || hasBegun) && (next === quote || next === escape)) field += line[++at];
    } else if (character === quote) {
      if ((isQuoted || hasBegun) && next === quote) field += line[++at];
      else {
        // A quote in the middle of a field is kept, unless only blanks precede it.
        const isInside = at > 2 && line[at - 1] !== separator && next !== undefined && next !== separator;
        if (isInside) field = /^\s+$/.test(field) ? '' : field + quote;
        isQuoted = !isQuoted;
      }
      hasBegun = !hasBegun;
    } else {
      field += character;
      hasBegun = true;
    }
  }
  if (!isQuoted) return [...fields, field];
  throw new SqlError(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    `A quote is still open at the end of the line ${quoteText(line.slice(0, 80))}. For values of several lines, make the table with USING csv.`,
  );
}
