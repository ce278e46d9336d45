/** How a join runs: which of its conditions are hash keys, which side is held, and whether as a whole. */
import type { EvalSettings } from '../config/eval-settings.js';
import { setting } from '../config/settings.js';
import { estimateOf } from '../optimizer/estimates.js';
import { and, compare } from '../plan/build.js';
import { columnsIn, conjunctsOf, isDeterministic } from '../plan/expression-tree.js';
import type { Expression } from '../plan/expression.js';
import type { Join, LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import type { JoinKey, JoinNode } from './physical-plan.js';

type JoinMethod = Pick<JoinNode, 'kind' | 'build' | 'keys' | 'condition' | 'nullAware'>;

/** A right side this small is held whatever the left side is, so that rows come out in the left side's order. */
const FEW_ROWS = 100;

export function chooseJoin(join: Join, settings: EvalSettings): JoinMethod {
  const conditions = splitCondition(join);
  const hints = { left: hintOn(join.left), right: hintOn(join.right) };
  const build = conditions.nullAware ? 'right' : chooseBuildSide(join, hints);
  if (conditions.keys.length === 0) return { kind: 'BroadcastNestedLoopJoin', build, ...conditions };
  const fits = estimateOf(join[build]).bytes <= setting(settings, 'spark.sql.autoBroadcastJoinThreshold');
  const broadcast = hints[build] === 'broadcast' || (fits && !hints.left && !hints.right);
  return { kind: broadcast ? 'BroadcastHashJoin' : 'PartitionedHashJoin', build, ...conditions };
}

function splitCondition(join: Join): Pick<JoinMethod, 'keys' | 'condition' | 'nullAware'> {
  const pairs = join.nullAware ?? [];
  const tests = pairs.map(({ left, right }) => compare('=', left, right));
  // An equality that cannot be unknown is an ordinary condition.
  const unknowable = tests.filter((test) => test.nullable);
  const keys: JoinKey[] = [];
  const others: Expression[] = [];
  for (const term of [...conjunctsOf(join.condition), ...tests.filter((test) => !test.nullable)]) {
    const key = keyOf(term, join);
    if (key) keys.push(key);
    else others.push(term);
  }
  const condition = others.length > 0 ? and(others) : undefined;
  if (unknowable.length === 0) return { keys, condition };
  const onlyKey = keys.length === 0 && !condition && unknowable.length === 1 && keyOf(unknowable[0], join);
  return onlyKey ? { keys: [onlyKey], nullAware: 'key' } : { keys, condition, nullAware: and(unknowable) };
}

function keyOf(term: Expression, join: Join): JoinKey | undefined {
  if (term.kind !== 'Compare' || (term.operator !== '=' && term.operator !== '<=>')) return undefined;
  if (!isDeterministic(term)) return undefined;
  const { left, right } = term;
  const nullSafe = term.operator === '<=>';
  if (comesFrom(left, join.left) && comesFrom(right, join.right)) return { left, right, nullSafe };
  if (comesFrom(right, join.left) && comesFrom(left, join.right)) return { left: right, right: left, nullSafe };
  return undefined;
}

function comesFrom(expression: Expression, side: LogicalPlan): boolean {
  const used = [...columnsIn([expression]).keys()];
  return used.length > 0 && used.every((id) => outputOf(side).some((column) => column.id === id));
}

type JoinHint = 'broadcast' | 'partitioned' | undefined;

function hintOn(plan: LogicalPlan): JoinHint {
  if (plan.kind === 'Hint' && (plan.hint.name === 'broadcast' || plan.hint.name === 'partitioned'))
    return plan.hint.name;
  return 'child' in plan ? hintOn(plan.child) : undefined;
}

function chooseBuildSide(join: Join, hints: Record<'left' | 'right', JoinHint>): 'left' | 'right' {
  if ((hints.left === 'broadcast') !== (hints.right === 'broadcast'))
    return hints.left === 'broadcast' ? 'left' : 'right';
  const rightRows = estimateOf(join.right).rows;
  return rightRows > FEW_ROWS && estimateOf(join.left).rows < rightRows ? 'left' : 'right';
}
