/** Writing rows to a table, completely or not at all. */
import { readRows } from '../../columnar/read.js';
import type { Batch } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import type { SaveMode } from '../../storage/storage.js';
import type { Field, Schema } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { Connection } from './connection.js';
import { findColumn, withDeclaredTypes } from './declared-types.js';
import { cellBytes, type Cell, type DatabaseColumn, type Dialect, type WriteMethods, type Writing } from './dialect.js';
import { dialectOf } from './dialects.js';
import { cellEncoder } from './encoders.js';
import { localZone, type JdbcOptions } from './options.js';
import { quotedTable, tableParts } from './table-name.js';

export interface TableWrite {
  readonly options: JdbcOptions;
  readonly mode: SaveMode;
  readonly schema: Schema;
  /** Called only once the table is ready for rows. */
  batches(): AsyncIterable<Batch>;
}

/** Both protocols count a statement's values in 16 bits. */
const MOST_VALUES = 65_535;
/** An INSERT is sent once it is this large, to stay below MySQL's `max_allowed_packet`. */
const MOST_BYTES = 1 << 20;

export async function writeTable(write: TableWrite, context: SourceContext): Promise<void> {
  const { options, mode } = write;
  const dialect = dialectOf(options.address);
  const parts = tableParts(options, dialect);
  if (!parts)
    throw new SqlError('INVALID_OPTIONS', "A write needs a table's name as the option dbtable, and not a query.");
  await Connection.during(options, 'WRITE', context, async (connection) => {
    const table = quotedTable(parts, dialect);
    const existing = await connection.find(table);
    if (existing && mode === 'ignore') return;
    if (existing && mode === 'error') {
      throw new SqlError(
        'TABLE_OR_VIEW_ALREADY_EXISTS',
        `The database already has the table ${table}. To replace it, use the mode overwrite; to add to it, the mode append.`,
      );
    }
    const method = existing ? methodFor(write) : 'create';
    const kept = method === 'append' || method === 'replaceRows' ? existing : undefined;
    await dialect.writes[method](writingOf(write, parts, kept, connection, context));
  });
}

function methodFor({ mode, options }: TableWrite): keyof WriteMethods {
  if (mode === 'append') return 'append';
  return options.truncate ? 'replaceRows' : 'replaceTable';
}

/** `kept` are the table's columns, unless it is to be made anew. */
function writingOf(
  write: TableWrite,
  parts: readonly string[],
  kept: readonly DatabaseColumn[] | undefined,
  connection: Connection,
  context: SourceContext,
): Writing {
  const { options, schema } = write;
  const { dialect } = connection;
  const { settings } = context;
  const match = (columns: readonly DatabaseColumn[]): DatabaseColumn[] =>
    schema.map(({ name }) => findColumn(columns, dialect.storedName?.(name) ?? name, settings));
  let targets = kept && match(kept);
  const columns = (targets ?? schema).map(({ name }) => dialect.quote(name)).join(', ');
  const definitions = kept
    ? []
    : withDeclaredTypes(schema, 'createTableColumnTypes', options.createTableColumnTypes, settings).map((field) =>
        definitionOf(field, dialect),
      );
  return {
    options,
    parts,
    columns,
    table: quotedTable(parts, dialect),
    query: (statement) => connection.query(statement),
    async queryAfresh(statement) {
      // Its locks would hold the statement up.
      await connection.close();
      return Connection.during(options, 'WRITE', { ...context, signal: undefined }, (other) => other.query(statement));
    },
    scratchName: () => quotedTable(parts.with(-1, `flintql_${crypto.randomUUID().replaceAll('-', '')}`), dialect),
    async create(table) {
      await connection.query({
        text: `CREATE TABLE ${table} (${definitions.join(', ')}) ${options.createTableOptions}`,
      });
    },
    async fill(table) {
      targets ??= match(await connection.describe(table));
      await insertRows(write, `INSERT INTO ${table} (${columns}) VALUES `, targets, connection, context);
    },
    async transaction(work) {
      // After a failure the connection is closed, which rolls back.
      await connection.script(dialect.begin(options.isolationLevel?.replace('NONE', '').replace('_', ' ')));
      await work();
      await connection.script('COMMIT');
    },
  };
}

function definitionOf({ name, type }: Field, dialect: Dialect): string {
  const columnType = dialect.columnType(type);
  if (columnType !== undefined) return `${dialect.quote(name)} ${columnType}`;
  throw new SqlError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `The database has no type for the column ${name}, a ${typeSql(type)}. Convert it with CAST or to_json.`,
  );
}

async function insertRows(
  { schema, options, batches }: TableWrite,
  head: string,
  targets: readonly DatabaseColumn[],
  connection: Connection,
  { settings }: SourceContext,
): Promise<void> {
  const { dialect } = connection;
  const types = schema.map(({ type }) => type);
  const encoders = types.map((type, index) => cellEncoder(type, targets[index], dialect, localZone(options, settings)));
  const mostRows = Math.min(options.batchSize, Math.floor(MOST_VALUES / types.length));
  const tuples: string[] = [];
  let values: Cell[] = [];
  let rows = 0;
  let bytes = 0;
  const send = async (): Promise<void> => {
    while (tuples.length < rows) {
      const first = tuples.length * types.length + 1;
      tuples.push(`(${types.map((_, index) => dialect.marker(first + index)).join(',')})`);
    }
    await connection.query({ text: head + tuples.slice(0, rows).join(','), values });
    [values, rows, bytes] = [[], 0, 0];
  };
  for await (const batch of batches()) {
    for (const row of readRows(batch, types)) {
      row.forEach((value, index) => {
        const cell = encoders[index](value);
        values.push(cell);
        bytes += cellBytes(cell);
      });
      if (++rows === mostRows || bytes >= MOST_BYTES) await send();
    }
  }
  if (rows > 0) await send();
}
