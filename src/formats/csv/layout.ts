/** The layout and the column names of each file of a table. */
import { basename } from 'node:path';
import { startsWithBytes } from '../../values/ordering.js';
import type { DataFile } from '../data-file.js';
import { asBuffer, nextLine } from '../lines/boundaries.js';
import { encodingDoubt, type Sample } from '../lines/sample.js';
import type { Scanner } from '../lines/scanner.js';
import type { FileRequest } from '../reader.js';
import { formatOfName } from '../registry.js';
import { givenDialect, SPARK_DIALECT, type CsvLayout, type Dialect } from './dialect.js';
import { CSV_FILE_OPTIONS } from './options.js';
import { sniff } from './sniffer/dialect.js';
import { Probe, type ProbedCells, type Row } from './sniffer/probe.js';
import { findTable } from './sniffer/table.js';

export interface FileShape {
  readonly layout: Omit<CsvLayout, 'fields'>;
  /** As the header has them. */
  readonly names: readonly string[] | undefined;
  /** The text up to the first record. */
  readonly heading: Uint8Array;
  /** Some first rows, if detection looked at them. */
  readonly body: readonly ProbedCells[];
  readonly doubts: readonly string[];
}

/** Whether a file starts just as an earlier one with a header did, and so needs no detection of its own. */
export function hasShape(sample: Sample, shape: FileShape): boolean {
  const { bytes, layout } = sample;
  const { encoding, compression, end, hasHeader } = shape.layout;
  const isStoredAlike = layout.encoding === encoding && layout.compression === compression && end === undefined;
  const isWholeLine = nextLine(bytes, shape.heading.length - 1) - shape.heading.length <= 1;
  return (
    isStoredAlike && hasHeader && startsWithBytes(bytes, shape.heading) && isWholeLine && !mayDiffer(sample, shape)
  );
}

/** Quick signs of another way to escape quotes, or of notes below the table. */
function mayDiffer({ bytes, isWhole }: Sample, { layout: { dialect, width } }: FileShape): boolean {
  const text = asBuffer(bytes);
  if (dialect.escape !== '\\' && text.includes(`\\${dialect.quote}`)) return true;
  const lastLine = text.lastIndexOf(
    '\n',
    text.findLastIndex((byte) => byte > 0x20),
  );
  return isWhole && width > 1 && !text.includes(dialect.separator, lastLine + 1);
}

function startOf({ bytes, layout }: Sample, { options }: FileRequest): number {
  const lines = CSV_FILE_OPTIONS.get(options, 'skipRows') ?? 0;
  let start = layout.start;
  for (let line = 0; line < lines && start >= 0; line++) start = nextLine(bytes, start);
  return start < 0 ? bytes.length : start;
}

/** `first` is the shape of the table's first file, if this is a later one. */
export async function shapeOf(
  scanner: Scanner,
  sample: Sample,
  request: FileRequest,
  detect: boolean,
  first: FileShape | undefined,
): Promise<FileShape> {
  // A table's part files were written under its options, so a guess could only get them wrong. They may hold
  // quoted line breaks, at which Spark's default would cut a record in two.
  if (request.isTable && isPartFile(sample.file)) {
    return declaredShape(scanner, sample, request, { ...SPARK_DIALECT, isMultiLine: true, isLenient: true });
  }
  return detect
    ? detectedShape(scanner, sample, request, first)
    : declaredShape(scanner, sample, request, SPARK_DIALECT);
}

function isPartFile({ path }: DataFile): boolean {
  return path.includes('part-') && /^part-\d{5}/.test(basename(path));
}

/** As Spark has it: all from the options, and as wide as the first record. */
function declaredShape(scanner: Scanner, sample: Sample, request: FileRequest, defaults: Dialect): FileShape {
  const dialect = { ...defaults, ...givenDialect(request.options) };
  const from = startOf(sample, request);
  const first = new Probe(scanner, sample).cells(dialect, from, 1).at(0);
  const header = CSV_FILE_OPTIONS.get(request.options, 'header') ? first : undefined;
  const start = header ? Math.min(header.end + 1, sample.bytes.length) : from;
  return {
    layout: { ...sample.layout, start, dialect, width: first?.width ?? 0, hasHeader: header !== undefined },
    names: header?.cells.map((name) => (name === dialect.nullValue ? '' : name)),
    heading: sample.bytes.slice(0, start),
    body: [],
    doubts: [],
  };
}

