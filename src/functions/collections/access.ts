/** Sizes and single elements. The array forms read straight from the column, without building the array. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { coalesce, literal } from '../../plan/build.js';
import { INT, mapType } from '../../types/data-type.js';
import { ANY, ANY_ARRAY, implicitTarget, INTEGRAL, oneOf } from '../../types/type-class.js';
import { nullInstead } from '../../values/numbers/decimal.js';
import type { MapValue, Value } from '../../values/value.js';
import {
  scalarFunction,
  type BoundCall,
  type CallSite,
  type RowFunction,
  type ScalarSignature,
} from '../definition.js';
import type { Template } from '../template.js';
import { ARRAY_ONLY, arrayAt, MAP_ONLY, mapAt, meetElements, mismatch, SMALL_INTEGER } from './operands.js';
import { lookUpKernel } from './search-kernels.js';
import { finderFor } from './search.js';

const failsOutside = ({ name, settings }: CallSite): boolean =>
  settings.ansi && name !== 'get' && name !== 'try_element_at';

/** `position` gives the source of the zero-based position. */
function elementTemplate(
  call: BoundCall,
  position: (index: string, size: string, bind: (value: unknown) => string) => string,
): Template {
  const [condition, lenient] =
    call.name === 'get_item'
      ? (['INVALID_ARRAY_INDEX', 'get'] as const)
      : (['INVALID_ARRAY_INDEX_IN_ELEMENT_AT', 'try_element_at'] as const);
  const outside = (index: number, size: number): SqlError =>
    new SqlError(condition, `The index ${index} is outside an array of ${size} elements. ${nullInstead(lenient)}`);
  return ([array, index], out) => {
    const size = array.size();
    const at = out.local(position(index.value(), size, out.bind));
    const onOutside = failsOutside(call) ? `throw ${out.bind(outside)}(${index.value()}, ${size});` : out.giveNull;
    out.line(`if (${at} < 0 || ${at} >= ${size}) ${onOutside}`);
    return array.element(at);
  };
}

export function failOnZeroIndex(): never {
  throw new SqlError('INVALID_INDEX_OF_ZERO', 'There is no index 0: the first element is 1, and the last is -1.');
}

const FROM_ZERO: Omit<ScalarSignature, 'params'> = {
  returns: (call) => arrayAt(call).element,
  total: (call) => !failsOutside(call),
  // The JVM keeps the low 32 bits of a BIGINT index.
  template: (call) =>
    elementTemplate(call, (index) =>
      call.types[1].kind === 'bigint' ? `Number(BigInt.asIntN(32, BigInt(${index})))` : index,
    ),
};

function lookUp(call: BoundCall): RowFunction {
  const find = finderFor(mapAt(call).key);
  return ({ keys, values }: MapValue, key: Value) => values[find(keys, key)] ?? null;
}

const ELEMENT_AT: readonly ScalarSignature[] = [
  {
    params: { array: ARRAY_ONLY, index: SMALL_INTEGER },
    returns: (call) => arrayAt(call).element,
    template: (call) =>
      elementTemplate(
        call,
        (index, size, bind) =>
          `${index} > 0 ? ${index} - 1 : ${index} < 0 ? ${size} + ${index} : ${bind(failOnZeroIndex)}()`,
      ),
  },
  {
    params: { map: MAP_ONLY, key: ANY },
    coerce(call) {
      const [map, given] = call.types;
      if (map.kind !== 'map') return undefined;
      const key = meetElements(call, map.key, given);
      if (key) return [mapType(key, map.value, map.valueContainsNull), key];
      throw mismatch('MAP_FUNCTION_DIFF_TYPES', call, 'a map and a value of the type of its keys');
    },
    returns: (call) => mapAt(call).value,
    total: true,
    prepare: lookUp,
    vectorized: lookUpKernel,
  },
];

const SIZE = {
  returns: INT,
  nullable: 'inputs',
  total: true,
  template:
    () =>
    ([collection]) =>
      collection.size(),
} satisfies Omit<ScalarSignature, 'params'>;

const subscript = ([collection, key]: readonly string[]): string => `${collection}[${key}]`;
const givesMinusOne = ({ settings }: CallSite): boolean =>
  !settings.ansi && setting(settings, 'spark.sql.legacy.sizeOfNull');

export const ACCESS_FUNCTIONS = [
  scalarFunction({
    name: 'get_item',
    summary: 'What `array[index]` and `map[key]` mean.',
    internal: true,
    overloads: [
      { ...FROM_ZERO, params: { array: ARRAY_ONLY, index: INTEGRAL }, display: subscript },
      {
        params: { map: MAP_ONLY, key: ANY },
        coerce({ types: [map, key], settings }) {
          return map.kind === 'map' && implicitTarget(key, map.key, settings.ansi) ? [map, map.key] : undefined;
        },
        returns: (call) => mapAt(call).value,
        total: true,
        display: subscript,
        prepare: lookUp,
        vectorized: lookUpKernel,
      },
    ],
    examples: [
      { sql: 'array(5, 6, 7)[1]', result: '6' },
      { sql: "map('x', 3)['y']", result: 'NULL' },
    ],
  }),
  scalarFunction({
    name: 'get',
    summary: 'The element at an index that counts from 0; NULL outside the array.',
    ...FROM_ZERO,
    params: { array: ARRAY_ONLY, index: INT },
    examples: [{ sql: 'get(array(5, 6, 7), 3)', result: 'NULL' }],
  }),
  scalarFunction({
    name: 'element_at',
    summary: "An array's element, counted from 1 or, if negative, from the end; or a map's value for a key.",
    overloads: ELEMENT_AT,
    examples: [
      { sql: 'element_at(array(5, 6, 7), -1)', result: '7' },
      { sql: "element_at(map('x', 3), 'x')", result: '3' },
    ],
  }),
  scalarFunction({
    name: 'try_element_at',
    summary: 'As `element_at`, but gives NULL outside the array.',
    overloads: ELEMENT_AT,
    examples: [{ sql: 'try_element_at(array(5, 6, 7), 4)', result: 'NULL' }],
  }),
  scalarFunction({
    name: 'size',
    aliases: ['cardinality'],
    summary: 'The number of elements in an array, or of entries in a map. Outside ANSI mode, NULL gives -1.',
    overloads: [
      {
        ...SIZE,
        params: { collection: oneOf(ANY_ARRAY, MAP_ONLY) },
        coerce: (call) => (givesMinusOne(call) ? undefined : call.types),
      },
      {
        params: { collection: oneOf(ANY_ARRAY, MAP_ONLY) },
        returns: INT,
        nullable: false,
        total: true,
        rewrite: ({ call, args: [collection] }) =>
          coalesce([
            call('array_size', collection.type.kind === 'map' ? call('map_keys', collection) : collection),
            literal(-1, INT),
          ]),
      },
    ],
    examples: [{ sql: "size(map('x', 3, 'y', 4))", result: '2' }],
  }),
  scalarFunction({
    name: 'array_size',
    summary: 'The number of elements in an array; NULL for NULL in every mode.',
    params: { array: ANY_ARRAY },
    ...SIZE,
    examples: [{ sql: 'array_size(array(5, NULL))', result: '2' }],
  }),
];
