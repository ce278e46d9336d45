/** What `information_schema` says about a table, which is given by the parts of its name. */
import type { Query } from '../dialect.js';

type Name = readonly string[];

export async function rowEstimate(query: Query, table: Name): Promise<number | undefined> {
  const rows = await lookUp(query, table, (database) => `SELECT table_rows FROM ${tableEntry(database)}`);
  return rows === undefined ? undefined : Number(rows);
}

export async function isView(query: Query, table: Name): Promise<boolean> {
  return (await lookUp(query, table, (database) => `SELECT table_type FROM ${tableEntry(database)}`)) === 'VIEW';
}

export function engineWithoutTransactions(query: Query, table: Name): Promise<string | undefined> {
  const safe = "SELECT engine FROM information_schema.engines WHERE transactions = 'YES'";
  return lookUp(query, table, (database) => `SELECT engine FROM ${tableEntry(database)} AND engine NOT IN (${safe})`);
}

/** Another table with a foreign key to this one. */
export function referringTable(query: Query, table: Name): Promise<string | undefined> {
  return lookUp(
    query,
    table,
    (database) => `SELECT table_name FROM information_schema.referential_constraints
      WHERE unique_constraint_schema = ${database} AND referenced_table_name = ?
        AND (constraint_schema, table_name) <> (unique_constraint_schema, referenced_table_name)`,
  );
}

function tableEntry(database: string): string {
  return `information_schema.tables WHERE table_schema = ${database} AND table_name = ?`;
}

async function lookUp(query: Query, table: Name, textFor: (database: string) => string): Promise<string | undefined> {
  const rows = await query({ text: textFor(table.length > 1 ? '?' : 'database()'), values: table.slice(-2) });
  return rows.at(0)?.[0]?.toString();
}
