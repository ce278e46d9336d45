/** The fields of the two ANSI interval types. */
import type { DayTimeIntervalType, DayTimeUnit, YearMonthIntervalType, YearMonthUnit } from '../../types/data-type.js';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from './micros.js';

export type AnsiIntervalType = YearMonthIntervalType | DayTimeIntervalType;
export type IntervalUnit = YearMonthUnit | DayTimeUnit;

/** Largest first. */
export const INTERVAL_UNITS: readonly IntervalUnit[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** In months for the first two, and in microseconds for the rest. */
export const UNIT_SIZES: Readonly<Record<IntervalUnit, number>> = {
  year: 12,
  month: 1,
  day: MICROS_PER_DAY,
  hour: MICROS_PER_HOUR,
  minute: MICROS_PER_MINUTE,
  second: MICROS_PER_SECOND,
};

/** What stands before a field that is not the first. */
export const UNIT_SEPARATORS: Readonly<Record<IntervalUnit, string>> = {
  year: '',
  month: '-',
  day: '',
  hour: ' ',
  minute: ':',
  second: ':',
};

export function unitsOf({ start, end }: AnsiIntervalType): IntervalUnit[] {
  return INTERVAL_UNITS.slice(INTERVAL_UNITS.indexOf(start), INTERVAL_UNITS.indexOf(end) + 1);
}

/** The type that runs from `start` to `end`, if there is one. */
export function intervalType(start: string, end: string): AnsiIntervalType | undefined {
  const [from, to] = [start, end].map((unit) => INTERVAL_UNITS.indexOf(unit as IntervalUnit));
  if (from < 0 || to < from || from < 2 !== to < 2) return undefined;
  return { kind: from < 2 ? 'yearMonthInterval' : 'dayTimeInterval', start, end } as AnsiIntervalType;
}

/** `DAY TO SECOND`, or `DAY`. */
export function qualifierOf({ start, end }: AnsiIntervalType): string {
  return (start === end ? start : `${start} to ${end}`).toUpperCase();
}