/** Any text can be read as CSV, even the error page that a download left in its place. */
function formatDoubt(probe: Probe): string | undefined {
  const { file, layout } = probe.sample;
  const head = probe.raw(layout.start, 256);
  if (/^\s*(\[\s*)?\{\s*"[^"]*"\s*:/.test(head)) return `${file.name} was read as CSV, but it looks like JSON.`;
  return /^\s*<(!doctype|html|\?xml)\b/i.test(head)
    ? `${file.name} was read as CSV, but it looks like HTML or XML.`
    : undefined;
}

async function detectedShape(
  scanner: Scanner,
  sample: Sample,
  request: FileRequest,
  first: FileShape | undefined,
): Promise<FileShape> {
  const { options, schema } = request;
  const probe = new Probe(scanner, sample);
  const hints = {
    given: givenDialect(options),
    isAligned: CSV_FILE_OPTIONS.get(options, 'aligned'),
    usualEscape: isPartFile(sample.file) ? SPARK_DIALECT.escape : undefined,
    separator: first?.layout.dialect.separator,
    hasHeader: CSV_FILE_OPTIONS.get(options, 'header'),
    hasRowNames: CSV_FILE_OPTIONS.get(options, 'rowNames'),
    isFramed: CSV_FILE_OPTIONS.get(options, 'skipRows') !== undefined,
    declared: schema,
    known: first?.names,
    isLonePart: request.files.length === 1 && isPartFile(sample.file),
  };
  const sniffed = await sniff(probe, startOf(sample, request), hints);
  const { dialect, isEscapeGuessed } = sniffed;
  const table = await findTable(probe, sniffed, hints);
  const { header, names, width, end, body, skipsComments } = table;
  const repeatedHeader = header && table.isHeaderDistinct ? sample.bytes.slice(header.start, header.end) : undefined;
  const hasHeader = header !== undefined;
  const text = asBuffer(sample.bytes.subarray(Math.max(table.start - 1, 0), end));
  // That is how a lone NULL is written.
  const mayBeWritten =
    sample.file.isPipe || sample.file.descriptor !== undefined || formatOfName(sample.file.name) !== undefined;
  const keepsEmptyLines =
    width === 1 && mayBeWritten && !hints.isFramed && !text.includes('\r') && !isWidelySpaced(probe, body);
  const watchesLineBreaks =
    hints.given.isMultiLine === undefined && body.filter((row) => /[\r\n]/.test(probe.text(row))).length < 3;
  const doubts = [
    sniffed.doubt,
    keepsEmptyLines &&
      text.includes('\n\n') &&
      `The empty lines of ${sample.file.name} were read as NULL. skipRows = 0 leaves them out.`,
    dialect.hasDumpNull &&
      body.some(({ cells }) => cells.includes('\\N')) &&
      `In ${sample.file.name}, the marker \\N was read as NULL. The nullValue option names the only one.`,
    ...table.doubts,
  ].filter((doubt) => typeof doubt === 'string');
  return {
    layout: {
      ...sample.layout,
      start: table.start,
      end,
      dialect,
      width,
      hasHeader,
      repeatedHeader,
      isEscapeGuessed,
      skipsComments,
      keepsEmptyLines,
      watchesLineBreaks,
    },
    names,
    heading: sample.bytes.slice(0, table.start),
    body,
    doubts: [encodingDoubt(sample, options) ?? [], formatDoubt(probe) ?? doubts].flat(),
  };
}

function isWidelySpaced(probe: Probe, body: readonly Row[]): boolean {
  return body.length > 3 && body.slice(0, -1).every(({ end }) => probe.raw(end, 2) === '\n\n');
}
