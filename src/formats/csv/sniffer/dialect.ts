/** Detecting a file's dialect, one step at a time. A step is skipped when an option settles it. */
import { nextLine } from '../../lines/boundaries.js';
import { SPARK_DIALECT, type Dialect } from '../dialect.js';
import { isValueLike } from '../spellings.js';
import { isRule } from './header.js';
import { usualWidth, type Probe, type ProbedRow } from './probe.js';

const ROWS = 100;
const LOOK_BYTES = 64 << 10;

const SIGN_WEIGHT = 0.25;
const TIE_WEIGHT = 0.001;

/** On a full tie the earlier wins. */
const SEPARATORS = ['\t', ';', '|', ','];
const UNUSUAL_SEPARATORS = ['\x01', '\x1f', '\x1e', '^', '~', '¦', '§'];
const PROSE_SEPARATORS = [' ', ':'];

/** For a file of one column, so that no character cuts a value short. */
const NO_SEPARATOR = '\x1c';

export interface DialectHints {
  readonly given: Partial<Dialect>;
  /** The number of columns in a schema that the user gave. */
  readonly width?: number;
  /** That of another file of the table. */
  readonly separator?: string;
  /** For a sample that does not show it. */
  readonly usualEscape?: string;
}

export interface SniffedDialect {
  readonly dialect: Dialect;
  /** After any line that only declares the dialect. */
  readonly start: number;
  readonly isEscapeGuessed: boolean;
}

export async function sniffDialect(probe: Probe, from: number, hints: DialectHints): Promise<SniffedDialect> {
  const { given, width } = hints;
  const declared = /^"?sep=(.)"?\1*(?:\r\n?|\n)/i.exec(probe.raw(from, LOOK_BYTES));
  const start = from + (declared?.[0].length ?? 0);
  const base: Dialect = { ...SPARK_DIALECT, escape: given.quote ?? '"', isMultiLine: true, isLenient: true, ...given };

  const separator = given.separator ?? declared?.[1] ?? (await findSeparator(probe, base, start, hints));
  const quote = given.quote ?? findQuote(probe, { ...base, separator }, start);
  const quoted = { ...base, separator, quote, escape: given.escape ?? quote };
  // A table with a declared schema was most likely written by a program, whose blanks are meant.
  const isPadded = width === undefined && hasPadding(probe, quoted, start);
  const padded = { ...quoted, trimsStart: isPadded, trimsEnd: isPadded, ...given };
  const escape = given.escape ?? findEscape(probe, padded, start) ?? hints.usualEscape;
  const dialect = { ...padded, escape: escape ?? quote };
  return { dialect, start, isEscapeGuessed: escape === undefined };
}

async function findSeparator(probe: Probe, base: Dialect, start: number, hints: DialectHints): Promise<string> {
  const text = probe.raw(start, LOOK_BYTES);
  const scored = SEPARATORS.filter((separator) => text.includes(separator)).map((separator) => {
    return { separator, score: scoreSeparator(probe, { ...base, separator, trimsStart: true }, start, hints) };
  });
  const [best] = scored.sort((a, b) => b.score - a.score);
  if (best?.score > 0) return best.separator;
  if (hints.width !== undefined) return ',';
  const separates = (separator: string): boolean => separatesNumbers(probe, { ...base, separator }, start);
  return (await unusualSeparator(probe, start)) ?? PROSE_SEPARATORS.find(separates) ?? NO_SEPARATOR;
}

/** Mostly the share of rows that agree on a width, less for misplaced quotes. 0 if the file is one column. */
function scoreSeparator(probe: Probe, dialect: Dialect, start: number, hints: DialectHints): number {
  const { separator } = dialect;
  const rows = probe.rows(dialect, start, ROWS);
  const split = rows.filter((row) => row.width > 1);
  const { width, count } = usualWidth(split.some(isClean) ? split.filter(isClean) : split);
  if (count === 0 || hints.width === 1) return 0;
  const isRare = 2 * count < rows.length - leadingSingles(rows);
  if (rows[0].width === 1 && (isRare || isOneColumn(probe, dialect, rows))) return 0;

  const signs = [
    rows[0].width === width,
    width === hints.width,
    width === hints.width && separator === ',',
    separator === hints.separator,
    separator === '\t' && /\.(tsv|tab)\b/i.test(probe.sample.file.name),
  ];
  const agreement = count / rows.length + SIGN_WEIGHT * signs.filter(Boolean).length;
  const cleanShare = rows.filter(isClean).length / rows.length;
  return agreement * (0.1 + cleanShare) + TIE_WEIGHT * tieRank(probe, separator, split, width);
}

/** Text seldom holds a tab, and often a comma between digits or before a space. Otherwise more columns win. */
function tieRank(probe: Probe, separator: string, rows: readonly ProbedRow[], width: number): number {
  if (separator === '\t') return 1;
  const isInsideValues = separator === ',' && rows.every((row) => !/(^|\D),\S|,[^\d\s]/.test(probe.text(row)));
  return isInsideValues ? 0 : 1 - 1 / width;
}

function isClean(row: ProbedRow): boolean {
  return !row.hasMisplacedQuote;
}

function leadingSingles(rows: readonly ProbedRow[]): number {
  return rows.findIndex((row) => row.width > 1);
}

