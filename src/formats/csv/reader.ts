/** Reading CSV files. */
import {
  CORRUPT_RECORD_OPTIONS,
  CSV_READING_OPTIONS,
  CSV_WRITING_OPTIONS,
  DATETIME_OPTIONS,
  FIELD_OPTIONS,
  LOSSLESS_OPTIONS,
} from '../../config/record-options.js';
import type { FatalIssue, ReadIssues } from '../lines/issues.js';
import { LINE_OPTIONS, RECORD_OPTIONS } from '../lines/options.js';
import { pieceReader } from '../lines/piece-reader.js';
import { optionList } from '../lines/record-rules.js';
import { textJob, type TextPiece } from '../lines/text-job.js';
import type { FileReader, FileScanContext, FileTable } from '../reader.js';
import { CsvBlockReader } from './block-reader.js';
import { csvFile, type CsvDetails } from './details.js';
import type { CsvLayout } from './dialect.js';
import { openCsv } from './open.js';
import { CSV_FILE_OPTIONS } from './options.js';

export const csvReader: FileReader<CsvDetails, TextPiece, ReadIssues> = {
  options: [
    CSV_FILE_OPTIONS,
    CSV_READING_OPTIONS,
    CSV_WRITING_OPTIONS,
    FIELD_OPTIONS,
    LINE_OPTIONS,
    RECORD_OPTIONS,
    DATETIME_OPTIONS,
    CORRUPT_RECORD_OPTIONS,
    LOSSLESS_OPTIONS,
  ],
  readsPipes: true,
  appliesFilters: true,
  open: (request, context) => openCsv(request, context),
  scan({ table, ordinals }, context) {
    const { details } = table;
    const { doubts, formats, expansion } = details;
    for (const doubt of [...doubts, ...ordinals.flatMap((ordinal) => formats[ordinal].doubt ?? [])])
      context.warn(doubt);
    const overturn = (fatal: FatalIssue, reason: string): Error => revision(table, fatal, reason, context);
    return textJob({ textOf: (file) => csvFile(file, details), expansion, overturn }, context);
  },
  reader: (scan, context) => pieceReader(new CsvBlockReader(scan, context)),
  describe,
};

function revision(
  table: FileTable<CsvDetails>,
  fatal: FatalIssue,
  reason: string,
  context: FileScanContext<CsvDetails>,
): Error {
  const { details } = table;
  return context.revision(reason, async (request) => {
    if (fatal === 'boundary') return { ...table, details: { ...details, isSequential: true } };
    if (fatal === 'type') return openCsv(request, context, details);
    return { ...table, details: { ...details, layouts: withBackslashes(details.layouts) } };
  });
}

function withBackslashes(layouts: CsvDetails['layouts']): CsvDetails['layouts'] {
  const revised = (layout: CsvLayout): CsvLayout => ({
    ...layout,
    dialect: { ...layout.dialect, escape: '\\' },
    isEscapeGuessed: false,
  });
  return new Map([...layouts].map(([path, layout]) => [path, layout.isEscapeGuessed ? revised(layout) : layout]));
}

function describe({ details: { layouts, formats } }: FileTable<CsvDetails>): [string, string][] {
  const [layout] = layouts.values();
  if (!layout) return [];
  const { separator, quote, escape, comment, isMultiLine, trimsStart, trimsEnd } = layout.dialect;
  const options = optionList([
    ['header', layout.hasHeader],
    ['sep', separator],
    ['quote', quote],
    ['escape', escape],
    ['comment', comment || undefined],
    ['multiLine', isMultiLine],
    ['encoding', layout.encoding],
    ['ignoreLeadingWhiteSpace', trimsStart || undefined],
    ['ignoreTrailingWhiteSpace', trimsEnd || undefined],
    ['decimalSeparator', formats.some(({ decimalMark }) => decimalMark === ',') ? ',' : undefined],
  ]);
  return [
    ['Read Options', options],
    ['Compression', layout.compression ?? 'none'],
  ];
}
