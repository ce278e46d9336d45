/** From the protocol's data types to ours. */
import { arrayType, decimalType, field, mapType, STRING, structType, type DataType } from '../../types/data-type.js';
import type { WireType } from './messages.js';

const YEAR_MONTH = ['year', 'month'] as const;
const DAY_TIME = ['day', 'hour', 'minute', 'second'] as const;

/** `undefined` for a type that is or holds one that we lack, such as VARIANT or TIME. */
export function fromWireType(wire: WireType): DataType | undefined {
  const { decimal, yearMonthInterval, dayTimeInterval, array, map, struct } = wire;
  if (decimal) return decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  if (yearMonthInterval) {
    const { start = 0, end = 1 } = yearMonthInterval;
    return { kind: 'yearMonthInterval', start: YEAR_MONTH[start], end: YEAR_MONTH[end] };
  }
  if (dayTimeInterval) {
    const { start = 0, end = 3 } = dayTimeInterval;
    return { kind: 'dayTimeInterval', start: DAY_TIME[start], end: DAY_TIME[end] };
  }
  if (array) {
    const element = fromWireType(array.element);
    return element && arrayType(element, array.containsNull ?? false);
  }
  if (map) {
    const [key, value] = [map.key, map.value].map(fromWireType);
    return key && value && mapType(key, value, map.valueContainsNull ?? false);
  }
  if (struct) {
    const fields = struct.fields.flatMap(({ name = '', type, nullable = false }) => {
      const own = fromWireType(type);
      return own ? field(name, own, nullable) : [];
    });
    return fields.length === struct.fields.length ? structType(fields) : undefined;
  }
  const kind = Object.keys(wire).at(0);
  if (kind === 'char' || kind === 'varchar') return STRING;
  return kind === undefined ? undefined : ({ kind } as DataType);
}
