/** Year-month and day-time intervals, and the old calendar interval that mixes the two. */
import {
  isAnsiInterval,
  isIntegral,
  type DataType,
  type DayTimeIntervalType,
  type YearMonthIntervalType,
} from '../../types/data-type.js';
import { nullOnError, overflow, parsing, type Conversion, type Converter } from '../cast/conversion.js';
import { truncateInterval } from '../cast/truncate-interval.js';
import { formatCalendarInterval, formatDayTimeInterval, formatYearMonthInterval } from '../datetime/interval-format.js';
import { parseCalendarInterval, parseDayTimeInterval, parseYearMonthInterval } from '../datetime/interval-text.js';
import { UNIT_SIZES, type AnsiIntervalType } from '../datetime/interval-units.js';
import { rescale, scaleOf } from '../numbers/decimal.js';
import { multiplyExact } from '../numbers/exact.js';
import { fitsWidth } from '../numbers/integers.js';
import { compareByKey, compareExact } from '../ordering.js';
import type { CalendarInterval, Exact, Value } from '../value.js';
import type { TypeBehaviour } from './behaviour.js';

const isExactNumber = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';

/** Their parsers throw errors of their own, even outside ANSI mode. */
function throwingParser(conversion: Conversion, parse: (text: string) => Value | undefined): (text: string) => Value {
  return conversion.mode === 'try' ? (text) => nullOnError(() => parse(text) ?? null) : parsing(conversion, parse);
}

export const yearMonthBehaviour: TypeBehaviour<YearMonthIntervalType> = {
  vector: 'int',
  parser: (conversion) => throwingParser(conversion, (text) => parseYearMonthInterval(text, conversion.to)),
  castsFrom: isExactNumber,
  converter: (conversion) => toInterval(conversion, conversion.to),
  formatter: (type) => (months: number) => formatYearMonthInterval(months, type, 'ansi'),
  hiveFormatter: (type) => (months: number) =>
    formatYearMonthInterval(Number(truncateInterval(months, type)), type, 'hive'),
  comparator: () => compareExact,
  hasher: (_, input) => input.int,
};

export const dayTimeBehaviour: TypeBehaviour<DayTimeIntervalType> = {
  vector: 'exact',
  parser: (conversion) => throwingParser(conversion, (text) => parseDayTimeInterval(text, conversion.to)),
  castsFrom: isExactNumber,
  converter: (conversion) => toInterval(conversion, conversion.to),
  formatter: (type) => (micros: Exact) => formatDayTimeInterval(micros, type, 'ansi'),
  hiveFormatter: (type) => (micros: Exact) => formatDayTimeInterval(truncateInterval(micros, type), type, 'hive'),
  comparator: () => compareExact,
  hasher: (_, input) => input.long,
};

export const calendarIntervalBehaviour: TypeBehaviour = {
  vector: 'struct',
  parser: () => (text) => parseCalendarInterval(text) ?? null,
  castsFrom: () => false,
  formatter: () => formatCalendarInterval,
  comparator: () => compareByKey,
  hasher: (_, input) => (interval: CalendarInterval) => {
    const [months, days, micros] = interval;
    input.long(micros);
    input.int(days);
    input.int(months);
  },
};

function toInterval(conversion: Conversion, type: AnsiIntervalType): Converter {
  const unit = UNIT_SIZES[type.end];
  if (isAnsiInterval(conversion.from)) return (value: Exact) => truncateInterval(value, type);
  const scale = scaleOf(conversion.from);
  const width = type.kind === 'yearMonthInterval' ? 32 : 64;
  return (count: Exact) => {
    const value = rescale(multiplyExact(count, unit), scale, 0);
    return fitsWidth(value, width) ? value : overflow(conversion, count);
  };
}
