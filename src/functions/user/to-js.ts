/** SQL values as a program sees them. Each type has one JavaScript form, which holds every digit. */
import type { DataType, Schema } from '../../types/data-type.js';
import { formatDate, formatTimestamp } from '../../values/datetime/text.js';
import { UTC } from '../../values/datetime/zone.js';
import { addIfNew } from '../../values/first-seen.js';
import { decimalText } from '../../values/numbers/decimal.js';
import type { CalendarInterval, Exact, MapValue, Value } from '../../values/value.js';
import { variantJson } from '../../values/variant/json.js';
import { VariantNode } from '../../values/variant/layout.js';

export type ToJs = (value: Value) => unknown;

export function toJs(type: DataType): ToJs {
  const convert = converterFor(type) as ToJs | undefined;
  return convert ? (value) => (value === null ? null : convert(value)) : (value) => value;
}

function converterFor(type: DataType): ((value: never) => unknown) | undefined {
  switch (type.kind) {
    case 'bigint':
    case 'dayTimeInterval':
      return BigInt;
    case 'decimal':
      return (unscaled: Exact) => decimalText(unscaled, type.scale);
    case 'date':
      return formatDate;
    case 'timestamp':
      return (micros: Exact) => `${isoText(micros)}Z`;
    case 'timestamp_ntz':
      return isoText;
    case 'time':
      return (micros: Exact) => isoText(micros).split('T')[1];
    case 'variant':
      return (bytes: Uint8Array) => variantJson(new VariantNode(bytes), UTC);
    case 'calendarInterval':
      return ([months, days, micros]: CalendarInterval) => ({ months, days, microseconds: BigInt(micros) });
    case 'binary':
      // The bytes of a constant are shared by all rows.
      return (bytes: Uint8Array) => new Uint8Array(bytes);
    case 'array': {
      const element = toJs(type.element);
      return (values: readonly Value[]) => values.map(element);
    }
    case 'map': {
      const [key, value] = [toJs(type.key), toJs(type.value)];
      return ({ keys, values }: MapValue) => new Map(keys.map((each, index) => [key(each), value(values[index])]));
    }
    case 'struct':
      return objectMaker(type.fields);
    case 'void':
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'float':
    case 'double':
    case 'string':
    case 'yearMonthInterval':
      return undefined;
  }
}

/** Always with six digits of fraction, so that the texts sort as the times do. */
function isoText(micros: Exact): string {
  const [whole, fraction = ''] = formatTimestamp(micros, UTC).split('.');
  return `${whole.replace(' ', 'T')}.${fraction.padEnd(6, '0')}`;
}

/** Makes an object of the values of a row or a struct. */
export function objectMaker(fields: Schema): (values: readonly Value[]) => Record<string, unknown> {
  const keys = propertyNames(fields);
  const converters = fields.map(({ type }) => toJs(type));
  // Copies of this own all their properties from the start, so that even `__proto__` is only a name.
  const blank = Object.fromEntries(keys.map((key) => [key, null]));
  return (values) => {
    const object: Record<string, unknown> = { ...blank };
    for (let index = 0; index < keys.length; index++) object[keys[index]] = converters[index](values[index]);
    return object;
  };
}

/** A name that repeats gets a number: `id`, `id_1`. */
export function propertyNames(fields: Schema): string[] {
  const taken = new Set(fields.map(({ name }) => name));
  const seen = new Set<string>();
  return fields.map(({ name }) => {
    if (addIfNew(seen, name)) return name;
    let number = 1;
    while (taken.has(`${name}_${number}`)) number++;
    taken.add(`${name}_${number}`);
    return `${name}_${number}`;
  });
}
