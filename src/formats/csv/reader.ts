/** Reading CSV files. */
import {
  CORRUPT_RECORD_OPTIONS,
  CSV_READING_OPTIONS,
  CSV_WRITING_OPTIONS,
  DATETIME_OPTIONS,
  FIELD_OPTIONS,
  LOSSLESS_OPTIONS,
} from '../../config/record-options.js';
import type { DataFile } from '../data-file.js';
import type { FatalIssue, ReadIssues } from '../lines/issues.js';
import { LINE_OPTIONS, RECORD_OPTIONS } from '../lines/options.js';
import { pieceReader } from '../lines/piece-reader.js';
import { optionList } from '../lines/record-rules.js';
import { textJob, type TextPiece } from '../lines/text-job.js';
import type { FileReader, FileScanContext, FileTable } from '../reader.js';
import { CsvBlockReader } from './block-reader.js';
import { csvFile, type CsvDetails } from './details.js';
import { openCsv } from './open.js';
import { CSV_FILE_OPTIONS } from './options.js';
import { revisedLayout } from './wrong-guesses.js';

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
    const overturn = (fatal: Exclude<FatalIssue, 'failure'>, reason: string, file: DataFile): Error =>
      revision(table, fatal, reason, file, context);
    return textJob({ textOf: (file) => csvFile(file, details), expansion, overturn }, context);
  },
  reader: (scan, context) => pieceReader(new CsvBlockReader(scan, context)),
  describe,
};

function revision(
  table: FileTable<CsvDetails>,
  fatal: Exclude<FatalIssue, 'failure'>,
  reason: string,
  file: DataFile,
  context: FileScanContext<CsvDetails>,
): Error {
  const { details } = table;
  return context.revision(reason, async (request) => {
    if (fatal === 'boundary') return { ...table, details: { ...details, isSequential: true } };
    if (fatal === 'type') return openCsv(request, context, details);
    const layouts = new Map(
      [...details.layouts].map(([path, layout]) => [
        path,
        fatal === 'escape' || path === file.path ? revisedLayout(layout, fatal) : layout,
      ]),
    );
    return openCsv(request, context, { ...details, layouts });
  });
}

function describe({ details: { layouts, formats } }: FileTable<CsvDetails>): [string, string][] {
  const [layout] = layouts.values();
  if (!layout) return [];
  const { separator, quote, escape, comment, isMultiLine, trimsStart, trimsEnd, alignment } = layout.dialect;
  const options = optionList([
    ['header', layout.hasHeader],
    alignment ? ['aligned', true] : ['sep', separator],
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
