/** The format of the `.sql` test files, shared by the test that runs them and the script that records them. */
import { readdirSync } from 'node:fs';

export const SQL_FOLDER = import.meta.dirname;

export interface Block {
  readonly line: number;
  /** The comments above it, with their line breaks. */
  readonly comments: string;
  /** Empty for a paragraph of comments alone. */
  readonly kind: string;
  readonly words: string[];
  readonly sql: string;
  readonly expected: string[];
}

/** What an engine says to a statement. `failedIn` tells a refused query from one that met a bad value. */
export type Answer =
  { names: string[]; types: string[]; rows: string[] } | { condition: string; failedIn: 'analysis' | 'execution' };

export type Ask = (sql: string) => Promise<Answer>;

export function sqlFiles() {
  return readdirSync(SQL_FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.sql'))
    .sort();
}

export function blocksOf(text: string): Block[] {
  let line = 1;
  return text.split('\n\n').map((paragraph) => {
    const first = line;
    line += paragraph.split('\n').length + 1;
    const [comments] = /^(\n|#.*\n?)*/.exec(paragraph) ?? [''];
    const [head, ...body] = paragraph.slice(comments.length).replace(/\n$/, '').split('\n');
    const [kind, ...words] = head.split(' ');
    const cut = body.includes('----') ? body.indexOf('----') : body.length;
    const expected = body.slice(cut + 1).map((row) => (row === '(empty)' ? '' : row));
    return { line: first, comments, kind, words, sql: body.slice(0, cut).join('\n'), expected };
  });
}

export function textOf(blocks: Block[]) {
  const paragraphs = blocks.map(({ comments, kind, words, sql, expected }) => {
    if (kind === '') return comments.trimEnd();
    const results = expected.length > 0 ? ['----', ...expected.map((row) => row || '(empty)')] : [];
    return comments + [[kind, ...words].join(' '), sql, ...results].join('\n');
  });
  return `${paragraphs.join('\n\n')}\n`;
}

/** A grid's input as SQL: its columns, and each row's values cast to their types. */
export function gridInput({ sql }: Block) {
  const [columns, ...rows] = sql.split('\n').map((line) => line.split('\t'));
  const names = columns.map((column) => column.slice(0, column.indexOf(' ')));
  const typed = (value: string, index: number) => `CAST(${value} AS ${columns[index].slice(names[index].length + 1)})`;
  const tuples = rows.map((row) => `(${row.map(typed).join(', ')})`);
  const from = (some: string[]) => `FROM VALUES ${some.join(', ')} t(${names.join(', ')})`;
  return { all: from(tuples), each: tuples.map((tuple) => from([tuple])) };
}

/** A grid's line for one expression: its type and its value for each row, with `!CONDITION` for a failure. */
export async function gridLine(block: Block, expression: string, ask: Ask) {
  const { all, each } = gridInput(block);
  const failure = (condition: string) => `!${condition.replace(/\..*/, '')}`;
  const cell = (row: string) => JSON.stringify(row).slice(1, -1).replaceAll('\\"', '"') || '(empty)';

  const whole = await ask(`SELECT ${expression} ${all}`);
  if ('rows' in whole) return [expression, whole.types.join(' '), ...whole.rows.map(cell)].join('\t');
  if (whole.failedIn === 'analysis') return `${expression}\t${failure(whole.condition)}`;

  // Some row fails, so each is asked for alone.
  let type = '?';
  const cells: string[] = [];
  for (const from of each) {
    const answer = await ask(`SELECT ${expression} ${from}`);
    if ('rows' in answer) type = answer.types.join(' ');
    cells.push('rows' in answer ? answer.rows.map(cell).join(' ') : failure(answer.condition));
  }
  return [expression, type, ...cells].join('\t');
}
