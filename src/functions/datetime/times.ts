import { SqlError } from '../../errors/sql-error.js';
import { castTo, literal } from '../../plan/build.js';
import { BIGINT, decimalType, INT, STRING, TIME, type TimeType } from '../../types/data-type.js';
import { ANY, ANY_TIME } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { quoteText } from '../../values/cast/conversion.js';
import { canCast } from '../../values/cast/rules.js';
import {
  clockMicros,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  timeOf,
} from '../../values/datetime/micros.js';
import { patternParser } from '../../values/datetime/pattern-parse.js';
import { parseTime } from '../../values/datetime/time-of-day.js';
import { toLocal, UTC, zoneOf } from '../../values/datetime/zone.js';
import { decimalText, nullInstead } from '../../values/numbers/decimal.js';
import type { Exact } from '../../values/value.js';
import { type CallSite, constant, optional, scalarFunction, type ScalarSignature } from '../definition.js';
import { lastUsed } from '../regexp/last-used.js';
/** Times of day. All of these need the setting `spark.sql.timeType.enabled`. */
const UNITS = new Map([
  ['hour', MICROS_PER_HOUR],
  ['minute', MICROS_PER_MINUTE],
  ['second', MICROS_PER_SECOND],
  ['millisecond', 1000],
  ['microsecond', 1],
]);

function unitSize(unit: string): number {
  const size = UNITS.get(unit.toLowerCase());
  if (size) return size;
  throw new SqlError(
    'INVALID_PARAMETER_VALUE.TIME_UNIT',
    `${quoteText(unit)} is no unit of a TIME. Use one of ${[...UNITS.keys()].join(', ')}.`,
  );
}

function reading(isLenient: boolean): ScalarSignature {
  return {
    params: { text: STRING, pattern: optional(STRING) },
    returns: TIME,
    display: (args) => (isLenient ? `try_to_time(to_time(${args.join(', ')}))` : `to_time(${args.join(', ')})`),
    prepare() {
      const parserOf = lastUsed((pattern: string) => patternParser(pattern, UTC));
      return (text: string, pattern?: string) => {
        const micros = pattern === undefined ? parseTime(text) : parserOf(pattern).timestampNtz(text);
        if (micros !== undefined || isLenient) return micros === undefined ? null : timeOf(micros);
        throw new SqlError(
          'CANNOT_PARSE_TIME',
          `${quoteText(text)} is not such a time of day. ${nullInstead('try_to_time')}`,
        );
      };
    },
  };
}

function currentType(call: CallSite): TimeType {
  const precision = call.constant(0) as number | null;
  if (precision !== null && precision >= 0 && precision <= TIME.precision) return { kind: 'time', precision };
  throw new SqlError(
    `DATATYPE_MISMATCH.${precision === null ? 'UNEXPECTED_NULL' : 'VALUE_OUT_OF_RANGE'}`,
    'The precision of current_time has to be from 0 to 6.',
  );
}

export const TIME_FUNCTIONS = [
  scalarFunction({
    name: 'current_time',
    summary: "The TIME in the session's zone when the statement started.",
    params: { precision: constant(optional(INT, literal(TIME.precision, INT))) },
    returns: currentType,
    nullable: false,
    rewrite: (call) =>
      castTo(
        literal(timeOf(toLocal(call.settings.now, zoneOf(call.settings.timeZone))), TIME),
        call.type,
        call.settings,
      ),
    examples: [{ sql: 'hour(current_time(0)) = hour(now())', result: 'true' }],
  }),
  scalarFunction({
    name: 'make_time',
    summary: 'Builds a TIME from its fields.',
    params: { hour: INT, minute: INT, second: decimalType(16, 6) },
    returns: TIME,
    evaluate(hour: number, minute: number, micros: Exact) {
      if (hour >>> 0 < 24 && minute >>> 0 < 60 && micros >= 0 && micros < MICROS_PER_MINUTE)
        return clockMicros(hour, minute, 0, Number(micros));
      throw new SqlError(
        'DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION',
        `There is no time ${hour}:${minute}:${decimalText(micros, 6)}.`,
      );
    },
    examples: [{ sql: 'make_time(7, 5, 9.25)', result: '07:05:09.25' }],
  }),
  scalarFunction({
    name: 'to_time',
    summary: 'Reads a TIME, by the pattern if there is one.',
    ...reading(false),
    examples: [{ sql: "to_time('7.45 PM', 'h.mm a')", result: '19:45:00' }],
  }),
  scalarFunction({
    name: 'try_to_time',
    summary: 'As `to_time`, but gives NULL for text that does not match.',
    ...reading(true),
    examples: [{ sql: "try_to_time('noon')", result: 'NULL' }],
  }),
  scalarFunction({
    name: 'time',
    summary: 'Short for `CAST(value AS TIME)`.',
    params: { value: ANY },
    returns({ types: [from] }) {
      if (canCast(from, TIME, 'ansi')) return TIME;
      throw new SqlError(
        'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION',
        `There is no cast from ${typeSql(from)} to TIME.`,
      );
    },
    display: ([value]) => value,
    rewrite: ({ args, settings }) => castTo(args[0], TIME, settings),
    examples: [{ sql: "time('7:05')", result: '07:05:00' }],
  }),
  scalarFunction({
    name: 'time_trunc',
    summary: 'A TIME cut to a whole HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.',
    params: { unit: STRING, time: ANY_TIME },
    returns: ({ types }) => (types[1].kind === 'time' ? types[1] : TIME),
    evaluate: (unit: string, micros: number) => micros - (micros % unitSize(unit)),
    examples: [{ sql: "time_trunc('minute', TIME '07:05:09')", result: '07:05:00' }],
  }),
  scalarFunction({
    name: 'time_diff',
    summary: 'The number of whole units from `start` to `end`, which are of the type TIME.',
    params: { unit: STRING, start: ANY_TIME, end: ANY_TIME },
    returns: BIGINT,
    evaluate: (unit: string, start: number, end: number) => Math.trunc((end - start) / unitSize(unit)) + 0,
    examples: [{ sql: "time_diff('hour', TIME '07:30', TIME '10:00')", result: '2' }],
  }),
];
