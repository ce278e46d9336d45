/** JSON nodes as values of a given type, with Spark's partial results. */
import { SqlError } from '../../errors/sql-error.js';
import type { DataType, DecimalType, MapType, StructType } from '../../types/data-type.js';
import { parseCalendarInterval, tryParseInterval } from '../datetime/interval-text.js';
import { fitsMicros, MICROS_PER_SECOND, plusUnits } from '../datetime/micros.js';
import { type DatetimeKind, datetimeReader } from '../datetime/record-formats.js';
import { parseTime } from '../datetime/time-of-day.js';
import { fitDecimal } from '../numbers/decimal.js';
import { widthOf } from '../numbers/integers.js';
import { parseDecimal, parseFloat32, parseInteger } from '../numbers/parse.js';
import type { Exact, Value } from '../value.js';
import { variantOfJson } from '../variant/json.js';
import { JsonArray, type JsonNode, JsonNumber, JsonObject, nonFiniteNumber } from './node.js';
import type { JsonOptions } from './options.js';
import { compactJson } from './text.js';

/** Hears of each node that does not fit its type. */
export type OnMismatch = (node: JsonNode, type: DataType) => void;

/** Gives `undefined` for a node that does not fit. */
type Converter = (node: JsonNode, onMismatch: OnMismatch) => Value | undefined;

/** A node that does not fit makes the nearest struct field around it NULL, or else the whole result. */
export function jsonConverter(type: DataType, options: JsonOptions): (node: JsonNode, onMismatch: OnMismatch) => Value {
  const convert = converterFor(type, options);
  return (node, onMismatch) => convert(node, onMismatch) ?? null;
}

function converterFor(type: DataType, options: JsonOptions): Converter {
  const convert = presentConverter(type, options);
  return (node, onMismatch) => {
    if (node === null && type.kind !== 'variant') return null;
    const value = convert(node, onMismatch);
    if (value === undefined) onMismatch(node, type);
    return value;
  };
}

function presentConverter(type: DataType, options: JsonOptions): Converter {
  switch (type.kind) {
    case 'void':
      return () => undefined;
    case 'boolean':
      return (node) => (typeof node === 'boolean' ? node : undefined);
    case 'tinyint':
      return (node) => {
        // Spark's JSON library takes a byte with or without a sign.
        const value = integerOf(node, 32) as number | undefined;
        return value !== undefined && value >= -128 && value <= 255 ? (value << 24) >> 24 : undefined;
      };
    case 'smallint':
    case 'int':
    case 'bigint':
      return (node) => integerOf(node, widthOf(type));
    case 'float':
    case 'double':
      return (node) => floatingOf(node, type.kind === 'float', options);
    case 'decimal':
      return (node) => decimalOf(node, type);
    case 'string':
      return (node) => {
        if (typeof node !== 'object' || node === null) return String(node);
        return options.exactStrings ? node.text : compactJson(node);
      };
    case 'binary':
      return (node) => (typeof node === 'string' ? bytesOfBase64(node) : undefined);
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return datetimeConverter(type.kind, options);
    case 'time':
      return (node) => (typeof node === 'string' ? parseTime(node) : undefined);
    case 'variant':
      return variantOfJson;
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return (node) => (typeof node === 'string' ? tryParseInterval(node, type) : undefined);
    case 'calendarInterval':
      return (node) => (typeof node === 'string' ? (parseCalendarInterval(node) ?? null) : undefined);
    case 'array': {
      const element = converterFor(type.element, options);
      return (node, onMismatch) =>
        node instanceof JsonArray ? convertAll(node.items, element, onMismatch) : undefined;
    }
    case 'map':
      return mapConverter(type, options);
    case 'struct':
      return structConverter(type, options);
  }
}

function integerOf(node: JsonNode, width: ReturnType<typeof widthOf>): Exact | undefined {
  return node instanceof JsonNumber && node.isInteger ? (parseInteger(node.text, width) ?? undefined) : undefined;
}

function floatingOf(node: JsonNode, single: boolean, options: JsonOptions): number | undefined {
  if (typeof node === 'string') return options.allowNonNumericNumbers ? nonFiniteNumber(node) : undefined;
  if (!(node instanceof JsonNumber)) return undefined;
  if (node.text === '-0') return 0;
  return (single ? parseFloat32(node.text) : null) ?? node.toDouble();
}

function decimalOf(node: JsonNode, type: DecimalType): Exact | undefined {
  const text = node instanceof JsonNumber ? node.text : typeof node === 'string' ? node.replaceAll(',', '') : '';
  const parsed = parseDecimal(text);
  return (parsed && fitDecimal(parsed.unscaled, parsed.scale, type)) ?? undefined;
}

function bytesOfBase64(text: string): Uint8Array | undefined {
  const packed = text.replace(/\s/g, '');
  const valid = packed.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(packed);
  return valid ? new Uint8Array(Buffer.from(packed, 'base64')) : undefined;
}

function datetimeConverter(kind: DatetimeKind, options: JsonOptions): Converter {
  const read = datetimeReader(kind, options.formats);
  return (node) => {
    if (typeof node === 'string') return read(node);
    const seconds = kind === 'timestamp' ? integerOf(node, 64) : undefined;
    const micros = seconds === undefined ? undefined : plusUnits(0, seconds, MICROS_PER_SECOND);
    return micros !== undefined && fitsMicros(micros) ? micros : undefined;
  };
}

function convertAll(nodes: readonly JsonNode[], convert: Converter, onMismatch: OnMismatch): Value[] | undefined {
  const values: Value[] = [];
  for (const node of nodes) {
    const value = convert(node, onMismatch);
    if (value === undefined) return undefined;
    values.push(value);
  }
  return values;
}

function mapConverter(type: MapType, options: JsonOptions): Converter {
  if (type.key.kind !== 'string') {
    throw new SqlError('DATATYPE_MISMATCH.INVALID_JSON_MAP_KEY_TYPE', 'A map read from JSON needs STRING keys.');
  }
  const convert = converterFor(type.value, options);
  return (node, onMismatch) => {
    const values = node instanceof JsonObject ? convertAll(node.values, convert, onMismatch) : undefined;
    if (!values) return undefined;
    const { keys } = node as JsonObject;
    if (new Set(keys).size === keys.length) return { keys, values };
    const latest = new Map(keys.map((key, index) => [key, values[index]]));
    return { keys: [...latest.keys()], values: [...latest.values()] };
  };
}

function structConverter({ fields }: StructType, options: JsonOptions): Converter {
  const positions = new Map(fields.map(({ name }, index) => [name, index]));
  const converters = fields.map(({ type }) => converterFor(type, options));
  return (node, onMismatch) => {
    if (!(node instanceof JsonObject)) return undefined;
    const row = new Array<Value>(fields.length).fill(null);
    for (let index = 0; index < node.keys.length; index++) {
      const position = positions.get(node.keys[index]);
      if (position === undefined) continue;
      const value = converters[position](node.values[index], onMismatch);
      if (value !== undefined) row[position] = value;
    }
    return row;
  };
}
