/** Finding the table in a file: below any title, with or without a header, and above any notes. */
import { trimBlanks } from '../../../values/numbers/parse.js';
import { excerpt, plural } from '../../lines/issues.js';
import type { Dialect } from '../dialect.js';
import { findFooter } from './footer.js';
import { fitNames, isRule, judgeHeader, startsWithUnits, type HeaderHints, type Verdict } from './header.js';
import { usualWidth, type Probe, type ProbedCells } from './probe.js';
import { countTitles } from './title.js';

/** The rows to look at: fewer when they are wide. */
const MOST_ROWS = 64;
const LEAST_ROWS = 16;
const MOST_CELLS = 2048;

export interface TableHints extends HeaderHints {
  readonly hasHeader: boolean | undefined;
  /** The user said which lines to skip, so no others are. */
  readonly isFramed: boolean;
}

export interface Table {
  readonly header?: ProbedCells;
  /** The header cannot be mistaken for a row of data. */
  readonly isHeaderDistinct?: boolean;
  readonly names?: readonly string[];
  readonly width: number;
  readonly start: number;
  readonly end?: number;
  readonly body: readonly ProbedCells[];
  /** Guesses that could change a value. */
  readonly doubts: readonly string[];
}

export async function findTable(probe: Probe, dialect: Dialect, from: number, hints: TableHints): Promise<Table> {
  const all = firstRows(probe, dialect, from);
  const titles = all.slice(0, hints.isFramed ? 0 : countTitles(probe, all, hints));
  const rows = all.slice(titles.length);
  if (rows.length === 0) return { width: 0, start: from, body: [], doubts: [] };

  const trimsFrame = !hints.isFramed && !hints.declared;
  const isRuled = trimsFrame && rows.length > 1 && isRule(probe.text(rows[1]));
  const verdict = judgeHeader(isRuled ? rows.toSpliced(1, 1) : rows, hints);
  const header = (hints.hasHeader ?? (verdict !== 'doubtful' && verdict !== 'absent')) ? rows[0] : undefined;
  const subheader = header && trimsFrame && (isRuled || startsWithUnits(rows.slice(1))) ? rows[1] : undefined;
  const body = rows.slice(subheader ? 2 : header ? 1 : 0);
  const names = header && fitNames(header.cells, body);
  const width = names?.length ?? Math.max(rows[0].width, usualWidth(body).width);
  const start = header ? Math.min((subheader ?? header).end + 1, probe.sample.bytes.length) : rows[0].start;
  const footer = trimsFrame ? await findFooter(probe.sample, dialect, start, width) : {};

  const { name } = probe.sample.file;
  const title = titles.find(({ cells }) => cells.some(Boolean));
  const doubts = [
    title &&
      `Skipped ${plural(titles.length, 'title line')} of ${name}, from ${excerpt(probe.text(title))} on. The skipRows option sets how many.`,
    hints.hasHeader === undefined && headerDoubt(verdict, name),
    subheader &&
      `Skipped ${isRuled ? 'a rule' : 'a row of units'} below the header of ${name}, ${excerpt(probe.text(subheader))}. skipRows = 0 keeps it.`,
    header && width > header.width && `The header of ${name} has fewer names than its rows have fields.`,
    footer.doubt,
  ].filter((doubt) => typeof doubt === 'string');
  return { header, isHeaderDistinct: verdict === 'distinct', names, width, start, end: footer.end, body, doubts };
}

function headerDoubt(verdict: Verdict, file: string): string | undefined {
  const line = `The first line of ${file}`;
  if (verdict === 'doubtful') return `${line} was read as data. If it names the columns, set header = true.`;
  return verdict === 'possible' ? `${line} was read as names. If it is data, set header = false.` : undefined;
}

function firstRows(probe: Probe, dialect: Dialect, start: number): ProbedCells[] {
  const { width } = usualWidth(probe.rows(dialect, start, MOST_ROWS));
  const count = Math.max(Math.min(MOST_ROWS, Math.floor(MOST_CELLS / width)), LEAST_ROWS);
  return probe.cells(dialect, start, count).map((row) => ({ ...row, cells: row.cells.map(trimBlanks) }));
}
