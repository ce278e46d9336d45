/** Constructors for the plan nodes that rules make. Each leaves out a node that would do nothing. */
import { DEFAULT_SETTINGS } from '../config/eval-settings.js';
import { resolveCall, type Evaluator } from '../functions/resolve.js';
import { and, named, newId, passThrough } from '../plan/build.js';
import { expectKind, update } from '../plan/expression-tree.js';
import type { AggregateCall, Column, Expression, Named, SortKey, WindowCall } from '../plan/expression.js';
import type { Join, JoinType, LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';

export function filterBy(child: LogicalPlan, terms: readonly Expression[]): LogicalPlan {
  return terms.length === 0 ? child : { kind: 'Filter', child, condition: and(terms) };
}

export function conditionOf(terms: readonly Expression[]): Expression | undefined {
  return terms.length === 0 ? undefined : and(terms);
}

export function joinOn(type: JoinType, left: LogicalPlan, right: LogicalPlan, terms: readonly Expression[]): Join {
  return { kind: 'Join', type, left, right, condition: conditionOf(terms) };
}

export function project(child: LogicalPlan, items: readonly Named[]): LogicalPlan {
  return { kind: 'Project', child, items };
}

/** Emits exactly these of the child's columns. */
export function projectTo(child: LogicalPlan, columns: readonly Column[]): LogicalPlan {
  const output = outputOf(child);
  const same = output.length === columns.length && columns.every(({ id }, index) => id === output[index].id);
  return same ? child : project(child, columns.map(passThrough));
}

/** Emits the child's columns, then these. */
export function extend(child: LogicalPlan, items: readonly Named[]): LogicalPlan {
  return items.length === 0 ? child : project(child, [...outputOf(child).map(passThrough), ...items]);
}

/** Emits the child's columns under other ids, by position. */
export function renameTo(child: LogicalPlan, columns: readonly Column[]): LogicalPlan {
  const output = outputOf(child);
  return project(
    child,
    columns.map((column, index) => ({ column, expression: output[index] })),
  );
}

export function emptyLike(plan: LogicalPlan): LogicalPlan {
  return { kind: 'Values', output: outputOf(plan), rows: [] };
}

export function renewed(column: Column): Column {
  return { ...column, id: newId() };
}

export function asNullable(column: Column): Column {
  return update(column, { nullable: true });
}

export function isPassThrough({ column, expression }: Named): boolean {
  return expression.kind === 'Column' && expression.id === column.id;
}

/** What each item's column stands for, to give to `substitute`. */
export function definitionsOf(items: readonly Named[]): Map<number, Expression> {
  return new Map(items.map(({ column, expression }) => [column.id, expression]));
}

/** Pairs columns with what stands at the same position elsewhere, to give to `substitute`. */
export function byPosition(from: readonly Column[], to: readonly Expression[]): Map<number, Expression> {
  return new Map(from.map(({ id }, index) => [id, to[index]]));
}

export function aggregateCall(
  name: string,
  argument: Expression,
  filter: Expression | undefined,
  evaluate: Evaluator,
  settings = DEFAULT_SETTINGS,
): AggregateCall {
  return expectKind(resolveCall({ name, args: [argument], filter }, { settings, evaluate }), 'AggregateCall');
}

/** Appends each row's number within its partition. */
export function numberRows(
  child: LogicalPlan,
  partitionBy: readonly Expression[],
  orderBy: readonly SortKey[],
  evaluate: Evaluator,
): { plan: LogicalPlan; number: Column } {
  const resolved = resolveCall({ name: 'row_number', args: [] }, { settings: DEFAULT_SETTINGS, evaluate });
  const item = named<WindowCall>('row_number', {
    kind: 'WindowCall',
    call: expectKind(resolved, 'AnalyticCall'),
    partitionBy,
    orderBy,
    frame: { unit: 'rows', start: { kind: 'unboundedPreceding' }, end: { kind: 'currentRow' } },
    type: resolved.type,
    nullable: false,
  });
  return { plan: { kind: 'Window', child, functions: [item] }, number: item.column };
}
