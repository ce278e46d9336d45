import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith } from '../../support/command.js';
import { withSession } from '../../support/sessions.js';

export type Content = string | Uint8Array;

export const SMALL_SPLITS = { 'flintql.test.batchRows': 3, 'flintql.test.splitBytes': 16 };

/** Runs statements in which `@` stands for a new folder with these files. Gives the last one's result. */
export function read(files: Record<string, Content>, sql: string | string[], conf = {}) {
  const folder = folderWith(files);
  return withSession(conf, async (session, warnings) => {
    let frame;
    for (const statement of [sql].flat()) frame = await session.sql(statement.replaceAll('@/', join(folder, '/')));
    const rows = (await frame.render('hive')).split('\n').slice(0, -1);
    const columns = (await frame.dtypes()).map((column) => column.join(' ')).join(', ');
    return { columns, rows: rows.map((row) => row.replaceAll('\t', '|')), warnings: warnings.join('\n') };
  });
}

export interface Expected {
  columns?: string;
  rows?: string[];
  /** Without it, there has to be no warning. */
  warns?: RegExp;
}

export function check(result: Awaited<ReturnType<typeof read>>, { columns, rows, warns = /^$/ }: Expected) {
  if (columns !== undefined) assert.equal(result.columns, columns);
  if (rows) assert.deepEqual(result.rows, rows);
  assert.match(result.warnings, warns);
}

/** Makes tests that read one file whole, and again in tiny splits and batches. */
export function fileTests(format: string, conf = {}) {
  return (name: string, content: Content, expected: Expected & { options?: string }) =>
    test(name, async () => {
      const sql = `SELECT * FROM ${format}.\`@/a.${format}\`${expected.options ? ` WITH (${expected.options})` : ''}`;
      for (const splits of [{}, SMALL_SPLITS]) {
        check(await read({ [`a.${format}`]: content }, sql, { ...conf, ...splits }), expected);
      }
    });
}

/** Lines in which `#` is the line's number, enough of them to reach past the sample. */
export function pastSample(template: string) {
  const count = Math.ceil(1_300_000 / (template.length + 1));
  const text = Array.from({ length: count }, (_, index) => `${template.replaceAll('#', String(index + 1))}\n`).join('');
  return { text, count };
}
