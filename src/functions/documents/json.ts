/** Between JSON text and typed values. */
import { SqlError } from '../../errors/sql-error.js';
import { arrayType, isNested, STRING, type DataType } from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import { jsonConverter } from '../../values/json/convert.js';
import { jsonFormatter } from '../../values/json/format.js';
import { finishJsonType, inferJsonType } from '../../values/json/infer.js';
import { JsonArray, JsonObject } from '../../values/json/node.js';
import { jsonOptions } from '../../values/json/options.js';
import { JsonReader, tryReadJson } from '../../values/json/reader.js';
import type { Value } from '../../values/value.js';
import { mismatch } from '../collections/operands.js';
import { scalarFunction, type BoundCall, type CallSite, type Kernel } from '../definition.js';
import {
  corruptFieldOf,
  inferringSignature,
  malformedRecordHandler,
  optionsAt,
  readingSignature,
  schemaOf,
  writingSignature,
  type Options,
} from './arguments.js';
import { jsonReadingKernel } from './json-kernels.js';
import { jsonWritingKernel } from './json-writing-kernel.js';

function requireNested(call: CallSite, type: DataType): DataType {
  if (isNested(type)) return type;
  throw mismatch('INVALID_JSON_SCHEMA', call, 'a struct, an array or a map', [type]);
}

function jsonReader(call: BoundCall, given: Options): Kernel {
  const { type } = call;
  const options = { ...jsonOptions(given, call.settings), exactStrings: false };
  const convert = jsonConverter(type, options);
  const onMalformed = malformedRecordHandler(call, given);
  const wrapsObject = type.kind === 'array' && type.element.kind === 'struct';
  const corrupt = type.kind === 'struct' ? corruptFieldOf(type, given, call.settings) : -1;
  let malformed = false;
  const onMismatch = (): void => void (malformed = true);
  return (text: string) => {
    const node = tryReadJson(text, options);
    if (node === undefined && new JsonReader(text, options).atEnd()) return null;
    if (node === undefined || node === null) return onMalformed(text, null);
    malformed = false;
    const value = convert(wrapsObject && node instanceof JsonObject ? new JsonArray([node], text) : node, onMismatch);
    if (malformed) return onMalformed(text, value);
    return corrupt < 0 ? value : (value as Value[]).with(corrupt, null);
  };
}

function inferredType(text: string, given: Options, { settings }: CallSite): DataType {
  const options = jsonOptions(given, settings);
  if (new JsonReader(text, options).atEnd()) return STRING;
  const node = tryReadJson(text, options);
  if (node === undefined)
    throw new SqlError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', `${quoteText(text)} is not JSON.`);
  const type = inferJsonType(node, options);
  return type.kind === 'array' ? arrayType(finishJsonType(type.element, options)) : finishJsonType(type, options);
}

export const JSON_FUNCTIONS = [
  scalarFunction({
    name: 'from_json',
    summary:
      "Reads JSON text as a struct, array or map of the schema. It takes the JSON source's options; a field that does not fit is NULL.",
    ...readingSignature((call) => requireNested(call, schemaOf(call)), jsonReader),
    vectorized(call, context) {
      const [{ type, settings }, given] = [call, optionsAt(call, 2)];
      if (type.kind === 'struct' && corruptFieldOf(type, given, settings) >= 0) return undefined;
      return jsonReadingKernel(type, { ...jsonOptions(given, settings), exactStrings: false }, context);
    },
    display: ([text], call) => (schemaOf(call).kind === 'map' ? 'entries' : `from_json(${text})`),
    examples: [
      {
        sql: `from_json('{"id": 9007199254740993, "tags": "none"}', 'id BIGINT, tags ARRAY<STRING>')`,
        result: '{"id":9007199254740993,"tags":null}',
      },
    ],
  }),
  scalarFunction({
    name: 'to_json',
    summary:
      'Writes a struct, array or map as JSON. NULL fields are left out, unless the option `ignoreNullFields` is false.',
    ...writingSignature((call, options) => jsonFormatter(requireNested(call, call.types[0]), call.settings, options)),
    vectorized: (call, context) => jsonWritingKernel(call, optionsAt(call, 1), context),
    examples: [
      {
        sql: "to_json(named_struct('on', DATE '2024-07-04', 'price', 1.50, 'note', NULL))",
        result: '{"on":"2024-07-04","price":1.50}',
      },
    ],
  }),
  scalarFunction({
    name: 'schema_of_json',
    summary: 'The type of a constant JSON text, in the form that `from_json` takes.',
    ...inferringSignature(inferredType),
    examples: [{ sql: `schema_of_json('{"y": [1, 2.5], "x": null}')`, result: 'STRUCT<x: STRING, y: ARRAY<DOUBLE>>' }],
  }),
];
