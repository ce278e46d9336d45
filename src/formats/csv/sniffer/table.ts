/** Finding the table in a file: below any title, with or without a header, and above any notes. */
import { excerpt, plural } from '../../lines/issues.js';
import type { Sniffed } from './dialect.js';
import { findFooter } from './footer.js';
import { declaredNames, fitNames, hasRowNames, isRule, judgeHeader, startsWithUnits, type Verdict } from './header.js';
import { isComment, usualWidth, type Probe, type Row } from './probe.js';
import { isCommentRow, type ReadingHints } from './score.js';

export interface TableHints extends ReadingHints {
  readonly hasHeader: boolean | undefined;
  readonly hasRowNames: boolean | undefined;
}

export interface Table {
  readonly header?: Row;
  /** The header cannot be mistaken for a row of data. */
  readonly isHeaderDistinct?: boolean;
  readonly skipsComments?: boolean;
  readonly names?: readonly string[];
  readonly width: number;
  readonly start: number;
  readonly end?: number;
  readonly body: readonly Row[];
  /** Guesses that could change a value. */
  readonly doubts: readonly string[];
}

export async function findTable(probe: Probe, { dialect, top, rows }: Sniffed, hints: TableHints): Promise<Table> {
  if (rows.length === 0) return { width: 0, start: top, body: [], doubts: [] };
  const above = hints.isFramed ? '' : probe.text({ start: top, end: rows[0].start });
  const titles = above
    .split(/[\r\n]+/)
    .filter((line) => line.trim() !== '' && !(dialect.comment && line.startsWith(dialect.comment)));
  const listed =
    hints.hasHeader === undefined && above !== '' ? declaredNames(above, usualWidth(rows).width) : undefined;

  const trimsFrame = !hints.isFramed && !hints.declared;
  const isRuled = trimsFrame && rows.length > 1 && isRule(probe.text(rows[1]));
  const verdict = listed ? 'absent' : judgeHeader(isRuled ? rows.toSpliced(1, 1) : rows, hints);
  const header = (hints.hasHeader ?? (verdict !== 'doubtful' && verdict !== 'absent')) ? rows[0] : undefined;
  const subheader = header && trimsFrame && (isRuled || startsWithUnits(rows.slice(1))) ? rows[1] : undefined;
  const below = rows.slice(subheader ? 2 : header ? 1 : 0);
  const usual = usualWidth([rows[0], ...below.filter((row) => !isCommentRow(probe, row))]).width;
  const body = below.filter((row) => row.width === usual || !isCommentRow(probe, row));
  const names = header
    ? fitNames(header.cells, body, () => hints.hasRowNames ?? hasRowNames(header.cells, body, dialect.separator))
    : listed;
  const width = names?.length ?? Math.max(rows[0].width, usualWidth(body).width);
  const start = header ? Math.min((subheader ?? header).end + 1, probe.sample.bytes.length) : rows[0].start;
  const footer = trimsFrame ? await findFooter(probe.sample, dialect, start, width, body) : {};

  const { name } = probe.sample.file;
  const title = titles.find((line) => line.replaceAll(dialect.separator, '').trim() !== '');
  const doubts = [
    title &&
      `Skipped ${plural(titles.length, 'title line')} of ${name}, from ${excerpt(title)} on. The skipRows option sets how many.`,
    hints.hasHeader === undefined && headerDoubt(verdict, name),
    subheader &&
      `Skipped ${isRuled ? 'a rule' : 'a row of units'} below the header of ${name}, ${excerpt(probe.text(subheader))}. skipRows = 0 keeps it.`,
    header &&
      width > header.width &&
      hints.hasRowNames === undefined &&
      shortHeaderDoubt(name, names?.[0] === '' && header.cells[0] !== ''),
    footer.doubt,
  ].filter((doubt) => typeof doubt === 'string');
  const skipsComments =
    trimsFrame &&
    (titles.some(isComment) || below.some((row) => row.width === 1 && width > 1 && probe.raw(row.start, 2) === '# '));
  return {
    header,
    skipsComments,
    isHeaderDistinct: verdict === 'distinct',
    names,
    width,
    start,
    end: footer.end,
    body,
    doubts,
  };
}

function shortHeaderDoubt(file: string, isFirstUnnamed: boolean): string {
  const [end, other] = isFirstUnnamed ? ['first', 'last'] : ['last', 'first'];
  return `The header of ${file} has fewer names than its rows have fields, so the ${end} got none. If it should be the ${other}, set rowNames = ${!isFirstUnnamed}.`;
}

function headerDoubt(verdict: Verdict, file: string): string | undefined {
  const line = `The first line of ${file}`;
  if (verdict === 'doubtful') return `${line} was read as data. If it names the columns, set header = true.`;
  return verdict === 'possible' ? `${line} was read as names. If it is data, set header = false.` : undefined;
}
