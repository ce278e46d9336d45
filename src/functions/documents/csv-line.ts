/** One line of CSV, split and joined by Spark's rules, under which a stray quote is text and a line break is too. */
import type { OptionMap } from '../../config/options.js';
import { CSV_READING_OPTIONS, CSV_WRITING_OPTIONS, unescapeSeparator } from '../../config/record-options.js';
import { SqlError } from '../../errors/sql-error.js';

interface Dialect {
  readonly separator: string;
  readonly quote: string;
  readonly escape: string;
  readonly trim: (text: string) => string;
  readonly trimsStart: boolean;
}

function dialectOf(given: ReturnType<typeof CSV_READING_OPTIONS.all | typeof CSV_WRITING_OPTIONS.all>): Dialect {
  const { quote, escape, ignoreLeadingWhiteSpace: trimsStart, ignoreTrailingWhiteSpace: trimsEnd } = given;
  const separator = unescapeSeparator(given.sep);
  if (separator === '' || quote.length > 1 || escape.length > 1) {
    throw new SqlError(
      'INVALID_OPTIONS',
      'The option sep cannot be empty, and quote and escape take one character each.',
    );
  }
  const trim = (text: string): string => {
    let [start, end] = [0, text.length];
    while (trimsStart && text.charCodeAt(start) <= 0x20) start++;
    while (trimsEnd && end > start && text.charCodeAt(end - 1) <= 0x20) end--;
    return text.slice(start, end);
  };
  return { separator, quote, escape, trim, trimsStart };
}

/** An empty field without quotes is `null`. */
export function lineSplitter(options: OptionMap): (line: string) => (string | null)[] {
  const given = CSV_READING_OPTIONS.all(options);
  const dialect = dialectOf(given);
  const { separator, quote } = dialect;
  return (line) => {
    const fields: (string | null)[] = [];
    for (let start = 0; start <= line.length;) {
      if (dialect.trimsStart) start = pastSpaces(line, start, separator);
      const [text, end] =
        line[start] === quote ? quotedField(line, start, dialect) : [undefined, fieldEnd(line, start, separator)];
      fields.push(text === undefined ? dialect.trim(line.slice(start, end)) || null : text || given.emptyValue);
      start = end + separator.length;
    }
    return fields;
  };
}

function pastSpaces(line: string, start: number, separator: string): number {
  let at = start;
  while (line.charCodeAt(at) <= 0x20 && !line.startsWith(separator, at)) at++;
  return at;
}

function fieldEnd(line: string, start: number, separator: string): number {
  const end = line.indexOf(separator, start);
  return end < 0 ? line.length : end;
}

function quotedField(line: string, start: number, { separator, quote, escape }: Dialect): [text: string, end: number] {
  let text = '';
  for (let at = start + 1; at < line.length; at++) {
    if (line[at] === escape && (line[at + 1] === quote || line[at + 1] === escape)) {
      text += line[++at];
    } else if (line[at] !== quote || line[at + 1] === quote) {
      text += line[at];
    } else {
      const end = fieldEnd(line, at, separator);
      return [pastSpaces(line, at + 1, separator) === end ? text : quote + text + line.slice(at, end), end];
    }
  }
  return [text, line.length];
}

export function lineJoiner(options: OptionMap): (fields: readonly (string | null)[]) => string {
  const given = CSV_WRITING_OPTIONS.all(options);
  const { separator, quote, escape, trim } = dialectOf(given);
  const { quoteAll: quotesAll, nullValue: nullText, emptyValue: empty = '""' } = given;
  const special = ['\n', '\r', separator, ...(given.escapeQuotes ? [quote] : [])];
  const write = (field: string | null, index: number): string => {
    const text = field === null ? nullText : trim(field);
    if (text === '' && field !== null) return empty;
    // As in Spark, a line break that is trimmed off the end still counts.
    const untrimmed = field?.slice(field.indexOf(text)) ?? text;
    const needsQuotes =
      quotesAll ||
      special.some((mark) => untrimmed.includes(mark)) ||
      text[0] === quote ||
      (index === 0 && text[0] === '#');
    if (!needsQuotes || quote === '') return text;
    return (
      quote + Array.from(text, (each) => (each === quote || each === escape ? escape + each : each)).join('') + quote
    );
  };
  return (fields) => fields.map(write).join(separator);
}
