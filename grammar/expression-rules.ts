import {
  callContains,
  INTERVAL_UNITS,
  isColumnAlias,
  isExistsQuery,
  isFollowedBy,
  isIntervalPart,
  isModifier,
  isNotFollowedBy,
  isPrefixOperator,
  isStarExcept,
  isUnitInterval,
  opensLambdaParameters,
  opensQuery,
  opensQueryAfterIn,
} from './guards.js';
import { anyOf, list, many, oneOf, optional, parenthesized, when, type Rules } from './notation.js';

/** Operators come out as flat runs. Their precedence is applied when the syntax tree is built. */
export function expressionRules(): Rules {
  const not = oneOf('NOT', '!');
  return {
    multipartName: ['name', many('.', 'name')],
    nameList: parenthesized(list('name')),
    text: ['string', many('string')],
    expressions: list('expression'),
    namedExpression: ['expression', anyOf(['AS', oneOf('name', 'nameList')], when(isColumnAlias, 'name'), 'nameList')],
    namedExpressions: list('namedExpression'),
    sortItems: list('sortItem'),
    sortItem: ['expression', anyOf('ASC', 'DESC'), optional('NULLS', oneOf('FIRST', 'LAST'))],

    expression: ['condition', many(oneOf('AND', 'OR'), 'condition')],
    condition: [many(when(isModifier, not)), 'value', optional('predicate')],
    predicate: oneOf(
      ['IS', optional(not), oneOf('NULL', 'TRUE', 'FALSE', 'UNKNOWN', ['DISTINCT', 'FROM', 'value'])],
      [
        optional(not),
        oneOf(
          ['BETWEEN', 'value', 'AND', 'value'],
          ['IN', oneOf(when(opensQueryAfterIn, parenthesized('query')), parenthesized('expressions'))],
          [oneOf('RLIKE', 'REGEXP'), 'value'],
          [
            oneOf('LIKE', 'ILIKE'),
            oneOf(
              [oneOf('ANY', 'SOME', 'ALL'), parenthesized(optional('expressions'))],
              ['value', optional('ESCAPE', 'text')],
            ),
          ],
        ),
      ],
    ),
    value: ['operand', many('operator', 'operand')],
    // The lexer leaves `>>` as two tokens, since it also closes `ARRAY<ARRAY<INT>>`.
    operator: oneOf(
      ['>', optional('>', optional('>'))],
      ...'= == <=> <> != < <= >= !< !> + - * / % DIV || & | ^ <<'.split(' '),
    ),
    operand: [
      many(when(isPrefixOperator, oneOf('-', '+', '~'))),
      oneOf(
        'numberLiteral',
        'text',
        when(opensQuery, 'subquery'),
        when(opensLambdaParameters, 'lambda'),
        'row',
        'star',
        'parameter',
        when(isNotFollowedBy('.', '('), 'constant'),
        when(isModifier, 'case'),
        when(callContains('AS'), 'cast'),
        when(isExistsQuery, 'exists'),
        when(isUnitInterval, 'interval'),
        'typedLiteral',
        when(callContains('FROM'), 'callWithFrom'),
        when(callContains('IN'), 'positionIn'),
        'struct',
        when(isFollowedBy('->'), 'lambda'),
        'reference',
      ),
      many('suffix'),
    ],
    suffix: oneOf(['.', 'name'], 'subscript', ['::', 'type'], ['COLLATE', 'multipartName'], [':', 'path']),
    subscript: ['[', 'value', ']'],
    path: [oneOf('name', 'pathIndex'), many(oneOf(['.', 'name'], 'pathIndex'))],
    pathIndex: ['[', oneOf('string', 'number'), ']'],

    numberLiteral: [optional('-'), 'number'],
    constant: oneOf('NULL', 'TRUE', 'FALSE'),
    typedLiteral: ['name', 'text'],
    interval: ['INTERVAL', 'intervalPart', many(when(isIntervalPart, 'intervalPart'))],
    intervalPart: [anyOf('+', '-'), oneOf('number', 'string'), 'name', optional('TO', 'name')],
    parameter: oneOf('?', [':', 'name']),
    subquery: parenthesized('query'),
    exists: ['EXISTS', parenthesized('query')],
    row: parenthesized(list('namedExpression')),
    struct: ['STRUCT', parenthesized(optional(list('namedExpression')))],
    star: ['*', optional(when(isStarExcept, 'EXCEPT', parenthesized(list('multipartName'))))],
    lambda: [oneOf('name', 'nameList'), '->', 'expression'],
    case: ['CASE', oneOf('branch', ['expression', 'branch']), many('branch'), optional('ELSE', 'expression'), 'END'],
    branch: ['WHEN', 'expression', 'THEN', 'expression'],
    cast: [oneOf('CAST', 'TRY_CAST'), parenthesized('expression', 'AS', 'type')],
    positionIn: ['POSITION', parenthesized('value', 'IN', 'value')],
    callWithFrom: oneOf(
      ['EXTRACT', parenthesized(oneOf('name', 'string'), 'FROM', 'value')],
      [oneOf('SUBSTRING', 'SUBSTR'), parenthesized('value', 'FROM', 'value', optional(oneOf('FOR', ','), 'value'))],
      ['OVERLAY', parenthesized('value', 'PLACING', 'value', 'FROM', 'value', optional('FOR', 'value'))],
      ['TRIM', parenthesized(anyOf('BOTH', 'LEADING', 'TRAILING'), oneOf('FROM', ['value', 'FROM']), 'value')],
    ),

    reference: ['name', many('.', 'name'), anyOf(['.', 'star'], 'call')],
    call: [
      parenthesized(
        optional(when(isModifier, oneOf('DISTINCT', 'ALL'))),
        optional(list('argument')),
        optional('nulls'),
      ),
      optional('WITHIN', 'GROUP', parenthesized('ORDER', 'BY', 'sortItems')),
      optional('FILTER', parenthesized('WHERE', 'expression')),
      optional('nulls'),
      optional(when(isNotFollowedBy('FROM'), 'OVER', 'window')),
    ],
    argument: [optional('name', '=>'), oneOf('tableArgument', 'expression')],
    tableArgument: [
      'TABLE',
      oneOf(when(opensQuery, parenthesized('query')), parenthesized('multipartName'), 'multipartName'),
    ],
    nulls: [oneOf('IGNORE', 'RESPECT'), 'NULLS'],
    window: oneOf(
      'name',
      parenthesized(
        optional(oneOf('PARTITION', 'DISTRIBUTE', 'CLUSTER'), 'BY', 'expressions'),
        optional(oneOf('ORDER', 'SORT'), 'BY', 'sortItems'),
        anyOf('frame', 'name'),
      ),
    ),
    frame: [oneOf('ROWS', 'RANGE'), oneOf(['BETWEEN', 'bound', 'AND', 'bound'], 'bound')],
    bound: oneOf(['CURRENT', 'ROW'], [oneOf('UNBOUNDED', 'expression'), oneOf('PRECEDING', 'FOLLOWING')]),

    type: oneOf(
      ['ARRAY', '<', 'type', '>'],
      ['MAP', '<', 'type', ',', 'type', '>'],
      ['STRUCT', oneOf('<>', ['<', optional('fields'), '>'])],
      ['INTERVAL', 'unit', optional('TO', 'unit')],
      [
        'name',
        optional(parenthesized(list('number'))),
        anyOf(['WITHOUT', 'TIME', 'ZONE'], ['WITH', 'LOCAL', 'TIME', 'ZONE']),
        optional('COLLATE', 'multipartName'),
      ],
    ),
    unit: oneOf(...INTERVAL_UNITS),
    fields: list('field'),
    field: ['name', optional(':'), 'type', optional('NOT', 'NULL'), optional('COMMENT', 'text')],
  };
}
