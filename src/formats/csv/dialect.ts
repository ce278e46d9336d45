/** How a CSV file marks its fields and records, and the options that say so. */
import { invalidOption, type OptionMap } from '../../config/options.js';
import { CSV_READING_OPTIONS, unescapeSeparator } from '../../config/record-options.js';
import { LINE_OPTIONS, RECORD_OPTIONS } from '../lines/options.js';
import type { TextLayout } from '../lines/sample.js';

/** An empty text stands for a character that is not used. */
export interface Dialect {
  readonly separator: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  /** Empty for any of LF, CRLF and CR. */
  readonly lineBreak: string;
  readonly isMultiLine: boolean;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
  /** Under detection: a doubled quote is always one quote, an unclosed one is text, and empty surplus fields are fine. */
  readonly isLenient: boolean;
  readonly nullValue: string;
  /** `\N` is NULL in any column, as databases dump it. */
  readonly hasDumpNull?: boolean;
  /** Outside quotes, a backslash makes a separator or another backslash ordinary. Absent if that is ruled out. */
  readonly escapesSeparators?: boolean;
  /** Blanks line the columns up, and the separator is a space. */
  readonly alignment?: Alignment;
}

/** Fields end at each run of at least `gap` blanks, or else at `cuts`. */
export interface Alignment {
  readonly gap: 1 | 2;
  /** The last of this many takes the rest of the line. */
  readonly mostFields?: number;
  /** The character at which each field but the first starts. */
  readonly cuts?: readonly number[];
}

export const MOST_CUTS = 1024;

export interface CsvLayout extends TextLayout {
  readonly dialect: Dialect;
  /** The number of fields in a record. */
  readonly width: number;
  readonly hasHeader: boolean;
  /** The header's bytes, if a record like it can only be the header again. */
  readonly repeatedHeader?: Uint8Array;
  /** Nothing in the sample showed how a quote is escaped. */
  readonly isEscapeGuessed?: boolean;
  /** A record that starts with `#`, and is not as wide as the table, is left out. */
  readonly skipsComments?: boolean;
  /** In a table of one column, an empty line is a NULL. */
  readonly keepsEmptyLines?: boolean;
  /** The sample has next to no line breaks in quotes, so one that turns up may stem from two stray quotes. */
  readonly watchesLineBreaks?: boolean;
  /** The field of each of the table's columns. Missing or -1 for a column that the file lacks. */
  readonly fields: readonly number[];
}

const SPARK = CSV_READING_OPTIONS.all(new Map());

export const SPARK_DIALECT: Dialect = {
  separator: SPARK.sep,
  quote: SPARK.quote,
  escape: SPARK.escape,
  comment: SPARK.comment,
  lineBreak: '',
  isMultiLine: false,
  trimsStart: SPARK.ignoreLeadingWhiteSpace,
  trimsEnd: SPARK.ignoreTrailingWhiteSpace,
  isLenient: false,
  nullValue: SPARK.nullValue,
};

export const LONGEST_OPTION_BYTES = 255;

/** Only the parts that the options settle. */
export function givenDialect(options: OptionMap): Partial<Dialect> {
  const character = (name: string, written: string | undefined): string | undefined => {
    const text = written?.replace('\0', '');
    if (text === undefined || /^[^\x80-\uffff]?$/.test(text)) return text;
    throw invalidOption(name, text, 'one ASCII character, or empty');
  };
  const short = (name: string, text: string | undefined): string | undefined => {
    if (text === undefined || Buffer.byteLength(text) <= LONGEST_OPTION_BYTES) return text;
    throw invalidOption(name, text, `at most ${LONGEST_OPTION_BYTES} bytes long`);
  };
  const separator = CSV_READING_OPTIONS.given(options, 'sep');
  if (separator === '' || /[\r\n]/.test(separator ?? ''))
    throw invalidOption('sep', separator ?? '', 'text on one line');
  const lineBreak = LINE_OPTIONS.get(options, 'lineSep');
  const given: Partial<Dialect> = {
    separator: short('sep', separator && unescapeSeparator(separator)),
    quote: character('quote', CSV_READING_OPTIONS.given(options, 'quote')),
    escape: character('escape', CSV_READING_OPTIONS.given(options, 'escape')),
    comment: character('comment', CSV_READING_OPTIONS.given(options, 'comment')),
    lineBreak: /^(\r\n|\n|\r)$/.test(lineBreak ?? '') ? '' : character('lineSep', lineBreak),
    isMultiLine: RECORD_OPTIONS.get(options, 'multiLine'),
    trimsStart: CSV_READING_OPTIONS.given(options, 'ignoreLeadingWhiteSpace'),
    trimsEnd: CSV_READING_OPTIONS.given(options, 'ignoreTrailingWhiteSpace'),
    nullValue: short('nullValue', CSV_READING_OPTIONS.given(options, 'nullValue')),
  };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

export function fieldOf({ fields }: CsvLayout, column: number): number {
  return fields[column] ?? -1;
}
