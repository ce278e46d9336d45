import type { ParseNode } from '../../../grammar/parse-node.js';
import type { Span } from '../../errors/sql-error.js';
import { BOOLEAN, STRING, VOID } from '../../types/data-type.js';
import type { ComparisonOperator, SortItem, SyntaxExpression } from '../tree/expressions.js';
import { buildReferenceOrCall, buildSpecialCall, buildStar, call } from './calls.js';
import { type BuildContext, errorAt, spanOf, textOf } from './context.js';
import { buildInterval } from './intervals.js';
import { buildNumber, buildString, buildText, buildTypedLiteral, literal } from './literals.js';
import { buildName, buildNames } from './names.js';
import { buildQuery } from './queries.js';
import { buildType } from './types.js';

const COMPARISONS = new Map<string, ComparisonOperator>([
  ['=', '='],
  ['==', '='],
  ['<>', '='],
  ['!=', '='],
  ['<=>', '<=>'],
  ['<', '<'],
  ['<=', '<='],
  ['!>', '<='],
  ['>', '>'],
  ['>=', '>='],
  ['!<', '>='],
]);
/** Tighter binds higher. Comparisons, which are not listed, bind loosest. */
const PRECEDENCE = new Map(
  Object.entries({
    '|': 1,
    '^': 2,
    '&': 3,
    '<<': 4,
    '>>': 4,
    '>>>': 4,
    '+': 5,
    '-': 5,
    '||': 5,
    '*': 6,
    '/': 6,
    '%': 6,
    div: 6,
  }),
);
const PREFIX_FUNCTIONS = new Map(Object.entries({ '-': '-', '+': 'positive', '~': '~' }));

/** OR over AND, each chain as one node. */
export function buildExpression(context: BuildContext, node: ParseNode): SyntaxExpression {
  if (node.parts.length === 1) return buildCondition(context, node.parts[0]);
  const groups: ParseNode[][] = [[]];
  for (const part of node.parts) {
    if (part.kind === 'OR') groups.push([]);
    else if (part.kind !== 'AND') groups[groups.length - 1].push(part);
  }
  const terms = groups.map((group): SyntaxExpression => {
    const conditions = group.map((each) => buildCondition(context, each));
    if (conditions.length === 1) return conditions[0];
    return { kind: 'And', terms: conditions, span: spanOf(context, group[0], group[group.length - 1]) };
  });
  return terms.length === 1 ? terms[0] : { kind: 'Or', terms, span: spanOf(context, node) };
}

export function buildExpressions(context: BuildContext, node: ParseNode): SyntaxExpression[] {
  return node.all('expression').map((each) => buildExpression(context, each));
}

export function buildNamedExpression(context: BuildContext, node: ParseNode): SyntaxExpression {
  const child = buildExpression(context, node.parts[0]);
  if (node.parts.length === 1) return child;
  const alias = node.parts[node.parts.length - 1];
  const span = spanOf(context, node);
  return alias.kind === 'name'
    ? { kind: 'Alias', child, name: buildName(alias), span }
    : { kind: 'MultiAlias', child, names: buildNames(alias), span };
}

export function buildNamedExpressions(context: BuildContext, node: ParseNode): SyntaxExpression[] {
  return node.all('namedExpression').map((each) => buildNamedExpression(context, each));
}

export function buildSortItems(context: BuildContext, node: ParseNode): SortItem[] {
  return node.all('sortItem').map((item) => {
    const ascending = !item.has('DESC');
    const nullsFirst = item.has('NULLS') ? item.has('FIRST') : ascending;
    return { expression: buildExpression(context, item.parts[0]), ascending, nullsFirst };
  });
}

/** The values of `(a, b)` or `struct(a, b)`; any other expression is a row of one. */
export function rowValues(expression: SyntaxExpression): readonly SyntaxExpression[] {
  if (expression.kind !== 'Call' || expression.name !== 'struct' || expression.qualifier) return [expression];
  return expression.args.map((value) => (value.kind === 'Alias' ? value.child : value));
}

function buildCondition(context: BuildContext, node: ParseNode): SyntaxExpression {
  if (node.parts.length === 1) return buildValue(context, node.parts[0]);
  const negations = node.parts.findIndex((part) => part.kind === 'value');
  const value = node.parts[negations];
  const predicate = node.find('predicate');
  let result = buildValue(context, value);
  if (predicate) result = buildPredicate(context, predicate, result, spanOf(context, value, predicate));
  for (let index = negations - 1; index >= 0; index--) {
    result = { kind: 'Not', child: result, span: spanOf(context, node.parts[index], node) };
  }
  return result;
}

