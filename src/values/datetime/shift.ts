/** Moving timestamps along the calendar, and measuring between them. */
import type { Exact } from '../value.js';
import { addMonths, dayOf, daysInMonth, monthNumberOf, monthOf, yearOf } from './calendar.js';
import {
  daysOf,
  leftOver,
  MICROS_PER_DAY,
  plusUnits,
  SECONDS_PER_DAY,
  secondsOf,
  timeOf,
  wholeUnits,
} from './micros.js';
import { offsetAt, timestampToDate, toInstant, toLocal, type Zone } from './zone.js';

/** Keeps the time on the clock, so a day may be 23 or 25 hours long. The caller checks the range. */
export function plusDays(micros: Exact, days: Exact, zone: Zone): Exact {
  if (days === 0 || !zone.region) return plusUnits(micros, days, MICROS_PER_DAY);
  return toInstant(plusUnits(toLocal(micros, zone), days, MICROS_PER_DAY), zone, offsetAt(micros, zone));
}

export function plusMonths(micros: Exact, months: number, zone: Zone): Exact {
  const days = daysOf(toLocal(micros, zone));
  return plusDays(micros, addMonths(days, months) - days, zone);
}

/** Whole days go by the calendar, and the rest is elapsed time. */
export function plusDayTime(micros: Exact, interval: Exact, zone: Zone): Exact {
  if (!zone.region) return plusUnits(micros, interval, 1);
  return plusUnits(plusDays(micros, wholeUnits(interval, MICROS_PER_DAY), zone), leftOver(interval, MICROS_PER_DAY), 1);
}

/** By the clock: the hour that daylight saving adds or drops does not count. */
export function clockDistance(start: Exact, end: Exact, zone: Zone): Exact {
  return plusUnits(toLocal(end, zone), toLocal(start, zone), -1);
}

/** Completed months between two local times. */
export function wholeMonthsBetween(start: Exact, end: Exact): number {
  const [first, last] = [daysOf(start), daysOf(end)];
  const incomplete = last > first ? timeOf(end) < timeOf(start) : last < first && timeOf(end) > timeOf(start);
  const reached = incomplete ? last - Math.sign(last - first) : last;
  const position = (days: number): number => monthNumberOf(days) * 32 + dayOf(days);
  return Math.trunc((position(reached) - position(first)) / 32) + 0;
}

/** The part of a month counts 31 days. */
export function fractionalMonthsBetween(start: Exact, end: Exact, zone: Zone): number {
  const [first, last] = [timestampToDate(start, zone), timestampToDate(end, zone)];
  const months = monthNumberOf(last) - monthNumberOf(first);
  if (dayOf(first) === dayOf(last) || (endsMonth(first) && endsMonth(last))) return months;
  const time = secondsIntoDay(end, last, zone) - secondsIntoDay(start, first, zone);
  return months + ((dayOf(last) - dayOf(first)) * SECONDS_PER_DAY + time) / (31 * SECONDS_PER_DAY);
}

function secondsIntoDay(micros: Exact, days: number, zone: Zone): number {
  return secondsOf(micros) - secondsOf(toInstant(plusUnits(0, days, MICROS_PER_DAY), zone));
}

function endsMonth(days: number): boolean {
  return dayOf(days) === daysInMonth(yearOf(days), monthOf(days));
}
