/** ARRAY, MAP and STRUCT, which leave their parts to the behaviour of each part's type. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { setting } from '../../config/settings.js';
import { childTypes, type ArrayType, type DataType, type MapType, type StructType } from '../../types/data-type.js';
import { valueCaster, type Caster } from '../cast/caster.js';
import type { Conversion } from '../cast/conversion.js';
import { hiveFormatter, textFormatter, type Formatter, type TextStyle } from '../format.js';
import { valueHasher } from '../hash.js';
import { comparatorFor, compareByKey } from '../ordering.js';
import type { MapValue, Value } from '../value.js';
import type { TypeBehaviour } from './behaviour.js';

/** For an array, and for a struct, whose values are also lists. */
const LIST: Omit<TypeBehaviour<ArrayType | StructType>, 'vector'> = {
  castsFrom: () => false,
  converter(conversion) {
    const casts = partCasters(conversion);
    return (items: readonly Value[]) => items.map((item, index) => casts[index % casts.length](item));
  },
  formatter: nestedFormatter,
  comparator(type) {
    const parts = childTypes(type).map(comparatorFor);
    return (a: readonly Value[], b: readonly Value[]) => {
      for (let index = 0; index < a.length && index < b.length; index++) {
        const order = parts[index % parts.length](a[index], b[index]);
        if (order !== 0) return order;
      }
      return a.length - b.length;
    };
  },
  hasher(type, input) {
    const parts = childTypes(type).map((child) => valueHasher(child, input));
    return (items: readonly Value[]) => items.forEach((item, index) => parts[index % parts.length](item));
  },
};

export const arrayBehaviour: TypeBehaviour<ArrayType> = {
  ...LIST,
  vector: 'list',
  hiveFormatter(type, settings) {
    const element = hivePart(type.element, settings);
    return (items: readonly Value[]) => `[${items.map(element).join(',')}]`;
  },
};

export const structBehaviour: TypeBehaviour<StructType> = {
  ...LIST,
  vector: 'struct',
  hiveFormatter({ fields }, settings) {
    const formats = fields.map(({ type }) => hivePart(type, settings));
    return (items: readonly Value[]) =>
      `{${fields.map(({ name }, index) => `"${name}":${formats[index](items[index])}`).join(',')}}`;
  },
};

export const mapBehaviour: TypeBehaviour<MapType> = {
  vector: 'list',
  castsFrom: () => false,
  converter(conversion) {
    const [castKey, castValue] = partCasters(conversion);
    return (map: MapValue) => {
      const keys = map.keys.map((key) => castKey(key));
      return keys.includes(null) ? null : { keys, values: map.values.map((value) => castValue(value)) };
    };
  },
  formatter: nestedFormatter,
  hiveFormatter(type, settings) {
    const [key, value] = [hivePart(type.key, settings), hivePart(type.value, settings)];
    return ({ keys, values }: MapValue) => {
      const entries = keys.map((each, index) => `${key(each)}:${value(values[index])}`);
      return `{${entries.sort().join(',')}}`;
    };
  },
  comparator: () => compareByKey,
  hasher(type, input) {
    const [hashKey, hashValue] = [valueHasher(type.key, input), valueHasher(type.value, input)];
    return ({ keys, values }: MapValue) =>
      keys.forEach((key, index) => {
        hashKey(key);
        hashValue(values[index]);
      });
  },
};

function partCasters({ from, to, mode, settings }: Conversion): Caster[] {
  const targets = childTypes(to);
  return childTypes(from).map((child, index) => valueCaster(child, targets[index], mode, settings));
}

function hivePart(type: DataType, settings: EvalSettings): Formatter {
  const format = hiveFormatter(type, settings);
  const quote = type.kind === 'string' ? '"' : '';
  return (value) => (value === null ? 'null' : quote + format(value) + quote);
}

function nestedFormatter(
  type: ArrayType | MapType | StructType,
  settings: EvalSettings,
  style: TextStyle,
): (value: never) => string {
  const legacy = setting(settings, 'spark.sql.legacy.castComplexTypesToString.enabled');
  const [open, close] = legacy || type.kind === 'array' ? '[]' : '{}';
  /** A NULL that is left out takes the space before it along. */
  const partOf = (part: DataType): ((value: Value, spaced: boolean) => string) => {
    const format = textFormatter(part, settings, style);
    return (value, spaced) =>
      value === null && (legacy || style.nullText === '')
        ? ''
        : (spaced ? ' ' : '') + (value === null ? style.nullText : format(value));
  };
  if (type.kind === 'map') {
    const [key, value] = [partOf(type.key), partOf(type.value)];
    return ({ keys, values }: MapValue) =>
      open + keys.map((each, index) => `${key(each, index > 0)} ->${value(values[index], true)}`).join(',') + close;
  }
  const parts = type.kind === 'array' ? [partOf(type.element)] : type.fields.map((field) => partOf(field.type));
  return (items: readonly Value[]) =>
    open + items.map((item, index) => parts[index % parts.length](item, index > 0)).join(',') + close;
}
