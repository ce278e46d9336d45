/** Writing a query's result to a database, and defining a table that is in one. */
import { columnRecord, fieldOf, type ColumnRecord, type TableRecord } from '../catalog/records.js';
import { SqlError } from '../errors/sql-error.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import { jdbcOptions } from '../sources/jdbc/options.js';
import { storableOptions } from '../sources/jdbc/passwords.js';
import { writeTable } from '../sources/jdbc/write.js';
import type { WriteRequest } from '../sources/writing/request.js';
import type { CreateTable } from '../syntax/tree/statements.js';
import { field } from '../types/data-type.js';
import type { CommandContext } from './context.js';
import { requireDistinctNames } from './objects.js';

/** `plan` is analyzed. Its columns go to the table's by name. */
export async function writeDatabase(
  plan: LogicalPlan,
  request: Pick<WriteRequest, 'options' | 'mode'>,
  context: CommandContext,
): Promise<void> {
  const schema = outputOf(plan).map(({ name, type }) => field(name, type));
  requireDistinctNames(
    schema.map(({ name }) => name),
    context.settings,
  );
  const options = jdbcOptions(request.options);
  for (const warning of options.warnings) context.sources.warn(warning);
  await writeTable({ options, mode: request.mode, schema, batches: () => context.batches(plan) }, context.sources);
}

/** The record only points at the database's table, which a query makes first. It holds no password. */
export async function databaseTable(
  base: Omit<TableRecord, 'columns' | 'partitionBy'>,
  { query, like, partitionBy }: CreateTable,
  declared: readonly ColumnRecord[],
  context: CommandContext,
): Promise<TableRecord> {
  if (like || partitionBy.length > 0 || base.location !== undefined) {
    throw new SqlError(
      'UNSUPPORTED_FEATURE.TABLE_OPERATION',
      'A jdbc table takes no LIKE, PARTITIONED BY or LOCATION.',
    );
  }
  const options = new Map(base.options);
  const stored = storableOptions(options, context.sources);
  if (query) await writeDatabase(await context.analyze(query), { options, mode: 'error' }, context);
  const inferred = declared.length === 0;
  const view = {
    kind: 'source',
    format: 'jdbc',
    options,
    schema: inferred ? undefined : declared.map(fieldOf),
  } as const;
  const { schema } = await context.catalog.lookup(context.sources).openSource(view);
  const columns = inferred ? schema.map((each) => columnRecord(each)) : declared;
  return { ...base, options: [...stored], inferred, columns, partitionBy };
}
