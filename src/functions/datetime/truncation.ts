/** Rounding dates and timestamps down to the start of a unit. */
import { DATE, STRING, TIMESTAMP } from '../../types/data-type.js';
import { dayOf, dayOfYear, daysFromCivil, quarterOf, weekdayOf, yearOf } from '../../values/datetime/calendar.js';
import {
  checkedDays,
  checkedMicros,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  pastUnit,
  plusUnits,
} from '../../values/datetime/micros.js';
import {
  dateToTimestamp,
  offsetAt,
  timestampToDate,
  toInstant,
  toLocal,
  zoneOf,
  type Zone,
} from '../../values/datetime/zone.js';
import type { Exact } from '../../values/value.js';
import { lastUsed } from '../regexp/last-used.js';
import { scalarFunction } from '../definition.js';

const TIME_UNITS = new Map([
  ['microsecond', 1],
  ['millisecond', 1000],
  ['second', MICROS_PER_SECOND],
  ['minute', MICROS_PER_MINUTE],
  ['hour', MICROS_PER_HOUR],
  ['day', MICROS_PER_DAY],
  ['dd', MICROS_PER_DAY],
]);

function dateTruncator(unit: string): ((days: number) => number) | undefined {
  switch (unit.toLowerCase()) {
    case 'week':
      return (days) => days - weekdayOf(days);
    case 'month':
    case 'mon':
    case 'mm':
      return (days) => days - dayOf(days) + 1;
    case 'quarter':
      return (days) => daysFromCivil(yearOf(days), quarterOf(days) * 3 - 2, 1);
    case 'year':
    case 'yyyy':
    case 'yy':
      return (days) => days - dayOfYear(days) + 1;
    default:
      return undefined;
  }
}

function timestampTruncator(unit: string, zone: Zone): ((micros: Exact) => Exact) | undefined {
  const size = TIME_UNITS.get(unit.toLowerCase());
  if (size === undefined) {
    const truncate = dateTruncator(unit);
    return truncate && ((micros) => dateToTimestamp(truncate(timestampToDate(micros, zone)), zone));
  }
  return (micros) => {
    const local = toLocal(micros, zone);
    return checkedMicros(toInstant(plusUnits(local, pastUnit(local, size), -1), zone, offsetAt(micros, zone)));
  };
}

export const TRUNCATION_FUNCTIONS = [
  scalarFunction({
    name: 'trunc',
    summary: 'The first day of the YEAR, QUARTER, MONTH or WEEK that holds the date; NULL for any other unit.',
    params: { date: DATE, unit: STRING },
    returns: DATE,
    prepare() {
      const truncatorFor = lastUsed(dateTruncator);
      return (days: number, unit: string) => {
        const truncate = truncatorFor(unit);
        return truncate ? checkedDays(truncate(days)) : null;
      };
    },
    examples: [{ sql: "trunc('2024-08-15', 'week')", result: '2024-08-12' }],
  }),
  scalarFunction({
    name: 'date_trunc',
    summary: 'The start of the unit that holds the timestamp, from YEAR down to MICROSECOND; NULL for an unknown unit.',
    params: { unit: STRING, timestamp: TIMESTAMP },
    returns: TIMESTAMP,
    prepare({ settings }) {
      const truncatorFor = lastUsed((unit) => timestampTruncator(unit, zoneOf(settings.timeZone)));
      return (unit: string, micros: Exact) => truncatorFor(unit)?.(micros) ?? null;
    },
    examples: [{ sql: "date_trunc('quarter', '2024-08-15 10:20:30')", result: '2024-07-01 00:00:00' }],
  }),
];
