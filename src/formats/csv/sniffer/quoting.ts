/** The finer points of a dialect, once the separator is known. Each is left alone if an option settles it. */
import type { Dialect } from '../dialect.js';
import type { DialectHints } from './dialect.js';
import { isRule } from './header.js';
import { LOOK_BYTES, usualWidth, type Probe, type ProbedRow } from './probe.js';

const ROWS = 100;

export function refineDialect(
  probe: Probe,
  split: Dialect,
  start: number,
  hints: DialectHints,
): { dialect: Dialect; isEscapeGuessed: boolean } {
  const { given, declared } = hints;
  if (split.alignment)
    return { dialect: { ...split, trimsStart: true, trimsEnd: true, isMultiLine: false }, isEscapeGuessed: false };
  const quote = given.quote ?? findQuote(probe, split, start);
  const quoted = { ...split, quote, escape: given.escape ?? quote };
  // A table with a declared schema was most likely written by a program, whose blanks are meant.
  const isPadded = !declared && hasPadding(probe, quoted, start);
  const padded = { ...quoted, trimsStart: isPadded, trimsEnd: isPadded, ...given };
  const escape = given.escape ?? findEscape(probe, padded, start) ?? hints.usualEscape;
  const dialect = { ...padded, escape: escape ?? quote };
  const mayEscape = (given.escape ?? '\\') === '\\';
  const escapesSeparators = !mayEscape
    ? undefined
    : probe.includes(`\\${split.separator}`) &&
      fitsBetter(probe, { ...dialect, escapesSeparators: true }, dialect, start);
  return { dialect: { ...dialect, escapesSeparators }, isEscapeGuessed: escape === undefined };
}

/** Whether fewer records of the whole sample are odd in one dialect than in the other. */
function fitsBetter(probe: Probe, dialect: Dialect, other: Dialect, start: number): boolean {
  const countOdd = (each: Dialect): number =>
    probe.countOdd(each, start, usualWidth(probe.rows(each, start, ROWS)).width);
  return countOdd(dialect) < countOdd(other);
}

/** Apostrophes are quotes only where double quotes open no field, and most rows have a whole field in them. */
function findQuote(probe: Probe, dialect: Dialect, start: number): string {
  if (!probe.raw(start, LOOK_BYTES).includes("'")) return '"';
  const lines = probe
    .rows({ ...dialect, quote: '' }, start, ROWS)
    .map((row) => probe.text(row).split(dialect.separator));
  const opened = (quote: string): number =>
    lines.filter((fields) => fields.some((field) => field.trimStart().startsWith(quote))).length;
  const isRegular = probe
    .rows({ ...dialect, quote: "'", escape: "'", trimsStart: true }, start, ROWS)
    .every((row) => !row.hasMisplacedQuote);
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
  if (probe.includes(`\\${quote}`))
    return fitsBetter(probe, { ...dialect, escape: '\\' }, dialect, start) ? '\\' : quote;
  // An empty quoted field is also two quotes, but has a separator or a line break on both sides.
  const text = probe.raw(start, LOOK_BYTES);
  const isEdge = (character = '\n'): boolean => `${dialect.separator}\r\n `.includes(character);
  for (let at = text.indexOf(quote + quote); at >= 0; at = text.indexOf(quote + quote, at + 2)) {
    if (!isEdge(text[at - 1]) || !isEdge(text[at + 2])) return quote;
  }
  return undefined;
}
