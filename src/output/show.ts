/** The grid of Spark's `df.show()`. */
import { textRows, type RenderOptions, type Result } from './result.js';
import { prettyFormatter } from './terminal-text.js';

const LEAST_WIDTH = 3;

/** The characters that Spark takes to be two cells wide. */
const FULL_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

const ESCAPES = new Map(
  Object.entries({ '\n': 'n', '\r': 'r', '\t': 't', '\f': 'f', '\b': 'b', '\v': 'v', '\x07': 'a' }),
);

function widthOf(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}

function cellText(cell: string | null, most: number): string {
  const text = (cell ?? 'NULL').replace(/\p{Cc}/gu, (control) =>
    ESCAPES.has(control) ? `\\${ESCAPES.get(control)}` : control,
  );
  if (text.length <= most) return text;
  return most < 4 ? text.slice(0, most) : `${text.slice(0, most - 3)}...`;
}

export async function* show(
  result: Result,
  { header = true, maxRows = Infinity, maxCell = Infinity }: RenderOptions,
): AsyncGenerator<string> {
  const names = result.schema.map(({ name }) => cellText(name, Infinity));
  const found: string[][] = [];
  for await (const rows of textRows(result, prettyFormatter, Number.isFinite(maxRows) ? maxRows + 1 : undefined)) {
    for (const row of rows) found.push(row.map((cell) => cellText(cell, maxCell)));
  }
  const rows = found.slice(0, maxRows);
  const widths = names.map((name, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), Math.max(widthOf(name), LEAST_WIDTH)),
  );
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+\n`;
  const lineOf = (row: readonly string[]): string => {
    const cells = row.map((cell, column) => {
      const padding = ' '.repeat(widths[column] - widthOf(cell));
      return Number.isFinite(maxCell) ? padding + cell : cell + padding;
    });
    return `|${cells.join('|')}|\n`;
  };
  const more = found.length > rows.length ? `only showing top ${maxRows} row${maxRows === 1 ? '' : 's'}\n` : '';
  yield (header ? rule + lineOf(names) : '') + rule + rows.map(lineOf).join('') + rule + more;
}
