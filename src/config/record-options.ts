/** The options of CSV, JSON and XML records, which files share with functions such as `from_csv` and `to_json`. */
import { alsoNamed, flag, text } from './declaration.js';
import type { EvalSettings } from './eval-settings.js';
import { type OptionMap, OptionTable } from './options.js';
import { setting } from './settings.js';

export const DATETIME_OPTIONS = new OptionTable({
  /** By default the session's. */
  timeZone: text(),
  dateFormat: text(),
  timestampFormat: text(),
  timestampNTZFormat: text(),
  /** By default on under the LEGACY parser policy. */
  enableDateTimeParsingFallback: flag(),
});

/** For single values as the text of a CSV field or an XML element. */
export const FIELD_OPTIONS = new OptionTable({
  nanValue: text('NaN'),
  positiveInf: text('Inf'),
  negativeInf: text('-Inf'),
  /** By default on, unless the parser policy is LEGACY. */
  preferDate: flag(),
});

/** By default the setting of the same name. */
export const CORRUPT_RECORD_OPTIONS = new OptionTable({ columnNameOfCorruptRecord: text() });

export function corruptColumnName(options: OptionMap, settings: EvalSettings): string {
  const given = CORRUPT_RECORD_OPTIONS.get(options, 'columnNameOfCorruptRecord');
  return given ?? setting(settings, 'spark.sql.columnNameOfCorruptRecord');
}

const CSV_MARKS = {
  sep: alsoNamed(text(','), 'delimiter'),
  quote: text('"'),
  escape: text('\\'),
  comment: text(''),
  nullValue: text(''),
};

/** The defaults are Spark's. For a file, detection takes their place. */
export const CSV_READING_OPTIONS = new OptionTable({
  ...CSV_MARKS,
  emptyValue: text(''),
  ignoreLeadingWhiteSpace: flag(false),
  ignoreTrailingWhiteSpace: flag(false),
});

export const CSV_WRITING_OPTIONS = new OptionTable({
  ...CSV_MARKS,
  /** By default two quotes. */
  emptyValue: text(),
  ignoreLeadingWhiteSpace: flag(true),
  ignoreTrailingWhiteSpace: flag(true),
  /** By default the escape. */
  charToEscapeQuoteEscaping: text(),
  quoteAll: flag(false),
  escapeQuotes: flag(true),
  escapeFormulas: flag(false),
});

export const JSON_READING_OPTIONS = new OptionTable({
  allowComments: flag(false),
  allowUnquotedFieldNames: flag(false),
  allowSingleQuotes: flag(true),
  allowNumericLeadingZeros: flag(false),
  allowNonNumericNumbers: flag(true),
  allowBackslashEscapingAnyCharacter: flag(false),
  allowUnquotedControlChars: flag(false),
  primitivesAsString: flag(false),
  prefersDecimal: flag(false),
  inferTimestamp: flag(false),
  dropFieldIfAllNull: flag(false),
});

export const JSON_WRITING_OPTIONS = new OptionTable({
  /** By default the setting `spark.sql.jsonGenerator.ignoreNullFields`. */
  ignoreNullFields: flag(),
  pretty: flag(false),
});

/** Our own: scalars are written as CAST gives them, and no type is refused. The command's formats set it. */
export const LOSSLESS_OPTIONS = new OptionTable({ lossless: flag(false) });

export const XML_OPTIONS = new OptionTable({
  rowTag: text('ROW'),
  attributePrefix: text('_'),
  valueTag: text('_VALUE'),
  arrayElementName: text('item'),
  indent: text('    '),
  /** Without it, a NULL is left out. */
  nullValue: text(),
  ignoreSurroundingSpaces: flag(true),
  excludeAttribute: flag(false),
  ignoreNamespace: flag(false),
  inferSchema: flag(true),
});

/** A separator may be written with a backslash, as in `\t`. */
export function unescapeSeparator(written: string): string {
  return written.replace(/\\(u[\da-fA-F]{4}|[tbf"'\\])/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : ('\t\b\f'['tbf'.indexOf(code)] ?? code),
  );
}

export const VARIANT_OPTIONS = new OptionTable({
  /** The name of one VARIANT column that takes each whole record. */
  singleVariantColumn: text(),
});
