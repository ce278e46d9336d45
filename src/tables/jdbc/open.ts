import type { EvalSettings } from '../../config/eval-settings.js';
import { hideSecrets } from '../../config/secrets.js';
import { SqlError } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import { newId } from '../../plan/build.js';
import type { Relation } from '../../plan/logical-plan.js';
import { field } from '../../types/data-type.js';
import type { OpenRequest } from '../provider.js';
import { Connection } from './connection.js';
import { findColumn, withDeclaredTypes } from './declared-types.js';
import { cellDecoder } from './decoders.js';
import type { JdbcDetails } from './details.js';
import type { DatabaseColumn } from './dialect.js';
import { jdbcOptions, type JdbcOptions } from './options.js';
import { partitionsOf } from './select.js';
import { fromClause, tableParts } from './table-name.js';
import { addressText } from './url.js';

/** Too many to be taken for the small side of a join. */
const UNKNOWN_ROWS = 1e6;
const BYTES_PER_VALUE = 16;

export async function openTable(request: OpenRequest, context: SourceContext): Promise<Relation<JdbcDetails>> {
  const { settings } = context;
  const options = jdbcOptions(request.options);
  for (const warning of options.warnings) context.warn(warning);
  const { found, rows } = await Connection.during(options, 'LOAD_TABLE', context, (connection) =>
    inspect(connection, options),
  );
  const repeated = found.find(({ name }, index) => found.findIndex((other) => other.name === name) < index);
  if (repeated) {
    throw new SqlError(
      'COLUMN_ALREADY_EXISTS',
      `Two columns of the query are named ${repeated.name}. Rename one with AS.`,
    );
  }

  const columns = request.schema?.map(({ name }) => findColumn(found, name, settings)) ?? found;
  const own = request.schema ?? columns.map(({ name, type }) => field(name, type));
  const schema = withDeclaredTypes(own, 'customSchema', options.customSchema, settings);
  const details = { options, columns, settings, partitionColumn: partitionColumnOf(found, options, settings) };
  // Faults in the options show now, and not at the first read.
  columns.forEach((column, index) => cellDecoder(column, schema[index].type, details));
  partitionsOf(details);

  const what = options.dbtable ?? `(${options.query})`;
  return {
    format: 'jdbc',
    // A table can change between two openings.
    key: `jdbc:${newId()}`,
    location: hideSecrets(`${addressText(options.address)} ${what.replace(/\s+/g, ' ')}`),
    schema,
    hidden: [],
    partitionColumns: [],
    estimate: { rows, bytes: rows * columns.length * BYTES_PER_VALUE },
    details,
  };
}

async function inspect(
  connection: Connection,
  options: JdbcOptions,
): Promise<{ found: DatabaseColumn[]; rows: number }> {
  const { dialect } = connection;
  const from = fromClause(options, dialect);
  const found = await connection.describe(from);
  const rows = await dialect.estimateRows(
    (statement) => connection.query(statement),
    `${options.prepareQuery} SELECT * FROM ${from}`,
    tableParts(options, dialect),
  );
  return { found, rows: Math.max(rows ?? UNKNOWN_ROWS, 1) };
}

function partitionColumnOf(
  columns: readonly DatabaseColumn[],
  { partitioning }: JdbcOptions,
  settings: EvalSettings,
): DatabaseColumn | undefined {
  if (!partitioning || 'predicates' in partitioning) return undefined;
  const column = findColumn(columns, partitioning.column.replace(/^(["`])(.*)\1$/, '$2'), settings);
  const isOrdered = column.form === 'number' || ['date', 'local', 'instant'].includes(column.comparable ?? '');
  if (isOrdered && column.delimiter === undefined) return column;
  throw new SqlError('INVALID_OPTIONS', `The partitionColumn ${column.name} has to hold numbers, dates or timestamps.`);
}
