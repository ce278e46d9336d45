/**
 * The one score on which the readings of a file compete. A reading is a way to split the lines, and a row at which the
 * table starts. Its score is the mean credit of the rows, times the prior of the splitting and the evidence of a table.
 */
import { columnsOf, isRule, judgeHeader, type HeaderHints } from './header.js';
import { isComment, usualWidth, type Probe, type ProbedRow, type Row } from './probe.js';
import { ONE_COLUMN, type Splitting } from './separators.js';

/** Of a row that fits the table, 1. */
const CREDIT = {
  /** Words above values are so unlikely as data that they are worth two rows. */
  distinctHeader: 2,
  /** Skipped: a comment or a line in a block that is set apart; any other title; a row of a table of its own. */
  setApart: 0.9,
  title: 0.8,
  otherTable: 0.5,
  /** In the table: with another width; with a misplaced quote; not split at all; all words where values should be. */
  ragged: 0.6,
  misquoted: 0.2,
  unsplit: 0.2,
  mistyped: 0.2,
};
const EVIDENCE = { typedColumn: 0.12, mostTypedColumns: 3, distinctHeader: 0.15 };
export const MOST_EVIDENCE = EVIDENCE.typedColumn * EVIDENCE.mostTypedColumns + EVIDENCE.distinctHeader;
/** A line of one field, right above rows that have no clear header, is more likely the name of a single column. */
const LONE_NAME_FACTOR = 0.65;
const MOST_STARTS = 8;
/** Any long text has a few lines that split alike by chance. */
const MOST_WEAK_TITLES = 4;
/** Fields beyond the width are dropped, which is too high a price for a doubtful split. */
const WEAK_SURPLUS_FACTOR = 0.5;

export interface Reading {
  readonly splitting: Splitting;
  readonly rows: readonly Row[];
  /** How many of them lie above the table. */
  readonly titles: number;
  readonly width: number;
  readonly score: number;
}

export interface ReadingHints extends HeaderHints {
  /** The user said which lines to skip, so no others are. */
  readonly isFramed: boolean;
}

/** The best of the starts, for rows that were split in one way. */
export function bestReading(probe: Probe, splitting: Splitting, rows: readonly Row[], hints: ReadingHints): Reading {
  const starts = hints.isFramed || rows.length === 0 ? [0] : possibleStarts(probe, rows, splitting === ONE_COLUMN);
  const readings = starts.map((titles) => readingFrom(probe, splitting, rows, titles, hints));
  return readings.reduce((best, each) => (each.score > best.score ? each : best));
}

/** The top, and each row that follows a blank line or an unbroken run of what may be titles. */
function possibleStarts(probe: Probe, rows: readonly Row[], isOneColumn: boolean): number[] {
  const { width } = usualWidth(rows.filter((row) => row.width > 1 && !isCommentRow(probe, row)));
  const mayBeTitle = (row: Row, index: number): boolean => {
    if (isOneColumn) return isRemark(probe, row);
    const isProse = index === 0 && probe.text(row).includes(', ') && !probe.text(rows.at(1) ?? row).includes(', ');
    return isCommentRow(probe, row) || isProse || row.width < width || 2 * row.cells.filter(Boolean).length <= width;
  };
  const filled = rows.findIndex((row, index) => !mayBeTitle(row, index));
  const titles = filled < 0 ? rows.findIndex((row) => row.width === width) : filled;
  const starts = [...rows.keys()].filter((index) => {
    if (index === 0 || index === titles || index === titles - 1) return true;
    if (index < titles) return rows[index].width !== rows[index - 1].width || followsGap(probe, rows, index);
    return (
      !isOneColumn && index + 1 < rows.length && followsGap(probe, rows, index) && !followsGap(probe, rows, index + 1)
    );
  });
  return starts.filter((start, rank) => rank < MOST_STARTS || start === titles || start === titles - 1);
}

