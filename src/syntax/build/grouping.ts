import type { ParseNode } from '../../../grammar/parse-node.js';
import type { SyntaxExpression } from '../tree/expressions.js';
import type { GroupingElement } from '../tree/queries.js';
import { errorAt, type BuildContext } from './context.js';
import { buildExpression, buildExpressions } from './expressions.js';

type KeySet = readonly SyntaxExpression[];

/** A CUBE of n elements has 2^n sets. */
const MAX_CUBE_ELEMENTS = 16;

export function buildGroupBy(context: BuildContext, node: ParseNode): GroupingElement[] {
  const entries = node.parts.filter(
    ({ kind }) => kind === 'expression' || kind === 'rollup' || kind === 'groupingSets',
  );
  const trailing = node.find('trailingSets');
  if (!trailing && !node.has('WITH')) return entries.map((entry) => buildElement(context, entry));

  const nested = entries.find(({ kind }) => kind !== 'expression');
  if (nested)
    throw errorAt(
      context,
      nested,
      'PARSE_SYNTAX_ERROR',
      'Only plain keys can come before WITH ROLLUP, WITH CUBE or GROUPING SETS.',
    );
  const keys = buildExpressions(context, node);
  if (trailing) return [{ kind: 'GroupingSets', sets: expandSets(context, trailing), keys }];
  return [{ kind: node.has('ROLLUP') ? 'Rollup' : 'Cube', sets: keys.map((key) => [key]) }];
}

function buildElement(context: BuildContext, node: ParseNode): GroupingElement {
  if (node.kind === 'expression') return { kind: 'Key', expression: buildExpression(context, node) };
  if (node.kind === 'groupingSets') return { kind: 'GroupingSets', sets: expandSets(context, node) };
  return { kind: node.has('ROLLUP') ? 'Rollup' : 'Cube', sets: buildRollupElements(context, node) };
}

function buildRollupElements(context: BuildContext, node: ParseNode): KeySet[] {
  return node.all('groupingSet').map((set) => {
    if (!set.has('expression'))
      throw errorAt(context, set, 'INVALID_SQL_SYNTAX', `${node.parts[0].kind} cannot hold an empty set.`);
    return buildExpressions(context, set);
  });
}

function expandSets(context: BuildContext, node: ParseNode): KeySet[] {
  if (node.kind === 'groupingSet') return [buildExpressions(context, node)];
  if (node.kind !== 'rollup') return node.parts.flatMap((part) => expandSets(context, part));

  const elements = buildRollupElements(context, node);
  if (node.has('ROLLUP'))
    return [...elements.map((_, dropped) => elements.slice(0, elements.length - dropped).flat()), []];
  if (elements.length > MAX_CUBE_ELEMENTS) {
    throw errorAt(
      context,
      node,
      'INVALID_SQL_SYNTAX',
      `A CUBE inside GROUPING SETS can have at most ${MAX_CUBE_ELEMENTS} elements.`,
    );
  }
  return elements.reduceRight<KeySet[]>((rest, element) => [...rest.map((set) => [...element, ...set]), ...rest], [[]]);
}
