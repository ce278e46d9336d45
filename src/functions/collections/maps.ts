/** Taking maps apart, and putting them together. */
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import {
  arrayType,
  field,
  mapType,
  STRING,
  structType,
  VOID,
  type DataType,
  type StructType,
} from '../../types/data-type.js';
import { ANY, ANY_ARRAY, typeClass } from '../../types/type-class.js';
import type { MapValue } from '../../values/value.js';
import { optional, rest, scalarFunction, type CallSite, type ScalarSignature } from '../definition.js';
import { splitter } from '../regexp/java-regex.js';
import { lastUsed } from '../regexp/last-used.js';
import { entriesKernel } from './list-kernels.js';
import { checkedMapType, mapBuilder } from './map-builder.js';
import { arrayAt, MAP_ONLY, mapAt, sharedType, type List } from './operands.js';
import { mapConcatKernel, mapFromArraysKernel, mapFromEntriesKernel } from './map-kernels.js';

const MAP_OR_NULL = typeClass(MAP_ONLY.description, MAP_ONLY.accepts, mapType(VOID, VOID));
const PAIRS = typeClass(
  'an array of structs with two fields',
  (type) => type.kind === 'array' && type.element.kind === 'struct' && type.element.fields.length === 2,
);

const ONE_MAP = { params: { map: MAP_OR_NULL }, nullable: 'inputs', total: true } satisfies Omit<
  ScalarSignature,
  'returns'
>;

const concatenatedType = (call: CallSite): DataType =>
  call.types.length > 0 ? sharedType(call, call.types) : mapType(STRING, STRING);

export const MAP_FUNCTIONS = [
  scalarFunction({
    name: 'map_keys',
    summary: 'The keys of a map, as an array.',
    ...ONE_MAP,
    returns: (call) => arrayType(mapAt(call).key),
    evaluate: (map: MapValue) => map.keys,
    vectorized: entriesKernel(0),
    examples: [{ sql: "map_keys(map('y', 3, 'x', 4))", result: '["y","x"]' }],
  }),
  scalarFunction({
    name: 'map_values',
    summary: 'The values of a map, as an array.',
    ...ONE_MAP,
    returns: (call) => arrayType(mapAt(call).value),
    evaluate: (map: MapValue) => map.values,
    vectorized: entriesKernel(1),
    examples: [{ sql: "map_values(map('y', 3, 'x', 4))", result: '[3,4]' }],
  }),
  scalarFunction({
    name: 'map_entries',
    summary: 'The entries of a map, as an array of structs with the fields `key` and `value`.',
    ...ONE_MAP,
    returns(call) {
      const { key, value, valueContainsNull } = mapAt(call);
      return arrayType(structType([field('key', key, false), field('value', value, valueContainsNull)]), false);
    },
    evaluate: ({ keys, values }: MapValue) => keys.map((key, index) => [key, values[index]]),
    vectorized: entriesKernel(),
    examples: [{ sql: "map_entries(map('x', 4))", result: '[{"key":"x","value":4}]' }],
  }),
  scalarFunction({
    name: 'map_contains_key',
    summary: 'Whether the map has the key.',
    params: { map: MAP_ONLY, key: ANY },
    returns: (call) => call.call('array_contains', call.call('map_keys', call.args[0]), call.args[1]).type,
    nullable: 'inputs',
    rewrite: ({ call, args: [map, key] }) => call('array_contains', call('map_keys', map), key),
    examples: [{ sql: "map_contains_key(map('x', NULL), 'x')", result: 'true' }],
  }),
  scalarFunction({
    name: 'map_from_arrays',
    summary: 'A map from an array of keys and an array of values of the same length.',
    params: { keys: ANY_ARRAY, values: ANY_ARRAY },
    returns: (call) =>
      checkedMapType(call, arrayAt(call, 0).element, arrayAt(call, 1).element, arrayAt(call, 1).containsNull),
    nullable: 'inputs',
    prepare(call) {
      const build = mapBuilder(call);
      return (keys: List, values: List) => {
        if (keys.length === values.length) return build(keys, values);
        throw new SqlError(
          'INVALID_PARAMETER_VALUE.LENGTH',
          `A map cannot have ${keys.length} keys and ${values.length} values.`,
        );
      };
    },
    vectorized: mapFromArraysKernel,
    examples: [{ sql: "map_from_arrays(array('x', 'y'), array(3, 4))", result: '{"x":3,"y":4}' }],
  }),
  scalarFunction({
    name: 'map_from_entries',
    summary: 'A map from an array of structs, each a key and a value; NULL if any struct is NULL.',
    params: { entries: PAIRS },
    returns(call) {
      const [key, value] = (arrayAt(call).element as StructType).fields;
      return checkedMapType(call, key.type, value.type, value.nullable);
    },
    nullable: (call) => call.args[0].nullable || arrayAt(call).containsNull,
    prepare(call) {
      const build = mapBuilder(call);
      return (entries: readonly (List | null)[]) =>
        entries.every((entry) => entry !== null)
          ? build(
              entries.map(([key]) => key),
              entries.map(([, value]) => value),
            )
          : null;
    },
    vectorized: mapFromEntriesKernel,
    examples: [{ sql: "map_from_entries(array(('x', 3), ('y', 4)))", result: '{"x":3,"y":4}' }],
  }),
  scalarFunction({
    name: 'str_to_map',
    summary:
      'Splits text into entries, and each entry into a key and a value. Both separators are regular expressions.',
    params: {
      text: STRING,
      entrySeparator: optional(STRING, literal(',', STRING)),
      keySeparator: optional(STRING, literal(':', STRING)),
    },
    returns: mapType(STRING, STRING),
    nullable: 'inputs',
    prepare(call) {
      const build = mapBuilder(call);
      const [entrySplitter, keySplitter] = [lastUsed(splitter), lastUsed(splitter)];
      return (text: string, entrySeparator: string, keySeparator: string) => {
        const entries = entrySplitter(entrySeparator)(text, -1).map((entry) => keySplitter(keySeparator)(entry, 2));
        return build(
          entries.map(([key]) => key),
          entries.map(([, value]) => value ?? null),
        );
      };
    },
    examples: [{ sql: "str_to_map('page=2&debug', '&', '=')", result: '{"debug":null,"page":"2"}' }],
  }),
  scalarFunction({
    name: 'map_concat',
    summary: 'One map with the entries of all the maps.',
    params: { map: rest(MAP_ONLY) },
    coerce: (call) => (call.types.every(MAP_ONLY.accepts) ? call.types.map(() => concatenatedType(call)) : undefined),
    returns: concatenatedType,
    nullable: 'inputs',
    prepare(call) {
      const build = mapBuilder(call);
      return (...maps: MapValue[]) =>
        build(
          maps.flatMap(({ keys }) => keys),
          maps.flatMap(({ values }) => values),
        );
    },
    vectorized: mapConcatKernel,
    examples: [{ sql: "map_concat(map('x', 3), map('y', 4.5))", result: '{"x":3.0,"y":4.5}' }],
  }),
];
