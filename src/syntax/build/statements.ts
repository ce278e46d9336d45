import type { ParseNode } from '../../../grammar/parse-node.js';
import { internalError } from '../../errors/sql-error.js';
import type { Query } from '../tree/queries.js';
import type {
  Drop,
  ExplainMode,
  Insert,
  InsertDirectory,
  MultipartName,
  ShowObjects,
  Statement,
} from '../tree/statements.js';
import { buildAlter, buildComment } from './alterations.js';
import { type BuildContext, errorAt, spanOf, textOf } from './context.js';
import { buildClauses, buildCreate, buildWrittenQuery } from './definitions.js';
import { buildExpression, buildExpressions, buildNamedExpressions } from './expressions.js';
import { buildText } from './literals.js';
import { buildName, buildNames } from './names.js';
import { buildOptionKeys } from './options.js';
import { buildPartition } from './partitions.js';
import { buildQuery, buildResultClauses, buildSelect, buildWith } from './queries.js';
import { buildFrom, buildSource } from './relations.js';
import { buildType } from './types.js';

const EXPLAIN_MODES: readonly ExplainMode[] = ['analyze', 'extended', 'formatted', 'cost', 'codegen', 'rules'];
const DROPPED = new Map<string, Drop['object']>([
  ['TABLE', 'table'],
  ['VIEW', 'view'],
  ['FUNCTION', 'function'],
  ['VARIABLE', 'variable'],
  ['VAR', 'variable'],
]);
const LISTED: readonly ShowObjects['objects'][] = ['catalogs', 'tables', 'views', 'functions'];

export function buildStatement(context: BuildContext, node: ParseNode): Statement {
  const names = node.all('multipartName').map(buildNames);
  const span = spanOf(context, node.find('multipartName') ?? node);
  switch (node.kind) {
    case 'statement':
      return buildStatement(context, node.parts[0]);
    case 'query':
      return { kind: 'Query', query: buildQuery(context, node), span };
    case 'explain': {
      const mode = EXPLAIN_MODES.find((each) => node.has(each.toUpperCase())) ?? 'simple';
      return { kind: 'Explain', mode, statement: buildStatement(context, node.get('statement')), span };
    }
    case 'summarize':
      return { kind: 'Summarize', query: (node.has('query') ? buildQuery : buildSource)(context, node.parts[1]), span };
    case 'set':
      return buildSet(context, node);
    case 'setTimeZone':
      if (node.parts.length === 3)
        throw errorAt(context, node, 'PARSE_SYNTAX_ERROR', "Expected LOCAL, an interval or a zone such as 'UTC'.");
      return { kind: 'SetTimeZone', zone: buildExpressions(context, node).at(0), span };
    case 'use':
      return { kind: 'Use', name: names[0], span };
    case 'declare': {
      const type = node.has('type') ? buildType(context, node.get('type')) : undefined;
      const value = node.find('initialValue');
      if (!type && !value)
        throw errorAt(
          context,
          node,
          'INVALID_SQL_SYNTAX.VARIABLE_TYPE_OR_DEFAULT_REQUIRED',
          'A variable needs a type or a DEFAULT.',
        );
      return {
        kind: 'DeclareVariables',
        names,
        replace: node.has('REPLACE'),
        type,
        default: value && buildExpression(context, value.parts[1]),
        span,
      };
    }
    case 'setVariables': {
      const source = node.has('query')
        ? { query: buildQuery(context, node.get('query')) }
        : { values: buildExpressions(context, node) };
      return { kind: 'SetVariables', names, source, span };
    }
    case 'execute': {
      const using = node.has('USING') ? buildNamedExpressions(context, node.get('namedExpressions')) : [];
      return {
        kind: 'ExecuteImmediate',
        text: buildExpression(context, node.get('expression')),
        into: names,
        using,
        span,
      };
    }
    case 'insertStatement':
      return buildInserts(context, node);
    case 'create':
      return buildCreate(context, node);
    case 'alter':
      return buildAlter(context, node);
    case 'comment':
      return buildComment(context, node);
    case 'load':
      return {
        kind: 'LoadData',
        path: buildText(context, node.get('text')),
        isLocal: node.has('LOCAL'),
        overwrite: node.has('OVERWRITE'),
        table: names[0],
        partition: buildPartition(context, node.find('partition')),
        span,
      };
    case 'setCatalog':
      return {
        kind: 'SetCatalog',
        name: node.has('text') ? buildText(context, node.get('text')) : buildName(node.get('name')),
        span,
      };
    case 'drop': {
      const temporary = node.has('TEMPORARY') || node.has('TEMP');
      const object = DROPPED.get(node.parts[temporary ? 2 : 1].kind) ?? 'database';
      return {
        kind: 'Drop',
        object,
        name: names[0],
        ifExists: node.has('EXISTS'),
        temporary,
        cascade: node.has('CASCADE'),
        span,
      };
    }
    case 'truncate':
      return { kind: 'Truncate', table: names[0], partition: buildPartition(context, node.find('partition')), span };
    case 'refresh':
      if (node.has('TABLES')) return { kind: 'Refresh', database: names.at(0), span };
      return { kind: 'Refresh', table: names.at(0), recoversPartitions: node.has('REPAIR'), span };
    case 'cache': {
      const query = node.find('query');
      return {
        kind: 'Cache',
        name: names[0],
        lazy: node.has('LAZY'),
        query: query && buildWrittenQuery(context, query),
        span,
      };
    }
    case 'uncache':
      return { kind: 'Uncache', name: names.at(0), ifExists: node.has('EXISTS'), span };
    case 'show':
      return buildShow(context, node, names);
    case 'describe':
      return buildDescribe(context, node, names);
    default:
      throw internalError(`There is no builder for the rule ${node.kind}.`);
  }
}

