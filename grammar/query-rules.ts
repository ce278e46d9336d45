import {
  isColumnAlias,
  isInlineTable,
  isKeyList,
  isModifier,
  isNotFollowedBy,
  isNotQuery,
  isTableAlias,
  isTableFunction,
  opensQuery,
  startsAsOf,
  startsTableAlias,
} from './guards.js';
import { anyOf, list, many, oneOf, optional, parenthesized, when, type Production, type Rules } from './notation.js';

/** The clauses that arrange a query's rows, in the only order that Spark allows. */
export function resultClauses(): Production {
  return ['orderBy', 'clusterBy', 'distributeBy', 'sortBy', 'windows', 'limit', 'offset'].map((rule) => optional(rule));
}

export function queryRules(): Rules {
  const selectBody = [
    many('lateralView'),
    optional('WHERE', 'expression'),
    optional('groupBy'),
    optional('HAVING', 'expression'),
    optional('windows'),
    optional('QUALIFY', 'expression'),
  ];
  const queryPrimary = oneOf('select', 'fromFirst', 'tableQuery', 'values', 'subquery');
  const relationPrimary = [
    optional('LATERAL'),
    oneOf(
      when(opensQuery, 'derivedTable'),
      'relationGroup',
      when(isInlineTable, 'values'),
      when(isTableFunction, 'tableFunction'),
      'table',
    ),
  ];
  const alias = anyOf(['AS', 'name'], when(isTableAlias, 'name'));
  const tableAlias = optional(when(startsTableAlias, 'tableAlias'));
  return {
    query: [optional('with'), queryPrimary, many(oneOf('setOperation', 'pipe')), resultClauses()],
    with: ['WITH', optional(when(isNotFollowedBy('AS', '('), 'RECURSIVE')), list('commonTable')],
    commonTable: [
      'name',
      optional(when(isNotQuery, 'nameList')),
      optional('MAX', 'RECURSION', 'LEVEL', 'number'),
      optional('AS'),
      parenthesized('query'),
    ],
    setOperation: [oneOf('UNION', 'EXCEPT', 'MINUS', 'INTERSECT'), anyOf('ALL', 'DISTINCT'), queryPrimary],
    orderBy: ['ORDER', 'BY', 'sortItems'],
    clusterBy: ['CLUSTER', 'BY', 'expressions'],
    distributeBy: ['DISTRIBUTE', 'BY', 'expressions'],
    sortBy: ['SORT', 'BY', 'sortItems'],
    limit: ['LIMIT', oneOf('ALL', 'expression')],
    offset: ['OFFSET', 'expression'],
    tableQuery: ['TABLE', 'source'],
    values: ['VALUES', 'expressions', tableAlias],

    select: ['selectList', optional('from'), ...selectBody],
    fromFirst: ['from', optional('selectAfterFrom')],
    selectAfterFrom: ['selectList', ...selectBody],
    selectList: ['SELECT', many('hints'), optional(when(isModifier, oneOf('DISTINCT', 'ALL'))), 'namedExpressions'],
    hints: ['/*+', 'hint', many(optional(','), 'hint'), '*', '/'],
    hint: ['name', optional(parenthesized('expressions'))],
    windows: ['WINDOW', list('name', 'AS', 'window')],

    groupBy: [
      'GROUP',
      'BY',
      list(oneOf('rollup', 'groupingSets', 'expression')),
      anyOf(['WITH', oneOf('ROLLUP', 'CUBE')], 'trailingSets'),
    ],
    rollup: [oneOf('ROLLUP', 'CUBE'), parenthesized(list('groupingSet'))],
    groupingSets: ['GROUPING', 'SETS', parenthesized(list(oneOf('rollup', 'groupingSets', 'groupingSet')))],
    trailingSets: ['GROUPING', 'SETS', parenthesized(list('groupingSet'))],
    groupingSet: oneOf(when(isKeyList, parenthesized(optional(list('expression')))), 'expression'),

    from: ['FROM', list('relation'), many('lateralView'), optional('pivot'), optional('unpivot')],
    relation: [relationPrimary, many(oneOf('join', 'pivot', 'unpivot'))],
    join: [
      optional('NATURAL'),
      anyOf(
        'INNER',
        'CROSS',
        'SEMI',
        'ANTI',
        ['LEFT', anyOf('OUTER', 'SEMI', 'ANTI')],
        [oneOf('RIGHT', 'FULL'), optional('OUTER')],
      ),
      'JOIN',
      relationPrimary,
      anyOf(['ON', 'expression'], ['USING', 'nameList']),
    ],
    source: [oneOf('multipartName', 'string'), optional(when(startsAsOf, 'asOf')), optional('WITH', 'options')],
    asOf: [
      optional('FOR'),
      oneOf(
        [oneOf('VERSION', 'SYSTEM_VERSION'), 'AS', 'OF', oneOf('number', 'text')],
        [oneOf('TIMESTAMP', 'SYSTEM_TIME'), 'AS', 'OF', 'expression'],
      ),
    ],
    table: ['source', optional('sample'), tableAlias],
    derivedTable: [parenthesized('query'), optional('sample'), tableAlias],
    relationGroup: [parenthesized('relation'), optional('sample'), tableAlias],
    tableFunction: ['multipartName', parenthesized(optional(list('argument'))), tableAlias],
    tableAlias: [optional(when(isNotFollowedBy('('), 'AS')), 'name', optional(when(isNotQuery, 'nameList'))],
    options: parenthesized(list('option')),
    option: [oneOf('multipartName', 'string'), optional(anyOf('=', '=='), oneOf('text', 'numberLiteral', 'name'))],
    sample: [
      'TABLESAMPLE',
      parenthesized(
        anyOf(
          ['BUCKET', 'number', 'OUT', 'OF', 'number', optional('ON', 'expression')],
          ['expression', anyOf('PERCENT', 'ROWS')],
        ),
      ),
      optional('REPEATABLE', parenthesized('number')),
    ],
    lateralView: [
      'LATERAL',
      'VIEW',
      optional(when(isNotFollowedBy('('), 'OUTER')),
      'multipartName',
      parenthesized(optional(list('argument'))),
      optional(when(isTableAlias, 'name')),
      anyOf(['AS', 'columnNames'], when(isTableAlias, 'columnNames')),
    ],
    columnNames: list('name'),
    pivot: [
      'PIVOT',
      parenthesized('namedExpressions', 'FOR', oneOf('nameList', 'name'), 'IN', parenthesized('namedExpressions')),
    ],
    unpivot: [
      'UNPIVOT',
      optional(oneOf('INCLUDE', 'EXCLUDE'), 'NULLS'),
      parenthesized(oneOf('nameList', 'name'), 'FOR', 'name', 'IN', parenthesized(list('unpivotGroup'))),
      alias,
    ],
    unpivotGroup: [
      oneOf(parenthesized(list('multipartName')), 'multipartName'),
      anyOf(['AS', 'name'], when(isColumnAlias, 'name')),
    ],

    pipe: [
      '|>',
      oneOf(
        ['selectList', optional('windows')],
        ['EXTEND', 'namedExpressions'],
        ['SET', list('multipartName', '=', 'expression')],
        ['DROP', list('name')],
        ['AS', 'name'],
        ['WHERE', 'expression', optional('windows')],
        ['AGGREGATE', oneOf('pipeGroupBy', [optional('namedExpressions'), optional('pipeGroupBy')])],
        ['pivot', optional('unpivot')],
        ['unpivot', optional('pivot')],
        'sample',
        'join',
        'setOperation',
        resultClauses(),
      ),
    ],
    pipeGroupBy: [
      'GROUP',
      'BY',
      list(oneOf('rollup', 'groupingSets', 'namedExpression')),
      anyOf(['WITH', oneOf('ROLLUP', 'CUBE')], 'trailingSets'),
    ],
  };
}
