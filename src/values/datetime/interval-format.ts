/** Intervals as text. */
import type { DayTimeIntervalType, YearMonthIntervalType } from '../../types/data-type.js';
import type { CalendarInterval, Exact } from '../value.js';
import { qualifierOf, UNIT_SEPARATORS, UNIT_SIZES, unitsOf, type AnsiIntervalType } from './interval-units.js';
import {
  daysOf,
  leftOver,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  timeOf,
  wholeUnits,
} from './micros.js';
import { formatClock, formatFraction, twoDigits } from './text.js';

/** `ansi` is a literal, as CAST gives it; `hive` is every field and no keyword, as `spark-sql` prints it. */
export type IntervalStyle = 'ansi' | 'hive';

export function formatYearMonthInterval(months: number, type: YearMonthIntervalType, style: IntervalStyle): string {
  if (style === 'ansi') return formatLiteral(months, type);
  const size = Math.abs(months);
  return `${months < 0 ? '-' : ''}${Math.floor(size / 12)}-${size % 12}`;
}

export function formatDayTimeInterval(micros: Exact, type: DayTimeIntervalType, style: IntervalStyle): string {
  if (style === 'ansi') return formatLiteral(micros, type);
  const size = micros < 0 ? -micros : micros;
  const fraction = String(timeOf(size) % MICROS_PER_SECOND).padStart(6, '0');
  return `${micros < 0 ? '-' : ''}${daysOf(size)} ${formatClock(timeOf(size))}.${fraction}000`;
}

function formatLiteral(value: Exact, type: AnsiIntervalType): string {
  let rest = value < 0 ? -value : value;
  let text = value < 0 ? '-' : '';
  for (const unit of unitsOf(type)) {
    const count = wholeUnits(rest, UNIT_SIZES[unit]) as number;
    if (unit !== type.start) text += UNIT_SEPARATORS[unit];
    text += type.kind === 'yearMonthInterval' || unit === 'day' ? count : twoDigits(count);
    rest = leftOver(rest, UNIT_SIZES[unit]);
  }
  if (type.end === 'second') text += formatFraction(rest as number);
  return `INTERVAL '${text}' ${qualifierOf(type)}`;
}

export function formatCalendarInterval([months, days, micros]: CalendarInterval): string {
  const inMinute = Math.abs(leftOver(micros, MICROS_PER_MINUTE));
  const seconds = `${wholeUnits(inMinute, MICROS_PER_SECOND)}${formatFraction(inMinute % MICROS_PER_SECOND)}`;
  const parts = [
    `${wholeUnits(months, 12)} years`,
    `${months % 12} months`,
    `${days} days`,
    `${wholeUnits(micros, MICROS_PER_HOUR)} hours`,
    `${wholeUnits(leftOver(micros, MICROS_PER_HOUR), MICROS_PER_MINUTE)} minutes`,
    `${micros < 0 && inMinute > 0 ? '-' : ''}${seconds} seconds`,
  ];
  return parts.filter((part) => !part.startsWith('0 ')).join(' ') || '0 seconds';
}
