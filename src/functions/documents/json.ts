/** Between JSON text and typed values. */
import { builderFor } from '../../columnar/builders.js';
import { isNullAt } from '../../columnar/read.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { jsonStyle, jsonValueWriter } from '../../columnar/text/json-writer.js';
import type { CellWriter } from '../../columnar/text/scalar-writer.js';
import { bytesVector } from '../../columnar/vector.js';
import type { OptionMap } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import { arrayType, containsType, type DataType, isNested, STRING } from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import { jsonConverter } from '../../values/json/convert.js';
import { finishJsonType, inferJsonType } from '../../values/json/infer.js';
import { JsonArray, JsonObject } from '../../values/json/node.js';
import { jsonOptions } from '../../values/json/options.js';
import { JsonReader, tryReadJson } from '../../values/json/reader.js';
import { decodeUtf8 } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';
import { parseVariant } from '../../values/variant/json.js';
import { mismatch } from '../collections/operands.js';
import { type BoundCall, type CallSite, type RowFunction, scalarFunction } from '../definition.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { inKernelMemory } from '../vectors/kernel-memory.js';
import {
  corruptFieldOf,
  inferringSignature,
  malformedRecordHandler,
  optionsAt,
  readingSignature,
  schemaOf,
  wholeRecordReader,
  writingSignature,
} from './arguments.js';
import { jsonReadingKernel } from './json-kernels.js';

function requireNested(call: CallSite, type: DataType): DataType {
  if (isNested(type) || type.kind === 'variant') return type;
  throw mismatch('INVALID_JSON_SCHEMA', call, 'a struct, an array, a map or a VARIANT', [type]);
}

function jsonReader(call: BoundCall, given: OptionMap): RowFunction {
  const { type } = call;
  const options = { ...jsonOptions(given, call.settings), exactStrings: false };
  const onMalformed = malformedRecordHandler(call, given);
  if (type.kind === 'variant') return (text: string) => parseVariant(text, options) ?? onMalformed(text, null);
  const whole = wholeRecordReader(type, given, (text: string) => parseVariant(text, options));
  if (whole) return (text: string) => whole(text) ?? onMalformed(text, null);
  const convert = jsonConverter(type, options);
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

function writerOf(call: CallSite): CellWriter {
  return jsonValueWriter(requireNested(call, call.types[0]), jsonStyle(optionsAt(call, 1), call.settings));
}

function valueToJson(call: CallSite): RowFunction {
  const [write, single, out] = [writerOf(call), builderFor(call.types[0]), new ByteWriter()];
  return (value: Value) => {
    single.reset();
    single.append(value);
    out.size = 0;
    write(out, single.build(), 0);
    return decodeUtf8(out.view());
  };
}

function columnToJson(call: CallSite, context: VectorContext): VectorKernel {
  const [write, out] = [writerOf(call), new ByteWriter()];
  return inKernelMemory(context, (memory, { count }, [values]) => {
    const offsets = memory.result(Int32Array, count + 1);
    offsets[0] = out.size = 0;
    for (let row = 0; row < count; row++) {
      if (!isNullAt(values, row)) write(out, values, row);
      offsets[row + 1] = out.size;
    }
    return bytesVector(count, values.nulls, out.data, offsets, offsets.subarray(1));
  });
}

function inferredType(text: string, given: OptionMap, { settings }: CallSite): DataType {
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
      if (containsType(type, ({ kind }) => kind === 'variant')) return undefined;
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
    ...writingSignature(valueToJson),
    vectorized: columnToJson,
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
