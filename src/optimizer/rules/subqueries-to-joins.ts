import { SqlError } from '../../errors/sql-error.js';
import { and, coalesce, compare, isNotNull, named, newColumn, not, TRUE } from '../../plan/build.js';
import type { Expression, Subquery } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-key.js';
import { conjunctsOf, forEachNode, mapOperands, someNode } from '../../plan/expression-tree.js';
import { freshCopy } from '../../plan/fresh-copy.js';
import type { Filter, Join, LogicalPlan, Values } from '../../plan/logical-plan.js';
import { expressionsOf, mapExpressions, outerColumnsOf, outputOf } from '../../plan/plan-tree.js';
import { BOOLEAN } from '../../types/data-type.js';
import { traitsOf } from '../expression-traits.js';
import { asNullable, conditionOf, filterBy, joinOn, project, projectTo, renameTo, renewed } from '../nodes.js';
import { maxRows, outputIds } from '../plan-traits.js';
import { planRule, required, type RuleContext } from '../rule.js';
import { isLiteral, negate, partition } from '../terms.js';

/**
 * Turns each subquery into a lateral join with the input of the node that holds it, and reads its value from a column.
 * `DecorrelateLateralJoins` does the rest. A scalar subquery with no outer column stays, since it is one constant.
 */
export const subqueriesToJoins = required(
  planRule(
    'SubqueriesToJoins',
    ['Filter', 'Project', 'Aggregate', 'Window', 'Sort', 'Generate', 'Expand', 'Join', 'Values'],
    (node, context) => {
      if (!expressionsOf(node).some(needsJoin)) return node;
      if (node.kind === 'Values') return valuesAsUnion(node);
      if (node.kind === 'Filter') return projectTo(rewriteFilter(node, context), outputOf(node));
      if (node.kind === 'Join') return projectTo(rewriteJoin(node, context), outputOf(node));
      const input = new JoinedInput(node.child, context);
      const rewritten = mapExpressions(node, (expression) => input.read(expression)) as typeof node;
      return projectTo({ ...rewritten, child: input.plan }, outputOf(node));
    },
  ),
);

function isJoinable(node: Expression): node is Subquery {
  return node.kind === 'Subquery' && (node.form !== 'scalar' || outerColumnsOf(node.plan).size > 0);
}

function needsJoin(expression: Expression): boolean {
  return traitsOf(expression).hasSubquery && someNode(expression, isJoinable);
}

/** An input that gains a join for each subquery that is read from it. */
class JoinedInput {
  private readonly values = new Map<string, Expression>();

  constructor(
    public plan: LogicalPlan,
    private readonly context: RuleContext,
    private readonly forJoinCondition = false,
  ) {}

  /** The expression with columns in the place of its subqueries. */
  read(expression: Expression): Expression {
    if (!traitsOf(expression).hasSubquery) return expression;
    const node = expression.kind === 'Not' ? negate(expression.child) : expression;
    if (node.kind === 'Not' && isJoinable(node.child)) return not(this.columnFor(node.child, true));
    return isJoinable(node) ? this.columnFor(node, false) : mapOperands(node, (operand) => this.read(operand));
  }

  /** Keeps the rows that meet the term. */
  keep(term: Expression): void {
    const negated = term.kind === 'Not';
    const subject = negated ? term.child : term;
    if (subject.kind === 'Subquery' && subject.form !== 'scalar' && !isConstantExists(subject)) {
      this.plan = this.matchJoin(negated ? 'anti' : 'semi', subject, negated);
    } else {
      const condition = this.read(term);
      this.plan = filterBy(this.plan, [condition]);
    }
  }

  private columnFor(subquery: Subquery, negated: boolean): Expression {
    const key = `${negated} ${expressionKey(subquery)}`;
    const value = this.values.get(key) ?? this.join(subquery, negated);
    this.values.set(key, value);
    return value;
  }

  private join(subquery: Subquery, negated: boolean): Expression {
    if (isConstantExists(subquery)) {
      const first: LogicalPlan = { kind: 'Limit', child: subquery.plan, offset: 0, count: 1 };
      return isNotNull({ ...subquery, form: 'scalar', plan: project(first, [named('found', TRUE)]), nullable: true });
    }
    if (subquery.form === 'scalar') {
      const plan = this.ownPlanOf(subquery);
      const value = asNullable(renewed(outputOf(plan)[0]));
      const type = maxRows(plan) <= 1 ? 'left' : 'single';
      this.plan = { kind: 'Join', type, left: this.plan, right: renameTo(plan, [value]), lateral: true };
      return value;
    }
    const seeksNull = subquery.values.length === 1 && isNullConstant(subquery.values[0]);
    const keepsUnknown = seeksNull || (this.forJoinCondition && outerColumnsOf(subquery.plan).size === 0);
    const join = this.matchJoin('mark', subquery, negated || keepsUnknown);
    const mark = newColumn('exists', BOOLEAN, join.nullAware !== undefined);
    this.plan = { ...join, mark };
    // But for those two cases, Spark has both IN and NOT IN false as a value where the standard has them unknown.
    return mark.nullable && !keepsUnknown ? coalesce([mark, TRUE]) : mark;
  }

