/** The parts of the library that have to ask the server in a remote session. */
import { SqlError } from '../errors/sql-error.js';
import { withClause } from '../remote/sql/references.js';
import type { Query, Table } from '../syntax/tree/queries.js';
import { quoteName } from '../types/type-names.js';
import type { Session } from './session.js';

/** A view that was made from a DataFrame is here, and any other name is the server's. */
export async function remoteTable(session: Session, table: Table): Promise<Query> {
  const { catalog } = session.runtime;
  if (catalog.locateTemporary(table.name, catalog.settings.snapshot())?.view.kind === 'frame') return table;
  const { frame } = await session.run(`TABLE ${table.name.map(quoteName).join('.')}${withClause(table.options)}`, {});
  return { kind: 'Resolved', plan: frame.prepared.plan };
}

export async function remoteTableExists(session: Session, name: string): Promise<boolean> {
  try {
    await session.table(name).schema();
    return true;
  } catch (error) {
    if (error instanceof SqlError && error.condition === 'TABLE_OR_VIEW_NOT_FOUND') return false;
    throw error;
  }
}
