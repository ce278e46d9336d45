/** UNION, INTERSECT, EXCEPT and DISTINCT. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { resolveCall } from '../../functions/resolve.js';
import type { Analyzed } from '../../plan/attributes.js';
import { named, newColumn, passThrough } from '../../plan/build.js';
import type { Column } from '../../plan/expression.js';
import type { Aggregate, LogicalPlan, Union as UnionPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { SetOperation, Union } from '../../syntax/tree/queries.js';
import { containsType, isFloating } from '../../types/data-type.js';
import type { Environment } from '../environment.js';
import { visiblePlan } from '../names/attributes.js';
import { namedLike } from './resolved.js';
import { widenInputs } from './widening.js';

export function analyzeUnion({ inputs, all }: Union, env: Environment): Analyzed {
  const analyzed = inputs.map((input) => env.analyze(input));
  const union = unionOf(analyzed.map(visiblePlan), env.settings);
  if (!all) return namedLike(analyzed[0], distinctPlan(union));
  return namedLike(analyzed[0], inputs[0].kind === 'Resolved' ? flattened(union) : union);
}

/** DataFrames are united two at a time, which would nest as deep as they are many. */
function flattened(union: UnionPlan): UnionPlan {
  return { ...union, children: union.children.flatMap((child) => (child.kind === 'Union' ? child.children : child)) };
}

export function unionOf(inputs: readonly LogicalPlan[], settings: EvalSettings): UnionPlan {
  const { plans, types } = widenInputs(inputs, 'UNION', settings);
  const outputs = plans.map(outputOf);
  const output = outputs[0].map(({ name }, index) =>
    newColumn(
      name,
      types[index],
      outputs.some((columns) => columns[index].nullable),
    ),
  );
  return { kind: 'Union', children: plans, output };
}

export function analyzeSetOperation(node: SetOperation, env: Environment): Analyzed {
  const first = env.analyze(node.left);
  const inputs = [visiblePlan(first), visiblePlan(env.analyze(node.right))];
  const [left, right] = widenInputs(inputs, node.kind.toUpperCase(), env.settings).plans;
  requireComparable(left, node.kind.toUpperCase());
  const operator = node.kind === 'Intersect' ? 'intersect' : 'except';
  return namedLike(first, {
    kind: 'SetOperation',
    operator,
    all: node.all,
    left: node.all ? withoutZeroSigns(left, env) : left,
    right,
  });
}

/** Spark counts the rows of INTERSECT ALL and EXCEPT ALL by grouping them, which shows in its zeros. */
function withoutZeroSigns(child: LogicalPlan, env: Environment): LogicalPlan {
  const hasSigns = ({ type }: Column): boolean => containsType(type, isFloating);
  if (!outputOf(child).some(hasSigns)) return child;
  const items = outputOf(child).map((column) =>
    hasSigns(column)
      ? named(column.name, resolveCall({ name: 'drop_zero_signs', args: [column] }, env))
      : passThrough(column),
  );
  return { kind: 'Project', child, items };
}

export function distinctRows(input: Analyzed): Analyzed {
  return { plan: distinctPlan(visiblePlan(input)), visible: input.visible, hidden: [] };
}

export function distinctPlan(child: LogicalPlan): LogicalPlan {
  requireComparable(child, 'DISTINCT');
  return { kind: 'Aggregate', child, keys: outputOf(child).map(passThrough), aggregates: [] };
}

/** Tells what `distinctPlan` made from a GROUP BY, whose input is never a select list or a union as it stands. */
export function isDistinct({ child, aggregates }: Aggregate): boolean {
  return aggregates.length === 0 && (child.kind === 'Project' || child.kind === 'Union');
}

function requireComparable(plan: LogicalPlan, operator: string): void {
  const variant = outputOf(plan).find(({ type }) => containsType(type, ({ kind }) => kind === 'variant'));
  if (variant)
    throw new SqlError(
      'UNSUPPORTED_FEATURE.SET_OPERATION_ON_VARIANT_TYPE',
      `${operator} cannot compare the VARIANT in ${variant.name}. Cast it first.`,
    );
  const column = outputOf(plan).find(({ type }) => containsType(type, ({ kind }) => kind === 'map'));
  if (!column) return;
  throw new SqlError(
    'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE',
    `${operator} cannot compare the maps in ${column.name}. Try map_entries(${column.name}), or GROUP BY.`,
  );
}
