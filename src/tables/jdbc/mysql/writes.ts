/** MySQL commits at each CREATE, DROP and TRUNCATE. So a new table is filled under another name, and then renamed. */
import { SqlError } from '../../../errors/sql-error.js';
import type { WriteMethods, Writing } from '../dialect.js';
import { engineWithoutTransactions, isView, referringTable } from './catalogue.js';

export const writes: WriteMethods = {
  create: (writing) => withStagedTable(writing, (staged) => rename(writing, `${staged} TO ${writing.table}`)),

  async append(writing) {
    await requireTransactions(writing);
    await writing.transaction(() => writing.fill(writing.table));
  },

  async replaceRows(writing) {
    const { query, table } = writing;
    await requireTransactions(writing);
    await requireStandalone(writing);
    await writing.transaction(async () => {
      await query({ text: `DELETE FROM ${table}` });
      await writing.fill(table);
    });
  },

  async replaceTable(writing) {
    const { query, table } = writing;
    await requireStandalone(writing);
    const old = writing.scratchName();
    await withStagedTable(writing, (staged) => rename(writing, `${table} TO ${old}, ${staged} TO ${table}`));
    await query({ text: `DROP TABLE ${old}` });
  },
};

/** All of the renamings happen at once, or none. */
async function rename({ query }: Writing, renamings: string): Promise<void> {
  await query({ text: `RENAME TABLE ${renamings}` });
}

async function withStagedTable(writing: Writing, publish: (staged: string) => Promise<void>): Promise<void> {
  const staged = writing.scratchName();
  try {
    await writing.create(staged);
    await writing.transaction(() => writing.fill(staged));
    await publish(staged);
  } catch (error) {
    // If the server is gone, the first error is still the one to tell.
    await writing.queryAfresh({ text: `DROP TABLE IF EXISTS ${staged}` }).catch(() => undefined);
    throw error;
  }
}

async function requireTransactions({ query, parts, table, options }: Writing): Promise<void> {
  if (options.isolationLevel === 'NONE') return;
  const engine = await engineWithoutTransactions(query, parts);
  if (engine === undefined) return;
  throw new SqlError(
    'FAILED_JDBC.WRITE',
    `${table} uses the engine ${engine}, which cannot undo a failed write. To write anyway, set isolationLevel to NONE.`,
  );
}

/** Refuses what TRUNCATE and DROP TABLE would: a DELETE could cascade, and a RENAME takes foreign keys along. */
async function requireStandalone({ query, parts, table }: Writing): Promise<void> {
  if (await isView(query, parts))
    throw new SqlError('FAILED_JDBC.WRITE', `${table} is a view, and cannot be overwritten.`);
  const referrer = await referringTable(query, parts);
  if (referrer === undefined) return;
  throw new SqlError('FAILED_JDBC.WRITE', `${table} cannot be overwritten: a foreign key of ${referrer} refers to it.`);
}