function buildSet(context: BuildContext, node: ParseNode): Statement {
  const span = spanOf(context, node);
  const rest = node.parts.length > 1 ? context.source.text.slice(node.parts[1].start, node.end) : '';
  const match = /^(?:`((?:[^`]|``)+)`|([\w.:\\-]+))\s*(?:=\s*([^]*))?$/.exec(rest);
  const key = match?.at(1)?.replaceAll('``', '`') ?? match?.at(2);
  const value = match?.at(3);
  if (key === undefined && /^ROLE\s/i.test(rest))
    throw errorAt(context, node, 'INVALID_STATEMENT_OR_CLAUSE', 'SET ROLE is run neither by Spark nor by flintql.');
  if (rest !== '' && (key === undefined || (node.has('RESET') && value !== undefined))) {
    throw errorAt(
      context,
      node,
      'INVALID_SET_SYNTAX',
      'Write SET, SET key, SET key=value, RESET or RESET key. Put a key with unusual characters in backquotes.',
    );
  }
  if (node.has('RESET')) return { kind: 'Reset', key, span };
  if (rest === '-v') return { kind: 'Set', verbose: true, span };
  return {
    kind: 'Set',
    key,
    value: value?.replace(/^`((?:[^`]|``)*)`$/, (_, quoted: string) => quoted.replaceAll('``', '`')),
    span,
  };
}

function buildInserts(context: BuildContext, node: ParseNode): Statement {
  const withClause = node.find('with');
  const insert = (target: ParseNode, query: Query): Insert | InsertDirectory =>
    buildInsert(context, target, withClause ? buildWith(context, withClause, query) : query);
  if (node.has('insert')) return insert(node.get('insert'), buildQuery(context, node.get('query')));

  const from = buildFrom(context, node.get('from'));
  const inserts = node
    .all('insertFrom')
    .map((each) => insert(each.parts[0], buildResultClauses(context, each, buildSelect(context, each.parts[1], from))));
  return { kind: 'MultiInsert', inserts, span: spanOf(context, node) };
}

