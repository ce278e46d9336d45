/** Walking and rebuilding logical plans. A node that does not change keeps its identity. */
import type { Column, Expression, Named } from './expression.js';
import { expectKind, forEachNode, mapSame, mapSortKeys, update, type Rewrite } from './expression-tree.js';
import type { Join, LogicalPlan } from './logical-plan.js';

const outputs = new WeakMap<LogicalPlan, readonly Column[]>();

export function outputOf(plan: LogicalPlan): readonly Column[] {
  if ('output' in plan) return plan.output;
  let output = outputs.get(plan);
  if (!output) outputs.set(plan, (output = deriveOutput(plan)));
  return output;
}

const columnsOf = (items: readonly Named[]): Column[] => items.map((item) => item.column);

function deriveOutput(plan: Exclude<LogicalPlan, { output: unknown }>): readonly Column[] {
  switch (plan.kind) {
    case 'Range':
      return [plan.column];
    case 'Project':
      return columnsOf(plan.items);
    case 'Aggregate':
      return [...columnsOf(plan.keys), ...columnsOf(plan.aggregates)];
    case 'Window':
      return [...outputOf(plan.child), ...columnsOf(plan.functions)];
    case 'Generate':
      return [...outputOf(plan.child), ...plan.generated];
    case 'Join':
      return joinOutput(plan);
    case 'SetOperation':
      return outputOf(plan.left);
    default:
      return outputOf(plan.child);
  }
}

function joinOutput({ type, left, right, mark }: Join): readonly Column[] {
  if (type === 'semi' || type === 'anti') return outputOf(left);
  if (mark) return [...outputOf(left), mark];
  const side = (plan: LogicalPlan, padded: boolean): readonly Column[] =>
    padded ? outputOf(plan).map((column) => update(column, { nullable: true })) : outputOf(plan);
  return [...side(left, type === 'right' || type === 'full'), ...side(right, type !== 'inner' && type !== 'right')];
}

/** Rewrites the direct inputs. The plans inside subqueries and `Shared` are not among them. */
export function mapChildren(plan: LogicalPlan, rewrite: Rewrite<LogicalPlan>): LogicalPlan {
  if ('child' in plan) return update(plan, { child: rewrite(plan.child) });
  if ('left' in plan) return update(plan, { left: rewrite(plan.left), right: rewrite(plan.right) });
  if (plan.kind === 'Union') return update(plan, { children: mapSame(plan.children, rewrite) });
  if (plan.kind === 'Recursive') return update(plan, { anchor: rewrite(plan.anchor), step: rewrite(plan.step) });
  return plan;
}

export function childrenOf(plan: LogicalPlan): LogicalPlan[] {
  const children: LogicalPlan[] = [];
  mapChildren(plan, (child) => (children.push(child), child));
  return children;
}

/** Rewrites the node's own top-level expressions. Aggregate and window calls have to stay what they are. */
export function mapExpressions(plan: LogicalPlan, rewrite: Rewrite<Expression>): LogicalPlan {
  const items = (list: readonly Named[]): readonly Named[] =>
    mapSame(list, (item) => update(item, { expression: rewrite(item.expression) }));
  const calls = <E extends Expression>(list: readonly Named<E>[]): readonly Named<E>[] =>
    mapSame(list, (item) =>
      update(item, { expression: expectKind(rewrite(item.expression), item.expression.kind) as E }),
    );
  const rows = (list: readonly (readonly Expression[])[]): typeof list => mapSame(list, (row) => mapSame(row, rewrite));

  switch (plan.kind) {
    case 'Scan':
      return update(plan, { filters: mapSame(plan.filters, rewrite) });
    case 'Values':
      return update(plan, { rows: rows(plan.rows) });
    case 'Project':
      return update(plan, { items: items(plan.items) });
    case 'Filter':
      return update(plan, { condition: rewrite(plan.condition) });
    case 'Aggregate':
      return update(plan, { keys: items(plan.keys), aggregates: calls(plan.aggregates) });
    case 'Expand':
      return update(plan, { projections: rows(plan.projections) });
    case 'Window':
      return update(plan, { functions: calls(plan.functions) });
    case 'Generate':
      return update(plan, { generator: update(plan.generator, { input: rewrite(plan.generator.input) }) });
    case 'Join':
      return update(plan, {
        condition: plan.condition && rewrite(plan.condition),
        nullAware:
          plan.nullAware &&
          mapSame(plan.nullAware, (pair) => update(pair, { left: rewrite(pair.left), right: rewrite(pair.right) })),
      });
    case 'Sort':
      return update(plan, { keys: mapSortKeys(plan.keys, rewrite) });
    default:
      return plan;
  }
}

export function expressionsOf(plan: LogicalPlan): Expression[] {
  const expressions: Expression[] = [];
  mapExpressions(plan, (expression) => (expressions.push(expression), expression));
  return expressions;
}

/** Rewrites inputs first, then the node. */
export function transformPlanUp(plan: LogicalPlan, rewrite: Rewrite<LogicalPlan>): LogicalPlan {
  const visit: Rewrite<LogicalPlan> = (each) => rewrite(mapChildren(each, visit));
  return visit(plan);
}

/** Visits every node: those in subqueries too, and each shared plan once. */
export function forEachPlan(plan: LogicalPlan, visit: (plan: LogicalPlan) => void): void {
  const seen = new Set<number>();
  const walk = (node: LogicalPlan): void => {
    visit(node);
    if (node.kind === 'Shared' && !seen.has(node.id)) {
      seen.add(node.id);
      walk(node.plan);
    }
    for (const expression of expressionsOf(node)) {
      forEachNode(expression, (each) => each.kind === 'Subquery' && walk(each.plan));
    }
    childrenOf(node).forEach(walk);
  };
  walk(plan);
}

const outerColumns = new WeakMap<LogicalPlan, ReadonlyMap<number, Column>>();

/** The columns that a plan, its subqueries included, takes from an enclosing query. */
export function outerColumnsOf(plan: LogicalPlan): ReadonlyMap<number, Column> {
  const known = outerColumns.get(plan);
  if (known) return known;
  const used = new Map<number, Column>();
  const addOuter = (inner: LogicalPlan): void => outerColumnsOf(inner).forEach((column) => used.set(column.id, column));
  for (const expression of expressionsOf(plan)) {
    forEachNode(expression, (node) => {
      if (node.kind === 'Column') used.set(node.id, node);
      else if (node.kind === 'Subquery') addOuter(node.plan);
    });
  }
  const children = childrenOf(plan);
  children.forEach(addOuter);
  for (const column of plan.kind === 'Scan' ? plan.output : children.flatMap(outputOf)) used.delete(column.id);
  outerColumns.set(plan, used);
  return used;
}
