/** What `+`, `-`, `*` and `/` mean for dates, timestamps and intervals. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { tightestType } from '../../types/common-type.js';
import {
  CALENDAR_INTERVAL,
  type DataType,
  DATE,
  DAY_TO_SECOND,
  DOUBLE,
  INT,
  isAnsiInterval,
  isDatetime,
  isNumeric,
  isTimestamp,
  STRING,
  TIME,
  TIMESTAMP,
  YEAR_TO_MONTH,
} from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { addMonths } from '../../values/datetime/calendar.js';
import {
  addCalendarIntervals,
  checkedInterval,
  intervalDividedByZero,
  intervalScaler,
  scaleCalendarInterval,
} from '../../values/datetime/interval-arithmetic.js';
import { checkedDays, checkedMicros, MICROS_PER_DAY, plusUnits, wholeUnits } from '../../values/datetime/micros.js';
import { clockDistance, plusDays, plusDayTime, plusMonths, wholeMonthsBetween } from '../../values/datetime/shift.js';
import { formatTimestamp } from '../../values/datetime/text.js';
import { formatTime } from '../../values/datetime/time-of-day.js';
import { dateToTimestamp, timestampToDate, type Zone, zoneOf } from '../../values/datetime/zone.js';
import { multiplyExact } from '../../values/numbers/exact.js';
import type { CalendarInterval, Exact, Value } from '../../values/value.js';
import { SMALL_INTEGER } from '../collections/operands.js';
import type { BoundCall, CallSite, RowFunction, ScalarSignature } from '../definition.js';
import { zoneFor } from './call-zone.js';

type Sign = 1 | -1;
type Operation = Omit<ScalarSignature, 'params'> & Required<Pick<ScalarSignature, 'coerce' | 'prepare' | 'display'>>;

const DAYS: DataType = { kind: 'dayTimeInterval', start: 'day', end: 'day' };

const symbolOf = (sign: Sign): string => (sign > 0 ? '+' : '-');
const isDays = (type: DataType): boolean => type.kind === 'dayTimeInterval' && type.end === 'day';
const isLoose = ({ kind }: DataType): boolean => kind === 'string' || kind === 'void';
const isInterval = (type: DataType): boolean => isAnsiInterval(type) || type.kind === 'calendarInterval';

function signatureOf(operation: Operation): ScalarSignature {
  return { params: { left: ANY, right: ANY }, nullable: 'inputs', ...operation };
}

/** The operation as it stands, and with its operands the other way round. */
function bothWays(operation: Operation): ScalarSignature[] {
  const flip = <Call extends CallSite>(call: Call): Call => ({
    ...call,
    args: call.args.toReversed(),
    types: call.types.toReversed(),
    constant: (index: number) => call.constant(1 - index),
  });
  const { returns } = operation;
  const reversed: Operation = {
    ...operation,
    coerce: (call) => operation.coerce(flip(call))?.toReversed(),
    returns: typeof returns === 'function' ? (call) => returns(flip(call)) : returns,
    display: (args, call) => operation.display(args.toReversed(), flip(call)),
    prepare(call, task) {
      const kernel = operation.prepare(flip(call), task);
      return (left: never, right: never) => kernel(right, left);
    },
  };
  return [signatureOf(operation), signatureOf(reversed)];
}

function dateAndDayCount(sign: Sign): Operation {
  return {
    coerce({ types: [date, count] }) {
      return date.kind === 'date' && SMALL_INTEGER.accepts(count) ? [DATE, INT] : undefined;
    },
    returns: DATE,
    total: true,
    display: ([date, count]) => `date_${sign > 0 ? 'add' : 'sub'}(${date}, ${count})`,
    prepare: () => (days: number, count: number) => (days + sign * count) | 0,
  };
}

/** The sums that stay dates. */
function dateAndInterval(sign: Sign): Operation {
  return {
    coerce: ({ types }) =>
      types[0].kind === 'date' && isInterval(types[1]) && (types[1].kind !== 'dayTimeInterval' || isDays(types[1]))
        ? types
        : undefined,
    returns: DATE,
    display([date, interval], { types }) {
      if (!isDays(types[1])) return `${date} ${symbolOf(sign)} ${interval}`;
      const count = `extractansiintervaldays(${interval})`;
      return `date_add(${date}, ${sign > 0 ? count : `(- ${count})`})`;
    },
    prepare({ types: [, { kind }], settings }) {
      if (kind === 'yearMonthInterval')
        return (days: number, months: number) => checkedDays(addMonths(days, sign * months));
      if (kind === 'calendarInterval') return dateAndCalendarInterval(sign, settings);
      return (days: number, micros: Exact) => (days + sign * Number(wholeUnits(micros, MICROS_PER_DAY))) | 0;
    },
  };
}

