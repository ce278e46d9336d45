import type { ParseNode } from '../../../grammar/parse-node.js';
import { unsupported } from '../../errors/sql-error.js';
import type { Query } from '../tree/queries.js';
import { errorAt, spanOf, type BuildContext } from './context.js';
import { buildExpression, buildExpressions, buildNamedExpressions } from './expressions.js';
import { buildName, buildNames, buildReference } from './names.js';
import { buildResultClauses, buildSelect, buildSetOperations } from './queries.js';
import { buildRelationSuffix, buildSample } from './relations.js';

export function buildPipe(context: BuildContext, node: ParseNode, child: Query): Query {
  const span = spanOf(context, node);
  const operator = node.parts.at(1);
  switch (operator?.kind) {
    case undefined:
      throw errorAt(context, node, 'PARSE_SYNTAX_ERROR', 'Expected an operator such as SELECT or WHERE after |>.');
    case 'selectList':
      return buildSelect(context, node, child);
    case 'EXTEND':
      return { kind: 'Extend', child, items: buildNamedExpressions(context, node.parts[2]), span };
    case 'SET':
      return buildAssignments(context, node, child);
    case 'DROP':
      return {
        kind: 'DropColumns',
        child,
        columns: node.all('name').map((name) => buildReference(context, name)),
        span,
      };
    case 'AS':
      return { kind: 'Aliased', child, alias: buildName(node.parts[2]), span };
    case 'WHERE':
      if (node.has('windows')) {
        throw errorAt(
          context,
          node.get('windows'),
          'NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE.WINDOW_CLAUSE',
          '|> WHERE cannot use windows. Compute the value with |> EXTEND first.',
        );
      }
      return {
        kind: 'Filter',
        child: { kind: 'PipeBoundary', child },
        condition: buildExpression(context, node.parts[2]),
        span,
      };
    case 'AGGREGATE':
      return buildAggregate(context, node, child);
    case 'sample':
      return buildSample(context, operator, child);
    case 'join':
    case 'pivot':
    case 'unpivot':
      if (node.has('pivot') && node.has('unpivot')) {
        throw errorAt(
          context,
          node,
          'NOT_ALLOWED_IN_FROM.UNPIVOT_WITH_PIVOT',
          'PIVOT and UNPIVOT each need their own |>.',
        );
      }
      return buildRelationSuffix(context, operator, child);
    case 'setOperation':
      return buildSetOperations(context, child, [operator]);
    default:
      return buildPipedResultClauses(context, node, child);
  }
}

function buildAssignments(context: BuildContext, node: ParseNode, input: Query): Query {
  const values = buildExpressions(context, node);
  return node.all('multipartName').reduce<Query>((child, target, index) => {
    const [name, ...fields] = buildNames(target);
    if (fields.length > 0)
      throw errorAt(
        context,
        target,
        'INVALID_SQL_SYNTAX',
        '|> SET takes the name of a column, with no qualifier or field.',
      );
    return { kind: 'SetColumn', child, name, value: values[index], span: spanOf(context, target) };
  }, input);
}

function buildAggregate(context: BuildContext, node: ParseNode, child: Query): Query {
  const span = spanOf(context, node);
  const list = node.find('namedExpressions');
  const groupBy = node.find('pipeGroupBy');
  if (!list && !groupBy)
    throw errorAt(context, node, 'INVALID_SQL_SYNTAX', '|> AGGREGATE needs an aggregate or a GROUP BY.');
  if (groupBy && ['rollup', 'groupingSets', 'trailingSets', 'WITH'].some((kind) => groupBy.has(kind))) {
    throw unsupported('ROLLUP, CUBE or GROUPING SETS in |> AGGREGATE', span);
  }
  const aggregates = list ? buildNamedExpressions(context, list) : [];
  return {
    kind: 'PipeAggregate',
    child,
    aggregates,
    keys: groupBy ? buildNamedExpressions(context, groupBy) : [],
    span,
  };
}

function buildPipedResultClauses(context: BuildContext, node: ParseNode, child: Query): Query {
  if (node.has('windows')) throw unsupported('WINDOW as a pipe operator', spanOf(context, node));
  const clauses = node.parts.slice(1);
  const paired =
    clauses.length === 2 && (clauses[0].kind === 'limit' || (clauses[0].kind === 'distributeBy' && node.has('sortBy')));
  if (clauses.length > 1 && !paired) {
    throw errorAt(
      context,
      clauses[1],
      'MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS',
      'Put |> before this clause.',
    );
  }
  return buildResultClauses(context, node, { kind: 'PipeBoundary', child });
}
