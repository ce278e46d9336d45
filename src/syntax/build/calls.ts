import type { ParseNode } from '../../../grammar/parse-node.js';
import { SqlError, type Span } from '../../errors/sql-error.js';
import { INT, STRING } from '../../types/data-type.js';
import type { Call, Star, SyntaxExpression } from '../tree/expressions.js';
import { errorAt, spanOf, type BuildContext } from './context.js';
import { buildExpression, buildSortItems, buildValue } from './expressions.js';
import { buildText, literal } from './literals.js';
import { buildName, buildNames, buildReference } from './names.js';
import { buildQuery } from './queries.js';
import { buildWindow } from './windows.js';

/** Functions whose first of three arguments is a bare unit, as in `dateadd(DAY, 1, d)`. */
const UNIT_FUNCTIONS = new Map(
  Object.entries({
    timestampadd: 'timestampadd',
    dateadd: 'timestampadd',
    date_add: 'timestampadd',
    timestampdiff: 'timestampdiff',
    datediff: 'timestampdiff',
    date_diff: 'timestampdiff',
    timediff: 'timestampdiff',
  }),
);
const UNITS = 'YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND'.split(' ');
const LARGEST_INT = 2 ** 31 - 1;

export function call(name: string, args: readonly SyntaxExpression[], span?: Span): Call {
  return { kind: 'Call', name, args, span };
}

export function buildStar(context: BuildContext, node: ParseNode, span: Span, target?: readonly string[]): Star {
  const except = node.has('EXCEPT')
    ? node.all('multipartName').map((name) => buildReference(context, name))
    : undefined;
  return { kind: 'Star', target, except, span };
}

export function buildReferenceOrCall(context: BuildContext, node: ParseNode): SyntaxExpression {
  const last = node.parts[node.parts.length - 1];
  if (last.kind === 'name') return buildReference(context, node);
  if (last.kind === 'star') return buildStar(context, last, spanOf(context, node), buildNames(node));

  const plain = withBareUnit(buildCall(context, node, last, spanOf(context, node)));
  if (last.parts.every(({ kind }) => kind === 'argument' || kind === ',' || kind === '(' || kind === ')')) return plain;
  const order = last.find('sortItems');
  const filter = last.after('WHERE');
  const window = last.after('OVER');
  return {
    ...plain,
    distinct: last.has('DISTINCT'),
    withinGroup: order && buildSortItems(context, order),
    filter: filter && buildExpression(context, filter),
    ignoreNulls: last.find('nulls')?.has('IGNORE'),
    over: window && buildWindow(context, window),
  };
}

/** A call with the names of one node and the arguments of another. */
export function buildCall(context: BuildContext, named: ParseNode, holder: ParseNode, span: Span): Call {
  const names = buildNames(named);
  if (names.length > 3) {
    throw errorAt(
      context,
      named,
      'IDENTIFIER_TOO_MANY_NAME_PARTS',
      `${names.join('.')} has too many parts for a function.`,
    );
  }
  const args = holder.all('argument').map((argument) => buildArgument(context, argument));
  const result = call(names[names.length - 1], args, span);
  return names.length > 1 ? { ...result, qualifier: names.slice(0, -1) } : result;
}

function buildArgument(context: BuildContext, node: ParseNode): SyntaxExpression {
  const last = node.parts[node.parts.length - 1];
  const value = last.kind === 'expression' ? buildExpression(context, last) : buildTableArgument(context, last);
  return node.has('=>')
    ? { kind: 'NamedArgument', name: buildName(node.parts[0]), value, span: spanOf(context, node) }
    : value;
}

function buildTableArgument(context: BuildContext, node: ParseNode): SyntaxExpression {
  const span = spanOf(context, node);
  const name = node.find('multipartName');
  const query = name
    ? { kind: 'Table' as const, name: buildNames(name), span }
    : buildQuery(context, node.get('query'));
  return { kind: 'TableArgument', query, span };
}

function withBareUnit(written: Call): Call {
  const name = written.args.length === 3 && !written.qualifier && UNIT_FUNCTIONS.get(written.name.toLowerCase());
  if (!name) return written;
  const [unit, ...rest] = written.args;
  if (unit.kind === 'Name' && unit.parts.length === 1 && UNITS.includes(unit.parts[0].toUpperCase())) {
    return call(name, [literal(STRING, unit.parts[0]), ...rest], written.span);
  }
  if (unit.kind !== 'Literal' || unit.type.kind !== 'string') return written;
  const message = `The unit of ${written.name} is one of ${UNITS.join(', ')}, with no quotes.`;
  throw new SqlError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', message, unit.span);
}

/** The calls that have keywords between their arguments. */
export function buildSpecialCall(context: BuildContext, node: ParseNode): Call {
  const span = spanOf(context, node);
  const args = node.all('value').map((value) => buildValue(context, value));
  switch (node.parts[0].kind) {
    case 'POSITION':
      return call('locate', args, span);
    case 'OVERLAY':
      return call('overlay', args, span);
    case 'EXTRACT': {
      const field = node.parts[2];
      return call(
        'extract',
        [literal(STRING, field.kind === 'name' ? buildName(field) : buildText(context, field)), ...args],
        span,
      );
    }
    case 'TRIM':
      return call(node.has('LEADING') ? 'ltrim' : node.has('TRAILING') ? 'rtrim' : 'trim', args, span);
    default:
      return call('substring', args.length === 2 ? [...args, literal(INT, LARGEST_INT)] : args, span);
  }
}
