/** Adding to an array, and cutting it. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { arrayType, INT } from '../../types/data-type.js';
import { ANY, ANY_ARRAY } from '../../types/type-class.js';
import type { Value } from '../../values/value.js';
import { scalarFunction, type ScalarSignature } from '../definition.js';
import { uncast } from '../uncast.js';
import { failOnZeroIndex } from './access.js';
import { compactKernel, joinKernel, repeatKernel, sliceKernel } from './list-kernels.js';
import {
  ARRAY_ONLY,
  arrayAndElement,
  arrayAt,
  checkedLength,
  joinedElement,
  SMALL_INTEGER,
  type List,
} from './operands.js';

const ADDING: ScalarSignature = {
  params: { array: ARRAY_ONLY, value: ANY },
  coerce: (call) => arrayAndElement(call),
  returns: (call) => arrayType(joinedElement(call)),
  nullable: ({ args }) => args.slice(0, -1).some((arg) => arg.nullable),
  seesNulls: true,
};

/** `at` counts from 0, and may lie outside the array on either side. */
function inserted(items: List, at: number, value: Value): List {
  if (at >= 0 && at <= items.length) return items.toSpliced(at, 0, value);
  const gap = new Array<Value>(checkedLength(at < 0 ? -at : at - items.length, 'array_insert')).fill(null);
  return at < 0 ? [value, ...gap, ...items] : [...items, ...gap, value];
}

function sliced(items: List, start: number, length: number): List {
  if (start === 0)
    throw new SqlError('INVALID_PARAMETER_VALUE.START', 'slice counts from 1, so its start cannot be 0.');
  if (length < 0) throw new SqlError('INVALID_PARAMETER_VALUE.LENGTH', `The length of a slice cannot be ${length}.`);
  const first = start > 0 ? start - 1 : items.length + start;
  return first < 0 ? [] : items.slice(first, first + length);
}

export const EDITING_FUNCTIONS = [
  scalarFunction({
    name: 'array_append',
    summary: 'The array with the value added at its end.',
    ...ADDING,
    total: true,
    evaluate: (items: List | null, value: Value) => items && [...items, value],
    vectorized: joinKernel((index) => index === 0),
    examples: [{ sql: 'array_append(array(4, 5), 6)', result: '[4,5,6]' }],
  }),
  scalarFunction({
    name: 'array_prepend',
    summary: 'The array with the value added at its start.',
    ...ADDING,
    total: true,
    evaluate: (items: List | null, value: Value) => items && [value, ...items],
    vectorized: joinKernel((index) => index === 0, [1, 0]),
    examples: [{ sql: 'array_prepend(array(4, 5), NULL)', result: '[null,4,5]' }],
  }),
  scalarFunction({
    name: 'array_insert',
    summary: 'Puts the value at a position that counts from 1 or, if negative, from the end. NULLs fill any gap.',
    ...ADDING,
    params: { array: ARRAY_ONLY, position: SMALL_INTEGER, value: ANY },
    prepare({ settings }) {
      const afterLast = setting(settings, 'spark.sql.legacy.negativeIndexInArrayInsert') ? 0 : 1;
      return (items: List | null, position: number | null, value: Value) => {
        if (items === null || position === null) return null;
        if (position === 0) failOnZeroIndex();
        return inserted(items, position > 0 ? position - 1 : items.length + position + afterLast, value);
      };
    },
    examples: [
      { sql: 'array_insert(array(4, 5), 4, 9)', result: '[4,5,null,9]' },
      { sql: 'array_insert(array(4, 5), -2, 9)', result: '[4,9,5]' },
    ],
  }),
  scalarFunction({
    name: 'array_compact',
    summary: 'The array without its NULLs.',
    params: { array: ANY_ARRAY },
    returns: (call) => arrayType(arrayAt(call).element, false),
    nullable: 'inputs',
    total: true,
    evaluate: (items: List) => items.filter((item) => item !== null),
    vectorized: compactKernel,
    examples: [{ sql: 'array_compact(array(NULL, 4, NULL))', result: '[4]' }],
  }),
  scalarFunction({
    name: 'slice',
    summary: 'Up to `length` elements from `start`, which counts from 1 or, if negative, from the end.',
    params: { array: ANY_ARRAY, start: INT, length: INT },
    returns: arrayAt,
    nullable: 'inputs',
    evaluate: sliced,
    vectorized: sliceKernel,
    examples: [{ sql: 'slice(array(4, 5, 6, 7), -3, 2)', result: '[5,6]' }],
  }),
  scalarFunction({
    name: 'array_repeat',
    summary: 'An array of `count` copies of the value.',
    params: { value: ANY, count: uncast(INT) },
    returns: ({ args: [value] }) => arrayType(value.type, value.nullable),
    nullable: ({ args }) => args[1].nullable,
    seesNulls: true,
    evaluate: (value: Value, count: number | null) =>
      count === null ? null : new Array<Value>(checkedLength(Math.max(count, 0), 'array_repeat')).fill(value),
    vectorized: repeatKernel,
    examples: [{ sql: 'array_repeat(0, 3)', result: '[0,0,0]' }],
  }),
];
