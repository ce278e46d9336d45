/** Odd records which show that the sample gave the wrong idea of a dialect, and the dialect that they call for. */
import { trimBlanks } from '../../values/numbers/parse.js';
import type { FatalIssue } from '../lines/issues.js';
import type { CellFormat } from './cell-format.js';
import type { CsvLayout } from './dialect.js';
import { SPANS_LINES, type CsvRecords } from './records.js';
import { kindOf } from './sniffer/probe.js';

export type DialectIssue = Extract<FatalIssue, 'escape' | 'escapedSeparator' | 'strayQuotes'>;

export function wrongGuessIn(
  records: CsvRecords,
  record: number,
  layout: CsvLayout,
  formats: readonly CellFormat[],
): { kind: DialectIssue; detail: string } | undefined {
  const { quote, separator, isLenient, escapesSeparators } = layout.dialect;
  if (!isLenient) return undefined;
  const text = records.textOf(record);
  if (layout.isEscapeGuessed && text.includes(`\\${quote}`))
    return { kind: 'escape', detail: "a backslash escapes a quote. Set the option escape = '\\\\'" };
  const surplus = records.widthOf(record) - layout.width;
  if (
    escapesSeparators === false &&
    surplus > 0 &&
    text.replaceAll('\\\\', '').split(`\\${separator}`).length - 1 === surplus
  )
    return { kind: 'escapedSeparator', detail: 'a backslash escapes a separator, as in no record before' };
  if (records.flagsOf(record) & SPANS_LINES && swallowsRecords(text, layout, formats))
    return { kind: 'strayQuotes', detail: 'two stray quotes have whole records between them. Set multiLine = false' };
  return undefined;
}

/** Whether each line, with its quotes taken as text, would be a record of the table, and there is more to go by than that. */
function swallowsRecords(text: string, { dialect, width, fields }: CsvLayout, formats: readonly CellFormat[]): boolean {
  const lines = text.split(/[\r\n]+/).map((line) => line.replace(/"[^"]*"/g, '').split(dialect.separator));
  const typed = fields.filter((field, column) => field >= 0 && formats[column].type.kind !== 'string');
  const fits = (cells: readonly string[]): boolean =>
    cells.length === width && typed.every((field) => kindOf(trimBlanks(cells[field].replaceAll('"', ''))) !== 'word');
  const evidence = (lines.length - 1) * (width - 1 + typed.length + (dialect.separator === '\t' ? 3 : 0));
  return evidence >= 4 && width > 1 && lines.every(fits);
}

export function revisedLayout(layout: CsvLayout, issue: DialectIssue): CsvLayout {
  const { dialect } = layout;
  switch (issue) {
    case 'escape':
      return layout.isEscapeGuessed
        ? { ...layout, dialect: { ...dialect, escape: '\\' }, isEscapeGuessed: false }
        : layout;
    case 'escapedSeparator':
      return dialect.escapesSeparators === false
        ? { ...layout, dialect: { ...dialect, escapesSeparators: true } }
        : layout;
    case 'strayQuotes':
      return layout.watchesLineBreaks
        ? { ...layout, dialect: { ...dialect, isMultiLine: false }, watchesLineBreaks: false }
        : layout;
  }
}
