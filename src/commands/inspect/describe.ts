import { CATALOG_NAME, databaseName, requireColumn } from '../../catalog/names.js';
import { fieldOf, type Pairs } from '../../catalog/records.js';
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
import { providerOf } from '../../tables/registry.js';
import type { Field, Schema } from '../../types/data-type.js';
import { typeName, typeSql } from '../../types/type-names.js';
import { requireTable } from '../objects.js';
import { resultOf } from '../results.js';
import { descriptionJson } from './describe-json.js';
import { pairsText, partitionDetails, present, recordDetails, schemaOf } from './table-details.js';

type Row = readonly [string, string, string | null];

const COLUMNS = ['col_name', 'data_type', 'comment'];
/** Spark fills these in after ANALYZE TABLE. */
const COLUMN_STATISTICS = ['min', 'max', 'num_nulls', 'distinct_count', 'avg_col_len', 'max_col_len', 'histogram'];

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
  { relation: query, column, partition = [], extended, asJson }: DescribeRelation,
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
        ...(extended ? COLUMN_STATISTICS.map((statistic) => [statistic, 'NULL']) : []),
        ...present([['default', extended ? record?.columns.find((each) => each.name === name)?.default : undefined]]),
      ],
    );
  }
  const partitionBy = record?.kind === 'table' ? record.partitionBy : (relation?.partitionColumns ?? []);
  const listing = (title: string, names: readonly string[] = []): Row[] =>
    names.length > 0
      ? [
          [`# ${title} Information`, '', ''],
          ['# col_name', 'data_type', 'comment'],
          ...names.map((name) => columnRow(schema[requireColumn(schema, name, context.settings)])),
        ]
      : [];
  const ofPartition =
    partition.length > 0 && query.kind === 'Table'
      ? await partitionDetails(requireTable(query.name, 'DESCRIBE with a partition', context), partition, context)
      : [];
  const details = extended
    ? [
        ...(located?.kind === 'persistent' ? await recordDetails(located.name, located.record, context) : []),
        ...(await fileDetails(relation, !record)),
      ]
    : [];
  if (asJson) return resultOf(['json_metadata'], [[descriptionJson(located, schema, [...details, ...ofPartition])]]);
  const defaults = (record?.columns ?? []).flatMap((each): Row[] =>
    each.default === undefined ? [] : [[each.name, typeName(fieldOf(each).type), each.default]],
  );
  return resultOf(COLUMNS, [
    ...schema.map(columnRow),
    ...listing('Partition', partitionBy),
    ...listing('Clustering', record?.kind === 'table' ? record.clusterBy : []),
    ...section('Detailed Partition Information', extended ? ofPartition.map(([name, value]) => [name, value, '']) : []),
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
