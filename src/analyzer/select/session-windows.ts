/**
 * `GROUP BY user, session_window(time, '30 minutes')`. The function gives each row a window of its own. Below the
 * grouping, window functions merge those that touch, among the rows that agree on the other keys.
 */
import { unsupported } from '../../errors/sql-error.js';
import { resolveCall } from '../../functions/resolve.js';
import type { Analyzed } from '../../plan/attributes.js';
import {
  caseWhen,
  coalesce,
  compare,
  getField,
  isNotNull,
  literal,
  named,
  passThrough,
  TRUE,
} from '../../plan/build.js';
import { sameExpression } from '../../plan/expression-key.js';
import type { AggregateCall, Column, Expression, FrameBound, SortKey, WindowCall } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Select } from '../../syntax/tree/queries.js';
import { INT } from '../../types/data-type.js';
import type { Environment } from '../environment.js';
import { Scope } from '../expressions/scope.js';
import { attributesOf } from '../names/attributes.js';
import { ordinalOf } from './positions.js';

const NAME = 'session_window';

const unaliased = (node: SyntaxExpression): SyntaxExpression => (node.kind === 'Alias' ? node.child : node);
const isSessionCall = (node: SyntaxExpression): boolean => node.kind === 'Call' && node.name.toLowerCase() === NAME;

/** The SELECT with the call replaced by the column `session_window`, and an input that has this column. */
export function hoistSessionWindow(select: Select, input: Analyzed, env: Environment): [Select, Analyzed] {
  const keys = (select.groupBy ?? []).flatMap((item) => (item.kind === 'Key' ? [item.expression] : []));
  const call = keys.map(unaliased).find(isSessionCall);
  if (!call) return [select, input];
  if (keys.length !== select.groupBy?.length) throw unsupported('A session window beside grouping sets', call.span);

  const scope = new Scope(env, input);
  const own = scope.resolve(call);
  const partitionBy = keys
    .map((key) => unaliased(select.items[(ordinalOf(key, 'spark.sql.groupByOrdinal', env.settings) ?? 0) - 1] ?? key))
    .filter((key) => !isSessionCall(key))
    .map((key) => scope.resolve(key));
  const [plan, session] = withSessions(input.plan, own, partitionBy, env);

  const replace = (node: SyntaxExpression): SyntaxExpression => {
    if (node.kind === 'Alias') return { ...node, child: replace(node.child) };
    if (node.kind === 'FieldAccess') return { ...node, base: replace(node.base) };
    if (!isSessionCall(node)) return node;
    if (sameExpression(scope.resolve(node), own)) return { kind: 'Resolved', expression: session, span: node.span };
    throw unsupported('Grouping by two different session windows', node.span);
  };
  return [
    {
      ...select,
      items: select.items.map(replace),
      groupBy: keys.map((key) => ({ kind: 'Key', expression: replace(key) })),
    },
    { plan, visible: input.visible, hidden: [...attributesOf([session]), ...input.hidden] },
  ];
}

function withSessions(
  input: LogicalPlan,
  own: Expression,
  keys: readonly Expression[],
  env: Environment,
): [LogicalPlan, Column] {
  let plan: LogicalPlan = { kind: 'Filter', child: input, condition: isNotNull(own) };
  const largest = (
    value: Expression,
    partitionBy: readonly Expression[],
    orderBy: readonly SortKey[],
    end: FrameBound,
  ): Column => {
    const call = resolveCall({ name: 'max', args: [value] }, env) as AggregateCall;
    const frame = { unit: 'rows', start: { kind: 'unboundedPreceding' }, end } as const;
    const window = named<WindowCall>(NAME, {
      kind: 'WindowCall',
      call,
      partitionBy,
      orderBy,
      frame,
      type: call.type,
      nullable: true,
    });
    plan = { kind: 'Window', child: plan, functions: [window] };
    return window.column;
  };
  const [time, until] = [getField(own, 0), getField(own, 1)];
  const inOrder = [time, until].map((expression) => ({ expression, descending: false, nullsFirst: true }));
  const reached = largest(until, keys, inOrder, { kind: 'preceding', offset: literal(1, INT) });
  const opening = caseWhen([{ when: coalesce([compare('>', time, reached), TRUE]), then: time }]);
  // Of two equal rows, the one that opens the session has to come first.
  const openersFirst = [inOrder[0], { expression: opening, descending: false, nullsFirst: false }];
  const start = largest(opening, keys, openersFirst, { kind: 'currentRow' });
  const end = largest(until, [...keys, start], [], { kind: 'unboundedFollowing' });
  const session = named(NAME, { ...resolveCall({ name: 'struct', args: [start, end] }, env), type: own.type });
  return [{ kind: 'Project', child: plan, items: [...outputOf(input).map(passThrough), session] }, session.column];
}
