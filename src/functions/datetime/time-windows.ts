/** Tumbling, sliding and session windows of time, for grouping. */
import { SqlError } from '../../errors/sql-error.js';
import { getField, literal } from '../../plan/build.js';
import {
  arrayType,
  BIGINT,
  CALENDAR_INTERVAL,
  DAY_TO_SECOND,
  field,
  isIntegral,
  isTimestamp,
  structType,
  type DataType,
} from '../../types/data-type.js';
import { ANY, ANY_DAY_TIME, ANY_TIMESTAMP, ANY_YEAR_MONTH, oneOf, typeClass } from '../../types/type-class.js';
import { quoteText } from '../../values/cast/conversion.js';
import { parseCalendarInterval } from '../../values/datetime/interval-text.js';
import { checkedMicros, MICROS_PER_DAY, pastUnit, plusUnits } from '../../values/datetime/micros.js';
import type { Exact, Value } from '../../values/value.js';
import { checkedLength } from '../collections/operands.js';
import { generatorFunction, optional, scalarFunction, type CallSite } from '../definition.js';
import { timestampShifter } from './arithmetic.js';
import { zoneFor } from './call-zone.js';

const WINDOW = typeClass(
  'the result of window',
  (type) =>
    type.kind === 'struct' &&
    type.fields.map(({ name }) => name).join() === 'start,end' &&
    isTimestamp(type.fields[1].type),
);

const windowType = (time: DataType): DataType => structType([field('start', time), field('end', time)]);

function durationAt(call: CallSite, index: number): number | undefined {
  if (index >= call.args.length) return undefined;
  const value = call.constant(index);
  if (isIntegral(call.types[index]) && typeof value === 'number') return value;
  if (typeof value !== 'string') {
    throw new SqlError(
      'DATATYPE_MISMATCH.NON_FOLDABLE_INPUT',
      "The durations of a window have to be constant strings, such as '5 minutes'.",
    );
  }
  const interval = parseCalendarInterval(value);
  if (interval?.[0] === 0) return Number(plusUnits(interval[2], interval[1], MICROS_PER_DAY));
  throw new SqlError('CANNOT_PARSE_INTERVAL', `${quoteText(value)} is not a duration in weeks or smaller units.`);
}

/** The latest comes first. */
function windowsAround(time: Exact, duration: number, slide: number, offset: number): Exact[][] {
  const windows: Exact[][] = [];
  for (let back = pastUnit(plusUnits(time, offset, -1), slide); back < duration; back += slide) {
    const start = plusUnits(time, back, -1);
    windows.push([checkedMicros(start), checkedMicros(plusUnits(start, duration, 1))]);
  }
  return windows;
}

export const timeWindow = generatorFunction({
  name: 'window',
  summary:
    'A row for each window of `duration` that holds the time, as a struct of `start` and `end`. Windows start every ' +
    '`slide`, counted from `offset` after 1970. It may stand in GROUP BY.',
  params: { time: ANY_TIMESTAMP, duration: ANY, slide: optional(ANY), offset: optional(ANY) },
  generate(call) {
    const [duration = 0, slide = duration, offset = 0] = [1, 2, 3].map((index) => durationAt(call, index));
    if (slide <= 0 || slide > duration || Math.abs(offset) >= slide) {
      throw new SqlError(
        'DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION',
        'The slide of a window has to be positive, no longer than its duration, and longer than its offset.',
      );
    }
    checkedLength(Math.ceil(duration / slide), 'window');
    const input = call.call(
      'time_windows',
      call.args[0],
      ...[duration, slide, offset].map((micros) => literal(micros, BIGINT)),
    );
    return { input, position: false, flatten: false, outer: false, names: ['window'] };
  },
  examples: [
    {
      sql: "SELECT window(TIMESTAMP '2024-07-04 10:20:00', '15 minutes')",
      result: '{"start":2024-07-04 10:15:00,"end":2024-07-04 10:30:00}',
    },
  ],
});

export const TIME_WINDOW_FUNCTIONS = [
  scalarFunction({
    name: 'time_windows',
    summary: 'The rows of `window`, as an array.',
    internal: true,
    params: { time: ANY_TIMESTAMP, duration: BIGINT, slide: BIGINT, offset: BIGINT },
    returns: ({ types: [time] }) => arrayType(windowType(time), false),
    nullable: 'inputs',
    evaluate: windowsAround,
    examples: [],
  }),
  scalarFunction({
    name: 'session_window',
    summary:
      'In GROUP BY, gathers the rows that follow each other by no more than `gap`, as a struct of `start` and `end`.',
    params: { time: ANY_TIMESTAMP, gap: oneOf(CALENDAR_INTERVAL, ANY_DAY_TIME, ANY_YEAR_MONTH) },
    coerce: ({ types: [time, gap] }) => [time, gap.kind === 'string' ? CALENDAR_INTERVAL : gap],
    returns: ({ types: [time] }) => windowType(time),
    display: () => 'session_window',
    prepare({ types, settings }) {
      const shift = timestampShifter(types[1], 1, zoneFor(types[0], settings));
      return (time: Exact, gap: Value) => {
        const end = shift(time, gap);
        return end > time ? [time, end] : null;
      };
    },
    examples: [
      {
        sql: "SELECT session_window.end, count(*) FROM VALUES ('2024-07-04 10:00:00'), ('2024-07-04 10:20:00') AS clicks(t) GROUP BY session_window(t, '30 minutes')",
        result: '2024-07-04 10:50:00\t2',
      },
    ],
  }),
  scalarFunction({
    name: 'window_time',
    summary: 'The last microsecond of a window.',
    params: { window: WINDOW },
    returns: ({ args }) => getField(args[0], 1).type,
    rewrite: ({ call, args }) => call('-', getField(args[0], 1), literal(1, DAY_TO_SECOND)),
    examples: [
      {
        sql: "SELECT window_time(window) FROM (SELECT window(TIMESTAMP '2024-07-04 10:20:00', '1 hour'))",
        result: '2024-07-04 10:59:59.999999',
      },
    ],
  }),
];
