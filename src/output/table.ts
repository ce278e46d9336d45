/** The table for people: it fits the terminal, and says what it hides. */
import Table from 'cli-table3';
import stringWidth from 'string-width';
import { isNumeric } from '../types/data-type.js';
import { typeName } from '../types/type-names.js';
import { cellsOf, type RenderOptions, type Result } from './result.js';
import { countText, escapeControls, prettyFormatter, styled } from './visible.js';

/** cli-table3 takes quadratic time, so a long table is drawn in parts. */
const ROWS_PER_PART = 100;
/** A border and the padding on both sides. */
const COLUMN_OVERHEAD = 3;
/** Text is cut to this before any column is hidden. */
const NARROWEST_TEXT = 14;

type Row = readonly (string | null)[];

export async function* table(result: Result, options: RenderOptions): AsyncGenerator<string> {
  const { header = true, maxRows = Infinity, width = Infinity, color } = options;
  const { schema } = result;
  const { rows, total } = await firstRows(result, maxRows);
  const names = schema.map(({ name }) => escapeControls(name));
  const types = schema.map(({ type }) => escapeControls(typeName(type)));
  const columns = schema.map(({ type }, index) => {
    const cells = rows.reduce((most, row) => Math.max(most, stringWidth(row[index] ?? 'NULL')), 1);
    const wanted = header ? Math.max(cells, stringWidth(names[index]), stringWidth(types[index])) : cells;
    // A number with digits missing would mislead.
    return { wanted, least: Math.min(wanted, Math.max(NARROWEST_TEXT, isNumeric(type) ? cells : 0)) };
  });
  const widths = fitColumns(columns, width);

  const layout = {
    colWidths: widths.map((each) => each + 2),
    colAligns: widths.map((_, index) => (isNumeric(schema[index].type) ? ('right' as const) : ('left' as const))),
    style: { head: [], border: [], compact: true },
  };
  const head = widths.map(
    (each, index) =>
      `${styled(cut(names[index], each), 'bold', color)}\n${styled(cut(types[index], each), 'dim', color)}`,
  );
  for (let first = 0; first === 0 || first < rows.length; first += ROWS_PER_PART) {
    const part = new Table({ ...layout, head: first === 0 && header ? head : [] });
    for (const row of rows.slice(first, first + ROWS_PER_PART)) {
      part.push(
        widths.map((each, index) => (row[index] === null ? styled('NULL', 'dim', color) : cut(row[index], each))),
      );
    }
    const lines = part.toString().split('\n');
    yield `${lines.slice(first > 0 ? 1 : 0, first + ROWS_PER_PART < rows.length ? -1 : undefined).join('\n')}\n`;
  }
  yield `${styled(footer(total, rows.length, schema.length, widths.length), 'dim', color)}\n`;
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
function fitColumns(columns: readonly { wanted: number; least: number }[], width: number): number[] {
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

function cut(text: string, width: number): string {
  if (stringWidth(text) <= width) return text;
  const characters = [...text.slice(0, 4 * width)];
  while (stringWidth(characters.join('')) >= width) characters.pop();
  return `${characters.join('')}…`;
}

function footer(rows: number, rowsShown: number, columns: number, columnsShown: number): string {
  const hiddenRows = rows > rowsShown ? ` (${countText(rows - rowsShown, 'row')} hidden)` : '';
  const hiddenColumns =
    columns > columnsShown ? `, ${countText(columns, 'column')} (${columns - columnsShown} hidden)` : '';
  return countText(rows, 'row') + hiddenRows + hiddenColumns;
}
