/** WITH RECURSIVE: an anchor, UNION ALL, and a step that reads the CTE. */
import { SqlError } from '../../errors/sql-error.js';
import type { Analyzed } from '../../plan/attributes.js';
import { newColumn, newId } from '../../plan/build.js';
import { forEachNode } from '../../plan/expression-tree.js';
import type { Column } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { childrenOf, expressionsOf, outputOf } from '../../plan/plan-tree.js';
import type { CommonTable, With } from '../../syntax/tree/queries.js';
import { widerType } from '../../types/common-type.js';
import { sameType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import type { Environment } from '../environment.js';
import { exposing, visiblePlan } from '../names/attributes.js';
import { withColumnList } from './aliases.js';
import { distinctPlan, isDistinct, unionOf } from './set-operations.js';
import { castColumns, requireSameWidth } from './widening.js';

/** `declare` brings the CTEs of a nested WITH into scope. */
export function analyzeRecursive(
  table: CommonTable,
  outer: Environment,
  declare: (node: With, env: Environment) => Environment,
): Analyzed {
  const { name } = table;
  const id = newId();
  let columns: readonly Column[] | undefined = undefined;
  const use = (): LogicalPlan => {
    if (columns) return { kind: 'RecursiveRef', id, output: nullableCopies(columns) };
    throw new SqlError(
      'INVALID_RECURSIVE_CTE',
      `${name} has to be a query that does not use ${name}, then UNION ALL, then one that does.`,
    );
  };
  const own: Environment = { ...outer, commonTables: { name, use, recursing: true, parent: outer.commonTables } };
  const { query } = table;
  const [env, union] = query.kind === 'With' ? [declare(query, own), query.child] : [own, query];
  if (union.kind !== 'Union') return withColumnList(env.analyze(union), table);

  const starts = union.inputs.slice(0, -1);
  const anchor = visiblePlan(
    withColumnList(env.analyze(starts.length === 1 ? starts[0] : { ...union, inputs: starts }), table),
  );
  columns = outputOf(anchor);
  const step = visiblePlan(env.analyze(union.inputs[starts.length]));
  if (!openUses(step).includes(id)) {
    const rows = unionOf([anchor, step], env.settings);
    return exposing(union.all ? rows : distinctPlan(rows));
  }
  if (!union.all) {
    throw new SqlError('UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', `The recursive CTE ${name} needs UNION ALL, not UNION.`);
  }
  checkPlace(step, id, name);
  return exposing({
    kind: 'Recursive',
    id,
    name,
    anchor,
    step: fitStep(step, anchor, env),
    output: nullableCopies(columns),
    maxLevels: table.maxRecursion,
    settings: env.settings,
  });
}

function nullableCopies(columns: readonly Column[]): Column[] {
  return columns.map(({ name, type }) => newColumn(name, type));
}

/** The anchor decides the types. The step may give narrower ones, but no wider. */
function fitStep(step: LogicalPlan, anchor: LogicalPlan, { settings }: Environment): LogicalPlan {
  requireSameWidth([anchor, step], 'UNION');
  const types = outputOf(anchor).map(({ name, type }, index) => {
    const given = outputOf(step)[index].type;
    const wider = widerType(given, type, settings);
    if (wider && sameType(wider, type)) return type;
    throw new SqlError(
      'CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE',
      `The column ${name} starts as ${typeSql(type)}, but the recursion gives ${typeSql(given)}. Add a CAST to the first query.`,
    );
  });
  return castColumns(step, types, settings);
}

function subqueriesOf(plan: LogicalPlan): LogicalPlan[] {
  const plans: LogicalPlan[] = [];
  for (const expression of expressionsOf(plan)) {
    forEachNode(expression, (node) => node.kind === 'Subquery' && plans.push(node.plan));
  }
  return plans;
}

/** The ids of the recursions that a plan reads but does not hold, once for each use. */
function openUses(plan: LogicalPlan): number[] {
  if (plan.kind === 'RecursiveRef') return [plan.id];
  const ids = [...childrenOf(plan), ...subqueriesOf(plan)].flatMap(openUses);
  return plan.kind === 'Recursive' ? ids.filter((id) => id !== plan.id) : ids;
}

export function usesEnclosingRecursion(plan: LogicalPlan, env: Environment): boolean {
  let binding = env.commonTables;
  while (binding && !binding.recursing) binding = binding.parent;
  return binding !== undefined && openUses(plan).length > 0;
}

/** A round sees only the rows of the round before, so nothing may depend on all of them, or on their absence. */
function checkPlace(plan: LogicalPlan, id: number, name: string): void {
  if (closedInputsOf(plan).some((input) => openUses(input).includes(id))) {
    throw new SqlError(
      'INVALID_RECURSIVE_REFERENCE.PLACE',
      `${name} cannot use itself under an aggregate or a window, or on the optional side of an outer, semi or anti join.`,
    );
  }
  for (const child of childrenOf(plan)) checkPlace(child, id, name);
}

function closedInputsOf(plan: LogicalPlan): LogicalPlan[] {
  if (plan.kind === 'Aggregate') return isDistinct(plan) ? [] : [plan.child];
  if (plan.kind === 'Window') return [plan.child];
  if (plan.kind !== 'Join' || plan.type === 'inner') return [];
  if (plan.type === 'full') return [plan.left, plan.right];
  return [plan.type === 'right' ? plan.left : plan.right];
}
