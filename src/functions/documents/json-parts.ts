/** Functions that pick parts out of JSON text, with no schema. */
import { arrayType, field, INT, STRING, structType } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { JsonArray, JsonObject, type JsonNode } from '../../values/json/node.js';
import { tryReadJson } from '../../values/json/reader.js';
import { compactJson } from '../../values/json/text.js';
import type { Value } from '../../values/value.js';
import { literalAt } from '../arithmetic/inline.js';
import { mismatch } from '../collections/operands.js';
import { generatorFunction, rest, scalarFunction } from '../definition.js';
import { lastUsed } from '../regexp/last-used.js';
import { TEXT_ONLY } from './arguments.js';
import { pathKernel, tupleKernel } from './json-kernels.js';
import { followJsonPath, readJsonPath } from './json-path.js';

/** One query often picks several parts from the same text, so the latest reading is kept. */
let read: ((text: string) => JsonNode | undefined) | undefined;

function documentOf(text: string): JsonNode | undefined {
  read ??= lastUsed((json) => tryReadJson(json, { allowSingleQuotes: true, allowUnquotedControlChars: true }));
  return read(text);
}

function memberText(node: JsonNode | undefined, key: string | null): string | null {
  if (!(node instanceof JsonObject)) return null;
  const value = node.values.findLast((each, index) => each !== null && node.keys[index] === key) ?? null;
  return value === null || typeof value === 'string' ? value : compactJson(value);
}

const tupleNames = (count: number): string[] => Array.from({ length: count }, (_, index) => `c${index}`);

export const JSON_PART_FUNCTIONS = [
  scalarFunction({
    name: 'get_json_object',
    summary:
      "The part of a JSON text at a path made of `$`, `.key`, `['key']`, `[index]` and `[*]`; NULL if there is none.",
    params: { json: TEXT_ONLY, path: TEXT_ONLY },
    returns: STRING,
    total: true,
    prepare() {
      const stepsOf = lastUsed(readJsonPath);
      return (json: string, path: string) => {
        const steps = stepsOf(path);
        const node = documentOf(json);
        return steps && node !== undefined ? followJsonPath(node, steps) : null;
      };
    },
    vectorized(call, context) {
      const path = literalAt(call, 1);
      const steps = typeof path === 'string' ? readJsonPath(path) : undefined;
      return steps?.length && steps.every((step) => typeof step !== 'symbol') ? pathKernel(steps, context) : undefined;
    },
    examples: [
      { sql: `get_json_object('{"cars": [{"make": "Saab"}, {"make": "Fiat"}]}', '$.cars[1].make')`, result: 'Fiat' },
    ],
  }),
  scalarFunction({
    name: 'json_array_length',
    summary: 'The number of elements in a JSON array; NULL for any other text.',
    params: { json: TEXT_ONLY },
    returns: INT,
    total: true,
    evaluate(json: string) {
      const node = documentOf(json);
      return node instanceof JsonArray ? node.items.length : null;
    },
    examples: [{ sql: "json_array_length('[[7, 8], null]')", result: '2' }],
  }),
  scalarFunction({
    name: 'json_object_keys',
    summary: 'The keys of a JSON object, in their order; NULL for any other text.',
    params: { json: TEXT_ONLY },
    returns: arrayType(STRING),
    total: true,
    evaluate(json: string) {
      const node = documentOf(json);
      return node instanceof JsonObject ? node.keys : null;
    },
    examples: [{ sql: `json_object_keys('{"y": 1, "2": {"x": 3}}')`, result: '["y","2"]' }],
  }),
  scalarFunction({
    name: 'json_members',
    summary: 'The one row of `json_tuple`, as an array.',
    internal: true,
    params: { json: STRING, key: rest(STRING) },
    returns: ({ args }) => arrayType(structType(tupleNames(args.length - 1).map((name) => field(name, STRING))), false),
    nullable: false,
    total: true,
    seesNulls: true,
    evaluate(json: string | null, ...keys: (string | null)[]): Value {
      const node = json === null ? undefined : documentOf(json);
      return [keys.map((key) => memberText(node, key))];
    },
    vectorized(call, context) {
      const keys = call.args.slice(1).map((_, index) => literalAt(call, index + 1));
      const arePlain = keys.every((key) => typeof key === 'string') && new Set(keys).size === keys.length;
      return arePlain ? tupleKernel(keys as string[], context) : undefined;
    },
    examples: [],
  }),
];

export const jsonTuple = generatorFunction({
  name: 'json_tuple',
  summary: 'One row with the text of each named member of a JSON object, in the columns `c0`, `c1` and so on.',
  params: { json: ANY, key: rest(ANY, 1) },
  generate(call) {
    if (call.types.some(({ kind }) => kind !== 'string')) throw mismatch('NON_STRING_TYPE', call, 'strings');
    const input = call.call('json_members', ...call.args);
    return { input, position: false, flatten: true, outer: false, names: tupleNames(call.args.length - 1) };
  },
  examples: [{ sql: `SELECT json_tuple('{"x": "up", "y": [1, 2]}', 'y', 'z', 'x')`, result: '[1,2]\tNULL\tup' }],
});