function dateAndCalendarInterval(sign: Sign, settings: EvalSettings): RowFunction {
  const zone = zoneOf(settings.timeZone);
  const shift = timestampShifter(CALENDAR_INTERVAL, sign, zone);
  return (date: number, interval: CalendarInterval) => {
    const [months, days, micros] = interval;
    if (micros === 0) return checkedDays(addMonths(date, sign * months) + sign * days);
    if (!settings.ansi) return timestampToDate(shift(dateToTimestamp(date, zone), interval), zone);
    throw new SqlError(
      'INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION',
      'An interval with hours, minutes or seconds cannot be added to a DATE. Cast the date to TIMESTAMP first.',
    );
  };
}

export function timestampShifter(interval: DataType, sign: Sign, zone: Zone): (micros: Exact, by: Value) => Exact {
  if (interval.kind === 'yearMonthInterval') {
    return (micros, months) => checkedMicros(plusMonths(micros, sign * (months as number), zone));
  }
  if (interval.kind === 'dayTimeInterval') {
    return (micros, by) => checkedMicros(plusDayTime(micros, multiplyExact(by as Exact, sign), zone));
  }
  return (micros, by) => {
    const [months, days, time] = by as CalendarInterval;
    return checkedMicros(plusUnits(plusDays(plusMonths(micros, sign * months, zone), sign * days, zone), time, sign));
  };
}

function timestampAndInterval(sign: Sign): Operation {
  return {
    coerce({ types: [start, by] }) {
      const interval = by.kind === 'void' && sign > 0 ? DAY_TO_SECOND : by;
      if (isTimestamp(start)) return isInterval(interval) ? [start, interval] : undefined;
      return start.kind === 'date' && interval.kind === 'dayTimeInterval' ? [TIMESTAMP, interval] : undefined;
    },
    returns: ({ types }) => types[0],
    display: ([start, by]) => `${start} ${symbolOf(sign)} ${by}`,
    prepare: ({ types, settings }) => timestampShifter(types[1], sign, zoneFor(types[0], settings)),
  };
}

function timeAndInterval(sign: Sign): Operation {
  return {
    coerce: ({ types: [time, by] }) =>
      time.kind === 'time' && (by.kind === 'dayTimeInterval' || (by.kind === 'void' && sign > 0))
        ? [time, by.kind === 'void' ? DAY_TO_SECOND : by]
        : undefined,
    returns: ({ types: [time, by] }) => (by.kind === 'dayTimeInterval' && by.end === 'second' ? TIME : time),
    display: ([start, by]) => `${start} ${symbolOf(sign)} ${by}`,
    prepare: () => (micros: number, by: Exact) => {
      const result = micros + sign * Number(by);
      if (result >= 0 && result < MICROS_PER_DAY) return result;
      throw new SqlError('DATETIME_OVERFLOW', `${formatTime(micros)} and the interval give a TIME outside the day.`);
    },
  };
}

const TIME_DISTANCE: Operation = {
  coerce: ({ types }) =>
    types.some(({ kind }) => kind === 'time') && types.every((type) => type.kind === 'time' || isLoose(type))
      ? types.map((type) => (isLoose(type) ? TIME : type))
      : undefined,
  returns: { kind: 'dayTimeInterval', start: 'hour', end: 'second' },
  display: ([end, start]) => `${end} - ${start}`,
  prepare: () => (end: number, start: number) => end - start,
};

function textAndInterval(sign: Sign): Operation {
  return {
    coerce: ({ types: [text, by] }) =>
      text.kind === 'string' && isInterval(by) && by.kind !== 'yearMonthInterval' ? [TIMESTAMP, by] : undefined,
    returns: STRING,
    display: ([start, by]) => `${start} ${symbolOf(sign)} ${by}`,
    prepare({ types, settings }) {
      const zone = zoneOf(settings.timeZone);
      const shift = timestampShifter(types[1], sign, zone);
      return (micros: Exact, by: Value) => formatTimestamp(shift(micros, by), zone);
    },
  };
}

function twoIntervals(sign: Sign): Operation {
  return {
    coerce({ types: [left, right], settings }) {
      const common = tightestType(left, right, settings);
      return common && isInterval(common)
        ? [left, right].map((type) => (type.kind === 'void' ? common : type))
        : undefined;
    },
    returns: ({ types: [left, right], settings }) => tightestType(left, right, settings) ?? left,
    display: ([left, right]) => `(${left} ${symbolOf(sign)} ${right})`,
    prepare({ type, settings }) {
      if (type.kind === 'calendarInterval') {
        return (left: CalendarInterval, right: CalendarInterval) =>
          addCalendarIntervals(left, right, sign, settings.ansi);
      }
      const lenient = sign > 0 ? 'try_add' : 'try_subtract';
      return (left: Exact, right: Exact) => checkedInterval(plusUnits(left, right, sign), type, lenient);
    },
  };
}

