/** Values as the `spark-sql` command prints them. */
import type { DataType } from '../../types/data-type.js';
import { truncateInterval } from '../cast/truncate-interval.js';
import { formatDayTimeInterval, formatYearMonthInterval } from '../datetime/interval-format.js';
import { decimalText } from '../numbers/decimal.js';
import type { EvalSettings } from '../settings.js';
import type { Exact, MapValue, Value } from '../value.js';
import { binaryStyle, textFormatter, type Formatter } from './format.js';

export function hiveFormatter(type: DataType, settings: EvalSettings): Formatter {
  const format = presentFormatter(type, settings) as Formatter;
  return (value) => (value === null ? 'NULL' : format(value));
}

function innerFormatter(type: DataType, settings: EvalSettings): Formatter {
  const format = presentFormatter(type, settings) as Formatter;
  const quote = type.kind === 'string' ? '"' : '';
  return (value) => (value === null ? 'null' : quote + format(value) + quote);
}

function presentFormatter(type: DataType, settings: EvalSettings): (value: never) => string {
  switch (type.kind) {
    case 'binary':
      return binaryStyle(settings, 'UTF-8');
    case 'decimal':
      return (unscaled: Exact) => decimalText(unscaled, type.scale);
    case 'yearMonthInterval':
      return (months: number) => formatYearMonthInterval(Number(truncateInterval(months, type)), type, 'hive');
    case 'dayTimeInterval':
      return (micros: Exact) => formatDayTimeInterval(truncateInterval(micros, type), type, 'hive');
    case 'array': {
      const element = innerFormatter(type.element, settings);
      return (items: readonly Value[]) => `[${items.map(element).join(',')}]`;
    }
    case 'map': {
      const [key, value] = [innerFormatter(type.key, settings), innerFormatter(type.value, settings)];
      return ({ keys, values }: MapValue) => {
        const entries = keys.map((each, index) => `${key(each)}:${value(values[index])}`);
        return `{${entries.sort().join(',')}}`;
      };
    }
    case 'struct': {
      const formats = type.fields.map((field) => innerFormatter(field.type, settings));
      return (items: readonly Value[]) =>
        `{${type.fields.map(({ name }, index) => `"${name}":${formats[index](items[index])}`).join(',')}}`;
    }
    default:
      return textFormatter(type, settings);
  }
}