function buildPredicate(context: BuildContext, node: ParseNode, value: SyntaxExpression, span: Span): SyntaxExpression {
  const negated = node.has('NOT') || node.has('!');
  const negateIf = (condition: boolean, child: SyntaxExpression): SyntaxExpression =>
    condition ? { kind: 'Not', child, span } : child;
  const operands = node.all('value').map((each) => buildValue(context, each));

  if (node.has('IS')) {
    if (node.has('NULL')) return { kind: 'IsNull', child: value, negated, span };
    if (node.has('UNKNOWN')) return { kind: 'IsNull', child: value, negated, unknown: true, span };
    const right = operands[0] ?? literal(BOOLEAN, node.has('TRUE'));
    return negateIf(negated !== node.has('DISTINCT'), {
      kind: 'Comparison',
      operator: '<=>',
      left: value,
      right,
      span,
    });
  }
  if (node.has('BETWEEN')) return negateIf(negated, call('between', [value, ...operands], span));
  if (node.has('query')) {
    return negateIf(negated, {
      kind: 'InSubquery',
      values: rowValues(value),
      query: buildQuery(context, node.get('query')),
      span,
    });
  }
  const list = node.has('expressions') ? buildExpressions(context, node.get('expressions')) : [];
  if (node.has('IN')) return negateIf(negated, { kind: 'InList', value, list, span });
  if (node.has('RLIKE') || node.has('REGEXP')) return negateIf(negated, call('rlike', [value, ...operands], span));

  const operator = node.has('LIKE') ? 'like' : 'ilike';
  if (node.has('(')) {
    if (list.length === 0) throw errorAt(context, node, 'INVALID_SQL_SYNTAX', 'The list of patterns is empty.');
    return {
      kind: 'QuantifiedLike',
      operator,
      quantifier: node.has('ALL') ? 'all' : 'any',
      negated,
      value,
      patterns: list,
      span,
    };
  }
  const escape = node.after('ESCAPE');
  if (escape) {
    const character = buildText(context, escape);
    if (character.length !== 1)
      throw errorAt(context, escape, 'INVALID_ESC', `ESCAPE takes one character, not '${character}'.`);
    operands.push(literal(STRING, character));
  }
  return negateIf(negated, call(operator, [value, ...operands], span));
}

/** Precedence climbing over a flat run of operands and operators. */
export function buildValue(context: BuildContext, { parts }: ParseNode): SyntaxExpression {
  if (parts.length === 1) return buildOperand(context, parts[0]);
  let next = 0;
  const climb = (lowest: number): SyntaxExpression => {
    const first = parts[next++];
    let left = buildOperand(context, first);
    while (next < parts.length) {
      const operator = operatorText(context, parts[next]);
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < lowest) break;
      next++;
      const right = climb(precedence + 1);
      left = binary(operator, left, right, spanOf(context, first, parts[next - 1]));
    }
    return left;
  };
  return climb(0);
}

function operatorText(context: BuildContext, node: ParseNode): string {
  const text = node.parts.map((part) => part.kind.toLowerCase()).join('');
  if (text.length === node.end - node.start) return text;
  throw errorAt(context, node, 'PARSE_SYNTAX_ERROR', `Write the operator ${text} with no space inside.`);
}

function binary(written: string, left: SyntaxExpression, right: SyntaxExpression, span: Span): SyntaxExpression {
  const operator = COMPARISONS.get(written);
  if (!operator) return call(written === '||' ? 'concat' : written, [left, right], span);
  const comparison: SyntaxExpression = { kind: 'Comparison', operator, left, right, span };
  return written === '<>' || written === '!=' ? { kind: 'Not', child: comparison, span } : comparison;
}

export function buildOperand(context: BuildContext, node: ParseNode): SyntaxExpression {
  const { parts } = node;
  let prefixes = 0;
  while (PREFIX_FUNCTIONS.has(parts[prefixes].kind)) prefixes++;
  let result = buildPrimary(context, parts[prefixes]);
  for (let index = prefixes + 1; index < parts.length; index++) {
    result = buildSuffix(context, parts[index], result, spanOf(context, parts[prefixes], parts[index]));
  }
  for (let index = prefixes - 1; index >= 0; index--) {
    result = call(PREFIX_FUNCTIONS.get(parts[index].kind) ?? '', [result], spanOf(context, parts[index], node));
  }
  return result;
}

