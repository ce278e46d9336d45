import { formatOffset } from '../../../values/datetime/zone.js';
import type { Comparable, Dialect, Query, WriteMethods } from '../dialect.js';
import { connect } from './link.js';
import { columnType } from './types.js';

const UNDEFINED_TABLE = '42P01';
const LONGEST_NAME_BYTES = 63;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** PostgreSQL orders NaN and the two zeros as Spark does. */
const VALUE_TYPES: Readonly<Record<Comparable, string>> = {
  boolean: 'boolean',
  integer: 'int8',
  decimal: 'numeric',
  double: 'float8',
  text: 'text',
  uuid: 'text',
  label: 'text',
  date: 'date',
  local: 'timestamp',
  instant: 'timestamptz',
};

function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/**
 * DDL is part of the transaction here. DROP and TRUNCATE lock readers out, so they wait until the rows, which may come
 * from this very table by another connection, are all in a second one.
 */
const writes: WriteMethods = {
  create: ({ transaction, create, fill, table }) =>
    transaction(async () => {
      await create(table);
      await fill(table);
    }),

  append: ({ transaction, fill, table }) => transaction(() => fill(table)),

  replaceRows: ({ transaction, query, fill, table, columns, options }) =>
    transaction(async () => {
      const staged = 'pg_temp.flintql_rows';
      await query({
        text: `CREATE TEMPORARY TABLE ${staged} ON COMMIT DROP AS SELECT ${columns} FROM ${table} WITH NO DATA`,
      });
      await fill(staged);
      await query({ text: `TRUNCATE ${await withoutHeirs(query, table)}${options.cascadeTruncate ? ' CASCADE' : ''}` });
      await query({ text: `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM ${staged}` });
    }),

  replaceTable: ({ transaction, query, create, fill, table, parts, scratchName }) =>
    transaction(async () => {
      const staged = scratchName();
      await create(staged);
      await fill(staged);
      await query({ text: `DROP TABLE ${table}` });
      await query({ text: `ALTER TABLE ${staged} RENAME TO ${quote(parts[parts.length - 1])}` });
    }),
};

/** Tables that inherit from this one keep their rows. A partitioned table has no rows but those of its partitions. */
async function withoutHeirs(query: Query, table: string): Promise<string> {
  const [[kind]] = await query({
    text: 'SELECT relkind FROM pg_catalog.pg_class WHERE oid = $1::regclass',
    values: [table],
  });
  return kind === 'p' ? table : `ONLY ${table}`;
}

export const postgres: Dialect = {
  passwordVariable: 'PGPASSWORD',
  connect,
  // An offset is written as in POSIX, with the opposite sign.
  zoneSetting: ({ id, region, offset }) => ({
    text: "SELECT set_config('TimeZone', $1, false)",
    values: [region ? id : offset === 0 ? 'UTC' : `UTC${formatOffset(-offset)}`],
  }),
  storedName: (name) =>
    Buffer.from(name)
      .toString('utf8', 0, LONGEST_NAME_BYTES)
      .replace(/\ufffd$/, ''),
  sessionSettings:
    "SET client_encoding = 'UTF8'; SET DateStyle = ISO; SET extra_float_digits = 3; SET bytea_output = hex",
  isMissingTable: (error) => (error as { code?: string }).code === UNDEFINED_TABLE,
  async estimateRows(query, select) {
    const [[plan]] = await query({ text: `EXPLAIN ${select}` });
    const rows = /rows=(\d+)/.exec(String(plan));
    return rows ? Number(rows[1]) : undefined;
  },

  quote,
  fold: (word) => word.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  marker: (position) => `$${position}`,
  comparedColumn(quoted, as) {
    if (as === 'text') return `${quoted} COLLATE "C"`;
    return as === 'uuid' || as === 'label' ? `${quoted}::text COLLATE "C"` : quoted;
  },
  comparedValue: (marker, as) => `${marker}::${VALUE_TYPES[as]}`,
  canCompare: () => true,
  canLookUp: (text, as) => as === 'text' || (as === 'uuid' && UUID.test(text)),
  matchedColumn: (quoted) => `${quoted} COLLATE "C"`,

  columnType,
  takesOffsets: true,
  begin: (level) => (level ? `BEGIN ISOLATION LEVEL ${level}` : 'BEGIN'),
  writes,
};
