/** Functions that give one field of a date or a timestamp. */
import { type DataType, DATE, INT, STRING } from '../../types/data-type.js';
import { TIMESTAMP_OR_TIME } from '../../types/type-class.js';
import {
  dayOf,
  dayOfYear,
  isoWeekOf,
  MONTH_NAMES,
  monthOf,
  quarterOf,
  WEEKDAY_NAMES,
  weekdayOf,
  yearOf,
} from '../../values/datetime/calendar.js';
import { MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND, timeOf } from '../../values/datetime/micros.js';
import { toLocal } from '../../values/datetime/zone.js';
import type { Exact, Value } from '../../values/value.js';
import { scalarFunction, type ScalarFunction } from '../definition.js';
import { zoneFor } from './call-zone.js';

interface FieldFunction {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  /** What it gives for the sample. */
  readonly result: string;
}

const SAMPLE = '2021-01-03 17:45:09';

function dateField(
  { result, ...about }: FieldFunction,
  evaluate: (days: number) => Value,
  returns: DataType = INT,
): ScalarFunction {
  return scalarFunction({
    ...about,
    params: { date: DATE },
    returns,
    nullable: 'inputs',
    total: true,
    evaluate,
    examples: [{ sql: `${about.name}('${SAMPLE.slice(0, 10)}')`, result }],
  });
}

function timeField({ result, ...about }: FieldFunction, unit: number): ScalarFunction {
  return scalarFunction({
    ...about,
    params: { timestamp: TIMESTAMP_OR_TIME },
    returns: INT,
    nullable: 'inputs',
    total: true,
    prepare({ types, settings }) {
      const zone = zoneFor(types[0], settings);
      return (micros: Exact) => ((timeOf(toLocal(micros, zone)) / unit) | 0) % 60;
    },
    examples: [{ sql: `${about.name}('${SAMPLE}')`, result }],
  });
}

export const FIELD_FUNCTIONS = [
  dateField({ name: 'year', summary: 'The year of a date.', result: '2021' }, yearOf),
  dateField({ name: 'quarter', summary: 'The quarter of the year, from 1 to 4.', result: '1' }, quarterOf),
  dateField({ name: 'month', summary: 'The month, from 1 to 12.', result: '1' }, monthOf),
  dateField({ name: 'day', aliases: ['dayofmonth'], summary: 'The day of the month.', result: '3' }, dayOf),
  dateField({ name: 'dayofyear', summary: 'The day of the year, from 1 to 366.', result: '3' }, dayOfYear),
  dateField(
    { name: 'weekday', summary: 'The day of the week, from 0 for Monday to 6 for Sunday.', result: '6' },
    weekdayOf,
  ),
  dateField(
    { name: 'dayofweek', summary: 'The day of the week, from 1 for Sunday to 7 for Saturday.', result: '1' },
    (days) => weekdayOf(days + 1) + 1,
  ),
  dateField(
    {
      name: 'weekofyear',
      summary: "The ISO week. Weeks start on Monday, and week 1 holds the year's first Thursday.",
      result: '53',
    },
    isoWeekOf,
  ),
  dateField(
    { name: 'monthname', summary: "The first three letters of the month's English name.", result: 'Jan' },
    (days) => MONTH_NAMES[monthOf(days) - 1].slice(0, 3),
    STRING,
  ),
  dateField(
    { name: 'dayname', summary: "The first three letters of the weekday's English name.", result: 'Sun' },
    (days) => WEEKDAY_NAMES[weekdayOf(days)].slice(0, 3),
    STRING,
  ),
  timeField({ name: 'hour', summary: 'The hour of a timestamp, from 0 to 23.', result: '17' }, MICROS_PER_HOUR),
  timeField({ name: 'minute', summary: 'The minute of a timestamp.', result: '45' }, MICROS_PER_MINUTE),
  timeField(
    { name: 'second', summary: 'The second of a timestamp, without its fraction.', result: '9' },
    MICROS_PER_SECOND,
  ),
];
