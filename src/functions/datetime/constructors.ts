/** Dates, timestamps and intervals from their fields. */
import { SqlError } from '../../errors/sql-error.js';
import { castTo, literal } from '../../plan/build.js';
import {
  CALENDAR_INTERVAL,
  type DataType,
  DATE,
  DAY_TO_SECOND,
  decimalType,
  INT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  YEAR_TO_MONTH,
} from '../../types/data-type.js';
import { ANY_TIME } from '../../types/type-class.js';
import { daysFromCivil, isValidDate } from '../../values/datetime/calendar.js';
import { calendarOverflow, checkedInterval } from '../../values/datetime/interval-arithmetic.js';
import {
  checkedDays,
  checkedMicros,
  clockMicros,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  microsAt,
  plusUnits,
} from '../../values/datetime/micros.js';
import { toInstant, zoneOf } from '../../values/datetime/zone.js';
import { decimalText, nullInstead } from '../../values/numbers/decimal.js';
import { fitsWidth } from '../../values/numbers/integers.js';
import type { Exact } from '../../values/value.js';
import {
  type BoundCall,
  type CallSite,
  optional,
  type RowFunction,
  scalarFunction,
  type ScalarFunction,
  type ScalarSignature,
} from '../definition.js';
import { uncast } from '../uncast.js';
import { zoneFor } from './call-zone.js';
import { isLenient, sessionTimestampType } from './patterns.js';

const COUNT = optional(INT, literal(0, INT));
const SECONDS = optional(decimalType(18, 6), literal(0, decimalType(18, 6)));
const MOST_YEARS = 999_999_999;

function isDate(year: number, month: number, day: number): boolean {
  return Math.abs(year) <= MOST_YEARS && isValidDate(year, month, day);
}

function outOfBounds(what: string, lenient?: string): SqlError {
  return new SqlError('DATETIME_FIELD_OUT_OF_BOUNDS.WITH_SUGGESTION', `There is no ${what}. ${nullInstead(lenient)}`);
}

function timestampKernel(call: BoundCall): RowFunction {
  const lenient = isLenient(call);
  const byDefault = zoneFor(call.type, call.settings);
  return (year: number, month: number, day: number, hour: number, minute: number, micros: Exact, id?: string) => {
    const zone = id === undefined ? byDefault : zoneOf(id);
    // Second 60 is a leap second, which stands for the start of the next minute.
    if (
      isDate(year, month, day) &&
      hour >>> 0 < 24 &&
      minute >>> 0 < 60 &&
      micros >= 0 &&
      micros <= MICROS_PER_MINUTE
    ) {
      const local = plusUnits(
        clockMicros(hour, minute, 0, Number(micros)),
        daysFromCivil(year, month, day),
        MICROS_PER_DAY,
      );
      return checkedMicros(call.type.kind === 'timestamp' ? toInstant(local, zone) : local);
    }
    if (lenient) return null;
    const seconds = decimalText(micros, 6);
    if (seconds.startsWith('60.') && micros !== MICROS_PER_MINUTE) {
      throw new SqlError(
        'INVALID_FRACTION_OF_SECOND',
        `A leap second has no fraction, as ${seconds} does. ${nullInstead(`try_${call.name}`)}`,
      );
    }
    throw outOfBounds(`time ${year}-${month}-${day} ${hour}:${minute}:${seconds}`, `try_${call.name}`);
  };
}

const TIMESTAMP_FIELDS = { year: INT, month: INT, day: INT, hour: INT, minute: INT, second: decimalType(16, 6) };

function dateAndTime(local: boolean): ScalarSignature {
  const params = { date: uncast(DATE), time: ANY_TIME };
  return {
    params: local ? params : { ...params, zone: optional(STRING) },
    returns: local ? TIMESTAMP_NTZ : TIMESTAMP,
    display(args, { name }) {
      if (name === 'try_make_timestamp_ntz') return `${name}(make_timestamp_ntz(${args.join(', ')}))`;
      return `${name.endsWith('_ltz') ? 'make_timestamp' : name}(${args.join(', ')})`;
    },
    prepare:
      ({ settings }) =>
      (days: number, time: number, zone?: string) =>
        checkedMicros(
          local ? microsAt(days, time) : toInstant(microsAt(days, time), zoneOf(zone ?? settings.timeZone)),
        ),
  };
}

