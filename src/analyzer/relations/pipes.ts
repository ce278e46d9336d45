/** The operators that exist only after `|>`. */
import { SqlError } from '../../errors/sql-error.js';
import type { Analyzed } from '../../plan/attributes.js';
import { columnName } from '../../plan/printing/expression-text.js';
import type { Name, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { PipeAggregate, Select, SetColumn } from '../../syntax/tree/queries.js';
import type { Environment } from '../environment.js';
import { findKind } from '../expressions/placement.js';
import { Scope } from '../expressions/scope.js';
import { findAttribute } from '../names/attributes.js';
import { UnresolvedColumnError } from '../names/unresolved.js';
import type { Item } from '../select/items.js';
import { ordinalOf } from '../select/positions.js';
import { analyzeSelect } from '../select/select.js';

function selectOf(items: readonly SyntaxExpression[]): Select {
  return { kind: 'Select', child: { kind: 'OneRow' }, items };
}

function project(input: Analyzed, items: readonly SyntaxExpression[], env: Environment): Analyzed {
  return analyzeSelect({ ...selectOf(items), piped: true }, input, env, { carried: input.hidden });
}

export function extend(input: Analyzed, items: readonly SyntaxExpression[], env: Environment): Analyzed {
  const star = items.find((item) => item.kind === 'Star');
  if (star)
    throw new SqlError('INVALID_USAGE_OF_STAR_OR_REGEX', 'EXTEND keeps all columns, and takes no *.', star.span);
  return project(input, [{ kind: 'Star' }, ...items], env);
}

export function setColumn(input: Analyzed, { name, value, span }: SetColumn, env: Environment): Analyzed {
  const match = findAttribute({ visible: input.visible, hidden: [] }, [name], env.settings, span);
  if (!match) throw new UnresolvedColumnError([name], input.visible, span);
  const position = input.visible.indexOf(match.attribute);
  const extended = extend(input, [{ kind: 'Alias', child: value, name, span }], env);
  const visible = extended.visible
    .slice(0, input.visible.length)
    .with(position, extended.visible[input.visible.length]);
  return { ...extended, visible };
}

export function dropColumns(input: Analyzed, except: readonly Name[], env: Environment): Analyzed {
  return project(input, [{ kind: 'Star', except }], env);
}

export function aggregatePiped(input: Analyzed, node: PipeAggregate, env: Environment): Analyzed {
  const keys = node.keys.map((key) => keyAt(key, input, env) ?? key);
  const scope = new Scope(env, input);
  const resolved = keys.map((key): SyntaxExpression => {
    const written = key.kind === 'Alias' ? key.child : key;
    return { kind: 'Resolved', expression: scope.resolve(written), span: key.span };
  });
  const items = keys.map((key, index) => (key.kind === 'Alias' ? { ...key, child: resolved[index] } : key));
  const groupBy = resolved.map((expression) => ({ kind: 'Key' as const, expression }));
  const check = (all: readonly Item[]): void => all.slice(keys.length).forEach(requireAggregate);
  return analyzeSelect({ ...selectOf([...items, ...node.aggregates]), groupBy, span: node.span }, input, env, {
    check,
  });
}

function keyAt(key: SyntaxExpression, { visible }: Analyzed, env: Environment): SyntaxExpression | undefined {
  const ordinal = ordinalOf(key, 'spark.sql.groupByOrdinal', env.settings);
  if (ordinal === undefined) return undefined;
  if (ordinal >= 1 && ordinal <= visible.length) return { kind: 'Resolved', expression: visible[ordinal - 1].column };
  throw new SqlError(
    'GROUP_BY_POS_OUT_OF_RANGE',
    `GROUP BY ${ordinal} is outside the input, whose positions are 1 to ${visible.length}.`,
    key.span,
  );
}

function requireAggregate({ expression }: Item): void {
  if (findKind(expression, 'AggregateCall')) return;
  throw new SqlError(
    'PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION',
    `${columnName(expression)} holds no aggregate. AGGREGATE gives its keys by itself; add other columns with EXTEND.`,
  );
}
