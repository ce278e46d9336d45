/** Finding the table in a file: below any title, with or without a header, and above any empty rows. */
import { trimBlanks } from '../../values/numbers/parse.js';
import { decodeLatin1 } from '../../values/utf8.js';
import { readRange } from '../files/data-file.js';
import { excerpt, plural } from '../text/findings.js';
import { isSeekable } from '../text/sample.js';
import type { Dialect } from './dialect.js';
import { usualWidth, type Probe, type ProbedCells } from './probe.js';
import { isMissingMarker, isValueLike, nonFiniteOf } from './spellings.js';

const MOST_ROWS = 64;
const MOST_CELLS = 2048;
const TAIL_BYTES = 64 << 10;

export interface TableHints {
  readonly hasHeader: boolean | undefined;
  /** The user said where the table starts. */
  readonly isStartGiven: boolean;
  /** The names in a schema that the user gave. */
  readonly declared?: readonly string[];
  /** The names that other files of the table have. */
  readonly known?: readonly string[];
}

export interface Table {
  readonly header?: ProbedCells;
  /** Its names differ in kind from the values below, so it cannot be a row of data. */
  readonly isHeaderDistinct: boolean;
  readonly names?: readonly string[];
  readonly width: number;
  readonly start: number;
  readonly end?: number;
  readonly body: readonly ProbedCells[];
  /** Guesses that could change a value. */
  readonly doubts: readonly string[];
}

export function findTable(probe: Probe, dialect: Dialect, start: number, hints: TableHints): Table {
  const { width: usual } = usualWidth(probe.rows(dialect, start, MOST_ROWS));
  const all = probe
    .cells(dialect, start, Math.max(Math.min(MOST_ROWS, Math.floor(MOST_CELLS / usual)), 16))
    .map((row) => ({ ...row, cells: row.cells.map(trimBlanks) }));
  const titles = hints.isStartGiven ? 0 : countTitles(probe, all, hints);
  const rows = all.slice(titles);
  if (rows.length === 0) return { isHeaderDistinct: false, width: 0, start, body: [], doubts: [] };

  const { name } = probe.sample.file;
  const doubts: string[] = [];
  if (all.slice(0, titles).some(({ cells }) => cells.some(Boolean))) {
    const first = excerpt(probe.text(all[0]));
    doubts.push(
      `Skipped ${plural(titles, 'title line')} of ${name}, from ${first} on. The skipRows option sets how many.`,
    );
  }
  const verdict = judgeHeader(rows, hints);
  if (verdict === 'doubtful' && hints.hasHeader === undefined) {
    doubts.push(`The first line of ${name} was read as data. If it names the columns, set header = true.`);
  }
  const header = (hints.hasHeader ?? (verdict === 'distinct' || verdict === 'likely')) ? rows[0] : undefined;
  const body = header ? rows.slice(1) : rows;
  const names = header && fitNames(header.cells, body);
  if (names && names.length > rows[0].width)
    doubts.push(`The header of ${name} has fewer names than its rows have fields.`);
  const width = names?.length ?? Math.max(rows[0].width, usualWidth(body).width);
  const bodyStart = header ? Math.min(header.end + 1, probe.sample.bytes.length) : rows[0].start;
  const tail = hints.declared ? undefined : emptyTail(probe, dialect, bodyStart);
  if (tail) doubts.push(`Skipped ${tail.rows} rows of bare separators at the end of ${name}.`);
  return {
    header,
    isHeaderDistinct: verdict === 'distinct',
    names,
    width,
    start: bodyStart,
    end: tail?.start,
    body,
    doubts,
  };
}

