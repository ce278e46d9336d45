import { CollationLowering, usesCollations } from '../functions/collation/lowering.js';
import { definitionOf, type Evaluator } from '../functions/resolve.js';
import { named, passThrough } from '../plan/build.js';
import { sameExpression } from '../plan/expression-key.js';
import { mapSortKeys, transformUp, update } from '../plan/expression-tree.js';
import type { AggregateCall, Column, Expression, Frame, Named, WindowCall } from '../plan/expression.js';
import type { Aggregate, LogicalPlan, SetOperation, Window } from '../plan/logical-plan.js';
import { expressionsOf, forEachPlan, mapChildren, mapExpressions, outputOf } from '../plan/plan-tree.js';
import { isCollated } from '../types/collation.js';
import type { RuleContext } from './rule.js';
import { setOperationsToJoins } from './rules/set-operations-to-joins.js';
/** Puts keys in place of collated strings wherever a plan compares them. No rule or operator then has to know of collations. */
const WHOLE_PARTITION: Frame = {
  unit: 'rows',
  start: { kind: 'unboundedPreceding' },
  end: { kind: 'unboundedFollowing' },
};
/** These tell equal values apart, even without DISTINCT. */
const COUNTS_VALUES = /^(collect_set|mode|approx_count_distinct|approx_top_k(_accumulate)?)$/;

export function lowerCollations(plan: LogicalPlan, evaluate: Evaluator): LogicalPlan {
  let isNeeded = false;
  forEachPlan(plan, (node) => {
    isNeeded ||=
      (node.kind === 'Scan' && node.output.some(({ type }) => isCollated(type))) ||
      expressionsOf(node).some(usesCollations);
  });
  return isNeeded ? new PlanLowering(evaluate).plan(plan) : plan;
}

class PlanLowering {
  private readonly lowering: CollationLowering;
  private readonly shared = new Map<number, LogicalPlan>();

  constructor(private readonly evaluate: Evaluator) {
    this.lowering = new CollationLowering(evaluate);
  }

  plan(plan: LogicalPlan): LogicalPlan {
    if (plan.kind === 'SetOperation' && outputOf(plan).some(({ type }) => isCollated(type)))
      return this.plan(this.setOperation(plan));
    if (plan.kind === 'Shared') {
      this.shared.set(plan.id, this.shared.get(plan.id) ?? this.plan(plan.plan));
      return { ...plan, plan: this.shared.get(plan.id) as LogicalPlan };
    }
    const node = mapExpressions(
      mapChildren(plan, (child) => this.plan(child)),
      (each) => transformUp(each, (inner) => this.expression(inner)),
    );
    if (node.kind === 'Sort') return { ...node, keys: this.lowering.sortKeys(node.keys) };
    return node.kind === 'Aggregate' ? this.aggregate(node) : node.kind === 'Window' ? this.window(node) : node;
  }

  private expression(node: Expression): Expression {
    if (node.kind !== 'Subquery') return this.lowering.node(node);
    const plan = this.plan(node.plan);
    if (!node.values.some(({ type }) => isCollated(type))) return update(node, { plan });
    const items = outputOf(plan).map((column) => named(column.name, this.lowering.key(column)));
    return {
      ...node,
      values: node.values.map((value) => this.lowering.key(value)),
      plan: { kind: 'Project', child: plan, items },
    };
  }

  /** A group shows the first of its equal keys. */
  private aggregate(node: Aggregate): LogicalPlan {
    const { lowering } = this;
    const isPlain = ({ column }: Named): boolean => !isCollated(column.type);
    const keys = node.keys.map((key) => (isPlain(key) ? key : named(key.column.name, lowering.key(key.expression))));
    const firsts = node.keys
      .filter((key) => !isPlain(key))
      .map((key) => named(key.column.name, lowering.call('first', [key.expression]) as AggregateCall));
    const below: Named<WindowCall>[] = [];
    const aggregates = node.aggregates.map((each) => ({
      ...each,
      expression: this.aggregateCall(
        each.expression,
        keys.map(({ expression }) => expression),
        below,
      ),
    }));
    const child: LogicalPlan = {
      kind: 'Aggregate',
      child: withWindows(node.child, below),
      keys,
      aggregates: [...aggregates, ...firsts],
    };
    if (firsts.length === 0) return child;
    const items = node.keys.map((key) =>
      isPlain(key) ? passThrough(key.column) : { column: key.column, expression: (firsts.shift() as Named).column },
    );
    return { kind: 'Project', child, items: [...items, ...aggregates.map(({ column }) => passThrough(column))] };
  }

