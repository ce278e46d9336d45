/** XML files. The main thread cuts them into rows, which all threads parse and convert. */
import type { Element } from '@xmldom/xmldom';
import { builderFor, type StructBuilder } from '../../columnar/builders.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { only, text } from '../../config/declaration.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import { type OptionMap, OptionTable } from '../../config/options.js';
import {
  CORRUPT_RECORD_OPTIONS,
  corruptColumnName,
  DATETIME_OPTIONS,
  FIELD_OPTIONS,
  VARIANT_OPTIONS,
  XML_OPTIONS,
} from '../../config/record-options.js';
import { SqlError } from '../../errors/sql-error.js';
import { schemaUnder } from '../../functions/documents/arguments.js';
import { parseXml } from '../../functions/documents/xml-document.js';
import { XmlReading } from '../../functions/documents/xml-reading.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { type DataType, field, sameType, type Schema, STRING, structType } from '../../types/data-type.js';
import { finishJsonType } from '../../values/json/infer.js';
import { jsonOptions } from '../../values/json/options.js';
import { decodeLatin1, decodeUtf8 } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';
import type { ReadContext, SourceContext } from '../context.js';
import type { DataFile, FilePiece } from '../data-file.js';
import { type ByteStream, contentOf, rejectBinary } from '../lines/byte-stream.js';
import { detectEncoding, namedEncoding, transcoder } from '../lines/encoding.js';
import { malformedRecord } from '../lines/issues.js';
import { LINE_OPTIONS, RECORD_OPTIONS } from '../lines/options.js';
import { wantsAllSampled } from '../lines/record-rules.js';
import { MAX_RECORD_BYTES, recordTooLarge, SAMPLE_BYTES } from '../lines/sample.js';
import type { FileJob, FileReader, FileRequest, FileScan, FileScanContext, FileTable, PieceReader } from '../reader.js';
import { likelyRowTag, rowsIn } from './rows.js';

interface Details {
  readonly options: OptionMap;
  readonly settings: EvalSettings;
  readonly rowTag: string;
  /** Without detection, faults are met as Spark meets them. */
  readonly isStrict: boolean;
  /** What the sample showed, with VOID for what it left open. Absent once all rows have been seen. */
  readonly guess?: DataType;
}

interface XmlPiece extends FilePiece {
  readonly rows: readonly string[];
  readonly rowsBefore: number;
}

interface Report {
  /** Positions in the piece. */
  readonly malformed: number[];
  /** The guess, with what the rows have added to it. */
  readonly type?: DataType;
}

const PIECE_CHARACTERS = 256 << 10;
/** Parsing XML takes about this many times as long as scanning as much CSV. */
const WORK_PER_BYTE = 40;

const XML_FILE_OPTIONS = new OptionTable({
  rowTag: text(),
  rowValidationXSDPath: only(/^$/, 'rows are not validated'),
});

/** As UTF-8. The file's own declaration says what it is in, unless an option does. */
async function* textOf(file: DataFile, options: OptionMap): ByteStream {
  let transcode: ReturnType<typeof transcoder> | undefined;
  for await (const chunk of contentOf(file)) {
    if (!transcode) {
      rejectBinary(chunk, file);
      const declared = /^<\?xml\s[^>]*encoding\s*=\s*["'](?!utf-?(?:16|32))([\w.-]+)/i.exec(
        decodeLatin1(chunk.subarray(0, 200)),
      )?.[1];
      const named = LINE_OPTIONS.get(options, 'encoding') ?? declared;
      transcode = transcoder(named ? namedEncoding(named, chunk) : detectEncoding(chunk));
    }
    yield transcode(chunk);
  }
  if (transcode) yield transcode(undefined);
}

/** Spark takes all of a file for its corrupt record. */
async function wholeText(file: DataFile, options: OptionMap): Promise<string> {
  const out = new ByteWriter();
  for await (const chunk of textOf(file, options)) {
    if (out.size > MAX_RECORD_BYTES) throw recordTooLarge(file);
    out.bytes(chunk);
  }
  return decodeUtf8(out.view());
}

