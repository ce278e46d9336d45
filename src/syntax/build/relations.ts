import type { ParseNode } from '../../../grammar/parse-node.js';
import { setting } from '../../config/settings.js';
import { unsupported } from '../../errors/sql-error.js';
import { STRING, TIMESTAMP } from '../../types/data-type.js';
import type { SyntaxExpression } from '../tree/expressions.js';
import { ANONYMOUS_SUBQUERY, type File, type JoinType, type Query, type Table } from '../tree/queries.js';
import { buildCall } from './calls.js';
import { errorAt, spanOf, textOf, type BuildContext } from './context.js';
import { buildExpression, buildExpressions, buildNamedExpressions, rowValues } from './expressions.js';
import { buildCount, buildText } from './literals.js';
import { buildName, buildNames, buildReference } from './names.js';
import { buildOptions } from './options.js';
import { buildQuery } from './queries.js';

const JOIN_TYPES: readonly JoinType[] = ['semi', 'anti', 'cross', 'left', 'right', 'full'];
const RELATION_SUFFIXES = ['join', 'pivot', 'unpivot'];
const PRIMARIES = ['table', 'derivedTable', 'relationGroup', 'values', 'tableFunction'];

/** A comma binds as tightly as JOIN, so the condition in `a, b JOIN c ON ...` can see `a`. */
export function buildFrom(context: BuildContext, node: ParseNode): Query {
  const [first, ...rest] = node.all('relation');
  const commaBindsLast =
    context.options.ansi !== false && setting(context.options, 'spark.sql.ansi.relationPrecedence');
  const joined = rest.reduce(
    (left, relation) => {
      const right = commaBindsLast ? buildRelation(context, relation) : buildPrimary(context, relation);
      const join: Query = {
        kind: 'Join',
        type: 'inner',
        left,
        right,
        lateral: relation.has('LATERAL'),
        span: spanOf(context, relation),
      };
      return commaBindsLast ? join : buildSuffixes(context, relation, join);
    },
    buildRelation(context, first),
  );

  const reshapings = node.parts.filter(({ kind }) => kind === 'pivot' || kind === 'unpivot');
  if (reshapings.length > 0 && node.has('lateralView')) {
    throw errorAt(
      context,
      reshapings[0],
      'NOT_ALLOWED_IN_FROM.LATERAL_WITH_PIVOT',
      'Put the LATERAL VIEW in a subquery, and pivot that.',
    );
  }
  return node
    .all('lateralView')
    .reduce((child, view) => buildLateralView(context, view, child), buildSuffixes(context, node, joined));
}

function buildRelation(context: BuildContext, node: ParseNode): Query {
  return buildSuffixes(context, node, buildPrimary(context, node));
}

function buildSuffixes(context: BuildContext, node: ParseNode, input: Query): Query {
  return node.parts
    .filter(({ kind }) => RELATION_SUFFIXES.includes(kind))
    .reduce((child, suffix) => buildRelationSuffix(context, suffix, child), input);
}

export function buildRelationSuffix(context: BuildContext, node: ParseNode, child: Query): Query {
  if (node.kind === 'join') return buildJoin(context, node, child);
  return node.kind === 'pivot' ? buildPivot(context, node, child) : buildUnpivot(context, node, child);
}

/** The one table, subquery or function among the parts of a relation or a join. */
function buildPrimary(context: BuildContext, holder: ParseNode): Query {
  const [node] = holder.parts.filter(({ kind }) => PRIMARIES.includes(kind));
  const span = spanOf(context, node);
  if (holder.has('LATERAL') && node.kind !== 'derivedTable' && node.kind !== 'tableFunction') {
    throw errorAt(
      context,
      node,
      'INVALID_SQL_SYNTAX.LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC',
      'LATERAL goes before a subquery or a table function.',
    );
  }
  const sampled = (child: Query): Query =>
    node.has('sample') ? buildSample(context, node.get('sample'), child) : child;
  switch (node.kind) {
    case 'table':
      return sampled(withAlias(context, node, buildSource(context, node.parts[0])));
    case 'derivedTable': {
      const child = sampled(buildQuery(context, node.get('query')));
      return node.has('tableAlias')
        ? withAlias(context, node, child)
        : { kind: 'Aliased', child, alias: ANONYMOUS_SUBQUERY, span };
    }
    case 'relationGroup':
      return withAlias(context, node, sampled(buildRelation(context, node.get('relation'))));
    case 'values':
      return buildValues(context, node);
    default:
      return withAlias(context, node, {
        kind: 'TableFunction',
        call: buildCall(context, node.parts[0], node, span),
        span,
      });
  }
}

function withAlias(context: BuildContext, holder: ParseNode, child: Query): Query {
  const node = holder.find('tableAlias');
  if (!node) return child;
  const columns = node.find('nameList');
  return {
    kind: 'Aliased',
    child,
    alias: buildName(node.get('name')),
    columns: columns && buildNames(columns),
    span: spanOf(context, node),
  };
}

export function buildSource(context: BuildContext, node: ParseNode): Table | File {
  const [target] = node.parts;
  const span = spanOf(context, target);
  const written = node.has('options') ? buildOptions(context, node.get('options')) : undefined;
  const options = node.has('asOf') ? new Map([...(written ?? []), buildAsOf(context, node.get('asOf'))]) : written;
  if (target.kind !== 'string') return { kind: 'Table', name: buildNames(target), options, span };
  if (!target.image.startsWith('"')) return { kind: 'File', path: buildText(context, target), options, span };
  throw errorAt(
    context,
    target,
    'PARSE_SYNTAX_ERROR',
    `${target.image} is a string. Put a name in backquotes, or a path in single quotes.`,
  );
}