  private matchJoin(type: 'semi' | 'anti' | 'mark', subquery: Subquery, seesUnknown: boolean): Join {
    if (subquery.values.some(usesLambdaParameter)) {
      throw new SqlError(
        'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION',
        "A subquery cannot look for a lambda's parameter. Collect its rows into an array and use array_contains.",
        subquery.span,
      );
    }
    const plan = this.ownPlanOf(subquery);
    const right = subquery.form === 'exists' ? rowsOnly(plan) : plan;
    const pairs = subquery.values.map((value, index) => ({ left: this.read(value), right: outputOf(right)[index] }));
    const [nullAware, plain] = partition(pairs, (pair) => seesUnknown && (pair.left.nullable || pair.right.nullable));
    const terms = plain.map((pair) => compare('=', pair.left, pair.right));
    const join = joinOn(type, this.plan, right, terms);
    return { ...join, lateral: true, nullAware: nullAware.length > 0 ? nullAware : undefined };
  }

  /** One subquery can stand in several places, as when an alias repeats it, but a column has only one producer. */
  private ownPlanOf(subquery: Subquery): LogicalPlan {
    const isFirst = this.context.firstTime(`joined ${expressionKey({ ...subquery, values: [] })}`);
    return isFirst ? subquery.plan : freshCopy(subquery.plan);
  }
}

function isConstantExists(subquery: Subquery): boolean {
  return subquery.form === 'exists' && outerColumnsOf(subquery.plan).size === 0;
}

function isNullConstant(value: Expression): boolean {
  return value.kind === 'Cast' ? isNullConstant(value.child) : isLiteral(value, null);
}

function usesLambdaParameter(value: Expression): boolean {
  const bound = new Set<number>();
  return someNode(value, (node) => {
    if (node.kind === 'Lambda') node.params.forEach(({ id }) => bound.add(id));
    if (node.kind === 'Let') bound.add(node.variable.id);
    return node.kind === 'Variable' && !bound.has(node.id);
  });
}

/** Strips the nodes that have no say in whether there is a row. */
function rowsOnly(plan: LogicalPlan): LogicalPlan {
  const irrelevant =
    plan.kind === 'Project' ||
    plan.kind === 'Sort' ||
    (plan.kind === 'Aggregate' && plan.keys.length > 0) ||
    (plan.kind === 'Limit' && plan.offset === 0 && plan.count > 0);
  return irrelevant ? rowsOnly(plan.child) : plan;
}

/** The terms without subqueries go first, so that the joins see fewer rows. */
function rewriteFilter({ child, condition }: Filter, context: RuleContext): LogicalPlan {
  const [joined, plain] = partition(conjunctsOf(condition), needsJoin);
  const input = new JoinedInput(filterBy(child, plain), context);
  for (const term of joined) input.keep(term);
  return input.plan;
}

function rewriteJoin(join: Join, context: RuleContext): LogicalPlan {
  const [joined, plain] = partition(conjunctsOf(join.condition), needsJoin);
  const rest = { ...join, condition: conditionOf(plain) };
  if (join.type === 'inner') return filterBy(rest, joined);

  const needs = (side: LogicalPlan, subquery: Subquery): boolean =>
    [...outerColumnsOf(subquery.plan).keys(), ...traitsOf(subquery).columns].some((id) => outputIds(side).has(id));
  let spanning: Subquery | undefined;
  forEachNode(and(joined), (node) => {
    if (isJoinable(node) && needs(join.left, node) && needs(join.right, node)) spanning = node;
  });
  if (spanning) {
    if (join.type === 'full') {
      throw new SqlError(
        'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION',
        'A subquery in the condition of a FULL JOIN can use the columns of only one side.',
        spanning.span,
      );
    }
    // The subquery needs a pair of rows, so it filters the other side anew for each preserved row.
    const [left, right] = join.type === 'right' ? [join.right, join.left] : [join.left, join.right];
    const type = join.type === 'right' ? 'left' : join.type;
    return { ...join, type, left, right: filterBy(right, [...plain, ...joined]), condition: undefined, lateral: true };
  }

  const [left, right] = [join.left, join.right].map((side) => new JoinedInput(side, context, true));
  const read = (expression: Expression): Expression => {
    const node = expression.kind === 'Not' ? negate(expression.child) : expression;
    const subject = node.kind === 'Not' ? node.child : node;
    return isJoinable(subject) ? (needs(join.right, subject) ? right : left).read(node) : mapOperands(node, read);
  };
  const condition = and([...plain, ...joined.map(read)]);
  return { ...join, left: left.plan, right: right.plan, condition };
}

function valuesAsUnion({ rows, output }: Values): LogicalPlan {
  const children = rows.map((row) =>
    project(
      { kind: 'Values', output: [], rows: [[]] },
      row.map((value, index) => named(output[index].name, value)),
    ),
  );
  return { kind: 'Union', children, output };
}