function parseRow(row: string): Element | undefined {
  const prefixes = row.includes(':')
    ? Array.from(row.matchAll(/[<\s]([^\s<>="'/:]+):[^\s<>/]/g), ([, prefix]) => prefix)
    : [];
  return (
    parseXml(
      row,
      prefixes.filter((prefix) => prefix !== 'xml' && prefix !== 'xmlns'),
    )?.documentElement ?? undefined
  );
}

async function rowTagOf({ files, options }: FileRequest, context: SourceContext): Promise<string> {
  const given = XML_FILE_OPTIONS.get(options, 'rowTag');
  if (given) return given;
  for await (const head of context.detect && files.length > 0 ? textOf(files[0], options) : []) {
    const { name, isCertain } = likelyRowTag(head) ?? {};
    if (name && !isCertain)
      context.warn(`Each <${name}> of ${files[0].name} was read as a row. To choose another element, set rowTag.`);
    if (name) return name;
    break;
  }
  throw new SqlError('XML_ROW_TAG_MISSING', "Say which element is a row, as in WITH (rowTag = 'item').");
}

/** A row that is not well-formed adds the column that takes its text. */
function rowTyper({ options, settings }: Details): (known: DataType, row: Element | undefined) => DataType {
  const reading = new XmlReading(options, settings);
  const keepsText = RECORD_OPTIONS.get(options, 'mode') === 'PERMISSIVE';
  const malformed = structType(keepsText ? [field(corruptColumnName(options, settings), STRING)] : []);
  return (known, row) => reading.mergeTypes(known, row ? reading.rowType(row) : malformed);
}

function schemaOf(type: DataType, settings: EvalSettings): Schema {
  const finished = finishJsonType(type, jsonOptions(new Map(), settings));
  return finished.kind === 'struct' ? finished.fields : [];
}

async function openTable(request: FileRequest, context: SourceContext): Promise<FileTable<Details>> {
  const { files, options } = request;
  const given = schemaUnder(options, request.schema);
  const details = {
    options,
    settings: context.settings,
    rowTag: await rowTagOf(request, context),
    isStrict: !context.detect,
  };
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  const mostCharacters =
    request.exhaustive || !context.detect || wantsAllSampled(options) ? Infinity : SAMPLE_BYTES / 2;
  const addRow = rowTyper(details);
  let [type, rows, characters] = [structType([]) as DataType, 0, 0];
  for await (const piece of piecesOf(given ? [] : files, details)) {
    context.signal?.throwIfAborted();
    if (characters > mostCharacters) {
      const estimate = { rows: Math.ceil(rows * Math.max(bytes / characters, 1)), bytes };
      return {
        schema: schemaOf(type, context.settings),
        isProvisional: true,
        mayLackColumns: true,
        estimate,
        details: { ...details, guess: type },
      };
    }
    for (const row of piece.rows) type = addRow(type, parseRow(row));
    rows += piece.rows.length;
    characters += piece.length;
  }
  if (!given && rows === 0 && bytes > 0 && context.detect)
    context.warn(`${files[0].name} has no element <${details.rowTag}>.`);
  return {
    schema: given ?? schemaOf(type, context.settings),
    estimate: { rows: given ? Math.ceil(bytes / 200) : rows, bytes },
    details,
  };
}

async function* piecesOf(files: readonly DataFile[], { options, rowTag, isStrict }: Details): AsyncGenerator<XmlPiece> {
  for (const file of readingAhead(files, 'head')) {
    let piece = { file, start: 0, length: 0, rows: [] as string[], rowsBefore: 0 };
    for await (const rows of rowsIn(textOf(file, options), rowTag, file, isStrict)) {
      for (const row of rows) {
        piece.rows.push(row);
        if ((piece.length += row.length) < PIECE_CHARACTERS) continue;
        yield piece;
        piece = {
          file,
          start: piece.start + piece.length,
          length: 0,
          rows: [],
          rowsBefore: piece.rowsBefore + piece.rows.length,
        };
      }
    }
    if (piece.rows.length > 0) yield piece;
  }
}

async function planScan(
  { table: { schema, details } }: FileScan<Details>,
  context: FileScanContext<Details>,
): Promise<FileJob<XmlPiece, Report>> {
  const mode = RECORD_OPTIONS.get(details.options, 'mode');
  let [count, first] = [0, ''];
  return {
    pieces: piecesOf(context.files, details),
    bytes: WORK_PER_BYTE * context.files.reduce((sum, { size }) => sum + size, 0),
    confirm({ file, rowsBefore }, { malformed, type }) {
      if (type && !sameType(structType(schemaOf(type, details.settings)), structType(schema)))
        throw context.revision(
          `${file.name} has other elements or types than its first rows. Give a schema.`,
          (request) => openTable({ ...request, exhaustive: true }, context),
        );
      if (malformed.length === 0) return;
      first ||= `${file.name}, row ${rowsBefore + malformed[0] + 1}`;
      if (mode === 'FAILFAST') throw malformedRecord(first, 'it is not well-formed XML, or does not fit the schema');
      count += malformed.length;
    },
    finish() {
      if (count > 0)
        context.warn(
          `Rows that are not well-formed XML, or do not fit the schema, ${mode === 'DROPMALFORMED' ? 'were dropped' : 'have NULLs'}: ${count}. The first is in ${first}.${details.isStrict ? ' Nothing is read after a tag that does not match.' : ''}`,
        );
    },
  };
}

function rowReader(
  { table: { schema, details }, output, ordinals }: FileScan<Details>,
  { batchRows }: ReadContext,
): PieceReader<XmlPiece, Report> {
  const { options, settings, guess } = details;
  const type = structType(output.map((column, at) => field(schema[ordinals[at]].name, column.type)));
  const convert = new XmlReading(options, settings).rowConverter(type);
  const corrupt = type.fields.findIndex(({ name }) => name === corruptColumnName(options, settings));
  const drops = RECORD_OPTIONS.get(options, 'mode') !== 'PERMISSIVE';
  const addRow = rowTyper(details);
  const builder = builderFor(type) as StructBuilder;
  return {
    async *read({ file, rows }) {
      const malformed: number[] = [];
      let seen = guess;
      for (let start = 0; start < rows.length; start += batchRows) {
        builder.reset();
        for (const [at, text] of rows.slice(start, start + batchRows).entries()) {
          const element = parseRow(text);
          const faults = { found: !element };
          const row = (element ? convert(element, faults) : output.map(() => null)) as Value[];
          seen &&= addRow(seen, element);
          if (faults.found) malformed.push(start + at);
          if (faults.found && corrupt >= 0) row[corrupt] = details.isStrict ? await wholeText(file, options) : text;
          if (!faults.found || !drops) builder.append(row);
        }
        if (builder.length > 0) yield { length: builder.length, columns: builder.build().children };
      }
      return { malformed, type: seen };
    },
  };
}

export const xmlReader: FileReader<Details, XmlPiece, Report> = {
  options: [
    VARIANT_OPTIONS,
    XML_FILE_OPTIONS,
    XML_OPTIONS,
    RECORD_OPTIONS,
    LINE_OPTIONS,
    CORRUPT_RECORD_OPTIONS,
    FIELD_OPTIONS,
    DATETIME_OPTIONS,
  ],
  open: openTable,
  scan: planScan,
  reader: rowReader,
};