/** The option that says the same. */
function buildAsOf(context: BuildContext, node: ParseNode): [string, string] {
  const last = node.parts[node.parts.length - 1];
  if (last.kind !== 'expression')
    return ['versionAsOf', last.kind === 'text' ? buildText(context, last) : textOf(context, last)];
  const time = buildExpression(context, last);
  if (time.kind === 'Literal' && typeof time.value === 'string') return ['timestampAsOf', time.value];
  const text = context.options.constantText?.(
    [TIMESTAMP, STRING].reduce<SyntaxExpression>(
      (child, type) => ({ kind: 'Cast', child, type, isTry: false, span: time.span }),
      time,
    ),
  );
  if (text === undefined)
    throw errorAt(context, last, 'NOT_A_CONSTANT_STRING.NOT_CONSTANT', 'TIMESTAMP AS OF needs a string literal here.');
  return ['timestampAsOf', text];
}

export function buildValues(context: BuildContext, node: ParseNode): Query {
  const span = spanOf(context, node);
  const rows = buildExpressions(context, node.parts[1]).map(rowValues);
  const alias = node.find('tableAlias');
  const columns = alias?.find('nameList');
  const child: Query = { kind: 'Values', rows, columns: columns && buildNames(columns), span };
  return alias ? { kind: 'Aliased', child, alias: buildName(alias.get('name')), span } : child;
}

function buildJoin(context: BuildContext, node: ParseNode, left: Query): Query {
  const type = JOIN_TYPES.find((each) => node.has(each.toUpperCase())) ?? 'inner';
  const natural = node.has('NATURAL');
  const lateral = node.has('LATERAL');
  const on = node.after('ON');
  const using = node.after('USING');
  if (natural && (lateral || type === 'cross' || on || using)) {
    throw errorAt(
      context,
      node,
      on || using ? 'PARSE_SYNTAX_ERROR' : 'INCOMPATIBLE_JOIN_TYPES',
      'A NATURAL join cannot be LATERAL or CROSS, or have a condition.',
    );
  }
  if (lateral && using) throw unsupported('A LATERAL join with USING', spanOf(context, node));
  if (lateral && type !== 'inner' && type !== 'cross' && type !== 'left') {
    throw errorAt(
      context,
      node,
      'INVALID_LATERAL_JOIN_TYPE',
      `A ${type} join cannot be LATERAL; an inner, cross or left join can.`,
    );
  }
  const right = buildPrimary(context, node);
  return {
    kind: 'Join',
    type,
    left,
    right,
    on: on && buildExpression(context, on),
    using: using && buildNames(using),
    natural,
    lateral,
    span: spanOf(context, node),
  };
}

export function buildLateralView(context: BuildContext, node: ParseNode, child: Query): Query {
  const name = node.get('multipartName');
  const alias = node.find('name');
  const columns = node.find('columnNames');
  return {
    kind: 'LateralView',
    child,
    generator: buildCall(context, name, node, spanOf(context, name, node.get(')'))),
    outer: node.has('OUTER'),
    alias: alias && buildName(alias),
    columns: columns ? buildNames(columns) : [],
    span: spanOf(context, node),
  };
}

function buildPivot(context: BuildContext, node: ParseNode, child: Query): Query {
  const [aggregates, values] = node.all('namedExpressions').map((list) => buildNamedExpressions(context, list));
  const columns = (node.find('nameList') ?? node).all('name').map((name) => buildReference(context, name));
  return { kind: 'Pivot', child, aggregates, columns, values, span: spanOf(context, node) };
}

function buildUnpivot(context: BuildContext, node: ParseNode, child: Query): Query {
  const span = spanOf(context, node);
  const keyword = node.parts.findIndex(({ kind }) => kind === 'FOR');
  const groups = node.all('unpivotGroup').map((group) => ({
    columns: group.all('multipartName').map((name) => buildReference(context, name)),
    alias: buildNames(group).at(0),
  }));
  const unpivot: Query = {
    kind: 'Unpivot',
    child,
    valueColumns: buildNames(node.parts[keyword - 1]),
    nameColumn: buildName(node.parts[keyword + 1]),
    groups,
    includeNulls: node.has('INCLUDE'),
    span,
  };
  const last = node.parts[node.parts.length - 1];
  return last.kind === 'name' ? { kind: 'Aliased', child: unpivot, alias: buildName(last), span } : unpivot;
}

export function buildSample(context: BuildContext, node: ParseNode, child: Query): Query {
  const span = spanOf(context, node);
  if (node.has('ROWS')) return { kind: 'Limit', child, count: buildExpression(context, node.get('expression')), span };
  const numbers = node.all('number').map((number) => buildCount(context, number));
  if (node.has('ON') || !(node.has('BUCKET') || node.has('PERCENT'))) {
    throw errorAt(
      context,
      node,
      'INVALID_SQL_SYNTAX',
      'TABLESAMPLE takes (n PERCENT), (n ROWS) or (BUCKET a OUT OF b).',
    );
  }
  const fraction = node.has('BUCKET') ? numbers[0] / numbers[1] : Number(textOf(context, node.get('expression'))) / 100;
  if (!(fraction >= 0 && fraction <= 1))
    throw errorAt(context, node, 'INVALID_SQL_SYNTAX', 'A sample is between 0 and 100 percent of the rows.');
  return { kind: 'Sample', child, fraction, seed: node.has('REPEATABLE') ? numbers.at(-1) : undefined, span };
}
