import { definitionOf, type Evaluator } from '../../functions/resolve.js';
import { caseWhen, compare, literal, named, newColumn, passThrough } from '../../plan/build.js';
import { expressionKey } from '../../plan/expression-key.js';
import { isConstant, mapSortKeys } from '../../plan/expression-tree.js';
import type { AggregateCall, Column, Expression, Named } from '../../plan/expression.js';
import type { Aggregate, LogicalPlan } from '../../plan/logical-plan.js';
import { INT, isFloating } from '../../types/data-type.js';
import { orEmptyResult } from '../empty-group.js';
import { aggregateCall, renewed } from '../nodes.js';
import { decompose, finishAggregate, isDecomposable, type Levels } from '../partial-aggregates.js';
import { planRule, required } from '../rule.js';
import { partition, withoutRepeats } from '../terms.js';

type Item = Named<AggregateCall>;

/** Calls that look at the same values of the same rows. */
interface InputGroup {
  readonly inputs: readonly Expression[];
  readonly filter: Expression | undefined;
  readonly items: Item[];
}

/**
 * Computes DISTINCT aggregates in two steps: group by the keys and the arguments, which removes repeats, then aggregate
 * by the keys alone. Both steps are ordinary aggregations, so they run in parallel and can spill.
 */
export const splitDistinctAggregates = required(
  planRule('SplitDistinctAggregates', 'Aggregate', (aggregate, { evaluate }) => {
    if (!aggregate.aggregates.some((item) => item.expression.distinct)) return aggregate;
    const items = aggregate.aggregates.map(dropNeedlessDistinct);
    const [distinct, plain] = partition(items, (item) => item.expression.distinct);
    if (distinct.length === 0) return { ...aggregate, aggregates: items };

    const groups = groupByInputs(distinct);
    const [{ inputs, filter }] = groups;
    const needsOneCopy = groups.length === 1 && inputs.length > 0 && !filter && plain.every(keepsValueInParts);
    return needsOneCopy ? regroup(aggregate, groups[0], plain, evaluate) : expand(aggregate, groups, plain, evaluate);
  }),
);

function dropNeedlessDistinct({ column, expression }: Item): Item {
  const { ignoresRepeats } = definitionOf(expression);
  return { column, expression: ignoresRepeats ? { ...expression, distinct: false } : expression };
}

function groupByInputs(items: readonly Item[]): InputGroup[] {
  const groups = new Map<string, InputGroup>();
  for (const item of items) {
    const { filter } = item.expression;
    const inputs = withoutRepeats(inputsOf(item.expression));
    const key = `${inputs.map(expressionKey).sort().join()} where ${filter ? expressionKey(filter) : ''}`;
    const group = groups.get(key) ?? { inputs, filter, items: [] };
    group.items.push(item);
    groups.set(key, group);
  }
  return [...groups.values()];
}

/** Constants are left out: a function may need to see them as such. */
function inputsOf(call: AggregateCall): Expression[] {
  return [...call.args, ...call.orderBy.map((key) => key.expression)].filter((input) => !isConstant(input));
}

/** The call, reading each of its inputs from the column at the same position. */
function reading(call: AggregateCall, group: InputGroup, columns: Column[], filter?: Expression): AggregateCall {
  const keys = group.inputs.map(expressionKey);
  const replace = (input: Expression): Expression => columns[keys.indexOf(expressionKey(input))] ?? input;
  return {
    ...call,
    distinct: false,
    args: call.args.map(replace),
    orderBy: mapSortKeys(call.orderBy, replace),
    filter,
  };
}

/** Adding doubles in another order can change the last digits, which would show even on a few rows. */
function keepsValueInParts(item: Item): boolean {
  return isDecomposable(item) && !item.expression.args.some(({ type }) => isFloating(type));
}

/** With one set of distinct arguments, the other aggregates are computed for each distinct value and then combined. */
function regroup(aggregate: Aggregate, group: InputGroup, plain: readonly Item[], evaluate: Evaluator): LogicalPlan {
  const values = group.inputs.map((input) => named('distinct', input));
  const columns = values.map(({ column }) => column);
  const levels = decompose(plain, evaluate);
  for (const { column, expression } of group.items)
    levels.upper.push({ column, expression: reading(expression, group, columns) });
  const keys = aggregate.keys.map(({ column, expression }) => ({ column: renewed(column), expression }));
  return stack(aggregate, aggregate.child, [...keys, ...values], levels);
}

/**
 * In general, each row is emitted once for each group of calls, tagged with the group's number and with NULL for the
 * inputs of the others. A plain aggregate is finished in the first step, and the second only picks up its result.
 */
function expand(
  aggregate: Aggregate,
  distinct: InputGroup[],
  plain: readonly Item[],
  evaluate: Evaluator,
): LogicalPlan {
  const groups = [...distinct, ...groupByFilter(plain)];
  const tag = newColumn('gid', INT);
  const keys = aggregate.keys.map(({ column }) => renewed(column));
  const columns = groups.map(({ inputs }) => inputs.map((input) => newColumn('input', input.type)));
  const projections = groups.map((own, number) => {
    const guarded = (value: Expression): Expression =>
      own.filter ? caseWhen([{ when: own.filter, then: value }]) : value;
    const inputs = groups.flatMap((group) =>
      group.inputs.map((input) => (group === own ? guarded(input) : literal(null, input.type))),
    );
    return [...aggregate.keys.map((key) => key.expression), guarded(literal(number, INT)), ...inputs];
  });

  const levels: Levels = { lower: [], upper: [], results: new Map() };
  groups.forEach((group, number) => {
    const isOwnRow = compare('=', tag, literal(number, INT));
    for (const { column, expression } of group.items) {
      const call = reading(expression, group, columns[number], isOwnRow);
      if (expression.distinct) {
        levels.upper.push({ column, expression: call });
        continue;
      }
      const finished = named(column.name, call);
      const picked = named(column.name, aggregateCall('first', finished.column, isOwnRow, evaluate));
      levels.lower.push(finished);
      levels.upper.push(picked);
      levels.results.set(column.id, orEmptyResult(picked.column, call, evaluate));
    }
  });
  const output = [...keys, tag, ...columns.flat()];
  const lowerKeys = [...keys, tag, ...columns.slice(0, distinct.length).flat()].map(passThrough);
  return stack(aggregate, { kind: 'Expand', child: aggregate.child, output, projections }, lowerKeys, levels);
}

function groupByFilter(items: readonly Item[]): InputGroup[] {
  const keyOf = ({ expression: { filter } }: Item): string => (filter ? expressionKey(filter) : '');
  return [...new Set(items.map(keyOf))].map((key) => {
    const members = items.filter((item) => keyOf(item) === key);
    const inputs = withoutRepeats(members.flatMap((item) => inputsOf(item.expression)));
    return { inputs, filter: members[0].expression.filter, items: members };
  });
}

/** `lowerKeys` start with the stand-ins for the aggregate's own keys. */
function stack(aggregate: Aggregate, child: LogicalPlan, lowerKeys: readonly Named[], levels: Levels): LogicalPlan {
  const lower: Aggregate = { kind: 'Aggregate', child, keys: lowerKeys, aggregates: levels.lower };
  const keys = aggregate.keys.map(({ column }, index) => ({
    column: renewed(column),
    expression: lowerKeys[index].column,
  }));
  return finishAggregate(aggregate, lower, keys, levels);
}
