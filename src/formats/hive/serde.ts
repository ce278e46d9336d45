/** Hive calls the rules between a line and a row a SerDe. The options have the names of its properties. */
import { alsoNamed, choice, flag, only, text } from '../../config/declaration.js';
import { OptionTable } from '../../config/options.js';
import type { DataType, Schema } from '../../types/data-type.js';
import type { Value } from '../../values/value.js';

export const HIVE_OPTIONS = new OptionTable({
  serde: choice(['DELIMITED', 'MULTIDELIMITED', 'OPENCSV', 'REGEX'], 'DELIMITED'),
  'field.delim': alsoNamed(text('\x01'), 'fieldDelim', 'serialization.format'),
  // Hive long had this name misspelt.
  'collection.delim': alsoNamed(text('\x02'), 'collectionDelim', 'colelction.delim'),
  'mapkey.delim': alsoNamed(text('\x03'), 'mapkeyDelim'),
  'escape.delim': alsoNamed(text(), 'escapeDelim'),
  'line.delim': alsoNamed(only(/^(\n|10)$/, 'rows end at line breaks'), 'lineDelim'),
  'serialization.null.format': text('\\N'),
  separatorChar: text(','),
  quoteChar: text('"'),
  escapeChar: text(),
  'input.regex': text(),
  'input.regex.case.insensitive': flag(false),
});

export interface Serde {
  /** A line may have more or fewer fields than the table has columns. */
  split(line: string): readonly (string | null | undefined)[];
  fieldReader(type: DataType): (text: string) => Value;
  /** Absent if lines cannot be written. */
  rowWriter?(schema: Schema): (row: readonly Value[]) => string;
}
