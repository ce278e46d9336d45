/** The formats that write each row as soon as they have it. */
import { isNumeric } from '../types/data-type.js';
import { hiveFormatter } from '../values/format.js';
import { textRows, type RenderOptions, type Result } from './result.js';
import { escapeControls, prettyFormatter } from './terminal-text.js';

type Row = readonly (string | null)[];

/** The heading waits for the first rows, so that a query that fails at once prints nothing. */
async function* lines(
  heading: string,
  batches: AsyncIterable<readonly Row[]>,
  lineOf: (row: Row) => string,
): AsyncGenerator<string> {
  let pending = heading;
  for await (const rows of batches) {
    yield pending + rows.map((row) => `${lineOf(row)}\n`).join('');
    pending = '';
  }
  if (pending !== '') yield pending;
}

export function plainText(result: Result): AsyncGenerator<string> {
  return lines('', textRows(result, hiveFormatter), (row) => row.join('').trimEnd());
}

const DESCRIPTION_WIDTH = 20;

export function hive(result: Result, { header = false }: RenderOptions): AsyncGenerator<string> {
  const heading = header ? `${result.schema.map(({ name }) => name).join('\t')}\n` : '';
  return lines(heading, textRows(result, hiveFormatter), (row) => {
    if (result.presentation === 'names') return String(row[1]);
    if (result.presentation === 'description')
      return row.map((cell) => (cell ?? '').padEnd(DESCRIPTION_WIDTH)).join('\t');
    return row.map((cell) => cell ?? 'NULL').join('\t');
  });
}

function markdownCell(cell: string | null): string {
  if (cell === null) return 'NULL';
  return escapeControls(cell.replace(/[\\|<>&`*[\]~]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&').replace(/\r?\n/g, '<br>'));
}

export function markdown(result: Result, { header = true }: RenderOptions): AsyncGenerator<string> {
  const lineOf = (row: Row): string => `| ${row.map(markdownCell).join(' | ')} |`;
  const rule = `| ${result.schema.map(({ type }) => (isNumeric(type) ? '---:' : '---')).join(' | ')} |`;
  const heading = header ? `${lineOf(result.schema.map(({ name }) => name))}\n${rule}\n` : '';
  return lines(heading, textRows(result, prettyFormatter), lineOf);
}

export function vertical(result: Result): AsyncGenerator<string> {
  const names = result.schema.map(({ name }) => escapeControls(name));
  const width = names.reduce((most, name) => Math.max(most, name.length), 0);
  let count = 0;
  return lines('', textRows(result, prettyFormatter), (row) => {
    const fields = row.map((cell, index) => `${names[index].padEnd(width)} | ${escapeControls(cell ?? 'NULL')}`);
    return [`-- row ${++count} --`, ...fields].join('\n');
  });
}
