/** GROUP BY: ordinals, aliases, ALL, and the expansion of ROLLUP, CUBE and GROUPING SETS. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Attributes } from '../../plan/attributes.js';
import { replaceDown, someNode } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import { columnName } from '../../plan/printing/expression-text.js';
import type { Name, SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { GroupingElement, Select } from '../../syntax/tree/queries.js';
import type { Environment } from '../environment.js';
import { findKind, rejectAggregates, rejectWindows } from '../expressions/placement.js';
import { Scope } from '../expressions/scope.js';
import { sameName } from '../names/spelling.js';
import type { SelectList } from './items.js';
import { isAll, ordinalOf } from './positions.js';
import { semanticKey } from './semantic-key.js';

export interface Grouping {
  /** Without repeats. */
  readonly keys: readonly Expression[];
  /** Each set lists positions in `keys`. Absent for a plain GROUP BY. */
  readonly sets?: readonly (readonly number[])[];
}

const MAX_GROUPING_KEYS = 64;
const MAX_GROUPING_SETS = 65_536;

export function hasGroupingSets({ groupBy }: Select): boolean {
  return groupBy?.some((element) => element.kind !== 'Key') ?? false;
}

export function resolveGrouping(select: Select, list: SelectList, input: Attributes, env: Environment): Grouping {
  const elements = select.groupBy ?? [];
  const aliases = (name: Name): Expression | undefined => aliasedItem(name, list, env);
  const scope = new Scope(env, input, { aliases });
  const keys: Expression[] = [];
  const positions = new Map<string, number>();
  const register = (written: Expression): number => {
    // Generators run after grouping, so the position of one stands for what it unnests.
    const key = list.generatorOf(written)?.input ?? written;
    if (list.generators.length > 0 && someNode(key, (node) => list.generatorOf(node) !== undefined)) {
      throw new SqlError(
        'UNSUPPORTED_GENERATOR.OUTSIDE_SELECT',
        'GROUP BY cannot use generated values. Generate them in FROM.',
      );
    }
    list.rejectLateral(key, 'GROUP_BY', 'GROUP BY');
    rejectAggregates(key, 'GROUP BY', 'GROUP_BY_AGGREGATE');
    rejectWindows(key, 'GROUP BY', 'UNSUPPORTED_EXPR_FOR_OPERATOR');
    const text = semanticKey(key);
    const position = positions.get(text) ?? keys.push(key) - 1;
    positions.set(text, position);
    return position;
  };
  const positionOf = (node: SyntaxExpression): number =>
    register(itemAtOrdinal(node, select, list, env) ?? scope.resolve(node));

  const [first] = elements;
  if (elements.length === 1 && first.kind === 'Key' && isAll(first.expression) && !scope.findColumn(first.expression)) {
    const aliased = aliases(first.expression);
    (aliased ? [aliased] : inferredKeys(list, first.expression)).forEach(register);
    return { keys };
  }
  const choices = elements.map((element) => setsOf(element, positionOf));
  if (!hasGroupingSets(select)) return { keys };
  if (keys.length > MAX_GROUPING_KEYS) throw tooLarge(`${MAX_GROUPING_KEYS} keys`);
  return { keys, sets: choices.reduce(crossProduct, [[]]) };
}

function tooLarge(limit: string): SqlError {
  return new SqlError('GROUPING_SIZE_LIMIT_EXCEEDED', `Grouping sets are limited to ${limit}.`);
}

function crossProduct(left: number[][], right: number[][]): number[][] {
  if (left.length * right.length > MAX_GROUPING_SETS) throw tooLarge(`${MAX_GROUPING_SETS} sets`);
  return left.flatMap((head) => right.map((tail) => [...head, ...tail]));
}

function setsOf(element: GroupingElement, positionOf: (node: SyntaxExpression) => number): number[][] {
  if (element.kind === 'Key') return [[positionOf(element.expression)]];
  if (element.kind === 'GroupingSets') element.keys?.forEach((key) => positionOf(key));
  const sets = element.sets.map((set) => set.map((key) => positionOf(key)));
  if (element.kind === 'GroupingSets') return sets;
  if (element.kind === 'Cube') return sets.map((set) => [set, []]).reduce(crossProduct, [[]]);
  return [...sets.map((_, dropped) => sets.slice(0, sets.length - dropped).flat()), []];
}

function aliasedItem({ parts }: Name, list: SelectList, { settings }: Environment): Expression | undefined {
  if (parts.length > 1 || !setting(settings, 'spark.sql.groupByAliases')) return undefined;
  const item = list.items.find(({ attribute }) => sameName(attribute.column.name, parts[0], settings));
  return item && !list.generatorOf(item.expression) ? item.expression : undefined;
}

function itemAtOrdinal(
  node: SyntaxExpression,
  select: Select,
  list: SelectList,
  env: Environment,
): Expression | undefined {
  const ordinal = ordinalOf(node, 'spark.sql.groupByOrdinal', env.settings);
  if (ordinal === undefined) return undefined;
  if (select.items.some((item) => item.kind === 'Star')) {
    throw new SqlError('STAR_GROUP_BY_POS', 'GROUP BY cannot use positions when the select list has a *.', node.span);
  }
  if (ordinal < 1 || ordinal > list.items.length) {
    throw new SqlError(
      'GROUP_BY_POS_OUT_OF_RANGE',
      `GROUP BY ${ordinal} is outside the select list, whose positions are 1 to ${list.items.length}.`,
      node.span,
    );
  }
  const { expression } = list.items[ordinal - 1];
  if (!findKind(expression, 'AggregateCall')) return expression;
  throw new SqlError(
    'GROUP_BY_POS_AGGREGATE',
    `GROUP BY ${ordinal} refers to ${columnName(expression)}, which holds an aggregate.`,
    node.span,
  );
}

function inferredKeys(list: SelectList, all: Name): Expression[] {
  const expressions = list.items.map((item) => item.expression);
  const keys = expressions.filter((expression) => !findKind(expression, 'AggregateCall'));
  if (keys.length > 0 || !expressions.some((expression) => usesBareColumn(expression, list))) return keys;
  throw new SqlError(
    'UNRESOLVED_ALL_IN_GROUP_BY',
    'GROUP BY ALL finds no keys, as every item holds an aggregate. List the keys.',
    all.span,
  );
}

function usesBareColumn(expression: Expression, list: SelectList): boolean {
  let found = false;
  replaceDown(expression, (node) => {
    found ||= node.kind === 'Column' && !list.lateralIds.has(node.id);
    return node.kind === 'AggregateCall' ? node : undefined;
  });
  return found;
}
