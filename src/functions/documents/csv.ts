/** Between a line of CSV and a struct. */
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { CSV_READING_OPTIONS, CSV_WRITING_OPTIONS } from '../../config/record-options.js';
import {
  containsType,
  type DataType,
  field,
  isNested,
  STRING,
  structType,
  type StructType,
  VOID,
} from '../../types/data-type.js';
import { binaryStyle, textFormatter } from '../../values/format.js';
import { decimalTypeOf } from '../../values/json/infer.js';
import type { Value } from '../../values/value.js';
import { buildVariant } from '../../values/variant/builder.js';
import { mismatch } from '../collections/operands.js';
import { type BoundCall, type CallSite, type RowFunction, scalarFunction } from '../definition.js';
import {
  corruptFieldOf,
  inferringSignature,
  malformedRecordHandler,
  readingSignature,
  structSchemaOf,
  wholeRecordReader,
  writingSignature,
} from './arguments.js';
import { lineJoiner, lineSplitter } from './csv-line.js';
import { fieldReader, fieldTyper, fieldWriter, integerTypeOf, typedText } from './field-text.js';

function csvReader(call: BoundCall, options: OptionMap): RowFunction {
  const type = call.type as StructType;
  const split = lineSplitter(options);
  const nullText = CSV_READING_OPTIONS.get(options, 'nullValue');
  const typed = typedText(options, call.settings);
  const whole = wholeRecordReader(type, options, (texts: readonly (string | null)[]) =>
    buildVariant((builder) =>
      builder.object(
        texts.map((_, at) => `_c${at}`),
        (at) =>
          (texts[at] ?? nullText) === nullText ? builder.value(null, VOID) : builder.value(...typed(texts[at] ?? '')),
      ),
    ),
  );
  if (whole) return (line: string) => whole(split(line)) ?? null;
  const corrupt = corruptFieldOf(type, options, call.settings);
  const readers = type.fields
    .filter((_, index) => index !== corrupt)
    .map((each) => fieldReader(each.type, options, call.settings));
  const onMalformed = malformedRecordHandler(call, options);
  return (line: string) => {
    const texts = split(line);
    const values = readers.map((read, index) => {
      const text = texts[index] ?? nullText;
      return text === nullText ? null : read(text);
    });
    const row = values.map((value) => value ?? null);
    if (corrupt >= 0) row.splice(corrupt, 0, null);
    if (line === '') return onMalformed(null, row);
    const fits = texts.length === readers.length && !values.includes(undefined);
    return fits ? row : onMalformed(line, row);
  };
}

function cellWriter(type: DataType, options: OptionMap, settings: EvalSettings): (value: Value) => string {
  if (!isNested(type) && type.kind !== 'binary') return fieldWriter(type, options, settings);
  return textFormatter(type, settings, {
    nullText: CSV_WRITING_OPTIONS.get(options, 'nullValue'),
    binary: binaryStyle(settings),
  });
}

function csvWriter(call: CallSite, options: OptionMap): RowFunction {
  const [type] = call.types;
  if (type.kind !== 'struct') throw mismatch('UNEXPECTED_INPUT_TYPE', call, 'a struct', [type]);
  if (containsType(type, ({ kind }) => kind === 'variant'))
    throw mismatch('UNSUPPORTED_INPUT_TYPE', call, 'no VARIANT', [type]);
  const join = lineJoiner(options);
  const writers = type.fields.map((each) => cellWriter(each.type, options, call.settings));
  return (row: readonly Value[]) =>
    join(row.map((value, index) => (value === null ? null : writers[index](value)))) || null;
}

function inferredType(line: string, options: OptionMap, { settings }: CallSite): DataType {
  const typeOf = fieldTyper(
    (text) => integerTypeOf(text) ?? (/^[+-]?\d+$/.test(text) ? decimalTypeOf(text) : undefined),
    options,
    settings,
  );
  const texts = lineSplitter(options)(line);
  return structType(
    texts.map((text, index) =>
      field(`_c${index}`, text && text !== CSV_READING_OPTIONS.get(options, 'nullValue') ? typeOf(text) : STRING),
    ),
  );
}

export const CSV_FUNCTIONS = [
  scalarFunction({
    name: 'from_csv',
    summary:
      "Reads a line of CSV as a struct of the schema. It takes the CSV source's options; a field that does not fit is NULL.",
    ...readingSignature(structSchemaOf, csvReader),
    examples: [
      {
        sql: `from_csv('7;"up;down";x', 'id INT, path STRING, n INT', map('sep', ';'))`,
        result: '{"id":7,"path":"up;down","n":null}',
      },
    ],
  }),
  scalarFunction({
    name: 'to_csv',
    summary: 'Writes a struct as a line of CSV.',
    ...writingSignature(csvWriter),
    examples: [{ sql: "to_csv(struct(7, 'up, down', NULL, ''))", result: '7,"up, down",,""' }],
  }),
  scalarFunction({
    name: 'schema_of_csv',
    summary: 'The type of a constant line of CSV, in the form that `from_csv` takes.',
    ...inferringSignature(inferredType),
    examples: [{ sql: "schema_of_csv('2.5,2024-07-04,true')", result: 'STRUCT<_c0: DOUBLE, _c1: DATE, _c2: BOOLEAN>' }],
  }),
];
