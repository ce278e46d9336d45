/** Between VARIANT values and JSON. */
import { SqlError } from '../../errors/sql-error.js';
import {
  BIGINT,
  type DataType,
  decimalType,
  DOUBLE,
  isFloating,
  MAX_PRECISION,
  STRING,
} from '../../types/data-type.js';
import { MICROS_PER_SECOND } from '../datetime/micros.js';
import { formatDate, formatTimestamp, twoDigits } from '../datetime/text.js';
import { formatTime } from '../datetime/time-of-day.js';
import { toLocal, UTC, type Zone } from '../datetime/zone.js';
import { JsonArray, type JsonNode, JsonNumber, JsonObject } from '../json/node.js';
import { type JsonSyntax, tryReadJson } from '../json/reader.js';
import { floatingJson, quoteJson } from '../json/text.js';
import { decimalText, fitsPrecision } from '../numbers/decimal.js';
import { doubleText, floatText } from '../numbers/float-text.js';
import { fitsWidth } from '../numbers/integers.js';
import { type Exact, toExact } from '../value.js';
import type { VariantBuilder } from './builder.js';
import { buildVariant } from './builder.js';
import type { VariantNode } from './layout.js';

/** `undefined` for an object that has a key twice. */
export function variantOfJson(node: JsonNode): Uint8Array | undefined {
  try {
    return buildVariant((builder) => write(node, builder));
  } catch (error) {
    if (error instanceof SqlError && error.condition === 'VARIANT_DUPLICATE_KEY') return undefined;
    throw error;
  }
}

export function parseVariant(text: string, syntax: JsonSyntax = {}): Uint8Array | undefined {
  const node = tryReadJson(text, syntax);
  return node === undefined ? undefined : variantOfJson(node);
}

function write(node: JsonNode, builder: VariantBuilder): void {
  if (node instanceof JsonObject) builder.object(node.keys, (at) => write(node.values[at], builder));
  else if (node instanceof JsonArray) builder.array(node.items, (item) => write(item, builder));
  else if (node instanceof JsonNumber) builder.value(...(exactNumber(node.text) ?? [node.toDouble(), DOUBLE]));
  else builder.value(node, STRING);
}

/** Digits without an exponent, as a BIGINT or a DECIMAL if one holds them. */
export function exactNumber(text: string): [Exact, DataType] | undefined {
  const [, whole, fraction = ''] = /^([+-]?\d{1,60})(?:\.(\d{1,38}))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const unscaled = toExact(BigInt(whole + fraction));
  if (fraction === '' && fitsWidth(unscaled, 64)) return [unscaled, BIGINT];
  return fitsPrecision(unscaled, MAX_PRECISION) ? [unscaled, decimalType(MAX_PRECISION, fraction.length)] : undefined;
}

export function variantJson(node: VariantNode, zone: Zone): string {
  if (node.isArray)
    return `[${node
      .children()
      .map((child) => variantJson(child, zone))
      .join(',')}]`;
  if (node.isObject)
    return `{${node
      .children()
      .map((child, at) => `${quoteJson(node.key(at))}:${variantJson(child, zone)}`)
      .join(',')}}`;
  const { type, value } = node.scalar();
  if (typeof value === 'string') return quoteJson(value);
  if (value instanceof Uint8Array) return `"${Buffer.from(value).toString('base64')}"`;
  if (type.kind === 'decimal') return decimalText(value as Exact, type.scale);
  if (isFloating(type)) return floatingJson(value as number, type.kind === 'float' ? floatText : doubleText);
  if (type.kind === 'date') return `"${formatDate(value as number)}"`;
  if (type.kind === 'time') return `"${formatTime(value as number)}"`;
  if (type.kind === 'timestamp_ntz') return `"${formatTimestamp(value as Exact, UTC)}"`;
  if (type.kind !== 'timestamp') return String(value);
  const seconds = Number(BigInt(toLocal(value as Exact, zone)) - BigInt(value as Exact)) / MICROS_PER_SECOND;
  const [hours, minutes] = [Math.abs(seconds) / 3600, (Math.abs(seconds) / 60) % 60].map((part) =>
    twoDigits(Math.floor(part)),
  );
  return `"${formatTimestamp(value as Exact, zone)}${seconds < 0 ? '-' : '+'}${hours}:${minutes}"`;
}
