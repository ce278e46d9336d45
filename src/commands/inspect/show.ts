import {
  CATALOG_NAME,
  databaseName,
  fullName,
  GLOBAL_DATABASE,
  type ObjectName,
  requireColumn,
} from '../../catalog/names.js';
import { type ColumnRecord, fieldOf, type Pairs, type RelationRecord } from '../../catalog/records.js';
import { hideSecrets } from '../../config/secrets.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { builtInFunctions } from '../../functions/registry.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { evaluate } from '../../session/evaluate.js';
import { listFiles } from '../../storage/reading.js';
import { locationText } from '../../storage/registry.js';
import type { ShowObjects, ShowTable } from '../../syntax/tree/statements.js';
import { partitionNamer } from '../../tables/files/writing/partition-names.js';
import { BOOLEAN } from '../../types/data-type.js';
import { quoteIfNeeded } from '../../types/type-names.js';
import { convert } from '../dml/assignment.js';
import { requireRelation, requireTable } from '../objects.js';
import { resultOf } from '../results.js';
import { redacted } from '../session/settings.js';

/** `*` stands for any text, `.` for any character, and `|` separates alternatives. */
function matcher(pattern = '*'): (name: string) => boolean {
  const source = pattern
    .trim()
    .replace(/[\\^$+?()[\]{}]/g, '\\$&')
    .replace(/\*+/g, '.*');
  const expression = new RegExp(`^(?:${source})$`, 'is');
  return (name) => expression.test(name);
}

export function showObjects(statement: ShowObjects, context: Attempt): LogicalPlan {
  const { catalog, settings } = context;
  const matches = matcher(statement.pattern);
  const listOf = (column: string, names: readonly string[]): LogicalPlan =>
    resultOf(
      [column],
      names.filter(matches).map((name) => [name]),
    );
  if (statement.objects === 'catalogs') return listOf('catalog', [CATALOG_NAME]);
  if (statement.objects === 'databases') return listOf('namespace', catalog.warehouse.databaseNames());

  const database = statement.database ? databaseName(statement.database) : settings.database;
  if (database !== GLOBAL_DATABASE) catalog.warehouse.requireDatabase(database);
  if (statement.objects === 'functions') {
    const builtIn = [...builtInFunctions()].filter(([, { internal }]) => !internal).map(([name]) => name);
    const persistent = catalog.warehouse
      .names('functions', database)
      .filter(matches)
      .map((name) => `${CATALOG_NAME}.${database}.${name}`);
    const system = statement.origin === 'user' ? [] : builtIn.filter(matches);
    const user =
      statement.origin === 'system'
        ? []
        : [...[...catalog.temporaryFunctions.keys(), ...catalog.userFunctions.keys()].filter(matches), ...persistent];
    return resultOf(
      ['function'],
      [...new Set([...system, ...user])].sort().map((name) => [name]),
    );
  }

  const onlyViews = statement.objects === 'views';
  const persistent = catalog.warehouse
    .names('relations', database)
    .filter((name) => !onlyViews || catalog.warehouse.find('relations', { database, name })?.kind === 'view')
    .map((name) => [database, name, false] as const);
  const temporary = catalog
    .temporaryViews()
    .filter(({ global }) => !global || database === GLOBAL_DATABASE)
    .sort((a, b) => Number(b.global) - Number(a.global) || (a.name < b.name ? -1 : 1))
    .map(({ global, name }) => [global ? GLOBAL_DATABASE : '', name, true] as const);
  const rows = [...persistent, ...temporary].filter(([, name]) => matches(name));
  return resultOf(['namespace', onlyViews ? 'viewName' : 'tableName', ['isTemporary', BOOLEAN]], rows);
}