function buildSuffix(context: BuildContext, node: ParseNode, base: SyntaxExpression, span: Span): SyntaxExpression {
  const [mark, detail] = node.parts;
  switch (mark.kind) {
    case '.':
      if (base.kind === 'Name') return { kind: 'Name', parts: [...base.parts, buildName(detail)], span };
      return { kind: 'FieldAccess', base, name: buildName(detail), span };
    case 'subscript':
      return { kind: 'Subscript', base, index: buildValue(context, mark.get('value')), span };
    case ':':
      return call('variant_path', [base, ...buildPath(context, detail).map((text) => literal(STRING, text))], span);
    case '::':
      return { kind: 'Cast', child: base, type: buildType(context, detail), isTry: false, span };
    default:
      return { kind: 'Collate', child: base, collation: buildNames(detail).join('.'), span };
  }
}

/** `v:a.b[0]` is short for the path `$.a.b[0]`. Also gives the last key, which names the column. */
function buildPath(context: BuildContext, node: ParseNode): string[] {
  const steps = node.parts.map((step) => {
    if (step.kind === 'pathIndex') return textOf(context, step).replace(/^\[\s*|\s*\]$/g, (mark) => mark.trim());
    return step.kind === 'name' ? `.${buildName(step)}` : '';
  });
  const [, dotted, quoted] = /(?:\.([^.[]+)|\[['"]([^\]]*)['"]\])(?:\[\d+\])*$/.exec(steps.join('')) ?? [];
  return [`$${steps.join('')}`, dotted ?? quoted ?? ''];
}

function buildPrimary(context: BuildContext, node: ParseNode): SyntaxExpression {
  const span = spanOf(context, node);
  switch (node.kind) {
    case 'reference':
      return buildReferenceOrCall(context, node);
    case 'numberLiteral':
      return buildNumber(context, node);
    case 'text':
      return buildString(context, node);
    case 'constant':
      return { ...(node.has('NULL') ? literal(VOID, null) : literal(BOOLEAN, node.has('TRUE'))), span };
    case 'typedLiteral':
      return buildTypedLiteral(context, node);
    case 'interval':
      return buildInterval(context, node);
    case 'parameter':
      return buildParameter(context, node);
    case 'star':
      return buildStar(context, node, span);
    case 'subquery':
      return { kind: 'ScalarSubquery', query: buildQuery(context, node.get('query')), span };
    case 'exists':
      return { kind: 'Exists', query: buildQuery(context, node.get('query')), span };
    case 'row':
      return buildRow(context, node);
    case 'struct':
      return call('struct', buildNamedExpressions(context, node), span);
    case 'lambda':
      return {
        kind: 'Lambda',
        parameters: buildNames(node.parts[0]),
        body: buildExpression(context, node.parts[2]),
        span,
      };
    case 'case':
      return buildCase(context, node);
    case 'cast': {
      const child = buildExpression(context, node.get('expression'));
      return { kind: 'Cast', child, type: buildType(context, node.get('type')), isTry: node.has('TRY_CAST'), span };
    }
    default:
      return buildSpecialCall(context, node);
  }
}

function buildRow(context: BuildContext, node: ParseNode): SyntaxExpression {
  const values = buildNamedExpressions(context, node);
  if (values.length > 1) return { ...call('struct', values, spanOf(context, node)), bracketed: true };
  const alias = node.parts[1].parts.at(1);
  if (alias) throw errorAt(context, alias, 'PARSE_SYNTAX_ERROR', 'Expected an operator or a closing parenthesis here.');
  return values[0];
}

function buildCase(context: BuildContext, node: ParseNode): SyntaxExpression {
  const subject = node.parts[1].kind === 'expression' ? buildExpression(context, node.parts[1]) : undefined;
  const branches = node.all('branch').map((branch) => {
    const [test, then] = buildExpressions(context, branch);
    return { when: subject ? binary('=', subject, test, spanOf(context, branch.parts[1])) : test, then };
  });
  const otherwise = node.after('ELSE');
  return {
    kind: 'Case',
    subject,
    branches,
    otherwise: otherwise && buildExpression(context, otherwise),
    span: spanOf(context, node),
  };
}

function buildParameter(context: BuildContext, node: ParseNode): SyntaxExpression {
  const { parameters } = context.options;
  if (node.has('?')) {
    const index = context.markers.get(node.start) ?? 0;
    const value = parameters?.positional.at(index);
    if (!value) throw errorAt(context, node, 'UNBOUND_SQL_PARAMETER', `Parameter marker ${index + 1} has no value.`);
    return value;
  }
  if (context.markers.size > 0) {
    throw errorAt(
      context,
      node,
      'INVALID_QUERY_MIXED_QUERY_PARAMETERS',
      'Use either named markers or question marks, not both.',
    );
  }
  const name = buildName(node.parts[1]);
  const value = parameters?.named.get(name);
  if (!value)
    throw errorAt(
      context,
      node,
      'UNBOUND_SQL_PARAMETER',
      `:${name} has no value. On the command line, give one with --param ${name}=VALUE.`,
    );
  return value;
}