function buildInsert(context: BuildContext, node: ParseNode, query: Query): Insert | InsertDirectory {
  if (node.has('DIRECTORY')) {
    const { format = 'hive', options } = buildClauses(context, node);
    if (!node.has('OVERWRITE')) {
      throw errorAt(
        context,
        node,
        'INVALID_SQL_SYNTAX',
        "Write INSERT OVERWRITE DIRECTORY 'path' USING format, then the query.",
      );
    }
    const path = node.find('text');
    return {
      kind: 'InsertDirectory',
      path: path && buildText(context, path),
      format,
      options,
      query,
      span: spanOf(context, node),
    };
  }
  if (node.has('EXISTS') && !node.has('OVERWRITE'))
    throw errorAt(
      context,
      node,
      'INVALID_STATEMENT_OR_CLAUSE',
      'IF NOT EXISTS goes with INSERT OVERWRITE, not INSERT INTO.',
    );
  const table = node.get('multipartName');
  const columns = node.find('nameList');
  return {
    kind: 'Insert',
    table: buildNames(table),
    overwrite: node.has('OVERWRITE'),
    partition: buildPartition(context, node.find('partition'), true),
    ifNotExists: node.has('EXISTS'),
    columns: columns && buildNames(columns),
    byName: node.has('BY'),
    query,
    span: spanOf(context, table),
  };
}

function buildShow(context: BuildContext, node: ParseNode, names: readonly MultipartName[]): Statement {
  const span = spanOf(context, node.find('multipartName') ?? node);
  switch (node.parts[1].kind) {
    case 'CURRENT':
      return { kind: 'ShowCurrentDatabase', span };
    case 'TABLE':
      return {
        kind: 'ShowTablesExtended',
        database: names.at(0),
        pattern: buildText(context, node.get('text')),
        partition: buildPartition(context, node.find('partition')),
        span,
      };
    case 'COLUMNS':
      return {
        kind: 'ShowTable',
        aspect: 'columns',
        table: names.length > 1 ? [...names[1], ...names[0].slice(-1)] : names[0],
        span,
      };
    case 'PARTITIONS':
      return {
        kind: 'ShowTable',
        aspect: 'partitions',
        table: names[0],
        partition: buildPartition(context, node.find('partition')),
        span,
      };
    case 'TBLPROPERTIES': {
      const key = node.has('options') ? buildOptionKeys(context, node.get('options'))[0] : undefined;
      return { kind: 'ShowTable', aspect: 'properties', table: names[0], key, span };
    }
    case 'CREATE':
      return { kind: 'ShowTable', aspect: 'definition', table: names[0], span };
    default:
      return {
        kind: 'ShowObjects',
        objects: LISTED.find((each) => node.has(each.toUpperCase())) ?? 'databases',
        database: names.at(0),
        pattern: node.has('text') ? buildText(context, node.get('text')) : buildNames(node).at(0),
        origin: node.has('USER') ? 'user' : node.has('SYSTEM') ? 'system' : undefined,
        span,
      };
  }
}

function buildDescribe(context: BuildContext, node: ParseNode, names: readonly MultipartName[]): Statement {
  const last = node.parts[node.parts.length - 1];
  const span = spanOf(context, last);
  const extended = node.has('EXTENDED') || node.has('FORMATTED');
  if (node.has('query')) return { kind: 'DescribeQuery', query: buildQuery(context, last), span };
  if (node.has('HISTORY')) {
    const limit = node.has('LIMIT') ? Number(textOf(context, last)) : undefined;
    return { kind: 'DescribeHistory', relation: buildSource(context, node.get('source')), limit, span };
  }
  if (node.has('JSON') && !extended)
    throw errorAt(context, node, 'DESCRIBE_JSON_NOT_EXTENDED', 'AS JSON needs DESCRIBE EXTENDED.');
  if (node.has('JSON') && names.length > 0)
    throw errorAt(
      context,
      node,
      'UNSUPPORTED_FEATURE.DESC_TABLE_COLUMN_JSON',
      'AS JSON describes a table, not one column.',
    );
  if (node.has('source')) {
    return {
      kind: 'DescribeRelation',
      relation: buildSource(context, node.get('source')),
      column: names.at(0),
      partition: buildPartition(context, node.find('partition')),
      asJson: node.has('JSON'),
      extended,
      span,
    };
  }
  if (!node.has('FUNCTION')) return { kind: 'DescribeDatabase', name: names[0], extended, span };
  const name = names.at(0) ?? [last.kind === 'text' ? buildText(context, last) : textOf(context, last)];
  return { kind: 'DescribeFunction', name, extended, span };
}
