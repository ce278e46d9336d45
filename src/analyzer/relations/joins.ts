import { nearestNames } from '../../errors/nearest.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { coerceComparison } from '../../functions/predicate/comparison.js';
import type { Analyzed, Attribute, Attributes } from '../../plan/attributes.js';
import { and, castTo, coalesce, named } from '../../plan/build.js';
import { isDeterministic } from '../../plan/expression-tree.js';
import type { Expression, Named } from '../../plan/expression.js';
import type * as Plan from '../../plan/logical-plan.js';
import { outerColumnsOf, outputOf } from '../../plan/plan-tree.js';
import type { Join } from '../../syntax/tree/queries.js';
import { commonType } from '../../types/common-type.js';
import { nestedIn, type Environment } from '../environment.js';
import { requireCondition, requireRowLevel } from '../expressions/placement.js';
import { comparison } from '../expressions/predicates.js';
import { Scope } from '../expressions/scope.js';
import { asNullable, attributesNamed, attributesOf, originOf, withColumns } from '../names/attributes.js';
import { dotted } from '../names/spelling.js';

export function analyzeJoin(node: Join, env: Environment): Analyzed {
  const left = env.analyze(node.left);
  const right = (node.lateral ? nestedIn(new Scope(env, left)) : env).analyze(node.right);
  const type = node.type === 'cross' ? 'inner' : node.type;
  const lateral = node.lateral && usesColumnsOf(right.plan, left.plan) ? { lateral: true } : {};
  const join: Plan.Join = { kind: 'Join', type, left: left.plan, right: right.plan, ...lateral };

  const keys = node.natural ? sharedNames(left, right, env) : node.using;
  if (keys) return joinUsing(join, keys, left, right, env);
  const condition = node.on && new Scope(env, sideBySide(left, right)).resolve(node.on);
  if (condition) {
    requireCondition(requireRowLevel(condition, 'ON'), 'ON', node.on?.span, 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE');
    if (!node.lateral && !isDeterministic(condition)) {
      throw new SqlError(
        'INVALID_NON_DETERMINISTIC_EXPRESSIONS',
        'ON has to be deterministic. Compute random values in a subquery.',
        node.on?.span,
      );
    }
  }
  const plan = { ...join, condition, type: !condition && node.lateral && isLoneGenerator(right.plan) ? 'inner' : type };
  if (type === 'semi' || type === 'anti') return { plan, visible: left.visible, hidden: left.hidden };
  return { plan, ...sideBySide(...padded(type, left, right)) };
}

/** Spark runs such a lateral join as LATERAL VIEW, so without ON even a left join drops the rows that generate nothing. */
function isLoneGenerator(plan: Plan.LogicalPlan): boolean {
  if (plan.kind === 'Project' || plan.kind === 'Alias') return isLoneGenerator(plan.child);
  return plan.kind === 'Generate' && plan.child.kind === 'Values' && plan.child.output.length === 0;
}

function usesColumnsOf(user: Plan.LogicalPlan, source: Plan.LogicalPlan): boolean {
  const outer = outerColumnsOf(user);
  return outputOf(source).some(({ id }) => outer.has(id));
}

function sideBySide(left: Attributes, right: Attributes): Attributes {
  return { visible: [...left.visible, ...right.visible], hidden: [...left.hidden, ...right.hidden] };
}

/** Both sides as they come out of the join, which fills an optional side with NULLs. */
function padded(type: Plan.JoinType, left: Attributes, right: Attributes): [Attributes, Attributes] {
  const pad = (side: Attributes): Attributes => ({
    visible: asNullable(side.visible),
    hidden: asNullable(side.hidden),
  });
  return [
    type === 'right' || type === 'full' ? pad(left) : left,
    type === 'left' || type === 'full' ? pad(right) : right,
  ];
}

function sharedNames(left: Attributes, right: Attributes, { settings }: Environment): string[] {
  const names = left.visible.map(({ column }) => column.name);
  return [...new Set(names)].filter((name) => attributesNamed(right.visible, name, settings).length > 0);
}

/** Each key appears once, first. The side's own copy of it can still be reached through its table's name. */
function joinUsing(
  join: Plan.Join,
  names: readonly string[],
  leftInput: Attributes,
  rightInput: Attributes,
  env: Environment,
): Analyzed {
  const { type } = join;
  const [left, right] = padded(type, leftInput, rightInput);
  const leftKeys = names.map((name) => keyNamed(name, left, 'left', env));
  const rightKeys = names.map((name) => keyNamed(name, right, 'right', env));
  if (new Set(leftKeys).size < names.length) throw unsupported('Naming a column twice in USING');
  const equalities = leftKeys.map(({ column }, index) => comparison('=', column, rightKeys[index].column, env));
  const plan = { ...join, condition: equalities.length > 0 ? and(equalities) : undefined };

  const leftRest = without(left.visible, leftKeys);
  if (type === 'semi' || type === 'anti') return { plan, visible: [...leftKeys, ...leftRest], hidden: left.hidden };
  const rest = [...leftRest, ...without(right.visible, rightKeys)];
  const merged = type === 'full' ? leftKeys.map((key, index) => mergedKey(key, rightKeys[index], env)) : [];
  const shown =
    type === 'full' ? attributesOf(merged.map(({ column }) => column)) : type === 'right' ? rightKeys : leftKeys;
  const replaced = [...leftKeys, ...rightKeys].filter((key) => !shown.includes(key));
  return {
    plan: withColumns(plan, merged),
    visible: [...shown, ...rest],
    hidden: [...replaced.map((key) => ({ ...key, qualifiedOnly: true })), ...left.hidden, ...right.hidden],
  };
}

function without(attributes: readonly Attribute[], keys: readonly Attribute[]): Attribute[] {
  const origins = new Set(keys.map(originOf));
  return attributes.filter((attribute) => !origins.has(originOf(attribute)));
}

function keyNamed(name: string, { visible }: Attributes, side: string, { settings }: Environment): Attribute {
  const [key] = attributesNamed(visible, name, settings);
  if (key) return key;
  const nearest = nearestNames(
    name,
    visible.map(({ column }) => column.name),
  );
  throw new SqlError(
    'UNRESOLVED_USING_COLUMN_FOR_JOIN',
    `The ${side} side of the join has no column ${dotted([name])}. Nearest: ${nearest.join(', ')}.`,
  );
}

function mergedKey({ column: left }: Attribute, { column: right }: Attribute, { settings }: Environment): Named {
  const type = commonType([left.type, right.type], settings);
  const sides: Expression[] = type
    ? [castTo(left, type, settings), castTo(right, type, settings)]
    : coerceComparison(left, right, '=', settings);
  return named(left.name, coalesce(sides, type));
}
