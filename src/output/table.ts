/** The table for people: it fits the terminal, and says what it hides. */
import Table from 'cli-table3';
import stringWidth from 'string-width';
import { isNumeric } from '../types/data-type.js';
import { typeName } from '../types/type-names.js';
import { cellsOf, type RenderOptions, type Result } from './result.js';
import { countText, escapeControls, prettyFormatter, styled } from './terminal-text.js';

/** cli-table3 takes quadratic time, so a long table is drawn in parts. */
const ROWS_PER_PART = 100;
/** A border and the padding on both sides. */
const COLUMN_OVERHEAD = 3;
/** Text is cut to this before any column is hidden. */
const NARROWEST_TEXT = 14;

/** The UTF-16 units that one cell of the screen can hold, bar long runs of combining marks. */
const LONGEST_CHARACTER = 4;

type Row = readonly (string | null)[];

interface TableColumn {
  /** Its position in a row. */
  readonly index: number;
  readonly name: string;
  readonly type: string;
  readonly isNumber: boolean;
  readonly wanted: number;
  readonly least: number;
}

export async function* table(result: Result, options: RenderOptions): AsyncGenerator<string> {
  const { header = true, maxRows = Infinity, width = Infinity, color } = options;
  const { rows, total } = await firstRows(result, maxRows);
  const columns = result.schema.map((field, index): TableColumn => {
    const [name, type, isNumber] = [
      escapeControls(field.name),
      escapeControls(typeName(field.type)),
      isNumeric(field.type),
    ];
    const cells = rows.reduce((most, row) => Math.max(most, stringWidth(row[index] ?? 'NULL')), 1);
    const wanted = header ? Math.max(cells, stringWidth(name), stringWidth(type)) : cells;
    // A number with digits missing would mislead.
    return {
      index,
      name,
      type,
      isNumber,
      wanted,
      least: Math.min(wanted, Math.max(NARROWEST_TEXT, isNumber ? cells : 0)),
    };
  });
  let drawn = 0;
  // A summary has few rows and is all worth seeing, so what does not fit follows, beside its first column again.
  for (let group = columns; ; group = [columns[0], ...columns.slice(drawn)]) {
    const widths = fitColumns(group, width);
    yield* grid(group, widths, rows, options);
    drawn += widths.length - Number(drawn > 0);
    if (result.presentation !== 'summary' || drawn === columns.length || widths.length < 2) break;
  }
  yield `${styled(footer(total, rows.length, columns.length, drawn), 'dim', color)}\n`;
}

/** Draws as many columns as there are widths. */
function* grid(
  columns: readonly TableColumn[],
  widths: readonly number[],
  rows: readonly Row[],
  { header = true, color }: RenderOptions,
): Generator<string> {
  const layout = {
    colWidths: widths.map((each) => each + 2),
    colAligns: widths.map((_, at) => (columns[at].isNumber ? ('right' as const) : ('left' as const))),
    style: { head: [], border: [], compact: true },
  };
  // Cutting takes the library time for each character that it drops.
  const fitted = (text: string, at: number): string => text.slice(0, LONGEST_CHARACTER * widths[at] + 2);
  const head = widths.map(
    (_, at) =>
      `${styled(fitted(columns[at].name, at), 'bold', color)}\n${styled(fitted(columns[at].type, at), 'dim', color)}`,
  );
  const cell = (text: string | null, at: number): string =>
    text === null ? styled('NULL', 'dim', color) : fitted(text, at);

  for (let first = 0; first === 0 || first < rows.length; first += ROWS_PER_PART) {
    const chars = { ...(first > 0 && without('top')), ...(first + ROWS_PER_PART < rows.length && without('bottom')) };
    const part = new Table({ ...layout, chars, head: first === 0 && header ? head : [] });
    for (const row of rows.slice(first, first + ROWS_PER_PART))
      part.push(widths.map((_, at) => cell(row[columns[at].index], at)));
    // It may cut between the two halves of an emoji.
    yield `${part.toString().replace(/[\ud800-\udbff]…/g, '… ')}\n`;
  }
}

function without(border: 'top' | 'bottom'): Record<string, string> {
  return Object.fromEntries(['', '-left', '-mid', '-right'].map((part) => [border + part, '']));
}

async function firstRows(result: Result, most: number): Promise<{ rows: Row[]; total: number }> {
  const formatters = result.schema.map(({ type }) => prettyFormatter(type, result.settings));
  const rows: Row[] = [];
  let total = 0;
  for await (const batch of result.batches()) {
    for (const row of cellsOf(batch, result.schema, formatters, Math.min(batch.length, most - rows.length))) {
      // The text NULL is quoted, so that it differs from a missing value with or without colour.
      rows.push(row.map((cell) => (cell === 'NULL' ? "'NULL'" : cell && escapeControls(cell))));
    }
    total += batch.length;
  }
  return { rows, total };
}

/** The widths of as many leading columns as fit. The room left over goes to the narrowest of those that were cut. */
function fitColumns(columns: readonly TableColumn[], width: number): number[] {
  if (!Number.isFinite(width)) return columns.map(({ wanted }) => wanted);
  let room = width - 1;
  const widths: number[] = [];
  for (const { least } of columns) {
    if (widths.length > 0 && least + COLUMN_OVERHEAD > room) break;
    widths.push(Math.max(Math.min(least, room - COLUMN_OVERHEAD), 1));
    room -= least + COLUMN_OVERHEAD;
  }
  for (; room > 0; room--) {
    const short = [...widths.keys()].filter((index) => widths[index] < columns[index].wanted);
    if (short.length === 0) break;
    widths[short.reduce((a, b) => (widths[b] < widths[a] ? b : a))]++;
  }
  return widths;
}

function footer(rows: number, rowsShown: number, columns: number, columnsShown: number): string {
  const hiddenRows = rows > rowsShown ? ` (${countText(rows - rowsShown, 'row')} hidden)` : '';
  const hiddenColumns =
    columns > columnsShown ? `, ${countText(columns, 'column')} (${columns - columnsShown} hidden)` : '';
  return countText(rows, 'row') + hiddenRows + hiddenColumns;
}
