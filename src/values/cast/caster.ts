/** Casting values of any type. */
import { childTypes, isNumeric, sameType, type DataType } from '../../types/data-type.js';
import { widthOf } from '../numbers/integers.js';
import type { EvalSettings } from '../settings.js';
import { textFormatter } from '../text/format.js';
import type { Exact, MapValue, Value } from '../value.js';
import type { Conversion, Converter } from './conversion.js';
import { fromString } from './from-string.js';
import type { CastMode } from './rules.js';
import { toDecimal, toFloating, toIntegral } from './to-number.js';
import { toDate, toInterval, toTimestamp } from './to-temporal.js';

export type Caster = (value: Value) => Value;

/** For a pair of types that `canCast` allows. NULL stays NULL. */
export function valueCaster(from: DataType, to: DataType, mode: CastMode, settings: EvalSettings): Caster {
  if (from.kind === 'void' || sameType(from, to)) return (value) => value;
  const convert = converterOf({ from, to, mode, settings }) as Caster;
  return (value) => (value === null ? null : convert(value));
}

function converterOf(conversion: Conversion): Converter {
  const { from, to, settings } = conversion;
  if (from.kind === 'string') return fromString(conversion);
  if (from.kind === 'date' && (to.kind === 'boolean' || isNumeric(to))) return () => null;
  switch (to.kind) {
    case 'string':
      return textFormatter(from, settings);
    case 'boolean':
      return (value: Exact) => value !== 0;
    case 'binary':
      return (value: Exact) => bigEndianBytes(value, widthOf(from) / 8);
    case 'float':
    case 'double':
      return toFloating(conversion);
    case 'decimal':
      return toDecimal(conversion, to);
    case 'date':
      return toDate(conversion);
    case 'timestamp':
    case 'timestamp_ntz':
      return toTimestamp(conversion);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return toInterval(conversion, to);
    case 'array':
    case 'map':
    case 'struct':
      return toNested(conversion);
    default:
      return toIntegral(conversion);
  }
}

function bigEndianBytes(value: Exact, size: number): Uint8Array {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
  return bytes.slice(8 - size);
}

function toNested({ from, to, mode, settings }: Conversion): Converter {
  const targets = childTypes(to);
  const casts = childTypes(from).map((child, index) => valueCaster(child, targets[index], mode, settings));
  if (to.kind === 'array') return (items: readonly Value[]) => items.map((item) => casts[0](item));
  if (to.kind === 'struct') return (items: readonly Value[]) => items.map((item, index) => casts[index](item));
  return (map: MapValue) => {
    const keys = map.keys.map((key) => casts[0](key));
    return keys.includes(null) ? null : { keys, values: map.values.map((value) => casts[1](value)) };
  };
}
