/** Reading text files: a row for each line, or for each file. */
import { type Batch, bytesVector } from '../../columnar/vector.js';
import { flag } from '../../config/declaration.js';
import { invalidOption, OptionTable } from '../../config/options.js';
import { internalError, SqlError } from '../../errors/sql-error.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { field, STRING } from '../../types/data-type.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { SourceContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import type { TextBlock, TextFile } from '../lines/blocks.js';
import { asBuffer, type Boundaries, endingWith, LINE_FEED, LINES, RETURN } from '../lines/boundaries.js';
import type { ReadIssues } from '../lines/issues.js';
import { LINE_OPTIONS } from '../lines/options.js';
import { pieceReader } from '../lines/piece-reader.js';
import { encodingDoubt, layoutOf, sampleOf, type TextLayout } from '../lines/sample.js';
import { type Address, Scanner } from '../lines/scanner.js';
import { textJob, type TextPiece } from '../lines/text-job.js';
import type { FileReader, FileRequest, FileTable } from '../reader.js';

export interface TextDetails {
  /** By path. */
  readonly layouts: ReadonlyMap<string, TextLayout>;
  readonly isWholeText: boolean;
  readonly lineSeparator: Uint8Array | undefined;
  readonly expansion: number;
  readonly doubt: string | undefined;
}

const TEXT_OPTIONS = new OptionTable({ wholetext: flag(false) });

const SAMPLE_BYTES = 16 << 10;
const USUAL_LINE_BYTES = 80;

export const textReader: FileReader<TextDetails, TextPiece, ReadIssues> = {
  options: [TEXT_OPTIONS, LINE_OPTIONS],
  readsPipes: true,
  open,
  scan({ table: { details } }, context) {
    if (details.doubt) context.warn(details.doubt);
    const overturn = (_: string, reason: string): Error => internalError(reason);
    const textOf = (file: DataFile): TextFile => textFile(file, details);
    return textJob({ textOf, expansion: details.expansion, overturn }, context);
  },
  reader({ table: { details }, output }, { batchRows }) {
    const scanner = new Scanner();
    const starts = new Int32Array(batchRows);
    const ends = new Int32Array(batchRows);
    const batch = (length: number): Batch => {
      return { length, columns: output.map(() => bytesVector(length, null, scanner.bytes, starts, ends)) };
    };
    return pieceReader({
      scanner,
      mode: 'PERMISSIVE',
      strayBytes: 'kept',
      textOf: (file) => textFile(file, details),
      *read(block) {
        const lineEnd = lineFinder(scanner, block, details);
        let count = 0;
        for (let at = block.start; at < block.end;) {
          starts[count] = at;
          at = ends[count++] = lineEnd(at);
          at +=
            details.lineSeparator?.length ??
            (scanner.bytes[at] === RETURN && scanner.bytes[at + 1] === LINE_FEED ? 2 : 1);
          if (count < batchRows && at < block.end) continue;
          yield batch(count);
          count = 0;
        }
      },
    });
  },
};

async function open({ files, options, schema }: FileRequest, context: SourceContext): Promise<FileTable<TextDetails>> {
  if (schema && (schema.length !== 1 || schema[0].type.kind !== 'string')) {
    throw new SqlError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', 'The text source has exactly one column, a STRING.');
  }
  const separator = LINE_OPTIONS.get(options, 'lineSep');
  if (separator === '') throw invalidOption('lineSep', separator, 'at least one character');
  const isWholeText = TEXT_OPTIONS.get(options, 'wholetext');
  const layouts = new Map<string, TextLayout>();
  let doubt: string | undefined;
  let stored = 0;
  let bytes = 0;
  for (const file of readingAhead(files, 'head')) {
    // A pipe is not waited for beyond its first bytes, since no type depends on them.
    const sample = await sampleOf(
      file,
      { size: file.isPipe ? 1 : SAMPLE_BYTES, options, isEnough: () => true },
      context,
    );
    layouts.set(file.path, sample.layout);
    doubt ??= encodingDoubt(sample, options);
    stored += file.size;
    bytes += file.size * sample.expansion;
  }
  const lineSeparator = separator === undefined ? undefined : encodeUtf8(separator);
  return {
    schema: schema ?? [field('value', STRING)],
    estimate: { rows: isWholeText ? files.length : Math.ceil(bytes / USUAL_LINE_BYTES), bytes },
    details: { layouts, isWholeText, lineSeparator, expansion: bytes / stored || 1, doubt },
  };
}

const WHOLE_TEXT: Boundaries = { isCertain: true, lastEnd: (_, start) => start };

function textFile(file: DataFile, { layouts, isWholeText, lineSeparator }: TextDetails): TextFile {
  const boundaries = isWholeText ? WHOLE_TEXT : lineSeparator ? endingWith(lineSeparator) : LINES;
  return { file, layout: layoutOf(layouts, file), boundaries };
}

function lineFinder(scanner: Scanner, { end }: TextBlock, details: TextDetails): (start: Address) => Address {
  const { isWholeText, lineSeparator } = details;
  if (isWholeText) return () => end;
  if (!lineSeparator) return (start) => scanner.calls.lineEnd(start, end);
  const text = asBuffer(scanner.bytes.subarray(0, end));
  return (start) => {
    const found = text.indexOf(lineSeparator, start);
    return found < 0 ? end : found;
  };
}
