import type { ParseNode } from '../../../grammar/parse-node.js';
import { setting } from '../../config/settings.js';
import { unsupported } from '../../errors/sql-error.js';
import type { SyntaxExpression } from '../tree/expressions.js';
import type { CommonTable, Query } from '../tree/queries.js';
import { type BuildContext, errorAt, spanOf } from './context.js';
import { buildExpression, buildExpressions, buildNamedExpressions, buildSortItems } from './expressions.js';
import { buildGroupBy } from './grouping.js';
import { buildCount } from './literals.js';
import { buildName, buildNames } from './names.js';
import { buildPipe } from './pipes.js';
import { buildFrom, buildLateralView, buildSource, buildValues } from './relations.js';
import { withWindows } from './windows.js';

export function buildQuery(outer: BuildContext, node: ParseNode): Query {
  const context = withWindows(outer, node.find('windows'));
  const withClause = node.find('with');
  const first = node.parts[withClause ? 1 : 0];

  let query = buildQueryPrimary(context, first);
  let operations: ParseNode[] = [];
  for (const part of node.parts) {
    if (part.kind === 'setOperation') operations.push(part);
    if (part.kind !== 'pipe') continue;
    query = buildPipe(context, part, buildSetOperations(context, query, operations));
    operations = [];
  }
  query = buildSetOperations(context, query, operations);
  query = buildResultClauses(withWindows(context, first.find('windows')), node, query);
  return withClause ? buildWith(outer, withClause, query) : query;
}

export function buildWith(context: BuildContext, node: ParseNode, child: Query): Query {
  const recursive = node.has('RECURSIVE');
  const names = new Set<string>();
  const tables = node.all('commonTable').map((table): CommonTable => {
    const name = buildName(table.parts[0]);
    if (names.has(name.toLowerCase()))
      throw errorAt(context, table.parts[0], 'DUPLICATED_CTE_NAMES', `WITH defines ${name} twice.`);
    names.add(name.toLowerCase());
    const columns = table.find('nameList');
    const level = table.after('LEVEL');
    if (level && !recursive)
      throw errorAt(context, level, 'INVALID_SQL_SYNTAX', 'MAX RECURSION LEVEL needs WITH RECURSIVE.');
    return {
      name,
      columns: columns && buildNames(columns),
      query: buildQuery(context, table.get('query')),
      maxRecursion: level && buildCount(context, level),
      span: spanOf(context, table),
    };
  });
  return { kind: 'With', tables, recursive, child, span: spanOf(context, node) };
}

function buildQueryPrimary(context: BuildContext, node: ParseNode): Query {
  switch (node.kind) {
    case 'select':
      return buildSelect(context, node, node.has('from') ? buildFrom(context, node.get('from')) : { kind: 'OneRow' });
    case 'fromFirst': {
      const from = buildFrom(context, node.parts[0]);
      return node.parts.length > 1 ? buildSelect(context, node.parts[1], from) : from;
    }
    case 'tableQuery':
      return buildSource(context, node.parts[1]);
    case 'values':
      return buildValues(context, node);
    default:
      return buildQuery(context, node.get('query'));
  }
}

/** INTERSECT binds tighter than UNION and EXCEPT. A run of one kind of UNION becomes a single node. */
export function buildSetOperations(context: BuildContext, first: Query, operations: readonly ParseNode[]): Query {
  const operands = [first];
  const loose: ParseNode[] = [];
  for (const operation of operations) {
    const right = buildQueryPrimary(context, operation.parts[operation.parts.length - 1]);
    if (operation.has('INTERSECT') && !setting(context.options, 'spark.sql.legacy.setopsPrecedence.enabled')) {
      const left = operands[loose.length];
      operands[loose.length] = {
        kind: 'Intersect',
        left,
        right,
        all: operation.has('ALL'),
        span: spanOf(context, operation.parts[0]),
      };
    } else {
      operands.push(right);
      loose.push(operation);
    }
  }

  let [result] = operands;
  for (let index = 0; index < loose.length;) {
    const all = loose[index].has('ALL');
    const span = spanOf(context, loose[index].parts[0]);
    if (loose[index].has('UNION')) {
      const inputs = [result];
      while (index < loose.length && loose[index].has('UNION') && loose[index].has('ALL') === all)
        inputs.push(operands[++index]);
      result = { kind: 'Union', inputs, all, span };
    } else {
      result = {
        kind: loose[index].has('INTERSECT') ? 'Intersect' : 'Except',
        left: result,
        right: operands[++index],
        all,
        span,
      };
    }
  }
  return result;
}

