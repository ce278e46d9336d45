/** From the calendar of Spark 2 and Hive, which is Julian until 1582 and knows no zone's history before 1900. */
import { SqlError } from '../../../errors/sql-error.js';
import type { DataType } from '../../../types/data-type.js';
import { quoteName } from '../../../types/type-names.js';
import { daysFromCivil } from '../../../values/datetime/calendar.js';
import { daysOf, MICROS_PER_DAY } from '../../../values/datetime/micros.js';
import { offsetAt, toInstant, zoneOf, type Zone } from '../../../values/datetime/zone.js';
import { addExact, multiplyExact } from '../../../values/numbers/exact.js';
import type { Exact } from '../../../values/value.js';
import type { Rebase } from '../metadata/spark-properties.js';

/** 15 October 1582. */
const FIRST_GREGORIAN_DAY = -141427;
const START_OF_1900 = -2208988800e6;

export function needsRebase(type: DataType, earliest: Exact): boolean {
  return earliest < (type.kind === 'date' ? FIRST_GREGORIAN_DAY : START_OF_1900);
}

export function rebaser(type: DataType, rebase: Rebase, column: string): (value: Exact) => Exact {
  const convert =
    rebase === 'refused'
      ? refusal(column)
      : type.kind === 'date'
        ? (days: Exact): Exact => rebaseDays(days as number)
        : microsRebaser(zoneOf(rebase.zone));
  return (value) => (needsRebase(type, value) ? convert(value) : value);
}

function refusal(column: string): () => never {
  return () => {
    throw new SqlError(
      'INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME',
      `The column ${quoteName(column)} has a value so old that its meaning depends on the writer's calendar. ` +
        'Set datetimeRebaseMode, or int96RebaseMode, to LEGACY for Spark 2 and Hive, or else to CORRECTED.',
    );
  };
}

/** The day that has, in the Gregorian calendar, the date that this one has in the Julian. */
export function rebaseDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  const sinceMarchOfYearZero = days + 719470;
  const year = Math.floor((4 * sinceMarchOfYearZero + 3) / 1461);
  return daysFromCivil(year, 3, 1) + sinceMarchOfYearZero - Math.floor((1461 * year) / 4);
}

/** Keeps the time on the clock. The old calendar took it to have had today's standard offset. */
function microsRebaser(zone: Zone): (micros: Exact) => Exact {
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2025, month, 15) * 1000);
  const standard = 1e6 * Math.min(...months.map((instant) => offsetAt(instant, zone)));
  return (micros) => {
    const local = addExact(micros, standard);
    const days = daysOf(local);
    return toInstant(addExact(local, multiplyExact(rebaseDays(days) - days, MICROS_PER_DAY)), zone);
  };
}