/** A function and its `try_` twin. */
function timestampMakers(
  name: string,
  kind: string,
  returns: DataType | ((call: CallSite) => DataType),
  ...more: ScalarSignature[]
): ScalarFunction[] {
  const params = returns === TIMESTAMP_NTZ ? TIMESTAMP_FIELDS : { ...TIMESTAMP_FIELDS, zone: optional(STRING) };
  const overloads = [{ params, returns, prepare: timestampKernel }, ...more, dateAndTime(returns === TIMESTAMP_NTZ)];
  return [
    scalarFunction({
      name,
      summary: `Builds ${kind} from its fields.`,
      overloads,
      examples: [{ sql: `${name}(2024, 2, 29, 18, 5, 7.25)`, result: '2024-02-29 18:05:07.25' }],
    }),
    scalarFunction({
      name: `try_${name}`,
      summary: `As \`${name}\`, but gives NULL for fields that make no time.`,
      overloads,
      examples: [{ sql: `try_${name}(2023, 2, 29, 18, 5, 0)`, result: 'NULL' }],
    }),
  ];
}

function timeMicros(hours: number, minutes: number, micros: Exact): Exact {
  return plusUnits(plusUnits(micros, hours, MICROS_PER_HOUR), minutes, MICROS_PER_MINUTE);
}

const MAKE_INTERVAL: ScalarSignature = {
  params: { years: COUNT, months: COUNT, weeks: COUNT, days: COUNT, hours: COUNT, minutes: COUNT, seconds: SECONDS },
  returns: CALENDAR_INTERVAL,
  prepare(call) {
    const lenient = isLenient(call);
    return (
      years: number,
      months: number,
      weeks: number,
      days: number,
      hours: number,
      minutes: number,
      micros: Exact,
    ) => {
      const interval = [years * 12 + months, weeks * 7 + days, timeMicros(hours, minutes, micros)];
      if (interval.every((part, index) => fitsWidth(part, index < 2 ? 32 : 64))) return interval;
      if (lenient) return null;
      throw calendarOverflow();
    };
  },
};

export const CONSTRUCTOR_FUNCTIONS = [
  scalarFunction({
    name: 'make_date',
    summary: 'Builds a date from its year, month and day.',
    params: { year: INT, month: INT, day: INT },
    returns: DATE,
    prepare:
      ({ settings }) =>
      (year: number, month: number, day: number) => {
        if (isDate(year, month, day)) return checkedDays(daysFromCivil(year, month, day));
        if (settings.ansi) throw outOfBounds(`date ${year}-${month}-${day}`);
        return null;
      },
    examples: [{ sql: 'make_date(2024, 2, 29)', result: '2024-02-29' }],
  }),
  ...timestampMakers(
    'make_timestamp',
    'a timestamp of the kind that `spark.sql.timestampType` names',
    sessionTimestampType,
    {
      params: { date: uncast(DATE) },
      returns: TIMESTAMP,
      rewrite: ({ args, type, settings }) => castTo(args[0], type, settings),
    },
  ),
  ...timestampMakers('make_timestamp_ltz', "an instant, in `zone` or else the session's zone,", TIMESTAMP),
  ...timestampMakers('make_timestamp_ntz', 'a TIMESTAMP_NTZ', TIMESTAMP_NTZ),
  scalarFunction({
    name: 'make_interval',
    summary: 'Builds a calendar interval, which keeps months, days and time apart.',
    ...MAKE_INTERVAL,
    examples: [{ sql: 'make_interval(0, 14, 1, 2, 0, 90)', result: '1 years 2 months 9 days 1 hours 30 minutes' }],
  }),
  scalarFunction({
    name: 'try_make_interval',
    summary: 'As `make_interval`, but gives NULL where the interval would be too long.',
    ...MAKE_INTERVAL,
    examples: [{ sql: 'try_make_interval(200000000)', result: 'NULL' }],
  }),
  scalarFunction({
    name: 'make_ym_interval',
    summary: 'Builds an INTERVAL YEAR TO MONTH.',
    params: { years: COUNT, months: COUNT },
    returns: YEAR_TO_MONTH,
    nullable: 'inputs',
    evaluate: (years: number, months: number) => checkedInterval(years * 12 + months, YEAR_TO_MONTH),
    examples: [{ sql: 'make_ym_interval(1, 18)', result: '2-6' }],
  }),
  scalarFunction({
    name: 'make_dt_interval',
    summary: 'Builds an INTERVAL DAY TO SECOND.',
    params: { days: COUNT, hours: COUNT, minutes: COUNT, seconds: SECONDS },
    returns: DAY_TO_SECOND,
    nullable: 'inputs',
    evaluate: (days: number, hours: number, minutes: number, micros: Exact) =>
      checkedInterval(plusUnits(timeMicros(hours, minutes, micros), days, MICROS_PER_DAY), DAY_TO_SECOND),
    examples: [{ sql: 'make_dt_interval(1, 25, 0, 0.5)', result: '2 01:00:00.500000000' }],
  }),
];
