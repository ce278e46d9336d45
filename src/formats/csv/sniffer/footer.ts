/** The lines below a table: empty rows, notes and totals. */
import { readRange } from '../../../storage/reading.js';
import { decodeLatin1, decodeUtf8 } from '../../../values/utf8.js';
import { excerpt, plural } from '../../lines/issues.js';
import { isSeekable, type Sample } from '../../lines/sample.js';
import type { Dialect } from '../dialect.js';
import type { Row } from './probe.js';

const LEAST_TELLING_SUM = 50;
const TAIL_BYTES = 16 << 10;

const TOTAL = /^"?(\S+ ){0,2}((sub|grand ?)?tota(l|ls|le|al)|sum|summe|gesamt(summe)?)( \S+){0,3}:?"?$/i;

export interface Footer {
  /** Where the table ends, if that is before the end of the file. */
  readonly end?: number;
  readonly doubt?: string;
}

interface Line {
  readonly start: number;
  /** One character for each byte. */
  readonly text: string;
}

/** Only a file whose end can be reached without reading it all is looked at. */
export async function findFooter(
  sample: Sample,
  dialect: Dialect,
  bodyStart: number,
  width: number,
  body: readonly Row[],
): Promise<Footer> {
  const { file, layout, bytes, isWhole } = sample;
  if (!isWhole && !isSeekable(file, layout)) return {};
  const from = Math.max((isWhole ? bytes.length : file.size) - TAIL_BYTES, bodyStart);
  const tail = isWhole ? bytes.subarray(from) : await readRange(file, from, TAIL_BYTES);
  const lines = lastLines(decodeLatin1(tail), from);
  const shown = ({ start, text }: Line): string => excerpt(decodeUtf8(tail, start - from, start - from + text.length));

  const filled = lines.filter(({ text }) => text !== '');
  const last = filled.at(-1);
  if (!last) return {};
  // The end-of-file character of DOS.
  if (last.text === '\x1a') return { end: last.start };
  const bare = trailing(filled, ({ text }) => text.replaceAll(dialect.separator, '') === '');
  // Spreadsheets leave several such rows where there once was formatting. One alone is more likely a row of NULLs.
  if (bare.length >= 2 && bare.length < filled.length) {
    return { end: bare[0].start, doubt: `Skipped ${bare.length} rows of bare separators at the end of ${file.name}.` };
  }
  const notes = width > 1 ? notesIn(lines, dialect) : [];
  if (notes.length > 0) {
    const skipped = `Skipped ${plural(notes.length, 'line')} of notes at the end of ${file.name}, from ${shown(notes[0])} on`;
    return { end: notes[0].start, doubt: `${skipped}. skipRows = 0 keeps them.` };
  }
  const isTotal = ({ text }: Line): boolean =>
    ['tota', 'sum', 'gesamt'].some((stem) => text.toLowerCase().includes(stem)) &&
    text.split(dialect.separator, 3).some((cell) => TOTAL.test(cell));
  const isLabelled = isTotal(last) && filled.length >= 3 && filled.filter(isTotal).length === 1;
  if (!isLabelled && !(body.at(-1)?.start === last.start && endsWithSum(body))) {
    // An empty line would be a NULL, but editors leave some at the end.
    return width === 1 && !file.isPipe && file.descriptor === undefined ? { end: last.start + last.text.length } : {};
  }
  return { doubt: `The last row of ${file.name}, ${shown(last)}, looks like totals. It was read as data.` };
}

/** One of the last row's numbers is the sum of those above it, and that is unlikely to be chance. */
function endsWithSum(body: readonly Row[]): boolean {
  const [last, ...above] = body.toReversed();
  const isSum = (cell: string, field: number): boolean =>
    Number(cell) > 0 &&
    Math.abs(above.reduce((sum, { cells }) => sum + Number(cells[field]), 0) - Number(cell)) < 0.005;
  const isOdd = last.kinds.some((kind, field) => above.every(({ kinds }) => kinds[field] !== kind));
  return (
    above.length >= 3 &&
    last.cells.some((cell, field) => isSum(cell, field) && (isOdd || Number(cell) >= LEAST_TELLING_SUM))
  );
}

function lastLines(text: string, offset: number): Line[] {
  const lines = [...text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)];
  return lines.map((match) => ({ start: offset + match.index, text: match[1] }));
}

function trailing(lines: readonly Line[], test: (line: Line) => boolean): Line[] {
  return lines.slice(lines.findLastIndex((line) => !test(line)) + 1);
}

/** Lines of one field, below a blank line or in a form that tools print. A quote might end a field of several lines. */
function notesIn(lines: readonly Line[], { separator, quote }: Dialect): Line[] {
  const plain = trailing(lines, ({ text }) => !text.includes(separator) && !text.includes(quote || separator));
  if (plain.length === lines.length) return [];
  const first = plain.findIndex(({ text }) => /^(\s*$|#|```|\+--|\(\d+ rows?( affected)?\))/.test(text));
  return first < 0 ? [] : plain.slice(first).filter(({ text }) => text.trim() !== '');
}