/** Any rule that has a select list, and perhaps the clauses that go with one. */
export function buildSelect(outer: BuildContext, node: ParseNode, from: Query): Query {
  const context = withWindows(outer, node.find('windows'));
  const clause = (keyword: string): SyntaxExpression | undefined => {
    const expression = node.after(keyword);
    return expression && buildExpression(context, expression);
  };
  let child = node.all('lateralView').reduce((input, view) => buildLateralView(context, view, input), from);
  const condition = clause('WHERE');
  if (condition) child = { kind: 'Filter', child, condition, span: condition.span };

  const list = node.get('selectList');
  const groupBy = node.find('groupBy');
  const select: Query = {
    kind: 'Select',
    child,
    items: buildNamedExpressions(context, list.get('namedExpressions')).map((item) => asColumnPattern(context, item)),
    distinct: list.has('DISTINCT'),
    groupBy: groupBy && buildGroupBy(context, groupBy),
    having: clause('HAVING'),
    qualify: clause('QUALIFY'),
    piped: node.kind === 'pipe',
    span: spanOf(context, node),
  };
  const hints = list.all('hints').flatMap((each) => each.all('hint'));
  return hints.reduceRight<Query>((hinted, hint) => {
    const args = hint.has('expressions') ? buildExpressions(context, hint.get('expressions')) : [];
    return {
      kind: 'Hint',
      child: hinted,
      name: buildName(hint.parts[0]).toUpperCase(),
      args,
      span: spanOf(context, hint),
    };
  }, select);
}

/** ORDER BY and its relatives, then OFFSET, then LIMIT. */
export function buildResultClauses(context: BuildContext, node: ParseNode, input: Query): Query {
  const arrangements = node.parts.filter(({ kind }) =>
    ['orderBy', 'clusterBy', 'distributeBy', 'sortBy'].includes(kind),
  );
  if (arrangements.length > 1 && arrangements[0].kind !== 'distributeBy') {
    const combination = arrangements.map(({ parts }) => `${parts[0].kind} BY`).join(' with ');
    throw unsupported(`Combining ${combination}`, spanOf(context, arrangements[1]));
  }
  let query = arrangements.reduce((child, clause) => buildArrangement(context, clause, child), input);
  for (const kind of ['Offset', 'Limit'] as const) {
    const count = node.find(kind.toLowerCase())?.find('expression');
    if (count) query = { kind, child: query, count: buildExpression(context, count), span: spanOf(context, count) };
  }
  return query;
}

function buildArrangement(context: BuildContext, node: ParseNode, child: Query): Query {
  const span = spanOf(context, node);
  const list = node.parts[2];
  if (list.kind === 'sortItems')
    return { kind: 'Sort', child, order: buildSortItems(context, list), global: node.has('ORDER'), span };
  const keys = buildExpressions(context, list);
  const distributed: Query = { kind: 'Distribute', child, keys, span };
  if (node.has('DISTRIBUTE')) return distributed;
  const order = keys.map((expression) => ({ expression, ascending: true, nullsFirst: true }));
  return { kind: 'Sort', child: distributed, order, global: false, span };
}

function asColumnPattern({ source, options }: BuildContext, item: SyntaxExpression): SyntaxExpression {
  if (item.kind !== 'Name' || !item.span || source.text[item.span.end - 1] !== '`') return item;
  if (!setting(options, 'spark.sql.parser.quotedRegexColumnNames')) return item;
  const { parts, span } = item;
  return {
    kind: 'Star',
    target: parts.length > 1 ? parts.slice(0, -1) : undefined,
    pattern: parts[parts.length - 1],
    span,
  };
}
