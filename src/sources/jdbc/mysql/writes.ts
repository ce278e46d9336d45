/** MySQL commits at each CREATE, DROP and TRUNCATE. So a new table is filled under another name, and then renamed. */
import { SqlError } from '../../../errors/sql-error.js';
import type { Query, WriteMethods, Writing } from '../dialect.js';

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

/** One value about a table from the server's catalogue. `text` has markers for the database and the table's name. */
export async function lookUp(query: Query, text: string, parts: readonly string[]): Promise<string | undefined> {
  const rows = await query({ text, values: [parts.at(-2) ?? null, parts[parts.length - 1]] });
  return rows.at(0)?.[0]?.toString();
}

export const IS_THE_TABLE = 'table_schema = coalesce(?, database()) AND table_name = ?';

async function requireTransactions({ query, parts, table, options }: Writing): Promise<void> {
  if (options.isolationLevel === 'NONE') return;
  const engine = await lookUp(
    query,
    `SELECT engine FROM information_schema.tables JOIN information_schema.engines USING (engine)
     WHERE ${IS_THE_TABLE} AND transactions <> 'YES'`,
    parts,
  );
  if (engine === undefined) return;
  throw new SqlError(
    'FAILED_JDBC.WRITE',
    `${table} uses the engine ${engine}, which cannot undo a failed write. To write anyway, set isolationLevel to NONE.`,
  );
}

/** Refuses what TRUNCATE and DROP TABLE would: a DELETE could cascade, and a RENAME takes foreign keys along. */
async function requireStandalone({ query, parts, table }: Writing): Promise<void> {
  const kind = await lookUp(query, `SELECT table_type FROM information_schema.tables WHERE ${IS_THE_TABLE}`, parts);
  if (kind === 'VIEW') throw new SqlError('FAILED_JDBC.WRITE', `${table} is a view, and cannot be overwritten.`);
  const referrer = await lookUp(
    query,
    `SELECT table_name FROM information_schema.referential_constraints
     WHERE unique_constraint_schema = coalesce(?, database()) AND referenced_table_name = ?
       AND (constraint_schema, table_name) <> (unique_constraint_schema, referenced_table_name)`,
    parts,
  );
  if (referrer === undefined) return;
  throw new SqlError('FAILED_JDBC.WRITE', `${table} cannot be overwritten: a foreign key of ${referrer} refers to it.`);
}
