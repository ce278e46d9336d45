/** Functions that count in whole days or months. */
import { SqlError } from '../../errors/sql-error.js';
import { DATE, INT, STRING, type DataType } from '../../types/data-type.js';
import { exactly } from '../../types/type-class.js';
import { quoteText } from '../../values/cast/conversion.js';
import { addMonths, lastDayOfMonth, WEEKDAY_NAMES, weekdayOf } from '../../values/datetime/calendar.js';
import { checkedDays } from '../../values/datetime/micros.js';
import { nullInstead } from '../../values/numbers/decimal.js';
import { parseInteger } from '../../values/numbers/parse.js';
import { SMALL_INTEGER } from '../collections/operands.js';
import { scalarFunction, type CallSite, type ScalarSignature } from '../definition.js';

/** INT, if the second argument may count days. Outside ANSI mode a string has to be a constant. */
function dayCountType(call: CallSite): DataType | undefined {
  const { kind } = call.types[1];
  if (kind !== 'string') return kind === 'void' || SMALL_INTEGER.accepts(call.types[1]) ? INT : undefined;
  if (call.settings.ansi) return INT;
  const text = call.constant(1) as string | null | undefined;
  if (text === undefined) return undefined;
  if (text === null || parseInteger(text, 32) !== null) return INT;
  throw new SqlError('SECOND_FUNCTION_ARGUMENT_NOT_INTEGER', `${quoteText(text)} is not a whole number of days.`);
}

function dayShift(operator: '+' | '-'): ScalarSignature {
  return {
    params: { start: DATE, days: exactly(INT) },
    coerce: (call) => [call.types[0], dayCountType(call) ?? call.types[1]],
    returns: DATE,
    nullable: 'inputs',
    total: true,
    template:
      () =>
      ([start, days]) =>
        `((${start.value()} ${operator} ${days.value()}) | 0)`,
  };
}

function weekdayNamed(name: string): number {
  const wanted = name.toLowerCase();
  return WEEKDAY_NAMES.findIndex((full) =>
    [2, 3, full.length].some((size) => full.slice(0, size).toLowerCase() === wanted),
  );
}

export const DAY_FUNCTIONS = [
  scalarFunction({
    name: 'date_add',
    aliases: ['dateadd'],
    summary: 'The date that lies `days` days after `start`.',
    ...dayShift('+'),
    display: ([start, days]) => `date_add(${start}, ${days})`,
    examples: [{ sql: "date_add(DATE '2024-02-27', 3)", result: '2024-03-01' }],
  }),
  scalarFunction({
    name: 'date_sub',
    summary: 'The date that lies `days` days before `start`.',
    ...dayShift('-'),
    examples: [{ sql: "date_sub(DATE '2024-01-01', 1)", result: '2023-12-31' }],
  }),
  scalarFunction({
    name: 'datediff',
    aliases: ['date_diff'],
    summary: 'The number of days from `start` to `end`; negative if `end` is the earlier.',
    params: { end: DATE, start: DATE },
    returns: INT,
    nullable: 'inputs',
    total: true,
    template:
      () =>
      ([end, start]) =>
        `((${end.value()} - ${start.value()}) | 0)`,
    examples: [{ sql: "datediff('2024-03-01', '2024-02-01')", result: '29' }],
  }),
  scalarFunction({
    name: 'add_months',
    summary: 'Moves a date by whole months. A day that the new month lacks becomes its last.',
    params: { start: DATE, months: INT },
    returns: DATE,
    nullable: 'inputs',
    evaluate: (start: number, months: number) => checkedDays(addMonths(start, months)),
    examples: [{ sql: "add_months('2023-10-31', 4)", result: '2024-02-29' }],
  }),
  scalarFunction({
    name: 'last_day',
    summary: 'The last day of the month that holds the date.',
    params: { date: DATE },
    returns: DATE,
    nullable: 'inputs',
    total: true,
    evaluate: (date: number) => lastDayOfMonth(date) | 0,
    examples: [{ sql: "last_day('2100-02-03')", result: '2100-02-28' }],
  }),
  scalarFunction({
    name: 'next_day',
    summary:
      'The first date after `start` that falls on the weekday, given by its name or its first two or three letters.',
    params: { start: DATE, weekday: STRING },
    returns: DATE,
    total: ({ settings }) => !settings.ansi,
    prepare:
      ({ settings }) =>
      (start: number, name: string) => {
        const weekday = weekdayNamed(name);
        if (weekday >= 0) return (start + 1 + ((weekday - weekdayOf(start) + 6) % 7)) | 0;
        if (!settings.ansi) return null;
        throw new SqlError('ILLEGAL_DAY_OF_WEEK', `${quoteText(name)} is not a day of the week. ${nullInstead()}`);
      },
    examples: [{ sql: "next_day('2024-05-03', 'Fri')", result: '2024-05-10' }],
  }),
];
