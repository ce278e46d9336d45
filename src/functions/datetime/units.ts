/** Functions that add or count a named unit. */
import { SqlError } from '../../errors/sql-error.js';
import { TRUE } from '../../plan/build.js';
import { BIGINT, BOOLEAN, DOUBLE, STRING, TIMESTAMP } from '../../types/data-type.js';
import { ANY_TIMESTAMP } from '../../types/type-class.js';
import {
  fitsMicros,
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
  wholeUnits,
} from '../../values/datetime/micros.js';
import {
  clockDistance,
  fractionalMonthsBetween,
  plusDayTime,
  plusMonths,
  wholeMonthsBetween,
} from '../../values/datetime/shift.js';
import { formatTimestamp } from '../../values/datetime/text.js';
import { toLocal, UTC, zoneOf } from '../../values/datetime/zone.js';
import { multiplyExact } from '../../values/numbers/exact.js';
import { fitsWidth } from '../../values/numbers/integers.js';
import type { Exact } from '../../values/value.js';
import { constant, optional, scalarFunction, type CallSite } from '../definition.js';
import { zoneFor } from './call-zone.js';

const UNITS: readonly { readonly name: string; readonly size: number; readonly inMonths?: boolean }[] = [
  { name: 'YEAR', size: 12, inMonths: true },
  { name: 'QUARTER', size: 3, inMonths: true },
  { name: 'MONTH', size: 1, inMonths: true },
  { name: 'WEEK', size: 7 * MICROS_PER_DAY },
  { name: 'DAY', size: MICROS_PER_DAY },
  { name: 'DAYOFYEAR', size: MICROS_PER_DAY },
  { name: 'HOUR', size: MICROS_PER_HOUR },
  { name: 'MINUTE', size: MICROS_PER_MINUTE },
  { name: 'SECOND', size: MICROS_PER_SECOND },
  { name: 'MILLISECOND', size: 1000 },
  { name: 'MICROSECOND', size: 1 },
];

function unitOf(call: CallSite): (typeof UNITS)[number] {
  const given = String(call.constant(0));
  const units = UNITS.filter(({ name }) => name !== 'DAYOFYEAR' || call.name === 'timestampadd');
  const unit = units.find(({ name }) => name === given.toUpperCase());
  if (unit) return unit;
  const names = units.map(({ name }) => name).join(', ');
  throw new SqlError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', `${call.name} has no unit ${given}. It has ${names}.`);
}

export const UNIT_FUNCTIONS = [
  scalarFunction({
    name: 'timestampadd',
    summary: 'Adds a number of units, from YEAR down to MICROSECOND. The unit is a bare word.',
    params: { unit: constant(STRING), count: BIGINT, timestamp: ANY_TIMESTAMP },
    returns: ({ types }) => types[2],
    nullable: 'inputs',
    prepare(call) {
      const { name, size, inMonths } = unitOf(call);
      const zone = zoneFor(call.type, call.settings);
      return (_: string, count: Exact, start: Exact) => {
        // Hours and smaller units are elapsed time, however many of them there are.
        const amount = multiplyExact(count, size);
        if (fitsWidth(amount, inMonths ? 32 : 64)) {
          const end = inMonths
            ? plusMonths(start, Number(amount), zone)
            : plusDayTime(start, amount, size < MICROS_PER_DAY ? UTC : zone);
          if (fitsMicros(end)) return end;
        }
        throw new SqlError(
          'DATETIME_OVERFLOW',
          `${formatTimestamp(start, zone)} plus ${count} ${name} is out of range.`,
        );
      };
    },
    examples: [{ sql: "timestampadd(QUARTER, 1, TIMESTAMP '2023-11-30 08:00:00')", result: '2024-02-29 08:00:00' }],
  }),
  scalarFunction({
    name: 'timestampdiff',
    summary: 'The completed units from `start` to `end`, from YEAR down to MICROSECOND. The unit is a bare word.',
    params: { unit: constant(STRING), start: TIMESTAMP, end: TIMESTAMP },
    returns: BIGINT,
    nullable: 'inputs',
    prepare(call) {
      const { size, inMonths } = unitOf(call);
      const zone = zoneOf(call.settings.timeZone);
      return (_: string, start: Exact, end: Exact) => {
        const distance = inMonths
          ? wholeMonthsBetween(toLocal(start, zone), toLocal(end, zone))
          : clockDistance(start, end, zone);
        const count = wholeUnits(distance, size);
        if (fitsWidth(count, 64)) return count;
        throw new SqlError('ARITHMETIC_OVERFLOW', 'The timestamps are too many microseconds apart for a BIGINT.');
      };
    },
    examples: [{ sql: "timestampdiff(YEAR, DATE '2000-06-15', DATE '2024-06-14')", result: '23' }],
  }),
  scalarFunction({
    name: 'months_between',
    summary:
      'The months from `start` to `end`: whole if both are on the same day of the month or on its last, and otherwise ' +
      'with a fraction of 31 days, to 8 places unless `round` is false.',
    params: { end: TIMESTAMP, start: TIMESTAMP, round: optional(BOOLEAN, TRUE) },
    returns: DOUBLE,
    nullable: 'inputs',
    total: true,
    prepare({ settings }) {
      const zone = zoneOf(settings.timeZone);
      return (end: Exact, start: Exact, round: boolean) => {
        const months = fractionalMonthsBetween(start, end, zone);
        return round ? Math.round(months * 1e8) / 1e8 + 0 : months;
      };
    },
    examples: [{ sql: "months_between('2024-03-16', '2024-01-01')", result: '2.48387097' }],
  }),
];
