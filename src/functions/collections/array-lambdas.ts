/** Functions that apply a lambda to the elements of arrays. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { arrayType, BOOLEAN, childTypes, INT, isNested, sameType, type DataType } from '../../types/data-type.js';
import { allNullable } from '../../types/loosening.js';
import { ANY, exactly } from '../../types/type-class.js';
import { comparatorFor } from '../../values/ordering.js';
import type { Value } from '../../values/value.js';
import { lambda, scalarFunction, type CallSite, type Param, type ScalarSignature } from '../definition.js';
import { uncast } from '../uncast.js';
import { filterKernel, foldKernel, quantifierKernel, transformKernel, zipWithKernel } from './lambda-kernels.js';
import { sortKernel } from './list-kernels.js';
import { ARRAY_ONLY, arrayAt, mismatch, requireOrderable, type List } from './operands.js';

export type LambdaFunction = (...args: Value[]) => Value;

export const CONDITION = uncast(BOOLEAN);

/** How Spark shows a lambda's parameter in a column name. */
const VARIABLE = 'namedlambdavariable()';

const element = (call: CallSite): DataType[] => [arrayAt(call).element];
const elementAndIndex = (call: CallSite, arity: number): DataType[] =>
  arity === 2 ? [...element(call), INT] : element(call);
const optionalLambda = (param: Param): Param => ({ ...param, optional: true });

export const nullableByCollections = ({ args }: CallSite): boolean =>
  args.some((arg) => arg.kind !== 'Lambda' && arg.nullable);

/** `decisive` is the answer that one element can give alone. */
function quantifier(decisive: boolean): ScalarSignature {
  const isThreeValued = ({ settings }: CallSite): boolean =>
    !decisive || setting(settings, 'spark.sql.legacy.followThreeValuedLogicInArrayExists');
  return {
    params: { array: ARRAY_ONLY, test: lambda(CONDITION, element) },
    returns: BOOLEAN,
    nullable: 'inputs',
    vectorized: (call, context) => quantifierKernel(call, context, decisive, isThreeValued(call)),
    prepare(call) {
      const threeValued = isThreeValued(call);
      return (items: List, test: LambdaFunction) => {
        let unknown = false;
        for (const item of items) {
          const answer = test(item);
          if (answer === decisive) return decisive;
          unknown ||= answer === null;
        }
        return unknown && threeValued ? null : !decisive;
      };
    },
  };
}

/** Equal but for the names of fields. */
function sameShape(a: DataType, b: DataType): boolean {
  if (!isNested(a)) return sameType(a, b);
  const [left, right] = [childTypes(a), childTypes(b)];
  return (
    a.kind === b.kind && left.length === right.length && left.every((type, index) => sameShape(type, right[index]))
  );
}

const stateType = (call: CallSite): DataType => allNullable(call.types[1]);

function defaultComparatorText(): string {
  const branches = [
    [`((${VARIABLE} IS NULL) AND (${VARIABLE} IS NULL))`, 0],
    [`(${VARIABLE} IS NULL)`, 1],
    [`(${VARIABLE} IS NULL)`, -1],
    [`(${VARIABLE} < ${VARIABLE})`, -1],
    [`(${VARIABLE} > ${VARIABLE})`, 1],
  ];
  const body = branches.reduceRight((otherwise, [test, order]) => `(IF(${test}, ${order}, ${otherwise}))`, '0');
  return `lambdafunction(${body}, ${VARIABLE}, ${VARIABLE})`;
}

function failOnNullOrder(): never {
  throw new SqlError(
    'COMPARATOR_RETURNS_NULL',
    'The comparator of array_sort gave NULL. Make it give a number for NULL elements too.',
  );
}

