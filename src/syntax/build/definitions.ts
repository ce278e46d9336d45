/** CREATE. */
import type { ParseNode } from '../../../grammar/parse-node.js';
import { lowerCaseOptions } from '../../config/options.js';
import { unsupported } from '../../errors/sql-error.js';
import { STRING } from '../../types/data-type.js';
import type { Options, Query } from '../tree/queries.js';
import type { Buckets, ColumnDefinition, CreateFunction, Statement, ViewScope, Written } from '../tree/statements.js';
import { type BuildContext, errorAt, spanOf, textOf } from './context.js';
import { buildExpression, buildSortItems } from './expressions.js';
import { buildHiveStorage, hiveFormatNamed } from './hive-storage.js';
import { buildCount, buildText } from './literals.js';
import { buildName, buildNames } from './names.js';
import { buildOptions } from './options.js';
import { buildQuery } from './queries.js';
import { buildField, buildType } from './types.js';

/** The clauses that can follow a name, in any order. */
export interface Clauses {
  readonly format?: string;
  readonly options: Options;
  readonly isHive: boolean;
  readonly location?: string;
  readonly comment?: string;
  readonly properties: Options;
  readonly partitionColumns: readonly ParseNode[];
  readonly buckets?: Buckets;
  readonly clusterBy?: readonly string[];
}

export function buildClauses(context: BuildContext, holder: ParseNode): Clauses {
  const clauses = new Map<string, ParseNode>();
  for (const clause of holder.all('clause')) {
    const keyword = clause.parts[0].kind === 'WITH' && clause.has('options') ? 'TBLPROPERTIES' : clause.parts[0].kind;
    if (clauses.has(keyword))
      throw errorAt(context, clause, 'DUPLICATE_CLAUSES', `${clause.parts[0].kind} is given twice.`);
    if (keyword === 'DEFAULT' && buildName(clause.parts[2]).toUpperCase() !== 'UTF8_BINARY') {
      throw unsupported('A default collation', spanOf(context, clause));
    }
    clauses.set(keyword, clause);
  }
  const text = (keyword: string): string | undefined => {
    const clause = clauses.get(keyword);
    return clause && buildText(context, clause.parts[1]);
  };
  const [bucketing, clustering] = [clauses.get('CLUSTERED'), clauses.get('CLUSTER')];
  return {
    ...buildStorage(context, clauses),
    buckets: bucketing && buildBuckets(context, bucketing),
    clusterBy: clustering && buildNames(clustering.get('nameList')),
    location: text('LOCATION'),
    comment: text('COMMENT'),
    properties: buildOptions(context, clauses.get('TBLPROPERTIES')?.get('options')),
    partitionColumns: clauses.get('PARTITIONED')?.all('partitionColumn') ?? [],
  };
}

function buildStorage(
  context: BuildContext,
  clauses: ReadonlyMap<string, ParseNode>,
): Pick<Clauses, 'format' | 'options' | 'isHive'> {
  const [using, row, stored] = ['USING', 'ROW', 'STORED'].map((keyword) => clauses.get(keyword));
  const options = buildOptions(context, clauses.get('OPTIONS')?.get('options'));
  if (using && (row || stored))
    throw errorAt(
      context,
      using,
      'INVALID_SQL_SYNTAX',
      'Give the format with USING, or with ROW FORMAT and STORED AS, not both.',
    );
  if (row || stored) {
    const hive = buildHiveStorage(context, row, stored);
    return { format: hive.format, options: new Map([...options, ...hive.options]), isHive: true };
  }
  const format = using && buildNames(using.get('multipartName')).join('.');
  if (!using || format?.toLowerCase() !== 'hive') return { format, options, isHive: false };
  const own = lowerCaseOptions(options);
  const named = hiveFormatNamed(own.get('fileformat') ?? 'textfile', spanOf(context, using));
  own.delete('fileformat');
  return { format: named, options: own, isHive: true };
}

function buildBuckets(context: BuildContext, clause: ParseNode): Buckets {
  const sortedBy = (clause.has('sortItems') ? buildSortItems(context, clause.get('sortItems')) : []).map((item) => {
    if (item.expression.kind === 'Name' && item.ascending) return item.expression.parts.join('.');
    throw errorAt(
      context,
      clause.get('sortItems'),
      'INVALID_SQL_SYNTAX',
      'Buckets are sorted by columns, in ascending order.',
    );
  });
  const count = buildCount(context, clause.get('number'));
  if (count < 1 || count > 100_000)
    throw errorAt(context, clause, 'INVALID_BUCKET_COUNT', 'A table has from 1 to 100,000 buckets.');
  return { count, columns: buildNames(clause.get('nameList')), sortedBy };
}

export function buildWrittenQuery(context: BuildContext, node: ParseNode): Written<Query> {
  return { tree: buildQuery(context, node), text: textOf(context, node) };
}

export function buildColumns(context: BuildContext, holder: ParseNode): ColumnDefinition[] {
  return (holder.find('columns')?.all('column') ?? []).map((column) => {
    const field = buildField(context, column);
    const value = column.after('DEFAULT');
    return value
      ? { ...field, default: { tree: buildExpression(context, value), text: textOf(context, value) } }
      : field;
  });
}

