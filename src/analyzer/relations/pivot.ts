/** PIVOT: one filtered copy of each aggregate for each value, grouped by all the columns that it does not mention. */
import { SqlError } from '../../errors/sql-error.js';
import { resolveCall } from '../../functions/resolve.js';
import type { Analyzed } from '../../plan/attributes.js';
import { and, caseWhen, castTo, compare, literal, named, passThrough } from '../../plan/build.js';
import { columnsIn, isConstant, replaceDown } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import { columnName } from '../../plan/printing/expression-text.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Pivot } from '../../syntax/tree/queries.js';
import { BIGINT, INT, isNumeric, isOrderable } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { canCast } from '../../values/cast/rules.js';
import { textFormatter } from '../../values/format.js';
import type { Environment } from '../environment.js';
import { Scope } from '../expressions/scope.js';
import { attributesOf, columnsOf } from '../names/attributes.js';
import { Aggregation } from '../select/aggregation.js';

interface Labelled {
  readonly label: string;
  readonly expression: Expression;
}

export function analyzePivot(node: Pivot, input: Analyzed, env: Environment): Analyzed {
  const scope = new Scope(env, input);
  const [first] = node.columns;
  const subject = scope.resolve(
    node.columns.length === 1 ? first : { kind: 'Call', name: 'struct', args: node.columns },
  );
  if (!isOrderable(subject.type)) {
    throw new SqlError(
      'INCOMPARABLE_PIVOT_COLUMN',
      `PIVOT cannot compare values of ${typeSql(subject.type)}.`,
      first.span,
    );
  }
  const aggregates = node.aggregates.map((each) => labelled(each, scope));
  const values = node.values.map((each) => pivotValue(each, subject, scope));
  const mentioned = columnsIn([subject, ...aggregates.map(({ expression }) => expression)]);
  const keys = input.visible.filter(({ column }) => !mentioned.has(column.id));
  const aggregation = new Aggregation(input.plan, { keys: columnsOf(keys) }, env);

  // Spark gives NULL for a value with no rows when all results are numbers or booleans, and otherwise what the aggregate does.
  const nullWhenAbsent = aggregates.every(({ expression: { type } }) => isNumeric(type) || type.kind === 'boolean');
  const cells = values.flatMap((value) =>
    aggregates.map(({ label, expression }) => {
      const cell = restricted(expression, compare('<=>', subject, value.expression), nullWhenAbsent, env);
      const lifted = aggregation.lift(cell, ({ name }) => {
        throw new SqlError('MISSING_AGGREGATION', `PIVOT needs aggregates, but ${name} stands outside of any.`);
      });
      return named(aggregates.length === 1 ? value.label : `${value.label}_${label}`, lifted);
    }),
  );
  return {
    plan: { kind: 'Project', child: aggregation.build(), items: [...columnsOf(keys).map(passThrough), ...cells] },
    visible: [...keys, ...attributesOf(cells.map(({ column }) => column))],
    hidden: [],
  };
}

function labelled(node: SyntaxExpression, scope: Scope): Labelled {
  const expression = scope.resolve(node.kind === 'Alias' ? node.child : node);
  return { label: node.kind === 'Alias' ? node.name : columnName(expression), expression };
}

function pivotValue(node: SyntaxExpression, subject: Expression, scope: Scope): Labelled {
  const { env } = scope;
  const { settings } = env;
  const value = scope.resolve(node.kind === 'Alias' ? node.child : node);
  if (!isConstant(value)) {
    throw new SqlError(
      'NON_LITERAL_PIVOT_VALUES',
      `PIVOT takes only constants, and ${columnName(value)} is not one.`,
      node.span,
    );
  }
  if (!canCast(value.type, subject.type, 'legacy')) {
    throw new SqlError(
      'PIVOT_VALUE_DATA_TYPE_MISMATCH',
      `The value ${columnName(value)} is ${typeSql(value.type)}, but the pivot column is ${typeSql(subject.type)}.`,
      node.span,
    );
  }
  const constant = env.evaluate(value);
  const text = constant === null ? 'null' : textFormatter(value.type, settings)(constant);
  const expression = literal(env.evaluate(castTo(value, subject.type, settings)), subject.type);
  return { label: node.kind === 'Alias' ? node.name : text, expression };
}

/** These give NULL for no rows anyway. */
const NULL_WHEN_EMPTY = ['sum', 'avg', 'mean', 'min', 'max', 'first', 'last'];

function restricted(aggregate: Expression, matches: Expression, nullWhenAbsent: boolean, env: Environment): Expression {
  const result = replaceDown(aggregate, (node) => {
    if (node.kind !== 'AggregateCall') return undefined;
    const skipsNulls = !nullWhenAbsent && /^(first|last)(_value)?$/.test(node.name);
    return {
      ...node,
      filter: and(node.filter ? [matches, node.filter] : [matches]),
      ignoreNulls: node.ignoreNulls || skipsNulls,
    };
  });
  if (!nullWhenAbsent || (result.kind === 'AggregateCall' && NULL_WHEN_EMPTY.includes(result.name))) return result;
  const rows = resolveCall({ name: 'count', args: [literal(1, INT)], filter: matches }, env);
  return caseWhen([{ when: compare('>', rows, literal(0, BIGINT)), then: result }]);
}