/** The rows above the table: narrower than it, or padded with empty cells, or comments. */
function countTitles(probe: Probe, rows: readonly ProbedCells[], hints: TableHints): number {
  const isComment = (row: ProbedCells): boolean => probe.raw(row.start, 2).match(/^(#|\/\/|``)/) !== null;
  const { width } = usualWidth(rows.filter((row) => !isComment(row) && row.width > 1));
  const isTitle = (row: ProbedCells, index: number): boolean => {
    const next = rows.at(index + 1);
    if (!next) return false;
    if (width === 0) return isComment(row) && /^\S+\s/.test(probe.text(row)) && !rows.every(isComment);
    if (isComment(row))
      return (
        row.width !== width ||
        isComment(next) ||
        (index > 0 && judgeHeader(rows.slice(index + 1), hints) === 'distinct')
      );
    const isPadded = row.cells.slice(1).every((cell) => cell === '');
    if (row.width < width || isPadded) return true;
    // A few cells of notes, as a spreadsheet pads them, are set apart by an empty row or by a full header.
    const filled = row.cells.filter(Boolean).length;
    return 2 * filled <= width && judgeHeader(rows.slice(index + 1), hints) === 'distinct' && next.cells.every(Boolean);
  };
  const count = Math.max(
    rows.findIndex((row, index) => !isTitle(row, index)),
    0,
  );
  if (count === 0) return 0;

  const above = rows.slice(0, count);
  const verdict = judgeHeader(rows.slice(count), hints);
  const last = above[count - 1];
  const isSetApart =
    last.cells.every((cell) => cell === '') || /\n\s*\n|\r\r/.test(probe.raw(last.end, rows[count].start - last.end));
  if (verdict === 'distinct' || (above.every(isComment) && !hints.declared)) return count;
  if (hints.declared) return 0;
  if (isSetApart && (verdict === 'likely' || last.width === 1)) return count;
  // Otherwise the last of them is a header that is short of names, or a row that is short of values.
  return last.width === 1 ? count : above.findIndex(({ width }) => width > 1);
}

type Verdict = 'distinct' | 'likely' | 'doubtful' | 'absent';

function judgeHeader([first, ...body]: readonly ProbedCells[], { declared, known }: TableHints): Verdict {
  const expected = new Set((declared ?? known)?.map((name) => name.toLowerCase()));
  const isAbsent = (cell = ''): boolean => cell === '' || isMissingMarker(cell) || nonFiniteOf(cell) !== undefined;
  const columns = first.cells.map((name, field) => {
    const values = body.map(({ cells }) => cells[field]).filter((cell) => !isAbsent(cell));
    return { name, values, isTyped: values.length > 0 && values.filter(isValueLike).length >= 0.8 * values.length };
  });
  const typed = columns.filter(({ name, isTyped }) => isTyped && !isAbsent(name));
  const named = typed.filter(({ name }) => !isValueLike(name)).length;
  const matches = first.cells.filter((name) => expected.has(name.toLowerCase())).length;
  if (named > 0 && (!declared || named === typed.length || matches > 0)) return 'distinct';
  if (matches > 0 && 2 * matches >= first.width) return 'likely';
  if (declared) return 'absent';

  const valueLike = columns.filter(({ name }) => isValueLike(name));
  if (valueLike.length > 0) return isSeries(valueLike, first.cells[0]) ? 'likely' : 'absent';
  const gaps = columns.filter(({ name, isTyped }, field) => isTyped && isAbsent(name) && (field > 0 || name !== ''));
  if (gaps.length > 0) return gaps.some(({ name }) => name !== '') ? 'absent' : 'doubtful';
  if (known?.length === first.width && matches === 0) return 'doubtful';
  const isData = columns.some(({ name, values }) => /^\S+@\S+\.\w+$|^https?:\/\//.test(name) && values.length > 0);
  const recurs = columns.every(({ name, values }) => values.includes(name));
  return isData || (recurs && body.some(({ cells }) => cells.join() !== first.cells.join())) ? 'doubtful' : 'likely';
}

/** Years, dates or positions as the names of a wide table's columns, above values of another kind. */
function isSeries(columns: readonly { name: string; values: readonly string[] }[], corner: string): boolean {
  const isPeriod = (text: string): boolean =>
    /^(1[89]|20)\d\d($|[-/]\d\d?($|[-/]\d\d?$))|^\d\d?[/.]\d\d?[/.]\d{2,4}$/.test(text);
  if (columns.some(({ values }) => values.length === 0)) return false;
  if (corner === '' && columns.every(({ name }, index) => name === String(index))) return true;
  return columns.every(({ name, values }) => isPeriod(name) && values.every(isValueLike) && !values.some(isPeriod));
}

/** Drops unnamed columns that are empty, and adds unnamed ones that every row has. */
function fitNames(header: readonly string[], body: readonly ProbedCells[]): string[] {
  const names = [...header];
  const isEmpty = (field: number): boolean => body.every(({ cells }) => !cells[field]);
  while (names.length > 1 && names.at(-1) === '' && isEmpty(names.length - 1)) names.pop();
  const { width, count } = usualWidth(body);
  if (width <= header.length || count < body.length || count < 2 || isEmpty(width - 1)) return names;
  // R leaves the column of row numbers without a name.
  const hasRowNames = width === header.length + 1 && body.every(({ cells }, index) => cells[0] === String(index + 1));
  return hasRowNames ? ['', ...header] : [...header, ...new Array<string>(width - header.length).fill('')];
}

/** Rows that a spreadsheet once had formatting in. One such row alone is more likely a row of NULLs. */
function emptyTail(
  probe: Probe,
  { separator }: Dialect,
  bodyStart: number,
): { start: number; rows: number } | undefined {
  const { file, layout, bytes, isWhole } = probe.sample;
  if (!isWhole && !isSeekable(file, layout)) return undefined;
  const from = Math.max((isWhole ? bytes.length : file.size) - TAIL_BYTES, bodyStart);
  const tail = isWhole ? bytes.subarray(from) : readRange(file, from, TAIL_BYTES);
  let at = tail.length;
  while (at > 0 && `${separator}\r\n`.includes(String.fromCharCode(tail[at - 1]))) at--;
  const [rest, ...lines] = decodeLatin1(tail, at).split(/[\r\n]/);
  const rows = lines.filter(Boolean).length;
  return at > 0 && rows >= 2 ? { start: from + at + rest.length + 1, rows } : undefined;
}