function readingFrom(
  probe: Probe,
  splitting: Splitting,
  rows: readonly Row[],
  titles: number,
  hints: ReadingHints,
): Reading {
  const table = rows.slice(titles).filter((row, index) => index === 0 || !isRule(probe.text(row)));
  const { width } = usualWidth(table.filter((row) => row.width > 1 || splitting === ONE_COLUMN));
  const reading = { splitting, rows, titles, width };
  // A table's first line is split like the rest.
  if (width === 0 || (table[0].width === 1 && width > 1 && !hints.isFramed && !hints.declared))
    return { ...reading, score: 0 };
  const isDistinct =
    judgeHeader(table, hints) === 'distinct' && (table[0].width === width || !isCommentRow(probe, table[0]));
  const columns = columnsOf(table.map((row) => ({ ...row, cells: row.cells.slice(0, width) })));
  const typed = [...columns.keys()].filter(
    (field) => columns[field].isTyped || (columns[field].values.length === 0 && table[0].kinds[field] === 'value'),
  );

  const fit = (row: Row, index: number): number => {
    const isHeader = index === 0 && isDistinct;
    if (splitting === ONE_COLUMN && isRemark(probe, row)) return CREDIT.ragged;
    if (row.width === 1 && width > 1) return splitting.isWeak || index === 0 ? 0 : CREDIT.unsplit;
    if (index === 0 && width > 1 && !row.cells.slice(1).some(Boolean)) return CREDIT.ragged;
    // A header may lack the name of one column, or have more than the rows use.
    const mayBeHeader = isHeader && row.width >= width - 1;
    const shape = row.width === width ? 1 : splitting.isWeak && !mayBeHeader ? 0 : CREDIT.ragged;
    const words = isHeader ? 0 : typed.filter((field) => row.kinds[field] === 'word').length / (typed.length || 1);
    const quoting = splitting !== ONE_COLUMN && (row.hasMisplacedQuote || isTorn(row)) ? CREDIT.misquoted : 1;
    return (
      shape *
      quoting *
      (isHeader && (mayBeHeader || row.width === width) ? CREDIT.distinctHeader : 1 - words * (1 - CREDIT.mistyped))
    );
  };
  const inTable = table.map((row, index) =>
    row.width !== width && isCommentRow(probe, row) && index > 0 ? CREDIT.setApart : fit(row, index),
  );
  const above = titleCredits(probe, reading, isDistinct, hints);
  const mean = meanOf([...above, ...inTable]);

  const telling = splitting === ONE_COLUMN ? 0 : splitting.isWeak ? countTelling(probe, table, width) : typed.length;
  const evidence =
    EVIDENCE.typedColumn * Math.min(telling, EVIDENCE.mostTypedColumns) + (isDistinct ? EVIDENCE.distinctHeader : 0);
  const last = rows[titles - 1];
  const hasLoneName =
    titles === 1 && last.width === 1 && !isDistinct && !followsGap(probe, rows, 1) && !isCommentRow(probe, last);
  const hasSurplus = splitting.isWeak && table.some((row) => row.width > width && !isCommentRow(probe, row));
  const factor = (hasLoneName ? (splitting.isWeak ? 0 : LONE_NAME_FACTOR) : 1) * (hasSurplus ? WEAK_SURPLUS_FACTOR : 1);
  // Credits settle where the table starts. But neither many titles nor its header should make a poor table look good.
  const quality = Math.min(mean, meanOf(inTable.map((credit) => Math.min(credit, 1))) + mean / 1000);
  return { ...reading, score: factor * quality * (splitting.prior + evidence) };
}

/** Skipping is cheap for what does not look like a part of the table, and all but ruled out for what does. */
function titleCredits(
  probe: Probe,
  { splitting, rows, titles, width }: Omit<Reading, 'score'>,
  isDistinct: boolean,
  hints: HeaderHints,
): number[] {
  const above = rows.slice(0, titles);
  const isSetApart = titles > 0 && (followsGap(probe, rows, titles) || !above[titles - 1].cells.some(Boolean));
  const isTable =
    titles > 2 &&
    judgeHeader(
      above.filter((row) => row.width === above[titles - 1].width),
      hints,
    ) === 'distinct';
  return above.map((row) => {
    if (isCommentRow(probe, row) && (row.width !== width || isDistinct || titles > 1)) return CREDIT.setApart;
    if (hints.declared && !isDistinct) return 0;
    if (splitting.isWeak && titles > MOST_WEAK_TITLES) return 0;
    if (
      row.width === 1 ||
      !row.cells.slice(isSetApart ? 1 : 0).some(Boolean) ||
      (splitting.isWeak && 3 * row.width < width)
    )
      return isSetApart ? CREDIT.setApart : CREDIT.title;
    if (!isDistinct && !(isSetApart && row.width < width)) return 0;
    return isTable && !row.cells[0].endsWith(':') ? CREDIT.otherTable : isSetApart ? CREDIT.setApart : CREDIT.title;
  });
}

/** The columns that text would hardly give by chance: those of plain numbers, and a wholly quoted one. */
function countTelling(probe: Probe, table: readonly Row[], width: number): number {
  const body = table.slice(1).filter((row) => row.width === width);
  const isNumbers = (field: number): boolean =>
    body.some(({ kinds }) => kinds[field] === 'value') &&
    body.every(({ cells, kinds }) => kinds[field] === 'absent' || /^[-+]?\d*\.?\d+(e[-+]?\d+)?$/i.test(cells[field]));
  const isQuoted = body.length > 0 && body.every((row) => /(^|\s)"[^"]*"(\s|$)/.test(probe.text(row)));
  return Array.from({ length: width }, (_, field) => field).filter(isNumbers).length + Number(isQuoted);
}

/** The separator lies inside a quotation that starts in the midst of a cell. */
function isTorn({ cells }: Row): boolean {
  return cells.some(
    (cell, field) =>
      cell.includes('"') &&
      /\s"[^"\s][^"]*$/.test(cell) &&
      cell.split('"').length % 2 === 0 &&
      cells.slice(field + 1).some((later) => later.includes('"')),
  );
}

/** As against a value that starts like a comment, such as `#ff0000`. */
function isRemark(probe: Probe, row: Row): boolean {
  return isCommentRow(probe, row) && /^\S+\s|^[#/]+$/.test(probe.text(row));
}

export function isCommentRow(probe: Probe, row: ProbedRow): boolean {
  return isComment(probe.raw(row.start, 2));
}

function followsGap(probe: Probe, rows: readonly Row[], index: number): boolean {
  return /\n\s*\n|\r\r(?!\n)/.test(probe.raw(rows[index - 1].end, rows[index].start - rows[index - 1].end));
}

function meanOf(credits: readonly number[]): number {
  return credits.reduce((sum, credit) => sum + credit, 0) / credits.length;
}
