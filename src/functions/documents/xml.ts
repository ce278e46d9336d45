/** Between XML text and a struct. */
import type { OptionMap } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import type { DataType } from '../../types/data-type.js';
import { VARIANT } from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import { finishJsonType } from '../../values/json/infer.js';
import { jsonOptions } from '../../values/json/options.js';
import type { Value } from '../../values/value.js';
import { mismatch } from '../collections/operands.js';
import { type BoundCall, type CallSite, type RowFunction, scalarFunction } from '../definition.js';
import {
  inferringSignature,
  malformedRecordHandler,
  readingSignature,
  schemaOf,
  structSchemaOf,
  writingSignature,
} from './arguments.js';
import { parseXml } from './xml-document.js';
import { type Faults, XmlReading } from './xml-reading.js';
import { XmlWriting } from './xml-writing.js';

function xmlReader(call: BoundCall, options: OptionMap): RowFunction {
  const convert = new XmlReading(options, call.settings).rowConverter(call.type);
  const onMalformed = malformedRecordHandler(call, options);
  return (text: string) => {
    const root = parseXml(text)?.documentElement;
    const faults: Faults = { found: !root };
    const row = root ? convert(root, faults) : null;
    return faults.found ? onMalformed(text, row) : row;
  };
}

function xmlWriter(call: CallSite, options: OptionMap): RowFunction {
  const [type] = call.types;
  if (type.kind !== 'struct') throw mismatch('UNEXPECTED_INPUT_TYPE', call, 'a struct', [type]);
  const writing = new XmlWriting(options, call.settings);
  return (value: Value) => writing.row(type, value);
}

function inferredType(text: string, options: OptionMap, { settings }: CallSite): DataType {
  const root = parseXml(text)?.documentElement;
  if (!root)
    throw new SqlError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', `${quoteText(text)} is not well-formed XML.`);
  return finishJsonType(new XmlReading(options, settings).rowType(root), jsonOptions(new Map(), settings));
}

export const XML_FUNCTIONS = [
  scalarFunction({
    name: 'from_xml',
    summary:
      'Reads an XML element as a struct. Attributes are the fields that start with `_`, and loose text is `_VALUE`.',
    ...readingSignature((call) => (schemaOf(call).kind === 'variant' ? VARIANT : structSchemaOf(call)), xmlReader),
    examples: [
      { sql: `from_xml('<box id="7"><n>1</n><n>2</n></box>', '_id INT, n ARRAY<INT>')`, result: '{"_id":7,"n":[1,2]}' },
    ],
  }),
  scalarFunction({
    name: 'to_xml',
    summary: 'Writes a struct as an XML element, named by the option `rowTag`.',
    ...writingSignature(xmlWriter),
    total: false,
    examples: [{ sql: "to_xml(named_struct('_id', 7, '_VALUE', 'R&D'))", result: '<ROW id="7">R&amp;D</ROW>' }],
  }),
  scalarFunction({
    name: 'schema_of_xml',
    summary: 'The type of a constant XML element, in the form that `from_xml` takes.',
    ...inferringSignature(inferredType),
    examples: [
      { sql: `schema_of_xml('<box id="7"><n>1</n><n>2.5</n></box>')`, result: 'STRUCT<_id: BIGINT, n: ARRAY<DOUBLE>>' },
    ],
  }),
];
