/** `extract` and `date_part`: a field, chosen by name, of a date, a timestamp or an interval. */
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import {
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  INT,
  isAnsiInterval,
  STRING,
  TINYINT,
} from '../../types/data-type.js';
import { ANY, type Expected, TIMESTAMP_OR_TIME } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { quoteText } from '../../values/cast/conversion.js';
import { isoYearOf, weekdayOf } from '../../values/datetime/calendar.js';
import { INTERVAL_UNITS, type IntervalUnit, UNIT_SIZES, unitsOf } from '../../values/datetime/interval-units.js';
import { leftOver, MICROS_PER_MINUTE, pastUnit, wholeUnits } from '../../values/datetime/micros.js';
import { toLocal } from '../../values/datetime/zone.js';
import type { CalendarInterval, Exact } from '../../values/value.js';
import { type CallSite, scalarFunction, type ScalarFunction, type ScalarSignature } from '../definition.js';
import { zoneFor } from './call-zone.js';

const SECONDS = decimalType(8, 6);

/** Each field: the function that gives it for a date or a timestamp, and its other names. */
const FIELDS: readonly (readonly [field: string, fn: string, ...aliases: string[]])[] = [
  ['year', 'year', 'y', 'years', 'yr', 'yrs'],
  ['yearofweek', 'year_of_week'],
  ['quarter', 'quarter', 'qtr'],
  ['month', 'month', 'mon', 'mons', 'months'],
  ['week', 'weekofyear', 'w', 'weeks'],
  ['day', 'day', 'd', 'days'],
  ['dayofweek', 'dayofweek', 'dow'],
  ['dayofweek_iso', 'day_of_week_iso', 'dow_iso'],
  ['doy', 'dayofyear'],
  ['hour', 'hour', 'h', 'hours', 'hr', 'hrs'],
  ['minute', 'minute', 'm', 'min', 'mins', 'minutes'],
  ['second', 'second_with_fraction', 's', 'sec', 'seconds', 'secs'],
];

function extraction(call: CallSite): Expression {
  const name = call.constant(0) as string | null | undefined;
  if (name === undefined)
    throw new SqlError('NON_FOLDABLE_ARGUMENT', `The field of ${call.name} has to be a constant.`);
  if (name === null) return literal(null, DOUBLE);
  const source = call.args[1];
  const wanted = name.toLowerCase();
  const units = intervalUnits(source.type);
  const available = (source.type.kind === 'time' ? FIELDS.slice(-3) : FIELDS).filter(
    ([field]) => units?.includes(field as IntervalUnit) ?? true,
  );
  const found = available.find(([field, , ...aliases]) => field === wanted || aliases.includes(wanted));
  if (found)
    return units ? call.call('interval_field', literal(found[0], STRING), source) : call.call(found[1], source);
  throw new SqlError(
    'INVALID_EXTRACT_FIELD',
    `${typeSql(source.type)} has no field ${quoteText(name)}. It has ${available.map(([field]) => field).join(', ')}.`,
  );
}

function intervalUnits(type: DataType): readonly IntervalUnit[] | undefined {
  return isAnsiInterval(type) ? unitsOf(type) : type.kind === 'calendarInterval' ? INTERVAL_UNITS : undefined;
}

function intervalField(value: Exact, unit: IntervalUnit): Exact {
  if (unit === 'year' || unit === 'day') return wholeUnits(value, UNIT_SIZES[unit]);
  const rest = leftOver(value, UNIT_SIZES[INTERVAL_UNITS[INTERVAL_UNITS.indexOf(unit) - 1]]);
  return unit === 'second' ? rest : wholeUnits(rest, UNIT_SIZES[unit]);
}

function calendarIntervalField([months, days, micros]: CalendarInterval, unit: IntervalUnit): Exact {
  if (unit === 'day') return (days + Number(intervalField(micros, unit))) | 0;
  return intervalField(unit === 'year' || unit === 'month' ? months : micros, unit);
}

function internalField(
  name: string,
  source: Expected,
  rest: Pick<ScalarSignature, 'returns' | 'evaluate' | 'prepare'>,
): ScalarFunction {
  const summary = 'A field that only `extract` gives.';
  return scalarFunction({
    name,
    summary,
    internal: true,
    params: { source },
    nullable: 'inputs',
    total: true,
    ...rest,
    examples: [],
  });
}

export const EXTRACT_FUNCTIONS = [
  scalarFunction({
    name: 'extract',
    aliases: ['date_part', 'datepart'],
    summary:
      'One field of a date, timestamp or interval: YEAR, YEAROFWEEK, QUARTER, MONTH, WEEK, DAY, DOW (Sunday is 1), ' +
      'DOW_ISO (Monday is 1), DOY, HOUR, MINUTE, or SECOND with its fraction.',
    params: { field: STRING, source: ANY },
    returns: (call) => extraction(call).type,
    nullable: (call) => extraction(call).nullable,
    display: ([field, source], { name }) =>
      name === 'date_part' ? `${name}(${field}, ${source})` : `${name}(${field} FROM ${source})`,
    rewrite: extraction,
    examples: [
      { sql: "extract(YEAROFWEEK FROM DATE '2021-01-03')", result: '2020' },
      { sql: "date_part('second', TIMESTAMP '2021-01-03 17:45:09.25')", result: '9.250000' },
      { sql: "extract(HOUR FROM INTERVAL '-3 07:30' DAY TO MINUTE)", result: '-7' },
    ],
  }),
  internalField('year_of_week', DATE, { returns: INT, evaluate: isoYearOf }),
  internalField('day_of_week_iso', DATE, { returns: INT, evaluate: (days: number) => weekdayOf(days) + 1 }),
  internalField('second_with_fraction', TIMESTAMP_OR_TIME, {
    returns: SECONDS,
    prepare({ types, settings }) {
      const zone = zoneFor(types[0], settings);
      const step = types[0].kind === 'time' ? 10 ** (6 - types[0].precision) : 1;
      return (micros: Exact) => step * Math.floor(pastUnit(toLocal(micros, zone), MICROS_PER_MINUTE) / step);
    },
  }),
  scalarFunction({
    name: 'interval_field',
    summary: 'A field of an interval, for `extract`.',
    internal: true,
    params: { unit: STRING, interval: ANY },
    returns(call) {
      const unit = call.constant(0);
      return unit === 'second' ? SECONDS : unit === 'year' || unit === 'day' ? INT : TINYINT;
    },
    nullable: 'inputs',
    total: true,
    prepare: ({ types }) =>
      isAnsiInterval(types[1])
        ? (unit: IntervalUnit, value: Exact) => intervalField(value, unit)
        : (unit: IntervalUnit, value: CalendarInterval) => calendarIntervalField(value, unit),
    examples: [],
  }),
];
