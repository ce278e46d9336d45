/** How a CSV file marks its fields and records, and the options that say so. */
import { invalidOption, type Options } from '../files/options.js';
import type { TextLayout } from '../text/sample.js';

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
}

export interface CsvLayout extends TextLayout {
  readonly dialect: Dialect;
  /** The number of fields in a record. */
  readonly width: number;
  readonly hasHeader: boolean;
  /** The header's bytes, if a record like it can only be the header again. */
  readonly repeatedHeader?: Uint8Array;
  /** Nothing in the sample showed how a quote is escaped. */
  readonly isEscapeGuessed?: boolean;
  /** The field of each of the table's columns. Missing or -1 for a column that the file lacks. */
  readonly fields: readonly number[];
}

// prettier-ignore
export const CSV_OPTIONS = [
  'header', 'sep', 'delimiter', 'quote', 'escape', 'comment', 'encoding', 'charset', 'lineSep', 'multiLine', 'inferSchema',
  'preferDate', 'samplingRatio', 'enforceSchema', 'ignoreLeadingWhiteSpace', 'ignoreTrailingWhiteSpace', 'nullValue',
  'emptyValue', 'nanValue', 'positiveInf', 'negativeInf', 'dateFormat', 'timestampFormat', 'timestampNTZFormat',
  'enableDateTimeParsingFallback', 'mode', 'columnNameOfCorruptRecord', 'maxColumns', 'maxCharsPerColumn',
  'decimalSeparator', 'skipRows', 'quoteAll', 'escapeQuotes', 'escapeFormulas', 'extension', 'locale',
  'unescapedQuoteHandling', 'charToEscapeQuoteEscaping', 'lossless',
];

export const SPARK_DIALECT: Dialect = {
  separator: ',',
  quote: '"',
  escape: '\\',
  comment: '',
  lineBreak: '',
  isMultiLine: false,
  trimsStart: false,
  trimsEnd: false,
  isLenient: false,
  nullValue: '',
};

export const LONGEST_OPTION_BYTES = 255;

/** Only the parts that the options settle. */
export function givenDialect(options: Options): Partial<Dialect> {
  options.allowOnly('unescapedQuoteHandling', /^STOP_AT_DELIMITER$/i, 'only STOP_AT_DELIMITER is supported');
  const character = (name: string): string | undefined => {
    const text = options.text(name)?.replace('\0', '');
    if (text === undefined || /^[^\x80-\uffff]?$/.test(text)) return text;
    throw invalidOption(name, text, 'one ASCII character, or empty');
  };
  const short = (name: string, text: string | undefined): string | undefined => {
    if (text === undefined || Buffer.byteLength(text) <= LONGEST_OPTION_BYTES) return text;
    throw invalidOption(name, text, `at most ${LONGEST_OPTION_BYTES} bytes long`);
  };
  const separator = options.text('sep', 'delimiter');
  if (separator === '' || /[\r\n]/.test(separator ?? ''))
    throw invalidOption('sep', separator ?? '', 'text on one line');
  const given: Partial<Dialect> = {
    separator: short('sep', separator && unescapeSeparator(separator)),
    quote: character('quote'),
    escape: character('escape'),
    comment: character('comment'),
    lineBreak: /^(\r\n|\n|\r)$/.test(options.text('lineSep') ?? '') ? '' : character('lineSep'),
    isMultiLine: options.flag('multiLine'),
    trimsStart: options.flag('ignoreLeadingWhiteSpace'),
    trimsEnd: options.flag('ignoreTrailingWhiteSpace'),
    nullValue: short('nullValue', options.text('nullValue')),
  };
  return Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
}

/** A separator may be written with a backslash, as in `\t`. */
function unescapeSeparator(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[tbf"'\\])/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : ('\t\b\f'['tbf'.indexOf(code)] ?? code),
  );
}

export function fieldOf({ fields }: CsvLayout, column: number): number {
  return fields[column] ?? -1;
}
