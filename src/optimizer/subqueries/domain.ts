/**
 * The general way to decorrelate, after Neumann and Kemper's "Unnesting Arbitrary Queries". The domain is the set of
 * distinct values of the outer columns. It is joined in at the bottom of the subquery, every node above works on each
 * domain value apart, and the outer rows then find their results by those values.
 */
import { SqlError } from '../../errors/sql-error.js';
import type { Evaluator } from '../../functions/resolve.js';
import { coalesce, named, newId, passThrough } from '../../plan/build.js';
import type { Column, Expression } from '../../plan/expression.js';
import { conjunctsOf, substitute } from '../../plan/expression-tree.js';
import { freshCopy } from '../../plan/fresh-copy.js';
import type { Aggregate, Join, LogicalPlan, Union } from '../../plan/logical-plan.js';
import { mapExpressions, outerColumnsOf, outputOf } from '../../plan/plan-tree.js';

import { asNullable, byPosition, conditionOf, extend, joinOn, projectTo, renewed } from '../nodes.js';
import { readsRecursion } from '../plan-traits.js';
import { notDistinct, withoutRepeats } from '../terms.js';
import { holdsMap } from './outer-maps.js';
import { joinWithGroups, limitPerGroup, sinkLimit, windowPerGroup } from './per-group.js';

/** A plan's rows for all domain values, with the columns that tell which value each row belongs to. */
interface Unnested {
  readonly plan: LogicalPlan;
  readonly values: readonly Column[];
}

/** Joins the sides of a lateral join, whose right side uses the `used` columns of its left. */
export function joinThroughDomain(join: Join, used: readonly Column[], evaluate: Evaluator): LogicalPlan {
  const outer = withoutRepeats(used);
  const ungroupable = outer.find(holdsMap);
  if (ungroupable) {
    throw new SqlError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_REFERENCE_DATA_TYPE',
      `This subquery cannot use the outer column ${ungroupable.name}, which holds a map, as a whole. Pass it the map's keys and values as arrays.`,
    );
  }
  const left = shareable(join.left);
  const right = new Unnester(left, outer, evaluate).unnest(join.right);
  const terms = [...sameValues(outer, right.values), ...conjunctsOf(join.condition)];
  return { ...join, left, right: right.plan, condition: conditionOf(terms) };
}

/** The plan in a form whose copies all see the same rows, where that is possible. */
function shareable(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'Shared' || outerColumnsOf(plan).size > 0 || readsRecursion(plan)) return plan;
  return { kind: 'Shared', id: newId(), name: 'outer rows', plan: freshCopy(plan), output: outputOf(plan) };
}

function sameValues(left: readonly Column[], right: readonly Column[]): Expression[] {
  return left.map((column, index) => notDistinct(column, right[index]));
}

class Unnester {
  constructor(
    private readonly outerRows: LogicalPlan,
    private readonly outer: readonly Column[],
    private readonly evaluate: Evaluator,
  ) {}

  unnest(plan: LogicalPlan): Unnested {
    if (!this.isCorrelated(plan)) {
      const domain = this.domain();
      return { plan: joinOn('inner', plan, domain.plan, []), values: domain.values };
    }
    if (plan.kind === 'Join') return this.unnestJoin(plan);
    if (plan.kind === 'Union') return this.unnestUnion(plan);
    if (plan.kind === 'Limit' && plan.child.kind === 'Project') return this.unnest(sinkLimit(plan));
    if (plan.kind === 'Values') {
      const child: LogicalPlan = { kind: 'Values', output: [], rows: [[]] };
      return this.unnest({ kind: 'Expand', child, output: plan.output, projections: plan.rows });
    }
    if (!('child' in plan)) {
      throw new SqlError(
        'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED',
        'A recursive query cannot use the columns of an outer query. Join with its result instead.',
      );
    }

    const { plan: child, values } = this.unnest(plan.child);
    const node = this.bind({ ...plan, child }, values);
    switch (node.kind) {
      case 'Project':
        return { plan: { ...node, items: [...node.items, ...values.map(passThrough)] }, values };
      case 'Aggregate':
        return this.unnestAggregate(node, values);
      case 'Window':
        return { plan: windowPerGroup(node, values), values };
      case 'Limit':
        return { plan: limitPerGroup(node, values, this.evaluate), values };
      case 'Expand': {
        const copies = values.map(renewed);
        const projections = node.projections.map((row) => [...row, ...values]);
        return { plan: { ...node, output: [...node.output, ...copies], projections }, values: copies };
      }
      default:
        return { plan: node, values };
    }
  }

  private unnestAggregate(aggregate: Aggregate, values: readonly Column[]): Unnested {
    const grouped = { ...aggregate, keys: [...aggregate.keys, ...values.map(passThrough)] };
    if (aggregate.keys.length > 0) return { plan: grouped, values };
    const domain = this.domain();
    const plan = joinWithGroups(domain.plan, grouped, sameValues(domain.values, values), this.evaluate);
    return { plan, values: domain.values };
  }

  private unnestUnion(union: Union): Unnested {
    const children = union.children.map((child) => {
      const { plan, values } = this.unnest(child);
      return projectTo(plan, [...outputOf(child), ...values]);
    });
    const values = this.outer.map(renewed);
    return { plan: { kind: 'Union', children, output: [...union.output, ...values] }, values };
  }

  /** A side needs the domain if it uses outer columns, or if its rows are emitted even without a match. */
  private unnestJoin(join: Join): Unnested {
    const { type } = join;
    const needsRight = type === 'right' || type === 'full' || this.isCorrelated(join.right);
    const needsLeft = (type !== 'inner' && type !== 'right') || this.isCorrelated(join.left) || !needsRight;
    if (!needsLeft || !needsRight) {
      const side = needsLeft ? 'left' : 'right';
      const { plan, values } = this.unnest(join[side]);
      return { plan: this.bind({ ...join, [side]: plan }, values), values };
    }

    const [left, right] = [this.unnest(join.left), this.unnest(join.right)];
    const condition = conditionOf([...sameValues(left.values, right.values), ...conjunctsOf(join.condition)]);
    const plan = this.bind({ ...join, left: left.plan, right: right.plan, condition }, left.values);
    if (type !== 'full') return { plan, values: type === 'right' ? right.values : left.values };
    const merged = left.values.map((column, index) =>
      named(column.name, coalesce([column, right.values[index]].map(asNullable))),
    );
    return { plan: extend(plan, merged), values: merged.map(({ column }) => column) };
  }

  private domain(): Unnested {
    const keys = this.outer.map((column) => named(column.name, column));
    const plan = freshCopy({ kind: 'Aggregate', child: this.outerRows, keys, aggregates: [] });
    return { plan, values: outputOf(plan) };
  }

  /** Makes the node's own expressions read the domain's columns in the place of the outer ones. */
  private bind(node: LogicalPlan, values: readonly Column[]): LogicalPlan {
    const replacements = byPosition(this.outer, values);
    return mapExpressions(node, (expression) => substitute(expression, replacements));
  }

  private isCorrelated(plan: LogicalPlan): boolean {
    return this.outer.some(({ id }) => outerColumnsOf(plan).has(id));
  }
}
