/** Reading JSON files. */
import {
  CORRUPT_RECORD_OPTIONS,
  DATETIME_OPTIONS,
  JSON_READING_OPTIONS,
  JSON_WRITING_OPTIONS,
  LOSSLESS_OPTIONS,
  VARIANT_OPTIONS,
} from '../../config/record-options.js';
import type { FatalIssue, ReadIssues } from '../lines/issues.js';
import { LINE_OPTIONS, RECORD_OPTIONS } from '../lines/options.js';
import { pieceReader } from '../lines/piece-reader.js';
import { optionList } from '../lines/record-rules.js';
import { textJob, type TextPiece } from '../lines/text-job.js';
import type { FileReader, FileRequest, FileTable } from '../reader.js';
import { JsonBlockReader } from './block-reader.js';
import { type JsonDetails, jsonFile, openJson } from './open.js';
import { JSON_FILE_OPTIONS } from './options.js';
import { VariantBlockReader } from './variant-reader.js';

export const jsonReader: FileReader<JsonDetails, TextPiece, ReadIssues> = {
  options: [
    JSON_FILE_OPTIONS,
    VARIANT_OPTIONS,
    JSON_READING_OPTIONS,
    JSON_WRITING_OPTIONS,
    LINE_OPTIONS,
    RECORD_OPTIONS,
    DATETIME_OPTIONS,
    CORRUPT_RECORD_OPTIONS,
    LOSSLESS_OPTIONS,
  ],
  readsPipes: true,
  open: (request, context) => openJson(request, context),
  scan({ table }, context) {
    const { details } = table;
    const { doubt, expansion } = details;
    if (doubt) context.warn(doubt);
    const revised = async (fatal: FatalIssue, request: FileRequest): Promise<FileTable<JsonDetails>> =>
      fatal === 'boundary'
        ? { ...table, details: { ...details, isSequential: true } }
        : openJson({ ...request, exhaustive: true }, context, details.isSequential);
    const overturn = (fatal: FatalIssue, reason: string): Error =>
      context.revision(reason, (request) => revised(fatal, request));
    return textJob({ textOf: (file) => jsonFile(file, details), expansion, overturn }, context);
  },
  reader: (scan, context) =>
    pieceReader(new (scan.table.details.variantColumn ? VariantBlockReader : JsonBlockReader)(scan, context)),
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
};
