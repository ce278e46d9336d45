/**
 * One SELECT, with the ORDER BY on top of it. Its operators run in this order: aggregation, HAVING, generators, windows,
 * QUALIFY, projection, DISTINCT, sort.
 */
import { SqlError } from '../../errors/sql-error.js';
import type { Analyzed, Attribute, Attributes } from '../../plan/attributes.js';
import { named, passThrough } from '../../plan/build.js';
import type { Column, Expression, Named, SortKey } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { SortItem } from '../../syntax/tree/expressions.js';
import type { Select } from '../../syntax/tree/queries.js';
import { addIfNew } from '../../values/first-seen.js';
import type { Environment } from '../environment.js';
import { columnsUsedBy } from '../expressions/correlation.js';
import { findKind, rejectAggregates } from '../expressions/placement.js';
import { asNullable, originOf } from '../names/attributes.js';
import { sortRows } from '../relations/row-clauses.js';
import { distinctRows } from '../relations/set-operations.js';
import { Aggregation } from './aggregation.js';
import { LaterClauses } from './clauses.js';
import { hasGroupingSets, resolveGrouping } from './grouping.js';
import { passesThrough, SelectList, type Item } from './items.js';
import { Layers } from './layers.js';
import { hoistSessionWindow } from './session-windows.js';
import { hoistTimeWindow } from './time-windows.js';

export interface SelectOptions {
  readonly order?: readonly SortItem[];
  /** Input columns that stay reachable as hidden ones. */
  readonly carried?: readonly Attribute[];
  /** Sees the items before they are aggregated. */
  readonly check?: (items: readonly Item[]) => void;
}

export function analyzeSelect(
  select: Select,
  input: Analyzed,
  env: Environment,
  options: SelectOptions = {},
): Analyzed {
  const [hoisted, source] = hoistTimeWindow(...hoistSessionWindow(select, input, env), env);
  if (!select.distinct) return stackOperators(hoisted, source, env, options);
  const rows = distinctRows(stackOperators(hoisted, source, env, {}));
  return options.order ? sortRows(rows, options.order, env) : rows;
}

function stackOperators(select: Select, input: Analyzed, env: Environment, options: SelectOptions): Analyzed {
  const { order, carried = [] } = options;
  // A key that a grouping set leaves out is NULL, whatever the input holds.
  const source: Attributes = hasGroupingSets(select)
    ? { visible: asNullable(input.visible), hidden: asNullable(input.hidden) }
    : input;
  const declaresGroups = select.groupBy !== undefined || select.having !== undefined;
  const list = new SelectList(select.items, source, env, declaresGroups);
  options.check?.(list.items);
  if (select.piped) rejectPipedAggregates(list.items);
  const grouping = declaresGroups || holdsAggregate(list, env) ? resolveGrouping(select, list, source, env) : undefined;
  const aggregation = grouping && new Aggregation(input.plan, grouping, env);

  const lift = (expression: Expression): Expression =>
    aggregation?.lift(expression, (column) => rejectUngrouped(column, select)) ?? expression;
  const items = list.items.map((item) => liftItem(item, lift));
  const generators = list.generators.map(({ generator, columns }) => ({
    generator: { ...generator, input: lift(generator.input) },
    columns,
  }));
  const clauses = new LaterClauses(source, list.items, aggregation, env);
  const having = select.having && clauses.having(select.having);
  const qualify = select.qualify && clauses.qualify(select.qualify);
  const keys = order && clauses.order(order);

  const computed = items.filter((item) => !passesThrough(item)).map(toNamed);
  const layers = new Layers(aggregation?.build() ?? input.plan, computed);
  const seesGenerated =
    having && generators.length > 0 && [...columnsUsedBy([having]).values()].some((each) => list.generatorOf(each));
  if (having && !seesGenerated) layers.filter(having);
  for (const generated of generators) layers.generate(generated);
  if (having && seesGenerated) layers.filter(having);
  if (qualify) {
    layers.settleWindows();
    layers.filter(qualify);
  }
  const outputs = withoutRepeatedIds(items);
  const plan = projectAndSort(layers, outputs.map(toNamed), carried, keys ?? []);
  return {
    plan,
    visible: outputs.map((item) => item.attribute),
    hidden: carried,
    beneath: aggregation ? undefined : input,
  };
}

function toNamed({ attribute, expression }: Item): Named {
  return { column: attribute.column, expression };
}

function holdsAggregate({ items, generators }: SelectList, { statement: { outerAggregates } }: Environment): boolean {
  const expressions = [...items.map((item) => item.expression), ...generators.map(({ generator }) => generator.input)];
  if (expressions.some((expression) => expression.kind !== 'Column' && findKind(expression, 'AggregateCall')))
    return true;
  // The argument of a SQL function can be an aggregate that has moved into the function's subquery.
  const subqueries = outerAggregates.size > 0 ? expressions.filter((each) => findKind(each, 'Subquery')) : [];
  return [...columnsUsedBy(subqueries).keys()].some((id) => outerAggregates.has(id));
}

function rejectPipedAggregates(items: readonly Item[]): void {
  for (const { expression } of items) {
    rejectAggregates(expression, 'A pipe operator other than AGGREGATE', 'PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION');
  }
}

function rejectUngrouped({ name }: Column, select: Select): never {
  const advice = `Add it to GROUP BY, or write any_value(${name}).`;
  const keyless = !select.groupBy?.length;
  throw new SqlError(
    keyless ? 'MISSING_GROUP_BY' : 'MISSING_AGGREGATION',
    keyless
      ? `The query aggregates all rows into one, so ${name} has no single value. ${advice}`
      : `${name} is neither grouped nor aggregated. ${advice}`,
    select.items.find((item) => item.kind === 'Name' && item.parts.at(-1) === name)?.span ?? select.span,
  );
}

function liftItem(item: Item, lift: (expression: Expression) => Expression): Item {
  const expression = lift(item.expression);
  if (expression === item.expression) return item;
  const { attribute } = item;
  if (!passesThrough(item) || expression.kind !== 'Column') {
    return { attribute: { ...attribute, column: { ...attribute.column, nullable: expression.nullable } }, expression };
  }
  const column = { ...expression, name: attribute.column.name };
  return { attribute: { ...attribute, column }, expression: column };
}

/** In `SELECT a, a` the second column needs an id of its own. */
function withoutRepeatedIds(items: readonly Item[]): Item[] {
  const seen = new Set<number>();
  return items.map((item) => {
    const { attribute } = item;
    if (addIfNew(seen, attribute.column.id)) return item;
    const { column, expression } = named(attribute.column.name, item.expression);
    return { attribute: { ...attribute, column, repeats: originOf(attribute) }, expression };
  });
}

function projectAndSort(
  layers: Layers,
  outputs: readonly Named[],
  carried: readonly Attribute[],
  keys: readonly SortKey[],
): LogicalPlan {
  const items = layers.finish(outputs);
  const needed = columnsUsedBy([...carried.map(({ column }) => column), ...keys.map((key) => key.expression)]);
  if (needed.size > 0) for (const { column } of items) needed.delete(column.id);
  const extra = needed.size > 0 ? outputOf(layers.plan).filter(({ id }) => needed.has(id)) : [];
  const project: LogicalPlan = { kind: 'Project', child: layers.plan, items: [...items, ...extra.map(passThrough)] };
  return keys.length > 0 ? { kind: 'Sort', child: project, keys } : project;
}
