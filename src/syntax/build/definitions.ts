/** CREATE and ALTER. */
import type { ParseNode } from '../../../grammar/parse-node.js';
import { unsupported } from '../../errors/sql-error.js';
import type { Options, Query } from '../tree/queries.js';
import type {
  Alteration,
  ColumnDefinition,
  CreateFunction,
  Statement,
  ViewScope,
  Written,
} from '../tree/statements.js';
import { errorAt, spanOf, textOf, type BuildContext } from './context.js';
import { buildExpression } from './expressions.js';
import { buildText } from './literals.js';
import { buildName, buildNames } from './names.js';
import { buildOptionKeys, buildOptions } from './options.js';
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
}

export function buildClauses(context: BuildContext, holder: ParseNode): Clauses {
  const clauses = new Map<string, ParseNode>();
  for (const clause of holder.all('clause')) {
    const keyword = clause.has('WITH') && clause.has('options') ? 'TBLPROPERTIES' : clause.parts[0].kind;
    if (clauses.has(keyword))
      throw errorAt(context, clause, 'DUPLICATE_CLAUSES', `${clause.parts[0].kind} is given twice.`);
    if (keyword === 'DEFAULT' && buildName(clause.parts[2]).toUpperCase() !== 'UTF8_BINARY') {
      throw unsupported('A default collation', spanOf(context, clause));
    }
    if (keyword === 'CLUSTERED' || keyword === 'CLUSTER')
      throw unsupported('Bucketing or clustering a table', spanOf(context, clause));
    clauses.set(keyword, clause);
  }
  const text = (keyword: string): string | undefined => {
    const clause = clauses.get(keyword);
    return clause && buildText(context, clause.parts[1]);
  };
  const format = (clauses.get('USING') ?? clauses.get('STORED'))?.get('multipartName');
  return {
    format: format && buildNames(format).join('.'),
    isHive: clauses.has('STORED'),
    options: buildOptions(context, clauses.get('OPTIONS')?.get('options')),
    location: text('LOCATION'),
    comment: text('COMMENT'),
    properties: buildOptions(context, clauses.get('TBLPROPERTIES')?.get('options')),
    partitionColumns: clauses.get('PARTITIONED')?.all('partitionColumn') ?? [],
  };
}

export function buildWrittenQuery(context: BuildContext, node: ParseNode): Written<Query> {
  return { tree: buildQuery(context, node), text: textOf(context, node) };
}

function buildColumns(context: BuildContext, holder: ParseNode): ColumnDefinition[] {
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
  const columns = [...buildColumns(context, node), ...typed];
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

export function buildAlter(context: BuildContext, node: ParseNode): Statement {
  const name = node.parts[2];
  const object = node.parts[1].kind === 'TABLE' ? 'table' : 'view';
  return {
    kind: 'Alter',
    object,
    name: buildNames(name),
    change: buildAlteration(context, node),
    span: spanOf(context, name),
  };
}

function buildAlteration(context: BuildContext, node: ParseNode): Alteration {
  if (node.has('RENAME')) return { kind: 'Rename', to: buildNames(node.parts[5]) };
  if (node.has('ADD')) return { kind: 'AddColumns', columns: buildColumns(context, node) };
  if (node.has('SET')) return { kind: 'SetProperties', properties: buildOptions(context, node.get('options')) };
  if (node.has('UNSET')) return { kind: 'UnsetProperties', keys: buildOptionKeys(context, node.get('options')) };
  if (node.has('query') && node.has('VIEW'))
    return { kind: 'ReplaceQuery', query: buildWrittenQuery(context, node.get('query')) };
  throw unsupported('This form of ALTER', spanOf(context, node.parts[3], node));
}
