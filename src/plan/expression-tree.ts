/** Walking and rebuilding expressions. A node that does not change keeps its identity. */
import { internalError } from '../errors/sql-error.js';
import type { AggregateCall, AnalyticCall, Column, Expression, SortKey } from './expression.js';

export type Rewrite<T> = (node: T) => T;

/** `items.map`, but the same array when no item changes. */
export function mapSame<T>(items: readonly T[], rewrite: Rewrite<T>): readonly T[] {
  let result: T[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = rewrite(items[index]);
    if (item !== items[index]) result ??= items.slice(0, index);
    result?.push(item);
  }
  return result ?? items;
}

/** `{ ...node, ...changes }`, but the same node when nothing differs. */
export function update<T extends object>(node: T, changes: Partial<T>): T {
  for (const key in changes) if (changes[key] !== node[key]) return { ...node, ...changes };
  return node;
}

export function mapSortKeys(keys: readonly SortKey[], rewrite: Rewrite<Expression>): readonly SortKey[] {
  return mapSame(keys, (key) => update(key, { expression: rewrite(key.expression) }));
}

/**
 * Rewrites the direct operands. A subquery's plan is not one of them. The operands of a window call are those of its
 * function, so that a search for aggregates does not mistake `sum(x) OVER ()` for one.
 */
export function mapOperands(node: Expression, rewrite: Rewrite<Expression>): Expression {
  switch (node.kind) {
    case 'Literal':
    case 'Column':
    case 'Variable':
      return node;
    case 'Cast':
    case 'Not':
    case 'IsNull':
    case 'IsNotNull':
    case 'GetField':
      return update(node, { child: rewrite(node.child) });
    case 'Lambda':
      return update(node, { body: rewrite(node.body) });
    case 'Let':
      return update(node, { value: rewrite(node.value), body: rewrite(node.body) });
    case 'Compare':
      return update(node, { left: rewrite(node.left), right: rewrite(node.right) });
    case 'And':
    case 'Or':
      return update(node, { terms: mapSame(node.terms, rewrite) });
    case 'In':
      return update(node, { value: rewrite(node.value), list: mapSame(node.list, rewrite) });
    case 'Case':
      return update(node, {
        branches: mapSame(node.branches, (each) =>
          update(each, { when: rewrite(each.when), then: rewrite(each.then) }),
        ),
        otherwise: node.otherwise && rewrite(node.otherwise),
      });
    case 'Coalesce':
    case 'Call':
      return update(node, { args: mapSame(node.args, rewrite) });
    case 'AggregateCall':
    case 'AnalyticCall':
      return mapCallOperands(node, rewrite);
    case 'WindowCall':
      return update(node, {
        call: mapCallOperands(node.call, rewrite),
        partitionBy: mapSame(node.partitionBy, rewrite),
        orderBy: mapSortKeys(node.orderBy, rewrite),
      });
    case 'Subquery':
      return update(node, { values: mapSame(node.values, rewrite) });
  }
}

function mapCallOperands(
  call: AggregateCall | AnalyticCall,
  rewrite: Rewrite<Expression>,
): AggregateCall | AnalyticCall {
  const args = mapSame(call.args, rewrite);
  if (call.kind === 'AnalyticCall') return update(call, { args });
  return update(call, {
    args,
    orderBy: mapSortKeys(call.orderBy, rewrite),
    filter: call.filter && rewrite(call.filter),
  });
}

export function operandsOf(node: Expression): Expression[] {
  const operands: Expression[] = [];
  mapOperands(node, (operand) => (operands.push(operand), operand));
  return operands;
}

/** Rewrites operands first, then the node. */
export function transformUp(node: Expression, rewrite: Rewrite<Expression>): Expression {
  const visit: Rewrite<Expression> = (each) => rewrite(mapOperands(each, visit));
  return visit(node);
}

/** Replaces the outermost nodes for which `replace` gives something, and does not look inside the replacements. */
export function replaceDown(node: Expression, replace: (node: Expression) => Expression | undefined): Expression {
  const visit: Rewrite<Expression> = (each) => replace(each) ?? mapOperands(each, visit);
  return visit(node);
}

/** Visits the node, then everything inside it. */
export function forEachNode(node: Expression, visit: (node: Expression) => void): void {
  replaceDown(node, (each) => void visit(each));
}

export function someNode(node: Expression, test: (node: Expression) => boolean): boolean {
  let found = false;
  replaceDown(node, (each) => {
    found ||= test(each);
    return found ? each : undefined;
  });
  return found;
}

/** The columns named outside any subquery's plan, by id. */
export function columnsIn(expressions: Iterable<Expression>): Map<number, Column> {
  const columns = new Map<number, Column>();
  for (const expression of expressions) {
    forEachNode(expression, (node) => node.kind === 'Column' && columns.set(node.id, node));
  }
  return columns;
}

/** Replaces columns by id, outside any subquery's plan. */
export function substitute(node: Expression, replacements: ReadonlyMap<number, Expression>): Expression {
  return replaceDown(node, (each) => (each.kind === 'Column' ? replacements.get(each.id) : undefined));
}

export function isDeterministic(node: Expression): boolean {
  return !someNode(node, (each) => each.kind === 'Call' && !each.deterministic);
}

/** Whether the value can be computed with no input row. */
export function isConstant(node: Expression): boolean {
  if (node.kind === 'Literal') return true;
  const bound = new Set<number>();
  return !someNode(node, (each) => {
    if (each.kind === 'Lambda') for (const param of each.params) bound.add(param.id);
    if (each.kind === 'Let') bound.add(each.variable.id);
    if (each.kind === 'Variable') return !bound.has(each.id);
    return each.kind === 'Call' ? !each.deterministic || each.user !== undefined : NEEDS_ROWS.has(each.kind);
  });
}

const NEEDS_ROWS = new Set<Expression['kind']>(['Column', 'AggregateCall', 'AnalyticCall', 'WindowCall', 'Subquery']);

export function conjunctsOf(condition: Expression | undefined): readonly Expression[] {
  if (!condition) return [];
  return condition.kind === 'And' ? condition.terms.flatMap(conjunctsOf) : [condition];
}

/** For a rewrite that must not change a node's kind. */
export function expectKind<K extends Expression['kind']>(node: Expression, kind: K): Expression & { kind: K } {
  if (node.kind !== kind) throw internalError(`Expected a ${kind} but found a ${node.kind}.`);
  return node as Expression & { kind: K };
}
