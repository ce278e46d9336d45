/** Spark's inference of types from JSON: infer each record's, merge them, then finish the result. */
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  decimalType,
  DOUBLE,
  field,
  isNumeric,
  isTimestamp,
  MAX_PRECISION,
  sameType,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
  type DataType,
  type Field,
} from '../../types/data-type.js';
import { decimalFor } from '../../types/type-class.js';
import { datetimeReader } from '../datetime/record-formats.js';
import { digitCount } from '../numbers/decimal.js';
import { parseDecimal, parseInteger } from '../numbers/parse.js';
import { JsonArray, JsonNumber, type JsonNode } from './node.js';
import type { JsonOptions } from './options.js';

/** VOID stands for what is not known yet. Fields are sorted by name. */
export function inferJsonType(node: JsonNode, options: JsonOptions): DataType {
  if (node === null) return VOID;
  if (typeof node === 'string') return typeOfString(node, options);
  if (typeof node === 'boolean') return options.primitivesAsString ? STRING : BOOLEAN;
  if (node instanceof JsonNumber) return options.primitivesAsString ? STRING : typeOfNumber(node, options);
  if (node instanceof JsonArray) {
    return arrayType(
      node.items.reduce<DataType>((type, item) => mergeJsonTypes(type, inferJsonType(item, options)), VOID),
    );
  }
  return mergeFields(node.keys.map((key, index) => field(key, inferJsonType(node.values[index], options))));
}

function typeOfString(text: string, { prefersDecimal, inferTimestamp, timestampType, formats }: JsonOptions): DataType {
  if (text === '') return VOID;
  const decimal = prefersDecimal ? decimalTypeOf(text.replaceAll(',', '')) : undefined;
  if (decimal || !inferTimestamp) return decimal ?? STRING;
  const types = timestampType === 'timestamp' ? [TIMESTAMP] : [TIMESTAMP_NTZ, TIMESTAMP];
  return types.find(({ kind }) => datetimeReader(kind as typeof timestampType, formats)(text) !== undefined) ?? STRING;
}

function typeOfNumber({ text, isInteger }: JsonNumber, { prefersDecimal }: JsonOptions): DataType {
  if (isInteger && parseInteger(text, 64) !== null) return BIGINT;
  return (isInteger || prefersDecimal ? decimalTypeOf(text) : undefined) ?? DOUBLE;
}

/** The narrowest DECIMAL that holds the number in the text, if one does. */
export function decimalTypeOf(text: string): DataType | undefined {
  const parsed = parseDecimal(text);
  if (!parsed) return undefined;
  const scale = Math.max(parsed.scale, 0);
  const precision = Math.max(digitCount(parsed.unscaled) + scale - parsed.scale, scale);
  return precision <= MAX_PRECISION ? decimalType(precision, scale) : undefined;
}

/** Types that have nothing in common meet in STRING. */
export function mergeJsonTypes(a: DataType, b: DataType): DataType {
  if (b.kind === 'void' || sameType(a, b)) return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'array' && b.kind === 'array') return arrayType(mergeJsonTypes(a.element, b.element));
  if (a.kind === 'struct' && b.kind === 'struct') return mergeFields([...a.fields, ...b.fields]);
  if (isTimestamp(a) && isTimestamp(b)) return TIMESTAMP;
  if (!isNumeric(a) || !isNumeric(b)) return STRING;
  if (a.kind === 'double' || b.kind === 'double') return DOUBLE;
  const [left, right] = [decimalFor(a), decimalFor(b)];
  const scale = Math.max(left.scale, right.scale);
  const precision = Math.max(left.precision - left.scale, right.precision - right.scale) + scale;
  return precision <= MAX_PRECISION ? decimalType(precision, scale) : DOUBLE;
}

/** A struct with one field for each name, in the order of the names. */
export function mergeFields(fields: readonly Field[], merge = mergeJsonTypes): DataType {
  const types = new Map<string, DataType>();
  for (const { name, type } of fields) types.set(name, merge(types.get(name) ?? VOID, type));
  return structType([...types].map(([name, type]) => field(name, type)).sort((a, b) => (a.name < b.name ? -1 : 1)));
}

/** What is still unknown becomes STRING, and objects without fields are dropped. Gives an empty struct for nothing. */
export function finishJsonType(type: DataType, options: JsonOptions): DataType {
  return settled(type, options) ?? structType([]);
}

function settled(type: DataType, options: JsonOptions): DataType | undefined {
  if (type.kind === 'void') return options.dropFieldIfAllNull ? undefined : STRING;
  if (type.kind === 'array') {
    const element = settled(type.element, options);
    return element && arrayType(element);
  }
  if (type.kind !== 'struct') return type;
  const fields = type.fields.flatMap((each) => {
    const inner = each.name === '' ? undefined : settled(each.type, options);
    return inner ? field(each.name, inner) : [];
  });
  return fields.length > 0 ? structType(fields) : undefined;
}
