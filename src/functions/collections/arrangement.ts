/** Reordering arrays, and joining them up. */
import { TRUE } from '../../plan/build.js';
import { arrayType, BOOLEAN, field, STRING, structType, type ArrayType } from '../../types/data-type.js';
import { ANY_ARRAY, typeClass } from '../../types/type-class.js';
import { comparatorFor } from '../../values/ordering.js';
import { charactersOf } from '../../values/utf8.js';
import { constant, optional, rest, scalarFunction } from '../definition.js';
import { MersenneTwister } from '../random/generators.js';
import { perPartition, SEED } from '../random/seeds.js';
import { reverseTextKernel } from '../strings/recoding-kernels.js';
import { joinElementsKernel, literalBytes } from '../strings/text-kernels.js';
import { uncast } from '../uncast.js';
import { fieldNameOf } from './constructors.js';
import { flattenKernel, reverseKernel, sortKernel, zipKernel } from './list-kernels.js';
import { ARRAY_ONLY, arrayAt, requireOrderable, type List } from './operands.js';

const ARRAY_OF_ARRAYS = typeClass(
  'an array of arrays',
  (type) => type.kind === 'array' && type.element.kind === 'array',
);

/** Draws as Apache Commons Math does, so that a seed gives Spark's order. */
function randomBelow(random: MersenneTwister, bound: number): number {
  for (;;) {
    const bits = random.nextInt() >>> 1;
    if ((bound & -bound) === bound) return Math.floor((bits * bound) / 2 ** 31);
    if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
  }
}

function shuffled(items: List, random: MersenneTwister): List {
  const result = [...items];
  for (let index = 0; index < result.length; index++) {
    const other = randomBelow(random, index + 1);
    [result[index], result[other]] = [result[other], result[index]];
  }
  return result;
}

export const ARRANGEMENT_FUNCTIONS = [
  scalarFunction({
    name: 'sort_array',
    summary: 'Sorts an array. NULLs come first in ascending order, and last in descending order.',
    params: { array: ANY_ARRAY, ascending: constant(optional(uncast(BOOLEAN), TRUE)) },
    returns(call) {
      requireOrderable(call, call.types[0]);
      return call.types[0];
    },
    nullable: 'inputs',
    total: true,
    prepare(call) {
      const compare = comparatorFor(arrayAt(call).element);
      return (items: List, ascending: boolean) => items.toSorted(ascending ? compare : (a, b) => compare(b, a));
    },
    vectorized: sortKernel((call) => [call.constant(1) === false, call.constant(1) !== false]),
    examples: [{ sql: 'sort_array(array(20, NULL, 3))', result: '[null,3,20]' }],
  }),
  scalarFunction({
    name: 'reverse',
    summary: 'The characters of a string, or the elements of an array, in the opposite order.',
    overloads: [
      {
        params: { text: STRING },
        returns: STRING,
        nullable: 'inputs',
        total: true,
        evaluate: (text: string) => charactersOf(text).reverse().join(''),
        vectorized: reverseTextKernel,
      },
      {
        params: { array: ARRAY_ONLY },
        returns: arrayAt,
        nullable: 'inputs',
        total: true,
        evaluate: (items: List) => items.toReversed(),
        vectorized: reverseKernel,
      },
    ],
    examples: [
      { sql: "reverse('stressed')", result: 'desserts' },
      { sql: 'reverse(array(4, NULL, 6))', result: '[6,null,4]' },
    ],
  }),
  scalarFunction({
    name: 'shuffle',
    summary: 'The elements in a random order. A seed makes the order repeatable.',
    volatile: true,
    params: { array: ANY_ARRAY, seed: constant(SEED) },
    returns: arrayAt,
    nullable: ({ args }) => args[0].nullable,
    total: true,
    display: ([array]) => `shuffle(${array})`,
    seesNulls: true,
    prepare(call, task) {
      const random = perPartition(call, 1, task, MersenneTwister);
      return (items: List | null) => items && shuffled(items, random());
    },
    examples: [{ sql: 'shuffle(array(1, 2, 3, 4, 5), 42)', result: '[5,3,2,1,4]' }],
  }),
  scalarFunction({
    name: 'flatten',
    summary: 'Joins an array of arrays into one; NULL if any of them is NULL.',
    params: { arrays: ARRAY_OF_ARRAYS },
    returns: (call) => arrayAt(call).element,
    nullable: (call) => call.args[0].nullable || arrayAt(call).containsNull,
    total: true,
    evaluate: (arrays: readonly (List | null)[]) =>
      arrays.includes(null) ? null : (arrays as readonly List[]).flatMap((items) => items),
    vectorized: flattenKernel,
    examples: [{ sql: 'flatten(array(array(4), array(5, 6)))', result: '[4,5,6]' }],
  }),
  scalarFunction({
    name: 'arrays_zip',
    summary: 'An array of structs, of which the nth holds the nth element of each array. NULLs pad the shorter arrays.',
    params: { array: rest(ANY_ARRAY) },
    returns: ({ args }) =>
      arrayType(
        structType(args.map((arg, index) => field(fieldNameOf(arg) ?? String(index), (arg.type as ArrayType).element))),
        false,
      ),
    nullable: 'inputs',
    total: true,
    evaluate(...arrays: List[]) {
      const length = Math.max(0, ...arrays.map((items) => items.length));
      return Array.from({ length }, (_, index) => arrays.map((items) => items[index] ?? null));
    },
    vectorized: ({ args }) => (args.length > 0 ? zipKernel() : undefined),
    examples: [{ sql: "arrays_zip(array(4, 5), array('x'))", result: '[{"0":4,"1":"x"},{"0":5,"1":null}]' }],
  }),
  scalarFunction({
    name: 'array_join',
    summary: 'Joins the elements into a string. NULLs are left out, unless a text is given to stand for them.',
    params: { array: arrayType(STRING), separator: STRING, nullText: optional(STRING) },
    returns: STRING,
    nullable: 'inputs',
    total: true,
    evaluate: (items: List, separator: string, nullText?: string) =>
      (nullText === undefined ? items.filter((item) => item !== null) : items.map((item) => item ?? nullText)).join(
        separator,
      ),
    vectorized(call, context) {
      const separator = call.args.length === 2 ? literalBytes(call, 1) : undefined;
      return separator && joinElementsKernel(context, 0, separator, false);
    },
    examples: [{ sql: "array_join(array('usr', NULL, 'bin'), '/', '?')", result: 'usr/?/bin' }],
  }),
];