export function buildCreate(context: BuildContext, statement: ParseNode): Statement {
  const node = statement.parts[statement.parts.length - 1];
  const replace = statement.has('REPLACE');
  const ifNotExists = node.has('EXISTS');
  if (replace && ifNotExists)
    throw errorAt(context, statement, 'INVALID_SQL_SYNTAX', 'Use OR REPLACE or IF NOT EXISTS, not both.');
  const temporary = statement.has('TEMPORARY') || statement.has('TEMP');
  const scope = statement.has('GLOBAL') ? 'global' : temporary ? 'temporary' : 'persistent';
  const nameNode = node.get('multipartName');
  const head = { name: buildNames(nameNode), replace, ifNotExists, span: spanOf(context, nameNode) };

  if (node.kind === 'createFunction')
    return {
      kind: 'CreateFunction',
      ...head,
      temporary,
      ...buildFunction(context, node),
      text: textOf(context, statement),
    };
  if (node.kind === 'createDatabase') {
    const { comment, location, properties } = buildClauses(context, node);
    return { kind: 'CreateDatabase', ...head, comment, location, properties };
  }
  if (temporary && head.name.length > 1) {
    throw errorAt(
      context,
      nameNode,
      'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS',
      'A temporary view belongs to no database: give it a plain name.',
    );
  }
  return node.kind === 'createView' || temporary
    ? buildView(context, node, head, scope)
    : buildTable(context, node, head);
}

type Head = Pick<CreateFunction, 'name' | 'replace' | 'ifNotExists' | 'span'>;

function buildView(context: BuildContext, node: ParseNode, head: Head, scope: ViewScope): Statement {
  const { format, options, comment, properties } = buildClauses(context, node);
  const columns = node.has('columns') ? node.get('columns').all('column') : node.all('viewColumn');
  const query = node.find('query');
  if (scope !== 'persistent' && head.ifNotExists) {
    throw errorAt(
      context,
      node,
      'INVALID_SQL_SYNTAX',
      'A temporary view cannot have IF NOT EXISTS. Try CREATE OR REPLACE.',
    );
  }
  if (format !== undefined && !query && scope !== 'persistent' && columns.every((column) => column.has('type'))) {
    const schema = columns.length > 0 ? columns.map((column) => buildField(context, column)) : undefined;
    return { kind: 'CreateSourceView', ...head, scope, schema, format, options };
  }
  if (node.kind === 'createTable')
    throw unsupported('CREATE TEMPORARY TABLE, as opposed to CREATE TEMPORARY VIEW,', spanOf(context, node));
  if (!query || format !== undefined || columns.some((column) => column.has('type'))) {
    throw errorAt(
      context,
      node,
      'PARSE_SYNTAX_ERROR',
      'A view is either `name [(columns)] AS query` or, if temporary, `name [(typed columns)] USING format OPTIONS (...)`.',
    );
  }
  const named = columns.map((column) => ({
    name: buildName(column.parts[0]),
    comment: column.has('text') ? buildText(context, column.get('text')) : undefined,
  }));
  return {
    kind: 'CreateView',
    ...head,
    scope,
    columns: named.length > 0 ? named : undefined,
    comment,
    properties,
    evolves: node.all('clause').some((clause) => clause.has('EVOLUTION') && !clause.has('TYPE')),
    query: buildWrittenQuery(context, query),
  };
}

function buildTable(context: BuildContext, node: ParseNode, head: Head): Statement {
  const { partitionColumns, ...clauses } = buildClauses(context, node);
  const typed = partitionColumns.filter((column) => column.has('type')).map((column) => buildField(context, column));
  const isAllText = clauses.isHive && clauses.options.get('serde') === 'opencsv';
  const declared = buildColumns(context, node).map((column) => (isAllText ? { ...column, type: STRING } : column));
  const columns = [...declared, ...typed];
  const query = node.find('query');
  const like = node.after('LIKE');
  if (query && columns.length > 0) {
    throw errorAt(
      context,
      node,
      'INVALID_SQL_SYNTAX',
      'A table made from a query takes its columns from the query: leave out the list of columns.',
    );
  }
  return {
    kind: 'CreateTable',
    ...head,
    ...clauses,
    columns,
    like: like && buildNames(like),
    partitionBy: partitionColumns.map((column) => buildName(column.parts[0])),
    query: query && buildQuery(context, query),
  };
}

function buildFunction(
  context: BuildContext,
  node: ParseNode,
): Pick<CreateFunction, 'parameters' | 'body' | 'comment'> {
  const result = node.after('RETURN');
  if (!result) throw unsupported('A function written as a JVM class', spanOf(context, node));
  const characteristics = node.all('characteristic');
  const language = characteristics.find((each) => each.has('LANGUAGE'));
  if (language && buildName(language.parts[1]).toUpperCase() !== 'SQL')
    throw unsupported(textOf(context, language), spanOf(context, language));
  const commentNode = characteristics.find((each) => each.has('COMMENT'))?.get('text');
  const shared = { parameters: buildColumns(context, node), comment: commentNode && buildText(context, commentNode) };

  const table = node.find('returnsTable');
  if (table) {
    if (result.kind !== 'query')
      throw errorAt(
        context,
        result,
        'INVALID_SQL_SYNTAX',
        'A function that returns a table needs a query after RETURN.',
      );
    return {
      ...shared,
      body: {
        kind: 'table',
        returns: table.has('columns') ? buildColumns(context, table) : undefined,
        query: buildQuery(context, result),
      },
    };
  }
  const returns = node.has('type') ? buildType(context, node.get('type')) : undefined;
  const expression =
    result.kind === 'query'
      ? { kind: 'ScalarSubquery' as const, query: buildQuery(context, result), span: spanOf(context, result) }
      : buildExpression(context, result);
  return { ...shared, body: { kind: 'scalar', returns, expression } };
}
