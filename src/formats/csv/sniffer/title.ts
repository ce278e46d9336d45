/** The lines above a table: titles, notes and comments. */
import { isValueLike } from '../spellings.js';
import { judgeHeader, type HeaderHints } from './header.js';
import { usualWidth, type Probe, type ProbedCells } from './probe.js';

export function countTitles(probe: Probe, rows: readonly ProbedCells[], hints: HeaderHints): number {
  return countNarrowTitles(probe, rows, hints) || countWideTitles(probe, rows, hints);
}

function hasBlankLineBetween(probe: Probe, above: ProbedCells, below: ProbedCells): boolean {
  return /\n\s*\n|\r\r(?!\n)/.test(probe.raw(above.end, below.start - above.end));
}

/** Lines such as `Account,12345` may have as many fields as the table. Only a clear header below them gives them away. */
function countWideTitles(probe: Probe, rows: readonly ProbedCells[], hints: HeaderHints): number {
  const followsGap = (row: ProbedCells, index: number): boolean =>
    index > 0 && hasBlankLineBetween(probe, rows[index - 1], row);
  const isProse = (row: ProbedCells): boolean => probe.text(row).includes(', ');
  const count = rows.length > 2 && isProse(rows[0]) && !isProse(rows[1]) ? 1 : rows.findIndex(followsGap);
  if (count < 0 || rows.length < count + 2 || followsGap(rows[count + 1], count + 1)) return 0;
  const { cells } = rows[count];
  const isNames = cells.length > 1 && cells.every((cell) => cell !== '' && !isValueLike(cell));
  if (!isNames || cells.join() === rows[0].cells.join()) return 0;
  const isTable = (part: readonly ProbedCells[]): boolean => judgeHeader(part, hints) === 'distinct';
  return isTable(rows.slice(count)) && !isTable(rows.slice(0, count)) ? count : 0;
}

/** Comments, and lines that fill fewer cells than the table has. */
function countNarrowTitles(probe: Probe, rows: readonly ProbedCells[], hints: HeaderHints): number {
  const isComment = (row: ProbedCells): boolean => /^(#|\/\/|``)/.test(probe.raw(row.start, 2));
  const { width } = usualWidth(rows.filter((row) => !isComment(row) && row.width > 1));
  const isHeaderAt = (index: number): boolean => judgeHeader(rows.slice(index), hints) === 'distinct';

  const mayBeTitle = (row: ProbedCells, index: number): boolean => {
    const next = rows.at(index + 1);
    if (!next) return false;
    if (width === 0) return isComment(row) && /^\S+\s/.test(probe.text(row)) && !rows.every(isComment);
    // The last comment may be the header itself.
    if (isComment(row)) return row.width !== width || isComment(next) || isHeaderAt(index + 1);
    if (row.width < width || !row.cells.slice(1).some(Boolean)) return true;
    // A spreadsheet pads a few cells of notes to the width of the table.
    const isSparse = ({ cells }: ProbedCells): boolean => 2 * cells.filter(Boolean).length <= width;
    const below = rows.findIndex((each, at) => at > index && !isSparse(each));
    return isSparse(row) && below > 0 && isHeaderAt(below);
  };
  const count = rows.findIndex((row, index) => !mayBeTitle(row, index));
  if (count <= 0) return 0;

  const above = rows.slice(0, count);
  const verdict = judgeHeader(rows.slice(count), hints);
  if (verdict === 'distinct') return count;
  if (hints.declared) return 0;
  const last = above[count - 1];
  const isSetApart = !last.cells.some(Boolean) || hasBlankLineBetween(probe, last, rows[count]);
  if (above.every(isComment) || last.width === 1 || (isSetApart && verdict === 'likely')) return count;
  // What has several fields is then a header that is short of names, or a row that is short of values.
  return above.findIndex((row) => row.width > 1);
}
