/** The `json` source. */
import type { FileRequest, FileTable } from '../files/file-reader.js';
import { fileSource } from '../files/file-source.js';
import type { Findings, Obstacle } from '../text/findings.js';
import { optionList } from '../text/record-rules.js';
import { textJob, type TextPiece } from '../text/text-job.js';
import { textReader } from '../text/text-reader.js';
import { jsonFile, openJson, type JsonDetails } from './open.js';
import { JsonBlockReader } from './reader.js';

// prettier-ignore
const JSON_OPTIONS = [
  'multiLine', 'encoding', 'charset', 'mode', 'columnNameOfCorruptRecord', 'samplingRatio', 'inferSchema',
  'primitivesAsString', 'prefersDecimal', 'inferTimestamp', 'dropFieldIfAllNull', 'allowComments',
  'allowUnquotedFieldNames', 'allowSingleQuotes', 'allowNumericLeadingZeros', 'allowNonNumericNumbers',
  'allowBackslashEscapingAnyCharacter', 'allowUnquotedControlChars', 'dateFormat', 'timestampFormat',
  'timestampNTZFormat', 'enableDateTimeParsingFallback', 'ignoreNullFields', 'pretty', 'locale', 'lineSep', 'array',
  'lossless',
];

export const jsonSource = fileSource<JsonDetails, TextPiece, Findings>({
  format: 'json',
  options: JSON_OPTIONS,
  readsPipes: true,
  open: (request, context) => openJson(request, context),
  scan({ table }, context) {
    const { details } = table;
    const { doubt, expansion } = details;
    if (doubt) context.warn(doubt);
    const revised = async (obstacle: Obstacle, request: FileRequest): Promise<FileTable<JsonDetails>> =>
      obstacle === 'boundary'
        ? { ...table, details: { ...details, isSequential: true } }
        : openJson({ ...request, exhaustive: true }, context, details.isSequential);
    const overturn = (obstacle: Obstacle, reason: string): Error =>
      context.revision(reason, (request) => revised(obstacle, request));
    return textJob({ textOf: (file) => jsonFile(file, details), expansion, overturn }, context);
  },
  reader: (scan, context) => textReader(new JsonBlockReader(scan, context)),
  describe({ details }) {
    const [layout] = details.layouts.values();
    if (!layout) return [];
    const options = optionList([
      ['multiLine', layout.records !== 'lines'],
      ['encoding', layout.encoding],
    ]);
    return [
      ['Read Options', options],
      ['Compression', layout.compression ?? 'none'],
    ];
  },
});
