/** The `csv` source. */
import type { FileScanContext, FileTable } from '../files/file-reader.js';
import { fileSource } from '../files/file-source.js';
import type { Findings, Obstacle } from '../text/findings.js';
import { optionList } from '../text/record-rules.js';
import { textJob, type TextPiece } from '../text/text-job.js';
import { textReader } from '../text/text-reader.js';
import { csvFile, type CsvDetails } from './details.js';
import { CSV_OPTIONS, type CsvLayout } from './dialect.js';
import { openCsv } from './open.js';
import { CsvBlockReader } from './reader.js';

export const csvSource = fileSource<CsvDetails, TextPiece, Findings>({
  format: 'csv',
  options: CSV_OPTIONS,
  readsPipes: true,
  appliesFilters: true,
  open: (request, context) => openCsv(request, context),
  scan({ table, ordinals }, context) {
    const { details } = table;
    const { doubts, formats, expansion } = details;
    for (const doubt of [...doubts, ...ordinals.flatMap((ordinal) => formats[ordinal].doubt ?? [])])
      context.warn(doubt);
    const overturn = (obstacle: Obstacle, reason: string): Error => revision(table, obstacle, reason, context);
    return textJob({ textOf: (file) => csvFile(file, details), expansion, overturn }, context);
  },
  reader: (scan, context) => textReader(new CsvBlockReader(scan, context)),
  describe,
});

function revision(
  table: FileTable<CsvDetails>,
  obstacle: Obstacle,
  reason: string,
  context: FileScanContext<CsvDetails>,
): Error {
  const { details } = table;
  return context.revision(reason, async (request) => {
    if (obstacle === 'boundary') return { ...table, details: { ...details, isSequential: true } };
    if (obstacle === 'type') return openCsv(request, context, details);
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