export async function showTable(statement: ShowTable, context: Attempt): Promise<LogicalPlan> {
  const { aspect, table, key } = statement;
  if (aspect === 'partitions') return showPartitions(statement, context);
  if (aspect === 'columns') {
    const output = outputOf(await context.analyze({ kind: 'Table', name: table, span: statement.span }));
    return resultOf(
      ['col_name'],
      output.map(({ name }) => [name]),
    );
  }
  const located = requireRelation(table, context);
  if (aspect === 'properties') {
    const properties = located.kind === 'persistent' ? safeToShow(located.record.properties) : [];
    return resultOf(['key', 'value'], key === undefined ? properties : [[key, new Map(properties).get(key) ?? null]]);
  }
  if (located.kind === 'temporary') throw unsupported('SHOW CREATE TABLE for a temporary view');
  return resultOf(['createtab_stmt'], [[definitionOf(located.name, located.record)]]);
}

/** In order of key, without secrets. */
export function safeToShow(pairs: Pairs): Pairs {
  return pairs.map(([key, value]) => [key, redacted(key, value)] as const).sort(([a], [b]) => (a < b ? -1 : 1));
}

async function showPartitions({ table, partition = [] }: ShowTable, context: Attempt): Promise<LogicalPlan> {
  const { catalog, settings } = context;
  const { name, record } = requireTable(table, 'SHOW PARTITIONS', context);
  const depth = record.partitionBy.length;
  if (depth === 0)
    throw new SqlError(
      'INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY',
      `${fullName(name)} is not partitioned.`,
    );
  const columns = record.columns.slice(-depth).map(fieldOf);
  const wanted: string[] = [];
  for (const { column, value } of partition) {
    const field = columns[requireColumn(columns, column, settings)];
    if (value)
      wanted.push(partitionNamer(field, settings)(convert(await evaluate(value, context), field.type, settings).value));
  }
  const folders = (await listFiles([catalog.warehouse.tableFolder(name, record)], context.sources, true))
    .filter((file) => file.folders.length >= depth && wanted.every((folder) => file.folders.includes(folder)))
    .map((file) => file.folders.slice(0, depth).join('/'));
  return resultOf(
    ['partition'],
    [...new Set(folders)].sort().map((folder) => [folder]),
  );
}

function quoteString(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

function definitionOf(name: ObjectName, record: RelationRecord): string {
  const block = (head: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`${head} (\n  ${lines.join(',\n  ')})`] : [];
  const pairs = (head: string, entries: Pairs): string[] =>
    block(
      head,
      safeToShow(entries).map((pair) => pair.map(quoteString).join(' = ')),
    );
  const text = (head: string, value: string | undefined): string[] =>
    value === undefined ? [] : [`${head} ${quoteString(value)}`];
  const column = ({ name: own, type, default: byDefault, comment }: ColumnRecord): string =>
    [
      quoteIfNeeded(own),
      ...(record.kind === 'table' ? [type] : []),
      ...(byDefault ? ['DEFAULT', byDefault] : []),
      ...text('COMMENT', comment),
    ].join(' ');

  const lines =
    record.kind === 'view'
      ? [
          ...block(`CREATE VIEW ${fullName(name)}`, record.columns.map(column)),
          ...text('COMMENT', record.comment),
          ...pairs('TBLPROPERTIES', record.properties),
          `WITH SCHEMA ${record.queryColumns ? 'COMPENSATION' : 'EVOLUTION'}`,
          `AS ${hideSecrets(record.text)}`,
        ]
      : [
          ...block(`CREATE TABLE ${CATALOG_NAME}.${fullName(name)}`, record.columns.map(column)),
          `USING ${record.format}`,
          ...pairs('OPTIONS', record.options),
          ...(record.partitionBy.length > 0
            ? [`PARTITIONED BY (${record.partitionBy.map(quoteIfNeeded).join(', ')})`]
            : []),
          ...text('COMMENT', record.comment),
          ...text('LOCATION', record.location && locationText(record.location)),
          ...pairs('TBLPROPERTIES', record.properties),
        ];
  return lines.join('\n');
}
