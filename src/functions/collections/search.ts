/** Looking for values in an array. */
import { isCollated } from '../../types/collation.js';
import { BIGINT, BOOLEAN, childTypes, type DataType, isFloating } from '../../types/data-type.js';
import { ANY, ANY_ARRAY } from '../../types/type-class.js';
import { comparatorFor } from '../../values/ordering.js';
import type { Value } from '../../values/value.js';
import { type CallSite, scalarFunction, type ScalarSignature } from '../definition.js';
import { ARRAY_ONLY, arrayAndElement, arrayAt, type List, mismatch, requireOrderable } from './operands.js';
import { containsKernel, extremeKernel, positionKernel, removeKernel } from './search-kernels.js';

/** Gives the index of the first equal item, or -1. */
export function finderFor(type: DataType): (items: List, value: Value) => number {
  const isPrimitive = childTypes(type).length === 0 && !['binary', 'struct', 'calendarInterval'].includes(type.kind);
  if (isPrimitive && !isFloating(type) && !isCollated(type)) return (items, value) => items.indexOf(value);
  const compare = comparatorFor(type);
  return (items, value) => items.findIndex((item) => compare(item, value) === 0);
}

function comparing(returns: (call: CallSite) => DataType, wide = false): ScalarSignature {
  return {
    params: { array: ARRAY_ONLY, value: ANY },
    coerce: (call) => arrayAndElement(call, wide),
    returns(call) {
      requireOrderable(call, call.types[1]);
      return returns(call);
    },
    nullable: 'inputs',
    total: true,
  };
}

function extreme(sign: 1 | -1): ScalarSignature {
  return {
    params: { array: ANY_ARRAY },
    returns(call) {
      requireOrderable(call, arrayAt(call).element);
      return arrayAt(call).element;
    },
    total: true,
    vectorized: extremeKernel(sign),
    prepare({ type }) {
      const compare = comparatorFor(type);
      return (items: List) =>
        items.reduce(
          (best, item) => (item !== null && (best === null || sign * compare(item, best) > 0) ? item : best),
          null,
        );
    },
  };
}

export const SEARCH_FUNCTIONS = [
  scalarFunction({
    name: 'array_contains',
    summary: 'Whether the array holds the value; NULL if it does not, but holds a NULL.',
    ...comparing(() => BOOLEAN),
    coerce(call) {
      if (call.types.some(({ kind }) => kind === 'void'))
        throw mismatch('NULL_TYPE', call, 'arguments that have a type');
      return arrayAndElement(call, true);
    },
    nullable: (call) => arrayAt(call).containsNull || call.args.some((arg) => arg.nullable),
    prepare({ types }) {
      const find = finderFor(types[1]);
      return (items: List, value: Value) => find(items, value) >= 0 || (items.includes(null) ? null : false);
    },
    vectorized: containsKernel,
    examples: [{ sql: "array_contains(array('red', 'green'), 'green')", result: 'true' }],
  }),
  scalarFunction({
    name: 'array_position',
    summary: 'Where the value first comes in the array, counted from 1; 0 if it does not.',
    ...comparing(() => BIGINT),
    prepare({ types }) {
      const find = finderFor(types[1]);
      return (items: List, value: Value) => find(items, value) + 1;
    },
    vectorized: positionKernel,
    examples: [{ sql: 'array_position(array(8, 9, 9), 9)', result: '2' }],
  }),
  scalarFunction({
    name: 'array_remove',
    summary: 'The array without the elements that equal the value.',
    ...comparing(arrayAt),
    prepare({ types }) {
      const compare = comparatorFor(types[1]);
      return (items: List, value: Value) => items.filter((item) => compare(item, value) !== 0);
    },
    vectorized: removeKernel,
    examples: [{ sql: 'array_remove(array(9, 8, NULL, 9), 9)', result: '[8,null]' }],
  }),
  scalarFunction({
    name: 'array_max',
    summary: 'The largest element that is not NULL.',
    ...extreme(1),
    examples: [{ sql: 'array_max(array(4, NULL, 11))', result: '11' }],
  }),
  scalarFunction({
    name: 'array_min',
    summary: 'The smallest element that is not NULL.',
    ...extreme(-1),
    examples: [{ sql: 'array_min(array(4, NULL, 11))', result: '4' }],
  }),
];
