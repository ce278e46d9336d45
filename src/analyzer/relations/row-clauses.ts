/** Clauses that choose or order rows, and leave the columns as they are. */
import { SqlError } from '../../errors/sql-error.js';
import { resolveCall } from '../../functions/resolve.js';
import type { Analyzed } from '../../plan/attributes.js';
import { compare, literal, passThrough } from '../../plan/build.js';
import { isConstant } from '../../plan/expression-tree.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { columnName } from '../../plan/printing/expression-text.js';
import type { SortItem, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Limit, Sample } from '../../syntax/tree/queries.js';
import { BIGINT, DOUBLE } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import type { Environment } from '../environment.js';
import { requireCondition, requireRowLevel } from '../expressions/placement.js';
import { Scope } from '../expressions/scope.js';
import { resolveOrder } from '../select/order.js';

export function filterRows(input: Analyzed, node: SyntaxExpression, env: Environment): Analyzed {
  const { scope, widened } = reachingScope(input, env);
  const condition = requireRowLevel(scope.resolve(node), 'WHERE', 'INVALID_WHERE_CONDITION');
  return {
    ...input,
    plan: { kind: 'Filter', child: widened(), condition: requireCondition(condition, 'WHERE', node.span) },
  };
}

export function sortRows(input: Analyzed, order: readonly SortItem[], env: Environment): Analyzed {
  const { scope, widened } = reachingScope(input, env);
  const keys = resolveOrder(order, input.visible, [scope]);
  for (const key of keys) requireRowLevel(key.expression, 'This ORDER BY');
  return { ...input, plan: { kind: 'Sort', child: widened(), keys } };
}

/** DISTRIBUTE BY promises nothing about the rows of a result, so only its names are checked. */
export function checkDistribution(input: Analyzed, keys: readonly SyntaxExpression[], env: Environment): Analyzed {
  const { scope } = reachingScope(input, env);
  for (const key of keys) scope.resolve(key);
  return input;
}

/** A scope that also finds columns dropped by earlier projections, and the plan with those that were found put back. */
function reachingScope(input: Analyzed, env: Environment): { scope: Scope; widened: () => LogicalPlan } {
  if (!input.beneath) return { scope: new Scope(env, input), widened: () => input.plan };
  const used = new Map<number, Column>();
  const scope = new Scope(env, input, {
    *sources() {
      for (let level: Analyzed | undefined = input; level; level = level.beneath) yield level;
    },
    onColumn: (column) => used.set(column.id, column),
  });
  return { scope, widened: () => emitting(input.plan, [...used.values()]) };
}

function emitting(plan: LogicalPlan, wanted: readonly Column[]): LogicalPlan {
  const present = new Set(outputOf(plan).map(({ id }) => id));
  const missing = wanted.filter(({ id }) => !present.has(id));
  if (missing.length === 0 || !('child' in plan)) return plan;
  const child = emitting(plan.child, missing);
  return plan.kind === 'Project'
    ? { ...plan, child, items: [...plan.items, ...missing.map(passThrough)] }
    : { ...plan, child };
}

export function limitRows(input: Analyzed, node: Limit, env: Environment): Analyzed {
  const amount = rowCount(new Scope(env, input).resolve(node.count), node, env);
  const { plan: child } = input;
  if (node.kind === 'Offset') return { ...input, plan: { kind: 'Limit', child, offset: amount, count: Infinity } };
  const offsetOnly = child.kind === 'Limit' && child.count === Infinity;
  return {
    ...input,
    plan: offsetOnly ? { ...child, count: amount } : { kind: 'Limit', child, offset: 0, count: amount },
  };
}

function rowCount(count: Expression, node: Limit, env: Environment): number {
  const invalid = (subclass: string, problem: string): SqlError =>
    new SqlError(
      `INVALID_LIMIT_LIKE_EXPRESSION.${subclass}`,
      `${node.kind.toUpperCase()} needs a constant INT of 0 or more, but ${columnName(count)} ${problem}.`,
      node.count.span,
    );
  if (!isConstant(count)) throw invalid('IS_UNFOLDABLE', 'is not constant');
  if (count.type.kind !== 'int') throw invalid('DATA_TYPE', `is ${typeSql(count.type)}`);
  const value = env.evaluate(count);
  if (typeof value !== 'number') throw invalid('IS_NULL', 'is NULL');
  if (value < 0) throw invalid('IS_NEGATIVE', 'is negative');
  return value;
}

export function sampleRows(input: Analyzed, { fraction, seed }: Sample, env: Environment): Analyzed {
  const draw = resolveCall({ name: 'rand', args: seed === undefined ? [] : [literal(seed, BIGINT)] }, env);
  return {
    ...input,
    plan: { kind: 'Filter', child: input.plan, condition: compare('<', draw, literal(fraction, DOUBLE)) },
  };
}
