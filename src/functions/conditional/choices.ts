import { SqlError } from '../../errors/sql-error.js';
import { caseWhen, castTo, coalesce, compare, evaluateOnce, isNotNull, literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { BOOLEAN, DOUBLE, FLOAT, INT, isOrderable, type DataType } from '../../types/data-type.js';
import { ANY, exactly, oneOf } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { comparatorFor } from '../../values/ordering.js';
import type { Value } from '../../values/value.js';
import { rest, scalarFunction, type CallSite, type ScalarSignature } from '../definition.js';
import { coerceComparison } from '../predicate/comparison.js';
import { allShared, sharedType } from './shared-type.js';
import { extremeKernel } from './extreme-kernel.js';

const allNullable = ({ args }: CallSite): boolean => args.every((arg) => arg.nullable);

const FIRST_PRESENT = {
  coerce: (call) => allShared(call),
  returns: (call) => sharedType(call),
  nullable: allNullable,
  total: true,
  rewrite: ({ args, type }) => coalesce(args, type),
} satisfies Partial<ScalarSignature>;

const coalesceFunction = scalarFunction({
  name: 'coalesce',
  summary: 'The first value that is not NULL. Those after it are not evaluated.',
  params: { value: rest(ANY, 1) },
  ...FIRST_PRESENT,
  examples: [{ sql: 'coalesce(NULL, 4, 1 / 0)', result: '4.0' }],
});

const nvl = scalarFunction({
  name: 'nvl',
  aliases: ['ifnull'],
  summary: '`value`, or `fallback` if that is NULL.',
  params: { value: ANY, fallback: ANY },
  ...FIRST_PRESENT,
  examples: [{ sql: "nvl(NULL, 'none')", result: 'none' }],
});

const branchType = (call: CallSite): DataType => sharedType(call, call.types.slice(1));

function twoBranches(test: (first: Expression) => Expression): Omit<ScalarSignature, 'params'> {
  return {
    coerce: (call) => [call.types[0].kind === 'void' ? BOOLEAN : call.types[0], branchType(call), branchType(call)],
    returns: branchType,
    nullable: ({ args }) => args[1].nullable || args[2].nullable,
    total: true,
    rewrite: ({ args: [first, then, otherwise], type }) => caseWhen([{ when: test(first), then }], otherwise, type),
  };
}

const ifFunction = scalarFunction({
  name: 'if',
  summary: '`then` if the condition is true; `otherwise` if it is false or NULL.',
  params: { condition: exactly(BOOLEAN), then: ANY, otherwise: ANY },
  ...twoBranches((condition) => condition),
  display: (args) => `(IF(${args.join(', ')}))`,
  examples: [{ sql: "if(2 > 3, 'more', 'less')", result: 'less' }],
});

const nvl2 = scalarFunction({
  name: 'nvl2',
  summary: '`then` if the value is not NULL, and `otherwise` if it is.',
  params: { value: ANY, then: ANY, otherwise: ANY },
  ...twoBranches(isNotNull),
  examples: [{ sql: "nvl2(0, 'set', 'unset')", result: 'set' }],
});

const isCondition = ({ args }: CallSite, index: number): boolean => index % 2 === 0 && index + 1 < args.length;
const outcomeType = (call: CallSite): DataType =>
  sharedType(
    call,
    call.types.filter((_, index) => !isCondition(call, index)),
  );

const whenFunction = scalarFunction({
  name: 'when',
  summary: 'CASE as a function: pairs of a condition and its result, and last the result if none is true.',
  params: { conditionOrResult: rest(ANY, 2) },
  coerce: (call) => {
    const types = call.types.map((type, index) => (isCondition(call, index) ? type : outcomeType(call)));
    return types.every(({ kind }, index) => kind === 'boolean' || !isCondition(call, index)) ? types : undefined;
  },
  returns: outcomeType,
  total: true,
  display: (args, call) => {
    const words = args.map(
      (arg, index) => `${isCondition(call, index) ? 'WHEN' : index % 2 === 1 ? 'THEN' : 'ELSE'} ${arg}`,
    );
    return `CASE ${words.join(' ')} END`;
  },
  rewrite: (call) => {
    const { args, type } = call;
    const branches = args.flatMap((when, index) => (isCondition(call, index) ? { when, then: args[index + 1] } : []));
    return caseWhen(branches, args[2 * branches.length], type);
  },
  examples: [{ sql: "when(1 > 2, 'a', 2 > 1, 'b', 'c')", result: 'b' }],
});

function nullWhenEqual({ args: [first], settings }: CallSite, other: Expression): Expression {
  return evaluateOnce(first, (value) => {
    const when = compare('=', ...coerceComparison(value, other, '=', settings));
    return caseWhen([{ when, then: literal(null, value.type) }], value);
  });
}

const ZERO = literal(0, INT);

const nullif = scalarFunction({
  name: 'nullif',
  summary: 'NULL if the two are equal, and otherwise `value`.',
  params: { value: ANY, other: ANY },
  returns: (call) => nullWhenEqual(call, call.args[1]).type,
  rewrite: (call) => nullWhenEqual(call, call.args[1]),
  examples: [{ sql: "nullif('n/a', 'n/a')", result: 'NULL' }],
});

const nullifzero = scalarFunction({
  name: 'nullifzero',
  summary: 'NULL if the value is zero, and otherwise the value.',
  params: { value: ANY },
  returns: (call) => nullWhenEqual(call, ZERO).type,
  rewrite: (call) => nullWhenEqual(call, ZERO),
  examples: [{ sql: 'nullifzero(0.0)', result: 'NULL' }],
});

const zeroifnull = scalarFunction({
  name: 'zeroifnull',
  summary: 'Zero if the value is NULL, and otherwise the value.',
  params: { value: ANY },
  coerce: (call) => [sharedType(call, [call.types[0], INT])],
  returns: ({ types }) => types[0],
  nullable: false,
  total: true,
  rewrite: ({ args, type, settings }) => coalesce([args[0], castTo(ZERO, type, settings)]),
  examples: [{ sql: 'zeroifnull(NULL)', result: '0' }],
});

const nanvl = scalarFunction({
  name: 'nanvl',
  summary: '`value`, or `fallback` if that is NaN.',
  params: { value: oneOf(DOUBLE, FLOAT), fallback: oneOf(DOUBLE, FLOAT) },
  coerce: ({ types: [value, fallback] }) => {
    if (value.kind === 'float' && (fallback.kind === 'float' || fallback.kind === 'void')) return [FLOAT, FLOAT];
    return [value, fallback].map((type) => (type.kind === 'float' ? DOUBLE : type));
  },
  returns: ({ types }) => types[0],
  nullable: 'inputs',
  total: true,
  rewrite: (call) =>
    evaluateOnce(call.args[0], (value) => caseWhen([{ when: call.call('isnan', value), then: call.args[1] }], value)),
  examples: [{ sql: 'nanvl(sqrt(-1), 0)', result: '0.0' }],
});

function extreme(sign: 1 | -1): ScalarSignature {
  return {
    params: { value: rest(ANY, 2) },
    coerce: (call) => allShared(call, false),
    returns: (call) => {
      const type = sharedType(call);
      if (isOrderable(type)) return type;
      throw new SqlError('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', `${call.name} cannot order ${typeSql(type)}.`);
    },
    nullable: allNullable,
    total: true,
    seesNulls: true,
    prepare: ({ type }) => {
      const order = comparatorFor(type);
      const better = (best: Value, value: Value): Value =>
        value !== null && (best === null || order(value, best) * sign > 0) ? value : best;
      return (...values: Value[]) => values.reduce(better);
    },
    vectorized: ({ type }) => extremeKernel(type, sign),
  };
}

const greatest = scalarFunction({
  name: 'greatest',
  summary: 'The largest of the values, leaving out NULLs.',
  ...extreme(1),
  examples: [{ sql: 'greatest(4, NULL, 11, 7)', result: '11' }],
});

const least = scalarFunction({
  name: 'least',
  summary: 'The smallest of the values, leaving out NULLs.',
  ...extreme(-1),
  examples: [{ sql: "least('pear', NULL, 'fig')", result: 'fig' }],
});

export const CHOICES = [
  coalesceFunction,
  nvl,
  ifFunction,
  nvl2,
  whenFunction,
  nullif,
  nullifzero,
  zeroifnull,
  nanvl,
  greatest,
  least,
];