/** A name alone on the first line, above values such as `1,5` or `Paris, France`; as against a title above a table. */
function isOneColumn(probe: Probe, dialect: Dialect, rows: readonly ProbedRow[]): boolean {
  const below = rows.slice(leadingSingles(rows));
  const isSetApart = nextLine(probe.sample.bytes, rows[leadingSingles(rows) - 1].end) < below[0].start;
  if (isSetApart || probe.text(rows[0]).startsWith('#')) return false;
  if (dialect.separator === ',' && below.every((row) => /^[+-]?[\d.]+(,\d+)*(\.\d+)?$/.test(probe.text(row))))
    return true;
  const [names, ...body] = probe.cells(dialect, below[0].start, 20);
  const isHeader = names.cells.every((name) => !isValueLike(name)) && body.some(({ cells }) => cells.some(isValueLike));
  if (isHeader) return false;
  const isProse = below.every((row) => row.width === 1 || probe.text(row).includes(`${dialect.separator} `));
  return isProse || below.length < 2 || below.some((row) => row.width !== names.width);
}

async function unusualSeparator(probe: Probe, start: number): Promise<string | undefined> {
  const text = probe.text({ start, end: Math.min(start + LOOK_BYTES, probe.sample.bytes.length) });
  const [firstLine] = text.split(/[\r\n]/, 1);
  const delimitersToGuess = UNUSUAL_SEPARATORS.filter((separator) => firstLine.includes(separator));
  if (delimitersToGuess.length === 0) return undefined;
  const { default: papaparse } = await import('papaparse');
  const { meta } = papaparse.parse(text, { delimitersToGuess, preview: 10, skipEmptyLines: true });
  return delimitersToGuess.includes(meta.delimiter) ? meta.delimiter : undefined;
}

/** A character that is common in text separates fields only if every row has as many, and some column is all numbers. */
function separatesNumbers(probe: Probe, dialect: Dialect, start: number): boolean {
  const rows = probe.includes(dialect.separator) ? probe.cells(dialect, start, ROWS) : [];
  const [first, ...rest] = rows;
  if (rest.length < 2 || first.width < 2) return false;
  // R quotes its names, and has none for the column of row numbers.
  const width = first.width + Number(probe.raw(first.start, 1) === '"' && rest[0].width > first.width);
  if (rest.some((row) => row.width !== width || row.cells.includes(''))) return false;
  const isNumber = (text: string): boolean => /^-?\d+(\.\d+)?$/.test(text);
  const numeric = first.cells.filter((_, field) => rest.every(({ cells }) => isNumber(cells[field])));
  // Numbers between colons are times of day.
  const isAllNumbers = dialect.separator === ' ' && first.cells.every(isNumber);
  return numeric.length > 0 && (isAllNumbers || !first.cells.some(isValueLike));
}

/** Apostrophes are quotes only where double quotes open no field, and most rows have a whole field in them. */
function findQuote(probe: Probe, dialect: Dialect, start: number): string {
  if (!probe.raw(start, LOOK_BYTES).includes("'")) return '"';
  const lines = probe
    .rows({ ...dialect, quote: '' }, start, ROWS)
    .map((row) => probe.text(row).split(dialect.separator));
  const opened = (quote: string): number =>
    lines.filter((fields) => fields.some((field) => field.trimStart().startsWith(quote))).length;
  const isRegular = probe.rows({ ...dialect, quote: "'", escape: "'", trimsStart: true }, start, ROWS).every(isClean);
  return opened('"') === 0 && 2 * opened("'") >= lines.length && isRegular ? "'" : '"';
}

/** Blanks beside a separator are layout, not data, if at least half of the rows have some. */
function hasPadding(probe: Probe, dialect: Dialect, start: number): boolean {
  const { separator, quote } = dialect;
  if (!probe.includes(`${separator} `) && !probe.includes(` ${separator}`)) return false;
  const rows = probe
    .rows({ ...dialect, trimsStart: true }, start, ROWS)
    .slice(1)
    .filter((row) => !isRule(probe.text(row)));
  const isPadded = (row: ProbedRow): boolean => {
    const parts = quote === '' ? [probe.text(row)] : probe.text(row).split(quote);
    const unquoted = parts.filter((_, index) => index % 2 === 0).join('x');
    return unquoted.split(separator).some((field) => /^ +\S|\S +$/.test(field));
  };
  return rows.length > 0 && 2 * rows.filter(isPadded).length >= rows.length;
}

/** A backslash escapes quotes if fewer records are odd that way. `undefined` if the sample has no escaped quote. */
function findEscape(probe: Probe, dialect: Dialect, start: number): string | undefined {
  const { quote } = dialect;
  if (quote === '') return '';
  if (probe.includes(`\\${quote}`)) {
    const backslashed = { ...dialect, escape: '\\' };
    const { width } = usualWidth(probe.rows(backslashed, start, ROWS));
    if (probe.countOdd(backslashed, start, width) < probe.countOdd(dialect, start, width)) return '\\';
    return quote;
  }
  // An empty quoted field is also two quotes, but has a separator or a line break on both sides.
  const text = probe.raw(start, LOOK_BYTES);
  const isEdge = (character = '\n'): boolean => `${dialect.separator}\r\n `.includes(character);
  for (let at = text.indexOf(quote + quote); at >= 0; at = text.indexOf(quote + quote, at + 2)) {
    if (!isEdge(text[at - 1]) || !isEdge(text[at + 2])) return quote;
  }
  return undefined;
}