export const ARRAY_LAMBDA_FUNCTIONS = [
  scalarFunction({
    name: 'transform',
    summary: "Applies the lambda to each element. A second parameter gets the element's index, from 0.",
    params: { array: ARRAY_ONLY, convert: lambda(ANY, elementAndIndex) },
    returns: ({ args: [, convert] }) => arrayType(convert.type, convert.nullable),
    nullable: nullableByCollections,
    evaluate: (items: List, convert: LambdaFunction) => items.map((item, index) => convert(item, index)),
    vectorized: transformKernel,
    examples: [{ sql: 'transform(array(5, 6, 7), (n, i) -> n * i)', result: '[0,6,14]' }],
  }),
  scalarFunction({
    name: 'filter',
    summary: "The elements for which the lambda is true. A second parameter gets the element's index, from 0.",
    params: { array: ARRAY_ONLY, test: lambda(CONDITION, elementAndIndex) },
    returns: arrayAt,
    nullable: nullableByCollections,
    evaluate: (items: List, test: LambdaFunction) => items.filter((item, index) => test(item, index)),
    vectorized: filterKernel,
    examples: [{ sql: 'filter(array(5, NULL, 7), n -> n > 5)', result: '[7]' }],
  }),
  scalarFunction({
    name: 'exists',
    summary: 'Whether the lambda is true for some element; NULL if it is true for none, but NULL for one.',
    ...quantifier(true),
    examples: [{ sql: 'exists(array(5, NULL, 7), n -> n > 6)', result: 'true' }],
  }),
  scalarFunction({
    name: 'forall',
    summary: 'Whether the lambda is true for every element; NULL if it is false for none, but NULL for one.',
    ...quantifier(false),
    examples: [{ sql: 'forall(array(5, NULL, 7), n -> n > 0)', result: 'NULL' }],
  }),
  scalarFunction({
    name: 'aggregate',
    aliases: ['reduce'],
    summary:
      'Folds an array: `merge` takes the state and an element to the next state, and `finish` converts the last.',
    params: {
      array: ARRAY_ONLY,
      start: ANY,
      merge: lambda(ANY, (call) => [stateType(call), ...element(call)]),
      finish: optionalLambda(lambda(ANY, (call) => [stateType(call)])),
    },
    returns(call) {
      const [, start, merged, finished] = call.types;
      if (sameShape(start, merged)) return finished ?? stateType(call);
      throw mismatch('UNEXPECTED_INPUT_TYPE', call, 'a start and a merged state of the same type', [start, merged]);
    },
    display: ([array, start, merge, finish = `lambdafunction(${VARIABLE}, ${VARIABLE})`], { name }) =>
      `${name}(${array}, ${start}, ${merge}, ${finish})`,
    seesNulls: true,
    evaluate(items: List | null, start: Value, merge: LambdaFunction, finish?: LambdaFunction) {
      if (items === null) return null;
      const state = items.reduce((sofar, item) => merge(sofar, item), start);
      return finish ? finish(state) : state;
    },
    vectorized: foldKernel,
    examples: [
      { sql: 'aggregate(array(2, 3, 4), 1, (product, n) -> product * n, product -> -product)', result: '-24' },
    ],
  }),
  scalarFunction({
    name: 'zip_with',
    summary: 'Combines two arrays position by position. NULLs pad the shorter one.',
    params: {
      left: ARRAY_ONLY,
      right: ARRAY_ONLY,
      combine: lambda(ANY, (call) => [...element(call), arrayAt(call, 1).element]),
    },
    returns: ({ args: [, , combine] }) => arrayType(combine.type, combine.nullable),
    nullable: nullableByCollections,
    evaluate: (left: List, right: List, combine: LambdaFunction) =>
      (left.length > right.length ? left : right).map((_, index) => combine(left[index] ?? null, right[index] ?? null)),
    vectorized: zipWithKernel,
    examples: [{ sql: 'zip_with(array(5, 6), array(10), (a, b) -> a + b)', result: '[15,null]' }],
  }),
  scalarFunction({
    name: 'array_sort',
    summary:
      'Sorts an array upwards with NULLs last, or by a lambda that gives a negative INT, 0 or a positive INT for a pair.',
    overloads: [
      {
        params: { array: ARRAY_ONLY },
        returns(call) {
          requireOrderable(call, call.types[0]);
          return call.types[0];
        },
        nullable: 'inputs',
        total: true,
        display: ([array]) => `array_sort(${array}, ${defaultComparatorText()})`,
        vectorized: sortKernel(() => [false, false]),
        prepare(call) {
          const compare = comparatorFor(arrayAt(call).element);
          return (items: List) => items.toSorted((a, b) => (a === null || b === null ? compare(b, a) : compare(a, b)));
        },
      },
      {
        params: { array: ARRAY_ONLY, compare: lambda(exactly(INT), (call) => [...element(call), ...element(call)]) },
        returns: arrayAt,
        nullable: nullableByCollections,
        evaluate: (items: List, compare: (a: Value, b: Value) => number | null) =>
          items.toSorted((a, b) => compare(a, b) ?? failOnNullOrder()),
      },
    ],
    examples: [
      { sql: 'array_sort(array(20, NULL, 3))', result: '[3,20,null]' },
      {
        sql: "array_sort(array('three', 'to', 'four'), (a, b) -> length(a) - length(b))",
        result: '["to","four","three"]',
      },
    ],
  }),
];
