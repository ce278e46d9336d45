import { typeName } from '../types/type-names.js';
import { valueKey } from '../values/ordering.js';
import { newId } from './build.js';
import { operandsOf } from './expression-tree.js';
import type { Expression, FrameBound, SortKey } from './expression.js';

const keys = new WeakMap<object, string>();

/**
 * A text that is equal for expressions that compute the same thing, whatever their spelling and position.
 * Two subqueries are equal only if they hold the same plan object. Callers check determinism themselves.
 */
export function expressionKey(node: Expression): string {
  if (node.kind === 'Column') return `#${node.id}`;
  let key = keys.get(node);
  if (key === undefined) {
    key = `${ownKey(node)}(${operandsOf(node).map(expressionKey).join(',')})`;
    if (node.kind === 'Lambda') key = renumber(key, node.params);
    if (node.kind === 'Let') key = renumber(key, [node.variable]);
    keys.set(node, key);
  }
  return key;
}

export function sameExpression(a: Expression, b: Expression): boolean {
  return a === b || (a.kind === b.kind && expressionKey(a) === expressionKey(b));
}

/** Names bound variables by position and by the size of their scope, which tells nested scopes apart. */
function renumber(key: string, variables: readonly { id: number }[]): string {
  const size = key.split('(').length;
  return variables.reduce((text, { id }, index) => text.replaceAll(`Variable${id}(`, `Bound${size}.${index}(`), key);
}

function ownKey(node: Expression): string {
  switch (node.kind) {
    case 'Literal':
      return `${typeName(node.type)}:${Object.is(node.value, -0) ? '-0' : valueKey(node.value)}`;
    case 'Variable':
      return `Variable${node.id}`;
    case 'Cast':
      return `Cast:${node.mode}:${typeName(node.type)}:${node.settings.timeZone}`;
    case 'Compare':
      return node.operator;
    case 'GetField':
      return `.${node.ordinal}`;
    case 'Call':
      return `${node.user?.id ?? node.name}:${node.settings.ansi}:${node.settings.timeZone}:${[node.type, ...(node.collatedTypes ?? [])].map(typeName).join()}`;
    case 'AggregateCall':
      return `${node.user?.id ?? node.name}:${node.distinct}:${node.ignoreNulls}:${Boolean(node.filter)}:${directions(node.orderBy)}`;
    case 'AnalyticCall':
      return `${node.name}:${node.ignoreNulls}`;
    case 'WindowCall': {
      const frame = `${node.frame.unit}:${boundKey(node.frame.start)}:${boundKey(node.frame.end)}`;
      return `${ownKey(node.call)}:${node.partitionBy.length}:${directions(node.orderBy)}:${frame}`;
    }
    case 'Subquery':
      if (!keys.has(node.plan)) keys.set(node.plan, String(newId()));
      return `${node.form}:${keys.get(node.plan)}`;
    default:
      return node.kind;
  }
}

function directions(order: readonly SortKey[]): string {
  return order.map((key) => (key.descending ? 2 : 0) + (key.nullsFirst ? 1 : 0)).join('');
}

function boundKey(bound: FrameBound): string {
  return 'offset' in bound ? bound.kind + expressionKey(bound.offset) : bound.kind;
}
