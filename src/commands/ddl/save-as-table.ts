/** `df.write.saveAsTable` in each mode. */
import { CATALOG_NAME, fullName } from '../../catalog/names.js';
import { SqlError } from '../../errors/sql-error.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import type { SaveMode } from '../../storage/storage.js';
import type { ResolvedQuery } from '../../syntax/tree/queries.js';
import type { CreateTable } from '../../syntax/tree/statements.js';
import { insert } from '../dml/insert.js';
import { requireTable, type CatalogTable } from '../objects.js';
import { createTable, replaceTable } from './tables.js';

type Target = Pick<CreateTable, 'name' | 'format' | 'options' | 'partitionBy'>;

export async function saveAsTable(
  query: ResolvedQuery,
  target: Target,
  mode: SaveMode,
  context: Attempt,
): Promise<void> {
  const found = context.catalog.locatePersistent(target.name, context.settings);
  const statement: CreateTable = {
    kind: 'CreateTable',
    ...target,
    query,
    replace: false,
    ifNotExists: mode === 'ignore',
    columns: [],
    properties: new Map(),
  };
  if (!found || mode === 'error' || mode === 'ignore') return createTable(statement, context);
  // By its full name, which no temporary view can hide.
  const table = [CATALOG_NAME, found.name.database, found.name.name];
  const existing = requireTable(table, 'saveAsTable', context);
  if (mode === 'overwrite') return replaceTable(existing, statement, query, context);
  requireSameLayout(existing, target, outputOf(query.plan).length);
  await insert(
    { kind: 'Insert', table, query, overwrite: false, partition: [], ifNotExists: false, byName: true },
    context,
  );
}

function requireSameLayout({ name, record }: CatalogTable, { format, partitionBy }: Target, columnCount: number): void {
  const refuse = (what: string, own: unknown, given: unknown): never => {
    throw new SqlError('INCOMPATIBLE_DATA_FOR_TABLE', `The ${what} of ${fullName(name)} is ${own}, not ${given}.`);
  };
  if (format !== undefined && format !== record.format) refuse('format', record.format, format);
  if (columnCount !== record.columns.length) refuse('number of columns', record.columns.length, columnCount);
  const [own, given] = [record.partitionBy, partitionBy].map((names) => `(${names.join(', ').toLowerCase()})`);
  if (partitionBy.length > 0 && own !== given) refuse('partitioning', own, given);
}
