/** Aggregates that can be computed for parts of a group, and then put together from those results. */
import type { Combiner } from '../functions/definition.js';
import { definitionOf, resolveCall, type Evaluator } from '../functions/resolve.js';
import { castTo, named } from '../plan/build.js';
import { expressionKey } from '../plan/expression-key.js';
import type { AggregateCall, Column, Expression, Named } from '../plan/expression.js';
import type { Aggregate, LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import { DOUBLE } from '../types/data-type.js';
import { orEmptyResult } from './empty-group.js';
import { aggregateCall, asNullable, project } from './nodes.js';

type Item = Named<AggregateCall>;

/** The calls of the two aggregations, and how to get each original column that the upper one does not emit. */
export interface Levels {
  readonly lower: Item[];
  readonly upper: Item[];
  readonly results: Map<number, Expression>;
}

/** Fewer rows than this are not worth a second aggregation. */
export const MANY_ROWS = 50_000;

function combinerOf(call: AggregateCall): Combiner | undefined {
  return call.distinct ? undefined : definitionOf(call).combiner?.(call);
}

export function isDecomposable({ expression }: Item): boolean {
  return combinerOf(expression) !== undefined;
}

/** Splits decomposable calls. `carry` gives the column under which a lower result reaches the upper aggregation. */
export function decompose(
  items: readonly Item[],
  evaluate: Evaluator,
  carry: (column: Column) => Column = asNullable,
): Levels {
  const levels: Levels = { lower: [], upper: [], results: new Map() };
  const totals = new Map<string, Column>();
  const totalOf = (call: AggregateCall, name: string): Column => {
    const known = totals.get(expressionKey(call));
    if (known) return known;
    const part = named(name, call);
    const combiner = combinerOf(call) as Combiner;
    const whole = named(name, aggregateCall(combiner, carry(part.column), undefined, evaluate, call.settings));
    levels.lower.push(part);
    levels.upper.push(whole);
    totals.set(expressionKey(call), whole.column);
    return whole.column;
  };
  const resultOf = ({ column, expression: call }: Item): Expression => {
    const { settings } = call;
    // The sum of no parts is NULL, which a count never is.
    if (!call.nullable) return orEmptyResult(totalOf(call, column.name), call, evaluate);
    if (combinerOf(call) !== 'mean') return castTo(totalOf(call, column.name), call.type, settings);
    const value = castTo(call.args[0], DOUBLE, settings);
    const args = ['sum', 'count'].map((name) =>
      totalOf(aggregateCall(name, value, call.filter, evaluate, settings), name),
    );
    return resolveCall({ name: 'try_divide', args }, { settings, evaluate });
  };
  for (const item of items) levels.results.set(item.column.id, resultOf(item));
  return levels;
}

/** The upper aggregation, emitting the columns of the original one. */
export function finishAggregate(
  original: Aggregate,
  child: LogicalPlan,
  keys: readonly Named[],
  levels: Levels,
): LogicalPlan {
  return project(
    { kind: 'Aggregate', child, keys, aggregates: levels.upper },
    outputOf(original).map((column, index) => ({
      column,
      expression: keys[index]?.column ?? levels.results.get(column.id) ?? column,
    })),
  );
}
