import { CATALOG_NAME, databaseName, fullName, GLOBAL_DATABASE, type ObjectName } from '../../catalog/names.js';
import { type ColumnRecord, fieldOf, type Pairs, type RelationRecord } from '../../catalog/records.js';
import { hideSecrets } from '../../config/secrets.js';
import { unsupported } from '../../errors/sql-error.js';
import { builtInFunctions } from '../../functions/registry.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { locationText } from '../../storage/registry.js';
import type { MultipartName, ShowObjects, ShowTable, ShowTablesExtended } from '../../syntax/tree/statements.js';
import { BOOLEAN } from '../../types/data-type.js';
import { schemaTree } from '../../types/schema-tree.js';
import { quoteIfNeeded, quoteString } from '../../types/type-names.js';
import type { Value } from '../../values/value.js';
import { requireRelation, requireTable } from '../objects.js';
import { TablePartitions } from '../partitions.js';
import { resultOf } from '../results.js';
import { namesText, partitionDetails, present, recordDetails, safeToShow } from './table-details.js';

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
  const rows = listRelations(database, onlyViews, context).filter(([, name]) => matches(name));
  return resultOf(['namespace', onlyViews ? 'viewName' : 'tableName', ['isTemporary', BOOLEAN]], rows);
}

function listRelations(
  database: string,
  onlyViews: boolean,
  { catalog }: Attempt,
): (readonly [database: string, name: string, isTemporary: boolean])[] {
  const persistent = catalog.warehouse
    .names('relations', database)
    .filter((name) => !onlyViews || catalog.warehouse.find('relations', { database, name })?.kind === 'view')
    .map((name) => [database, name, false] as const);
  const temporary = catalog
    .temporaryViews()
    .filter(({ global }) => !global || database === GLOBAL_DATABASE)
    .sort((a, b) => Number(b.global) - Number(a.global) || (a.name < b.name ? -1 : 1))
    .map(({ global, name }) => [global ? GLOBAL_DATABASE : '', name, true] as const);
  return [...persistent, ...temporary];
}

export async function showTablesExtended(
  { database: parts, pattern, partition }: ShowTablesExtended,
  context: Attempt,
): Promise<LogicalPlan> {
  const database = parts ? databaseName(parts) : context.settings.database;
  if (database !== GLOBAL_DATABASE) context.catalog.warehouse.requireDatabase(database);
  const lines = (details: Pairs): string => details.map((pair) => `${pair.join(': ')}\n`).join('');
  const rows: Value[][] = [];
  if (partition.length > 0) {
    const table = requireTable([database, pattern], 'SHOW TABLE EXTENDED with a partition', context);
    rows.push([database, table.name.name, false, lines(await partitionDetails(table, partition, context))]);
  } else {
    const matches = matcher(pattern);
    for (const [own, name, isTemporary] of listRelations(database, false, context)) {
      if (matches(name))
        rows.push([own, name, isTemporary, lines(await information(own ? [own, name] : [name], context))]);
    }
  }
  return resultOf(['namespace', 'tableName', ['isTemporary', BOOLEAN], 'information'], rows);
}

async function information(name: MultipartName, context: Attempt): Promise<Pairs> {
  const located = requireRelation(name, context);
  if (located.kind === 'persistent') {
    const { record } = located;
    const partitionBy = record.kind === 'table' && record.partitionBy.length > 0 ? record.partitionBy : undefined;
    return [
      ...(await recordDetails(located.name, record, context)),
      ...present([
        ['Partition Columns', namesText(partitionBy)],
        ['Schema', schemaTree(record.columns.map(fieldOf))],
      ]),
    ];
  }
  const schema = outputOf(await context.analyze({ kind: 'Table', name }));
  return [
    ['Table', located.name],
    ['Type', 'VIEW'],
    ['Schema', schemaTree(schema)],
  ];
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

async function showPartitions({ table, partition }: ShowTable, context: Attempt): Promise<LogicalPlan> {
  const partitions = new TablePartitions(requireTable(table, 'SHOW PARTITIONS', context), context);
  return resultOf(
    ['partition'],
    (await partitions.matching(partition)).map((name) => [name]),
  );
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
  const names = (head: string, list: readonly string[] = []): string[] =>
    list.length > 0 ? [`${head} (${list.map(quoteIfNeeded).join(', ')})`] : [];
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
          `USING ${record.spelledFormat ?? record.format}`,
          ...pairs('OPTIONS', record.options),
          ...names('PARTITIONED BY', record.partitionBy),
          ...names('CLUSTERED BY', record.buckets?.columns),
          ...names('SORTED BY', record.buckets?.sortedBy),
          ...(record.buckets ? [`INTO ${record.buckets.count} BUCKETS`] : []),
          ...names('CLUSTER BY', record.clusterBy),
          ...text('COMMENT', record.comment),
          ...text('LOCATION', record.location && locationText(record.location)),
          ...pairs('TBLPROPERTIES', record.properties),
        ];
  return `${lines.join('\n')}\n`;
}
