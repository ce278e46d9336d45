import type { CatalogObject } from '../../catalog/catalog.js';
import { CATALOG_NAME, databaseName, type ObjectName, requireColumn } from '../../catalog/names.js';
import { fieldOf, type Pairs, type RelationRecord } from '../../catalog/records.js';
import { hideSecrets } from '../../config/secrets.js';
import { SqlError } from '../../errors/sql-error.js';
import { type FunctionDefinition, type Signature, toParam } from '../../functions/definition.js';
import { findFunction } from '../../functions/registry.js';
import { requireFunction } from '../../functions/resolve.js';
import type { LogicalPlan, Relation } from '../../plan/logical-plan.js';
import { forEachPlan, outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { locationText } from '../../storage/registry.js';
import type {
  CreateFunction,
  DescribeHistory,
  DescribeObject,
  DescribeQuery,
  DescribeRelation,
} from '../../syntax/tree/statements.js';
import { memoryProvider } from '../../tables/memory.js';
import { loadProvider, providerOf } from '../../tables/registry.js';
import type { Field, Schema } from '../../types/data-type.js';
import { typeName, typeSql } from '../../types/type-names.js';
import { resultOf } from '../results.js';
import { safeToShow } from './show.js';

type Row = readonly [string, string, string | null];

const COLUMNS = ['col_name', 'data_type', 'comment'];

function columnRow({ name, type, comment }: Field): Row {
  return [name, typeName(type), comment ?? null];
}

function section(title: string, rows: readonly Row[]): Row[] {
  return rows.length > 0 ? [['', '', ''], [`# ${title}`, '', ''], ...rows] : [];
}

export async function describeQuery({ query }: DescribeQuery, context: Attempt): Promise<LogicalPlan> {
  return resultOf(COLUMNS, outputOf(await context.analyze(query)).map(columnRow));
}

export async function describeRelation(
  { relation: query, column, extended }: DescribeRelation,
  context: Attempt,
): Promise<LogicalPlan> {
  const located = query.kind === 'Table' ? context.catalog.locate(query.name, context.settings) : undefined;
  const plan = await context.analyze(query);
  const record = located?.kind === 'persistent' ? located.record : undefined;
  const isView = record?.kind === 'view' || (located?.kind === 'temporary' && located.view.kind === 'query');
  const relation = isView ? undefined : scannedRelation(plan);
  const schema = schemaOf(plan, located);

  if (column) {
    const [name, type, comment] = columnRow(schema[requireColumn(schema, column.join('.'), context.settings)]);
    return resultOf(
      ['info_name', 'info_value'],
      [
        ['col_name', name],
        ['data_type', type],
        ['comment', comment ?? 'NULL'],
      ],
    );
  }
  const partitionBy = record?.kind === 'table' ? record.partitionBy : (relation?.partitionColumns ?? []);
  const partitions = schema.filter(({ name }) => partitionBy.includes(name)).map(columnRow);
  const details = extended
    ? [
        ...(located?.kind === 'persistent' ? await recordDetails(located.name, located.record, context) : []),
        ...(await fileDetails(relation, !record)),
      ]
    : [];
  const defaults = (record?.columns ?? []).flatMap((each): Row[] =>
    each.default === undefined ? [] : [[each.name, typeName(fieldOf(each).type), each.default]],
  );
  return resultOf(COLUMNS, [
    ...schema.map(columnRow),
    ...(partitions.length > 0
      ? [['# Partition Information', '', ''], ['# col_name', 'data_type', 'comment'], ...partitions]
      : []),
    ...section(
      'Detailed Table Information',
      details.map(([name, value]) => [name, value, '']),
    ),
    ...section('Column Default Values', defaults),
  ]);
}

export async function describeHistory(
  { relation: query, limit = Infinity }: DescribeHistory,
  context: Attempt,
): Promise<LogicalPlan> {
  const relation = scannedRelation(await context.analyze(query));
  const history = relation && (await providerOf(relation).history?.(relation, limit, context.sources));
  if (!history) throw new SqlError('UNSUPPORTED_FEATURE.TIME_TRAVEL', 'Only Delta and Iceberg tables have a history.');
  return resultOf(
    history.schema.map(({ name, type }) => [name, type] as const),
    history.rows,
  );
}

function scannedRelation(plan: LogicalPlan): Relation | undefined {
  let relation: Relation | undefined;
  forEachPlan(plan, (node) => {
    if (node.kind === 'Scan' && providerOf(node.relation) !== memoryProvider) relation = node.relation;
  });
  return relation;
}

/** A definition knows comments and declared lengths, which a plan does not. */
function schemaOf(plan: LogicalPlan, located: CatalogObject | undefined): Schema {
  if (located?.kind === 'persistent' && located.record.kind === 'table' && !located.record.inferred)
    return located.record.columns.map(fieldOf);
  const view = located?.kind === 'persistent' ? located.record : located?.view;
  if (view?.kind === 'source' && view.schema?.length === outputOf(plan).length) return view.schema;
  const defined = view?.kind === 'view' || view?.kind === 'query' ? view.columns : undefined;
  return outputOf(plan).map((column, index) => ({ ...column, comment: defined?.at(index)?.comment }));
}

function present(pairs: readonly (readonly [string, string | undefined])[]): Pairs {
  return pairs.flatMap(([name, value]) => (value === undefined ? [] : [[name, value] as const]));
}

function pairsText(pairs: Pairs): string | undefined {
  return pairs.length > 0
    ? `[${safeToShow(pairs)
        .map((pair) => pair.join('='))
        .join(', ')}]`
    : undefined;
}

async function recordDetails(name: ObjectName, record: RelationRecord, { catalog }: Attempt): Promise<Pairs> {
  const table = record.kind === 'table' ? record : undefined;
  const hasFiles = table && (await loadProvider(table.format)).hasFiles;
  return present([
    ['Catalog', CATALOG_NAME],
    ['Database', name.database],
    ['Table', name.name],
    ['Type', !table ? 'VIEW' : hasFiles && table.location === undefined ? 'MANAGED' : 'EXTERNAL'],
    ['Provider', table?.format],
    ['Comment', record.comment],
    ['View Text', record.kind === 'view' ? hideSecrets(record.text) : undefined],
    ['Table Properties', pairsText(record.properties)],
    ['Location', table && hasFiles ? locationText(catalog.warehouse.tableFolder(name, table)) : undefined],
    ['Storage Properties', table && pairsText(table.options)],
  ]);
}

async function fileDetails(relation: Relation | undefined, withPlace: boolean): Promise<Pairs> {
  if (!relation) return [];
  const found = (await providerOf(relation).describe?.(relation)) ?? [];
  return withPlace ? [['Provider', relation.format], ['Location', relation.location], ...found] : found;
}

export function describeDatabase(
  { name: parts, extended }: DescribeObject,
  { catalog: { warehouse } }: Attempt,
): LogicalPlan {
  const name = databaseName(parts);
  const { comment, properties } = warehouse.requireDatabase(name);
  return resultOf(
    ['info_name', 'info_value'],
    present([
      ['Catalog Name', CATALOG_NAME],
      ['Namespace Name', name],
      ['Comment', comment ?? ''],
      ['Location', locationText(warehouse.databaseFolder(name))],
      ['Properties', extended ? (pairsText(properties) ?? '') : undefined],
    ]),
  );
}

export function describeFunction(
  { name, extended, span }: DescribeObject,
  { catalog, settings, lookup }: Attempt,
): LogicalPlan {
  const written = name.join('.');
  const own = findFunction(written) ? undefined : lookup.findRoutine(name, settings);
  const lines = own
    ? sqlFunctionLines(own.qualifier.join('.'), own.definition, extended)
    : builtInLines(
        written.toLowerCase(),
        requireFunction(written, span, catalog.userFunctions.get(written.toLowerCase())),
        extended,
      );
  return resultOf(
    ['function_desc'],
    lines.map((line) => [line]),
  );
}

function builtInLines(name: string, definition: FunctionDefinition, extended: boolean): string[] {
  const signatures: readonly Pick<Signature, 'params'>[] = definition.signatures;
  const usages = signatures.map(({ params }) => {
    const shown = Object.entries(params).map(([parameter, declared]) => {
      const { optional, rest } = toParam(declared);
      return rest !== undefined ? `${parameter}...` : optional ? `[${parameter}]` : parameter;
    });
    return `Usage: ${name}(${shown.join(', ')})`;
  });
  const examples = definition.examples.flatMap(({ sql, result }) => [
    `  > ${/^SELECT\b/i.test(sql) ? sql : `SELECT ${sql}`};`,
    ...result.split('\n').map((line) => `  ${line}`),
  ]);
  return [`Function: ${name}`, ...new Set(usages), definition.summary, ...(extended ? ['Examples:', ...examples] : [])];
}

function sqlFunctionLines(
  name: string,
  { parameters, body, comment, text }: CreateFunction,
  extended: boolean,
): string[] {
  const fields = (schema: Schema): string => schema.map((field) => `${field.name} ${typeSql(field.type)}`).join(', ');
  return present([
    ['Function', name],
    ['Type', body.kind.toUpperCase()],
    ['Input', `(${fields(parameters)})`],
    ['Returns', body.kind === 'scalar' ? body.returns && typeSql(body.returns) : body.returns && fields(body.returns)],
    ['Comment', comment],
    ['Definition', extended ? text : undefined],
  ]).map((pair) => pair.join(': '));
}
