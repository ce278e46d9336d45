/** Sums, multiples and quotients of intervals. */
import { SqlError } from '../../errors/sql-error.js';
import { isFloating, type DataType } from '../../types/data-type.js';
import { divideExact, exactOfDouble, multiplyExact, powerOfTen } from '../numbers/exact.js';
import { doubleToInt, doubleToLong, fitsWidth, wrapToWidth, type Width } from '../numbers/integers.js';
import type { CalendarInterval, Exact } from '../value.js';
import { MICROS_PER_DAY, plusUnits } from './micros.js';

function intervalOverflow(lenient?: string): SqlError {
  const message = 'The result is too long for an interval.';
  return lenient
    ? new SqlError('INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION', `${message} To get NULL instead, use ${lenient}.`)
    : new SqlError('INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION', message);
}

export function intervalDividedByZero(): SqlError {
  return new SqlError(
    'INTERVAL_DIVIDED_BY_ZERO',
    'An interval was divided by zero. To get NULL instead, use try_divide.',
  );
}

export function checkedInterval(value: Exact, { kind }: DataType, lenient?: string): Exact {
  if (fitsWidth(value, kind === 'yearMonthInterval' ? 32 : 64)) return value;
  throw intervalOverflow(lenient);
}

/** Multiplies or divides months or microseconds by a number of the given type, rounding half away from zero. */
export function intervalScaler(number: DataType, divides: boolean): (interval: Exact, by: Exact) => Exact {
  if (isFloating(number)) {
    return (interval, by) => roundedDouble(divides ? Number(interval) / Number(by) : Number(interval) * Number(by));
  }
  const unit = powerOfTen(number.kind === 'decimal' ? number.scale : 0);
  return (interval, by) => divideExact(multiplyExact(interval, divides ? unit : by), divides ? by : unit, 'halfUp');
}

function roundedDouble(value: number): Exact {
  if (!Number.isFinite(value)) throw intervalOverflow();
  return exactOfDouble(Math.sign(value) * Math.round(Math.abs(value)));
}

/** Outside ANSI mode each part wraps around. */
export function addCalendarIntervals(
  a: CalendarInterval,
  b: CalendarInterval,
  sign: number,
  ansi: boolean,
): CalendarInterval {
  const part = (index: 0 | 1 | 2, width: Width): Exact => {
    const sum = plusUnits(a[index], b[index], sign);
    if (ansi && !fitsWidth(sum, width)) throw calendarOverflow();
    return wrapToWidth(sum, width);
  };
  return [Number(part(0, 32)), Number(part(1, 32)), part(2, 64)];
}

/** A fraction of a month is dropped, and a fraction of a day becomes time. */
export function scaleCalendarInterval(
  interval: CalendarInterval,
  scale: (part: number) => number,
  ansi: boolean,
): CalendarInterval {
  const [months, days, micros] = interval.map((part) => scale(Number(part)));
  if (ansi && Math.max(Math.abs(months + 0.5), Math.abs(days + 0.5)) >= 2 ** 31 + 0.5) throw calendarOverflow();
  const time = micros + MICROS_PER_DAY * (days - doubleToInt(days));
  return [doubleToInt(months), doubleToInt(days), doubleToLong(Math.round(time))];
}

export function calendarOverflow(): SqlError {
  return new SqlError('ARITHMETIC_OVERFLOW', 'The months, days or time of the result are too many for an interval.');
}
