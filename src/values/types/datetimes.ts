/** DATE, TIME, TIMESTAMP and TIMESTAMP_NTZ. */
import { decimalType, isDatetime, isFloating, isIntegral, isNumeric, type TimeType } from '../../types/data-type.js';
import { valueCaster } from '../cast/caster.js';
import { type Conversion, type Converter, malformed, nullOnError, overflow, parsing } from '../cast/conversion.js';
import { daysOf, MICROS_PER_SECOND } from '../datetime/micros.js';
import { formatDate, formatTimestamp, parseDate, parseTimestamp, parseTimestampNtz } from '../datetime/text.js';
import { formatTime, parseTime } from '../datetime/time-of-day.js';
import { dateToTimestamp, timestampToDate, toInstant, toLocal, UTC, zoneOf } from '../datetime/zone.js';
import { rescale } from '../numbers/decimal.js';
import { multiplyExact } from '../numbers/exact.js';
import { clampToLong, doubleToLong, wrapToWidth } from '../numbers/integers.js';
import { compareExact } from '../ordering.js';
import type { Exact } from '../value.js';
import type { TypeBehaviour } from './behaviour.js';

export const dateBehaviour: TypeBehaviour = {
  vector: 'int',
  parser: (conversion) => parsing(conversion, parseDate),
  castsFrom: isDatetime,
  converter: toDate,
  formatter: () => formatDate,
  comparator: () => compareExact,
  hasher: (_, input) => input.int,
};

export const timestampNtzBehaviour: TypeBehaviour = {
  vector: 'exact',
  parser: (conversion) => parsing(conversion, parseTimestampNtz),
  castsFrom: isDatetime,
  converter: toTimestamp,
  formatter: () => (micros: Exact) => formatTimestamp(micros, UTC),
  comparator: () => compareExact,
  hasher: (_, input) => input.long,
};

export const timestampBehaviour: TypeBehaviour = {
  ...timestampNtzBehaviour,
  parser(conversion) {
    const zone = zoneOf(conversion.settings.timeZone);
    return parsing(conversion, (text) => parseTimestamp(text, zone));
  },
  castsFrom: (from, mode) => isDatetime(from) || isNumeric(from) || (mode === 'legacy' && from.kind === 'boolean'),
  formatter(_, { timeZone }) {
    const zone = zoneOf(timeZone);
    return (micros: Exact) => formatTimestamp(micros, zone);
  },
};

function toDate({ from, settings }: Conversion): Converter {
  if (from.kind === 'timestamp_ntz') return daysOf;
  const zone = zoneOf(settings.timeZone);
  return (micros: Exact) => timestampToDate(micros, zone);
}

function toTimestamp(conversion: Conversion): Converter {
  const { from, to, mode, settings } = conversion;
  const zone = zoneOf(settings.timeZone);
  if (from.kind === 'date') {
    const midnight = (days: number): Exact => dateToTimestamp(days, to.kind === 'timestamp' ? zone : UTC);
    return mode === 'try' ? (days: number) => nullOnError(() => midnight(days)) : midnight;
  }
  if (from.kind === 'timestamp') return (micros: Exact) => toLocal(micros, zone);
  if (from.kind === 'timestamp_ntz') return (micros: Exact) => toInstant(micros, zone);
  if (from.kind === 'boolean') return Number;
  if (from.kind === 'decimal') return (seconds: Exact) => wrapToWidth(rescale(seconds, from.scale, 6, 'down'), 64);
  if (!isFloating(from)) return (seconds: Exact) => clampToLong(multiplyExact(seconds, MICROS_PER_SECOND));
  return (seconds: number) => {
    if (!Number.isFinite(seconds)) return malformed(conversion, seconds);
    const micros = seconds * MICROS_PER_SECOND;
    return mode === 'legacy' || Math.abs(micros) <= 2 ** 63 ? doubleToLong(micros) : overflow(conversion, seconds);
  };
}

export const timeBehaviour: TypeBehaviour<TimeType> = {
  vector: 'exact',
  parser: (conversion) => parsing(conversion, parseTime),
  castsFrom: () => false,
  castsTo: (to) => to.kind === 'time' || to.kind === 'decimal' || isIntegral(to),
  converterTo({ to, mode, settings }) {
    if (to.kind === 'time') return (micros: number) => micros - (micros % 10 ** (6 - to.precision));
    if (to.kind === 'string') return formatTime;
    const cast = valueCaster(decimalType(11, 6), to, mode === 'legacy' ? 'try' : mode, settings);
    return (micros: number) => cast(micros);
  },
  formatter: () => formatTime,
  comparator: () => compareExact,
  hasher: (_, input) => (micros: number) => input.long(1000 * micros),
};