const DISTANCE: Operation = {
  coerce({ types: [end, start], settings }) {
    // Outside ANSI mode, text is read only where a date is taken from it.
    if (!settings.ansi && (start.kind === 'string' || (end.kind === 'string' && start.kind !== 'date')))
      return undefined;
    const common = isLoose(end) ? start : isLoose(start) ? end : tightestType(end, start, settings);
    return common && isDatetime(common) ? [common, common] : undefined;
  },
  returns({ types, settings }) {
    if (setting(settings, 'spark.sql.legacy.interval.enabled')) return CALENDAR_INTERVAL;
    return types[0].kind === 'date' ? DAYS : DAY_TO_SECOND;
  },
  display: ([end, start]) => `(${end} - ${start})`,
  prepare({ type, types, settings }) {
    if (type.kind === 'calendarInterval') {
      if (types[0].kind === 'date') return calendarDistance;
      return (end: Exact, start: Exact) => [0, 0, checkedMicros(plusUnits(end, start, -1))];
    }
    if (types[0].kind === 'date')
      return (end: number, start: number) => checkedMicros(plusUnits(0, end - start, MICROS_PER_DAY));
    const zone = zoneFor(types[0], settings);
    return (end: Exact, start: Exact) => checkedMicros(clockDistance(start, end, zone));
  },
};

function calendarDistance(end: number, start: number): CalendarInterval {
  const months = wholeMonthsBetween(plusUnits(0, start, MICROS_PER_DAY), plusUnits(0, end, MICROS_PER_DAY));
  return [months, end - addMonths(start, months), 0];
}

function intervalAndNumber(divides: boolean): Operation {
  return {
    coerce({ types: [interval, number] }) {
      if (!isInterval(interval) || !(isNumeric(number) || isLoose(number))) return undefined;
      return [interval, isAnsiInterval(interval) && isNumeric(number) ? number : DOUBLE];
    },
    returns({ types: [interval] }) {
      if (interval.kind === 'yearMonthInterval') return YEAR_TO_MONTH;
      return interval.kind === 'dayTimeInterval' ? DAY_TO_SECOND : interval;
    },
    nullable: ({ args }) => args.some(({ nullable, type }) => nullable || type.kind === 'calendarInterval'),
    display([interval, number], { types }) {
      if (isAnsiInterval(types[0])) return `(${interval} ${divides ? '/' : '*'} ${number})`;
      return `${divides ? 'divide' : 'multiply'}_interval(${interval}, ${number})`;
    },
    prepare: (call) =>
      isAnsiInterval(call.type) ? scalingKernel(call, divides) : calendarScalingKernel(call, divides),
  };
}

function scalingKernel({ type, types }: BoundCall, divides: boolean): RowFunction {
  const scale = intervalScaler(types[1], divides);
  return (interval: Exact, by: Exact) => {
    if (divides && by === 0) throw intervalDividedByZero();
    return checkedInterval(scale(interval, by), type, divides ? 'try_divide' : 'try_multiply');
  };
}

function calendarScalingKernel({ settings: { ansi } }: BoundCall, divides: boolean): RowFunction {
  return (interval: CalendarInterval, by: number) => {
    if (!divides || by !== 0) return scaleCalendarInterval(interval, (part) => (divides ? part / by : part * by), ansi);
    if (ansi) throw intervalDividedByZero();
    return null;
  };
}

const shifts = (sign: Sign): Operation[] =>
  [dateAndDayCount, dateAndInterval, timestampAndInterval, textAndInterval, timeAndInterval].map((operation) =>
    operation(sign),
  );

export const ADD_TEMPORAL: readonly ScalarSignature[] = [...shifts(1).flatMap(bothWays), signatureOf(twoIntervals(1))];
export const SUBTRACT_TEMPORAL: readonly ScalarSignature[] = [
  ...shifts(-1),
  twoIntervals(-1),
  DISTANCE,
  TIME_DISTANCE,
].map(signatureOf);
export const MULTIPLY_TEMPORAL: readonly ScalarSignature[] = bothWays(intervalAndNumber(false));
export const DIVIDE_TEMPORAL: readonly ScalarSignature[] = [signatureOf(intervalAndNumber(true))];
