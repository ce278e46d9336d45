/** Functions that apply a lambda to the entries of maps. */
import { widerType } from '../../types/common-type.js';
import { type DataType, type MapType, mapType } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { castCanGiveNull } from '../../values/cast/rules.js';
import { setKeyFor } from '../../values/collation/ranks.js';
import type { MapValue, Value } from '../../values/value.js';
import { type CallSite, lambda, scalarFunction } from '../definition.js';
import { CONDITION, type LambdaFunction, nullableByCollections } from './array-lambdas.js';
import { filterKernel, transformValuesKernel } from './lambda-kernels.js';
import { checkedMapType, mapBuilder } from './map-builder.js';
import { MAP_ONLY, mapAt, mismatch } from './operands.js';

const keyAndValue = (call: CallSite): DataType[] => [mapAt(call).key, mapAt(call).value];

function applied({ keys, values }: MapValue, apply: LambdaFunction): Value[] {
  return keys.map((key, index) => apply(key, values[index]));
}

function coerceKeys(call: CallSite): DataType[] | undefined {
  const [left, right] = call.types;
  if (left.kind !== 'map' || right.kind !== 'map') return undefined;
  const key = widerType(left.key, right.key, call.settings);
  if (key && ![left, right].some((map) => castCanGiveNull(map.key, key, 'legacy')))
    return [left, right].map((map) => ({ ...map, key }));
  throw mismatch('MAP_ZIP_WITH_DIFF_TYPES', call, 'two maps with keys of one type', [left, right]);
}

function zipped(setKey: (key: Value) => unknown, left: MapValue, right: MapValue, combine: LambdaFunction): MapValue {
  const entries = new Map<unknown, Value[]>();
  [left, right].forEach(({ keys, values }, side) => {
    keys.forEach((key, index) => {
      const entry = entries.get(setKey(key)) ?? [key, null, null];
      entry[side + 1] = values[index];
      entries.set(setKey(key), entry);
    });
  });
  const rows = [...entries.values()];
  return { keys: rows.map(([key]) => key), values: rows.map((row) => combine(...row)) };
}

export const MAP_LAMBDA_FUNCTIONS = [
  scalarFunction({
    name: 'map_filter',
    summary: 'The entries for whose key and value the lambda is true.',
    params: { map: MAP_ONLY, test: lambda(CONDITION, keyAndValue) },
    returns: mapAt,
    nullable: nullableByCollections,
    evaluate(map: MapValue, test: LambdaFunction) {
      const kept = applied(map, test);
      return { keys: map.keys.filter((_, index) => kept[index]), values: map.values.filter((_, index) => kept[index]) };
    },
    vectorized: filterKernel,
    examples: [{ sql: "map_filter(map('x', 3, 'y', 4), (k, v) -> v > 3)", result: '{"y":4}' }],
  }),
  scalarFunction({
    name: 'transform_keys',
    summary: 'Replaces each key with what the lambda gives for the key and its value.',
    params: { map: MAP_ONLY, convert: lambda(ANY, keyAndValue) },
    returns: (call) => checkedMapType(call, call.types[1], mapAt(call).value, mapAt(call).valueContainsNull),
    nullable: nullableByCollections,
    prepare(call) {
      const build = mapBuilder(call);
      return (map: MapValue, convert: LambdaFunction) => build(applied(map, convert), map.values);
    },
    examples: [{ sql: "transform_keys(map('x', 3), (k, v) -> upper(k))", result: '{"X":3}' }],
  }),
  scalarFunction({
    name: 'transform_values',
    summary: 'Replaces each value with what the lambda gives for the key and that value.',
    params: { map: MAP_ONLY, convert: lambda(ANY, keyAndValue) },
    returns: (call) => mapType(mapAt(call).key, call.types[1], call.args[1].nullable),
    nullable: nullableByCollections,
    evaluate: (map: MapValue, convert: LambdaFunction) => ({ keys: map.keys, values: applied(map, convert) }),
    vectorized: transformValuesKernel,
    examples: [{ sql: "transform_values(map('x', 3), (k, v) -> repeat(k, v))", result: '{"x":"xxx"}' }],
  }),
  scalarFunction({
    name: 'map_zip_with',
    summary: 'Merges two maps. The lambda gets each key of either, and its value in each, or NULL where it is missing.',
    params: {
      left: MAP_ONLY,
      right: MAP_ONLY,
      combine: lambda(ANY, (call) => [...keyAndValue(call), mapAt(call, 1).value]),
    },
    coerce: coerceKeys,
    returns: (call) => mapType(mapAt(call).key, call.types[2], call.args[2].nullable),
    nullable: nullableByCollections,
    prepare: ({ type }) => zipped.bind(undefined, setKeyFor((type as MapType).key)),
    examples: [
      { sql: "map_zip_with(map('x', 3), map('x', 1, 'y', 4), (k, a, b) -> a - b)", result: '{"x":2,"y":null}' },
    ],
  }),
];
