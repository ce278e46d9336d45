/** Arrays as sets. Results keep the order of first appearance, and NULL counts as a value. */
import { arrayType, type ArrayType, BOOLEAN } from '../../types/data-type.js';
import { ANY_ARRAY } from '../../types/type-class.js';
import { setKeyFor } from '../../values/collation/ranks.js';
import { addIfNew } from '../../values/first-seen.js';
import type { Value } from '../../values/value.js';
import { type CallSite, scalarFunction, type ScalarSignature } from '../definition.js';
import { setKernel } from './list-kernels.js';
import { ARRAY_ONLY, arrayAt, type List, meetElements, mismatch, requireOrderable } from './operands.js';

const withoutNegativeZero = (item: Value): Value => (item === 0 ? 0 : item);

type SetKey = (item: Value) => unknown;

/** `compute` gets the way to tell equal elements. */
function onSets(compute: (setKey: SetKey, left: List, right: List) => Value): ScalarSignature['prepare'] {
  return (call) => {
    const setKey = setKeyFor(arrayAt(call).element);
    return (left: List, right: List) => compute(setKey, left, right);
  };
}

/** The items that are not yet in `seen`, once each. */
function unseen(setKey: SetKey, items: List, seen = new Set<unknown>()): Value[] {
  return items.filter((item) => addIfNew(seen, setKey(item))).map(withoutNegativeZero);
}

function sharedArray(call: CallSite): ArrayType {
  const [left, right] = [arrayAt(call, 0), arrayAt(call, 1)];
  const element = meetElements(call, left.element, right.element);
  if (!element) throw mismatch('BINARY_ARRAY_DIFF_TYPES', call, 'two arrays with elements of one type');
  requireOrderable(call, element);
  return arrayType(element, left.containsNull || right.containsNull);
}

const TWO_ARRAYS: ScalarSignature = {
  params: { left: ARRAY_ONLY, right: ARRAY_ONLY },
  coerce(call) {
    if (call.types.some(({ kind }) => kind !== 'array')) return undefined;
    return call.types.map((_, index) => arrayType(sharedArray(call).element, arrayAt(call, index).containsNull));
  },
  returns: sharedArray,
  nullable: 'inputs',
  total: true,
};

export const SET_FUNCTIONS = [
  scalarFunction({
    name: 'array_distinct',
    summary: 'The array without repeats.',
    params: { array: ANY_ARRAY },
    returns(call) {
      requireOrderable(call, call.types[0]);
      return call.types[0];
    },
    nullable: 'inputs',
    total: true,
    prepare: onSets((setKey, items) => unseen(setKey, items)),
    vectorized: setKernel('all'),
    examples: [{ sql: 'array_distinct(array(3, 1, 3, NULL, NULL))', result: '[3,1,null]' }],
  }),
  scalarFunction({
    name: 'array_union',
    summary: 'The elements of either array, without repeats.',
    ...TWO_ARRAYS,
    prepare: onSets((setKey, left, right) => unseen(setKey, [...left, ...right])),
    vectorized: setKernel('all'),
    examples: [{ sql: 'array_union(array(3, 1, 3), array(2, 1))', result: '[3,1,2]' }],
  }),
  scalarFunction({
    name: 'array_intersect',
    summary: 'The elements of both arrays, without repeats.',
    ...TWO_ARRAYS,
    returns: (call) =>
      arrayType(sharedArray(call).element, arrayAt(call, 0).containsNull && arrayAt(call, 1).containsNull),
    prepare: onSets((setKey, left, right) => {
      const wanted = new Set(right.map(setKey));
      return left.filter((item) => wanted.delete(setKey(item))).map(withoutNegativeZero);
    }),
    vectorized: setKernel('shared'),
    examples: [{ sql: 'array_intersect(array(3, 1, 3), array(2, 3))', result: '[3]' }],
  }),
  scalarFunction({
    name: 'array_except',
    summary: 'The elements of `left` that `right` lacks, without repeats.',
    ...TWO_ARRAYS,
    returns: arrayAt,
    prepare: onSets((setKey, left, right) => unseen(setKey, left, new Set(right.map(setKey)))),
    vectorized: setKernel('unshared'),
    examples: [{ sql: 'array_except(array(3, 1, 3), array(2, 1))', result: '[3]' }],
  }),
  scalarFunction({
    name: 'arrays_overlap',
    summary:
      'Whether the arrays share an element. If they do not, but neither is empty and one holds a NULL, gives NULL.',
    ...TWO_ARRAYS,
    returns: BOOLEAN,
    nullable: (call) => sharedArray(call).containsNull || call.args.some((arg) => arg.nullable),
    prepare: onSets((setKey, left, right) => {
      const wanted = new Set(right.map(setKey));
      if (left.some((item) => item !== null && wanted.has(setKey(item)))) return true;
      return left.length > 0 && right.length > 0 && (wanted.has(null) || left.includes(null)) ? null : false;
    }),
    examples: [{ sql: 'arrays_overlap(array(3, 1), array(2, 4))', result: 'false' }],
  }),
];