  private window(node: Window): LogicalPlan {
    const below: Named<WindowCall>[] = [];
    const functions = node.functions.map(({ column, expression: over }) => {
      const partitionBy = over.partitionBy.map((key) => this.lowering.key(key));
      const call = over.call.kind === 'AggregateCall' ? this.aggregateCall(over.call, partitionBy, below) : over.call;
      return { column, expression: { ...over, call, partitionBy, orderBy: this.lowering.sortKeys(over.orderBy) } };
    });
    const child: LogicalPlan = { kind: 'Window', child: withWindows(node.child, below), functions };
    return below.length === 0 ? child : { kind: 'Project', child, items: outputOf(node).map(passThrough) };
  }

  /** Where equal values have to count as one, a window in `below` first replaces each by the first of its group. */
  private aggregateCall(call: AggregateCall, groups: readonly Expression[], below: Named<WindowCall>[]): AggregateCall {
    const { lowering } = this;
    const { name } = definitionOf(call);
    const sorted = { ...call, orderBy: lowering.sortKeys(call.orderBy) };
    if (!call.collatedTypes) return sorted;
    const by = /^(min|max)(_by)?$/.exec(name);
    if (by)
      return lowering.call(`${by[1]}_by`, [call.args[0], lowering.key(call.args[by[2] ? 1 : 0])], {
        filter: call.filter,
      }) as AggregateCall;
    if (name === 'count') return { ...call, args: call.args.map((arg) => lowering.key(arg)), collatedTypes: undefined };
    if (!call.distinct && !COUNTS_VALUES.test(name)) return sorted;
    const column = this.firstEqual(
      call.args[0],
      [...groups, lowering.key(call.args[0]), ...(call.filter ? [call.filter] : [])],
      below,
    );
    const orderBy = lowering.sortKeys(
      mapSortKeys(call.orderBy, (key) => (sameExpression(key, call.args[0]) ? column : key)),
    );
    return { ...call, args: call.args.with(0, column), orderBy };
  }

  private firstEqual(value: Expression, partitionBy: readonly Expression[], windows: Named<WindowCall>[]): Column {
    const call = this.lowering.call('first', [value]) as AggregateCall;
    const item = named<WindowCall>('first', {
      kind: 'WindowCall',
      call,
      partitionBy,
      orderBy: [],
      frame: WHOLE_PARTITION,
      type: call.type,
      nullable: value.nullable,
    });
    windows.push(item);
    return item.column;
  }

  /** As in Spark, all the copies of a row are spelled as the first is. */
  private setOperation(node: SetOperation): LogicalPlan {
    const joined = (left: LogicalPlan): LogicalPlan =>
      setOperationsToJoins.apply({ ...node, left }, { evaluate: this.evaluate } as RuleContext);
    if (!node.all) return joined(node.left);
    const [output, windows] = [outputOf(node), [] as Named<WindowCall>[]];
    const items = output.map((column) => named(column.name, this.firstEqual(column, output, windows)));
    const child = joined({ kind: 'Project', child: withWindows(node.left, windows), items });
    return { kind: 'Project', child, items: output.map((column, at) => ({ column, expression: items[at].column })) };
  }
}

/** One node each, since each has its own partitioning. */
function withWindows(child: LogicalPlan, functions: readonly Named<WindowCall>[]): LogicalPlan {
  return functions.reduce((below: LogicalPlan, each) => ({ kind: 'Window', child: below, functions: [each] }), child);
}
