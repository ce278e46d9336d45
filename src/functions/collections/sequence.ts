/** `sequence`: evenly spaced numbers, dates or timestamps. */
import { SqlError } from '../../errors/sql-error.js';
import { arrayType, CALENDAR_INTERVAL, isDatetime, isIntegral, type DataType } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { leftOver, MICROS_PER_DAY, plusUnits, wholeUnits } from '../../values/datetime/micros.js';
import { plusDays, plusMonths } from '../../values/datetime/shift.js';
import { dateToTimestamp, timestampToDate, UTC, zoneOf, type Zone } from '../../values/datetime/zone.js';
import { addExact, divideExact, multiplyExact, subtractExact } from '../../values/numbers/exact.js';
import type { CalendarInterval, Exact, Value } from '../../values/value.js';
import { optional, scalarFunction, type BoundCall, type CallSite, type RowFunction } from '../definition.js';
import { countingKernel } from './list-kernels.js';
import { checkedLength, mismatch, sharedType } from './operands.js';

const isIntervalType = ({ kind }: DataType): boolean => kind.endsWith('Interval');

function coerce(call: CallSite): DataType[] {
  const step = call.types.at(2);
  const bounds = call.types.slice(0, 2);
  const type = sharedType(call, step && !isIntervalType(step) ? call.types : bounds, 'SEQUENCE_WRONG_INPUT_TYPES');
  if (isIntegral(type) && (!step || !isIntervalType(step))) return [type, type, type];
  if (isDatetime(type) && (!step || isIntervalType(step))) return [type, type, step ?? CALENDAR_INTERVAL];
  throw mismatch('SEQUENCE_WRONG_INPUT_TYPES', call, 'whole numbers, or dates or timestamps and an interval');
}

function requireDirection(start: Exact, stop: Exact, step: Exact): void {
  if (start === stop || (step !== 0 && step > 0 === stop > start)) return;
  throw new SqlError(
    'INVALID_PARAMETER_VALUE.STEP',
    'The step of a sequence has to lead from its start towards its stop.',
  );
}

function numbers(start: Exact, stop: Exact, step: Exact = start <= stop ? 1 : -1): Exact[] {
  requireDirection(start, stop, step);
  const length = start === stop ? 1 : Number(divideExact(subtractExact(stop, start), step, 'down')) + 1;
  const result = new Array<Exact>(checkedLength(length, 'sequence'));
  for (let index = 0; index < length; index++) result[index] = addExact(start, multiplyExact(index, step));
  return result;
}

/** Each one is reckoned from the start, so that a short month does not pull the later ones back. */
function timestamps(start: Exact, stop: Exact, [months, days, micros]: CalendarInterval, zone: Zone): Exact[] {
  const shortestStep = plusUnits(micros, months * 28 + days, MICROS_PER_DAY);
  requireDirection(start, stop, shortestStep);
  if (start === stop) return [start];
  const most = checkedLength(Math.floor(Number(subtractExact(stop, start)) / Number(shortestStep)), 'sequence') + 1;
  const result: Exact[] = [];
  for (let index = 0; index <= most; index++) {
    const next = plusUnits(plusDays(plusMonths(start, index * months, zone), index * days, zone), micros, index);
    if (shortestStep > 0 ? next > stop : next < stop) break;
    result.push(next);
  }
  return result;
}

function asCalendarInterval(step: Value, { kind }: DataType): CalendarInterval {
  if (kind === 'calendarInterval') return step as CalendarInterval;
  if (kind === 'yearMonthInterval') return [step as number, 0, 0];
  return [0, Number(wholeUnits(step as Exact, MICROS_PER_DAY)), leftOver(step as Exact, MICROS_PER_DAY)];
}

function temporalKernel({ types, settings }: BoundCall): RowFunction {
  const zone = types[0].kind === 'timestamp_ntz' ? UTC : zoneOf(settings.timeZone);
  return (start: Exact, stop: Exact, given?: Value) => {
    const step: CalendarInterval =
      given === undefined ? [0, start <= stop ? 1 : -1, 0] : asCalendarInterval(given, types[2]);
    if (types[0].kind !== 'date') return timestamps(start, stop, step, zone);
    if (step[0] === 0 && step[1] === 0) {
      throw new SqlError('INVALID_PARAMETER_VALUE.STEP', 'The step of a sequence of dates has to be at least a day.');
    }
    const [first, last] = [start, stop].map((days) => dateToTimestamp(days as number, zone));
    return timestamps(first, last, step, zone).map((micros) => timestampToDate(micros, zone));
  };
}

export const sequence = scalarFunction({
  name: 'sequence',
  summary:
    'The whole numbers, dates or timestamps from `start` to `stop`, both included. The step is by default 1 or a day, up or down.',
  params: { start: ANY, stop: ANY, step: optional(ANY) },
  coerce,
  returns: ({ types }) => arrayType(types[0], false),
  nullable: 'inputs',
  prepare: (call) => (isIntegral(call.types[0]) ? numbers : temporalKernel(call)),
  vectorized: countingKernel,
  examples: [
    { sql: 'sequence(10, 1, -4)', result: '[10,6,2]' },
    {
      sql: "sequence(DATE '2024-01-31', DATE '2024-04-01', INTERVAL 1 MONTH)",
      result: '[2024-01-31,2024-02-29,2024-03-31]',
    },
  ],
});
