/** The cheap way to decorrelate: when a subquery uses outer columns only to filter, filter after it instead. */
import type { Evaluator } from '../../functions/resolve.js';
import { compare, named, passThrough } from '../../plan/build.js';
import type { Expression, Named } from '../../plan/expression.js';
import { columnsIn, conjunctsOf } from '../../plan/expression-tree.js';
import type { Aggregate, Join, LogicalPlan } from '../../plan/logical-plan.js';
import { expressionsOf, outerColumnsOf } from '../../plan/plan-tree.js';
import { traitsOf, usesAny } from '../expression-traits.js';
import { conditionOf, filterBy } from '../nodes.js';
import { outputIds } from '../plan-traits.js';
import { asEquality, partition, type Equality } from '../terms.js';
import { limitPerGroup, sinkLimit, windowPerGroup } from './per-group.js';

/** A plan with no outer columns, whose rows that meet the terms are those of the original. It may have more columns. */
interface Lifted<Plan = LogicalPlan> {
  readonly plan: Plan;
  readonly terms: readonly Expression[];
}

/** Each method gives `undefined` if the terms cannot be lifted. */
export class TermLifter {
  constructor(
    private readonly outer: ReadonlySet<number>,
    private readonly evaluate: Evaluator,
  ) {}

  lift(plan: LogicalPlan): Lifted | undefined {
    if (!this.isCorrelated(plan)) return { plan, terms: [] };
    if (plan.kind === 'Join') return this.liftFromJoin(plan);
    if (plan.kind === 'Aggregate') return plan.keys.length > 0 ? this.liftFromAggregate(plan) : undefined;
    if (plan.kind === 'Limit' && plan.child.kind === 'Project') return this.lift(sinkLimit(plan));
    if (!('child' in plan) || (plan.kind !== 'Filter' && this.usesOuter(plan))) return undefined;
    const below = this.lift(plan.child);
    if (!below) return undefined;
    const { plan: child, terms } = below;

    switch (plan.kind) {
      case 'Filter': {
        const own = this.split(plan.condition);
        return own && { plan: filterBy(child, own.kept), terms: [...terms, ...own.lifted] };
      }
      case 'Project': {
        const hidden = [...columnsIn(terms).values()].filter(
          ({ id }) => outputIds(child).has(id) && !outputIds(plan).has(id),
        );
        return { plan: { ...plan, child, items: [...plan.items, ...hidden.map(passThrough)] }, terms };
      }
      case 'Window':
      case 'Limit': {
        const keys = this.equalities(below)?.map((equality) => equality.left);
        if (!keys) return undefined;
        if (plan.kind === 'Window') return { plan: windowPerGroup({ ...plan, child }, keys), terms };
        return { plan: limitPerGroup({ ...plan, child }, keys, this.evaluate), terms };
      }
      case 'Expand':
        return undefined;
      default:
        return { plan: { ...plan, child }, terms };
    }
  }

  /** Adds a key for each equality. An aggregate that had no keys loses its row for an outer value without input. */
  liftFromAggregate(aggregate: Aggregate): Lifted<Aggregate> | undefined {
    const below = this.usesOuter(aggregate) ? undefined : this.lift(aggregate.child);
    const equalities = below && this.equalities(below);
    if (!equalities) return undefined;
    const keys: Named[] = equalities.map(({ left }) => named(left.kind === 'Column' ? left.name : 'key', left));
    return {
      plan: { ...aggregate, child: below.plan, keys: [...aggregate.keys, ...keys] },
      terms: equalities.map(({ operator, right }, index) => compare(operator, right, keys[index].column)),
    };
  }

  /** A term can leave a side only if the join neither pads that side nor merely tests it for a match. */
  private liftFromJoin(join: Join): Lifted | undefined {
    const { type } = join;
    if (type !== 'inner' && this.usesOuter(join)) return undefined;
    if ((type === 'right' || type === 'full') && this.isCorrelated(join.left)) return undefined;
    if (type !== 'inner' && type !== 'right' && this.isCorrelated(join.right)) return undefined;
    const [left, right, own] = [this.lift(join.left), this.lift(join.right), this.split(join.condition)];
    if (!left || !right || !own) return undefined;
    return {
      plan: { ...join, left: left.plan, right: right.plan, condition: conditionOf(own.kept) },
      terms: [...left.terms, ...right.terms, ...own.lifted],
    };
  }

  private split(condition: Expression | undefined): { lifted: Expression[]; kept: Expression[] } | undefined {
    const [lifted, kept] = partition(conjunctsOf(condition), (term) => usesAny(term, this.outer));
    return lifted.every((term) => traitsOf(term).deterministic) ? { lifted, kept } : undefined;
  }

  /** The terms as `inner = outer`. Only then does each outer row select one whole group of the inner rows. */
  private equalities({ plan, terms }: Lifted): Equality[] | undefined {
    const isInner = (side: Expression): boolean => !usesAny(side, this.outer);
    const isOuter = (side: Expression): boolean => !usesAny(side, outputIds(plan));
    const equalities = terms.flatMap((term) => asEquality(term, isInner, isOuter) ?? []);
    return equalities.length === terms.length ? equalities : undefined;
  }

  private isCorrelated(plan: LogicalPlan): boolean {
    return [...outerColumnsOf(plan).keys()].some((id) => this.outer.has(id));
  }

  private usesOuter(node: LogicalPlan): boolean {
    return expressionsOf(node).some((expression) => usesAny(expression, this.outer));
  }
}
