/** Predicates that are written as functions. Nearly all stand for the nodes that the operators make. */
import { and, compare, evaluateOnce, isIn, isNotNull, isNull, not, or } from '../../plan/build.js';
import type { CompareOperator, Expression } from '../../plan/expression.js';
import { BOOLEAN, DOUBLE, FLOAT } from '../../types/data-type.js';
import { ANY, oneOf } from '../../types/type-class.js';
import { rest, scalarFunction, type CallSite, type FunctionDefinition, type ScalarSignature } from '../definition.js';
import { coerceComparison, coerceIn } from './comparison.js';

function meaning(rewrite: (call: CallSite) => Expression): Omit<ScalarSignature, 'params'> {
  return { returns: (call) => rewrite(call).type, nullable: (call) => rewrite(call).nullable, rewrite };
}

function comparing(operator: CompareOperator, left: Expression, right: Expression, call: CallSite): Expression {
  return compare(operator, ...coerceComparison(left, right, operator, call.settings));
}

function comparisonFunction(operator: CompareOperator, summary: string, operands: string[]): FunctionDefinition {
  return scalarFunction({
    name: operator,
    aliases: operator === '=' ? ['=='] : [],
    summary,
    params: { left: ANY, right: ANY },
    ...meaning((call) => comparing(operator, call.args[0], call.args[1], call)),
    display: ([left, right]) => `(${left} ${operator} ${right})`,
    examples: [{ sql: operands.join(` ${operator} `), result: 'true' }],
  });
}

const equalNull = scalarFunction({
  name: 'equal_null',
  summary: 'The same as `<=>`.',
  params: { left: ANY, right: ANY },
  ...meaning((call) => comparing('<=>', call.args[0], call.args[1], call)),
  examples: [{ sql: 'equal_null(NULL, 0)', result: 'false' }],
});

const between = scalarFunction({
  name: 'between',
  summary: 'Whether the value lies in a range that includes both of its ends.',
  params: { value: ANY, lower: ANY, upper: ANY },
  ...meaning((call) => {
    const [first, lower, upper] = call.args;
    return evaluateOnce(first, (value) =>
      and([comparing('>=', value, lower, call), comparing('<=', value, upper, call)]),
    );
  }),
  examples: [{ sql: '5 BETWEEN 1 AND 5', result: 'true' }],
});

const inFunction = scalarFunction({
  name: 'in',
  summary: 'Whether the value equals one of the candidates; NULL if it does not and one of them is NULL.',
  params: { value: ANY, candidate: rest(ANY, 1) },
  ...meaning(({ args: [value, ...list], settings }) => isIn(...coerceIn(value, list, settings))),
  display: ([value, ...list]) => `(${value} IN (${list.join(', ')}))`,
  examples: [{ sql: '3 IN (1, 2, NULL)', result: 'NULL' }],
});

const andFunction = scalarFunction({
  name: 'and',
  summary: 'False if either side is false; otherwise NULL if either is NULL.',
  params: { left: BOOLEAN, right: BOOLEAN },
  ...meaning(({ args }) => and(args)),
  display: ([left, right]) => `(${left} AND ${right})`,
  examples: [{ sql: 'NULL AND 1 > 2', result: 'false' }],
});

const orFunction = scalarFunction({
  name: 'or',
  summary: 'True if either side is true; otherwise NULL if either is NULL.',
  params: { left: BOOLEAN, right: BOOLEAN },
  ...meaning(({ args }) => or(args)),
  display: ([left, right]) => `(${left} OR ${right})`,
  examples: [{ sql: 'NULL OR 1 < 2', result: 'true' }],
});

const notFunction = scalarFunction({
  name: 'not',
  aliases: ['!'],
  summary: 'The opposite of a condition; NULL stays NULL.',
  params: { condition: BOOLEAN },
  ...meaning(({ args }) => not(args[0])),
  display: ([condition]) => `(NOT ${condition})`,
  examples: [{ sql: 'NOT 1 > 2', result: 'true' }],
});

const isnull = scalarFunction({
  name: 'isnull',
  summary: 'The same as `value IS NULL`.',
  params: { value: ANY },
  ...meaning(({ args }) => isNull(args[0])),
  display: ([value]) => `(${value} IS NULL)`,
  examples: [{ sql: "isnull('')", result: 'false' }],
});

const isnotnull = scalarFunction({
  name: 'isnotnull',
  summary: 'The same as `value IS NOT NULL`.',
  params: { value: ANY },
  ...meaning(({ args }) => isNotNull(args[0])),
  display: ([value]) => `(${value} IS NOT NULL)`,
  examples: [{ sql: "isnotnull('')", result: 'true' }],
});

const isnan = scalarFunction({
  name: 'isnan',
  summary: 'Whether the value is NaN; false for NULL.',
  params: { value: oneOf(DOUBLE, FLOAT) },
  returns: BOOLEAN,
  nullable: false,
  total: true,
  seesNulls: true,
  evaluate: (value: number | null) => Number.isNaN(value),
  examples: [{ sql: 'isnan(sqrt(-1))', result: 'true' }],
});

export const PREDICATE: readonly FunctionDefinition[] = [
  comparisonFunction('=', 'Whether the two are equal. NaN equals NaN.', ['2', '2.0']),
  comparisonFunction('<=>', 'As `=`, but NULL equals NULL, and the result is never NULL.', ['NULL', 'NULL']),
  comparisonFunction('<', 'Whether `left` comes first. Strings are ordered by their bytes.', ["'Z'", "'a'"]),
  comparisonFunction('<=', 'Whether `left` comes first or the two are equal.', ['array(1, 2)', 'array(1, 10)']),
  comparisonFunction('>', 'Whether `left` comes last. NaN is the largest number.', ["double('NaN')", '1e300']),
  comparisonFunction('>=', 'Whether `left` comes last or the two are equal.', ["'10'", '9']),
  equalNull,
  between,
  inFunction,
  andFunction,
  orFunction,
  notFunction,
  isnull,
  isnotnull,
  isnan,
];
