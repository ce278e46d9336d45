/** From the calendar of Spark 2 and Hive, which is Julian until 1582 and knows no zone's history before 1900. */
import { SqlError } from '../../errors/sql-error.js';
import type { DataType } from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';
import { addExact, multiplyExact } from '../numbers/exact.js';
import type { Exact } from '../value.js';
import { daysFromCivil } from './calendar.js';
import { daysOf, MICROS_PER_DAY, MICROS_PER_SECOND } from './micros.js';
import { offsetAt, toInstant, zoneOf, type Zone } from './zone.js';

/** 15 October 1582. */
const FIRST_GREGORIAN_DAY = -141427;
const START_OF_1900 = -2208988800e6;

/** How old dates and times have to be converted: from the writer's zone, or not at all since that is in doubt. */
export type Rebase = { readonly zone: string } | 'refused';

export type RebaseMode = 'CORRECTED' | 'LEGACY' | 'EXCEPTION';

/** From what Spark notes in a file. `unstated` and `zone` are for a file that does not say. */
export function rebaseOf(
  note: (key: string) => string | undefined,
  unstated: RebaseMode,
  zone: string,
  isInt96 = false,
): Rebase | undefined {
  const version = note('org.apache.spark.version');
  const legacyKey = isInt96 ? 'org.apache.spark.legacyINT96' : 'org.apache.spark.legacyDateTime';
  if (version === undefined && unstated === 'EXCEPTION') return 'refused';
  const isLegacy =
    version === undefined
      ? unstated === 'LEGACY'
      : version < (isInt96 ? '3.1.0' : '3.0.0') || note(legacyKey) !== undefined;
  return isLegacy ? { zone: note('org.apache.spark.timeZone') ?? zone } : undefined;
}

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

/** In seconds. The old calendar took a zone to have had today's standard offset until 1900. */
export function legacyOffsets(zone: Zone): (micros: Exact) => number {
  const months = Array.from({ length: 12 }, (_, month) => Date.UTC(2025, month, 15) * 1000);
  let standard: number | undefined;
  return (micros) =>
    micros < START_OF_1900
      ? (standard ??= Math.min(...months.map((instant) => offsetAt(instant, zone))))
      : offsetAt(micros, zone);
}

/** The same for a time on a clock. */
export function rebaseLocal(local: Exact): Exact {
  const days = daysOf(local);
  return addExact(local, multiplyExact(rebaseDays(days) - days, MICROS_PER_DAY));
}

/** Keeps the time on the clock. */
function microsRebaser(zone: Zone): (micros: Exact) => Exact {
  const offsetOf = legacyOffsets(zone);
  return (micros) => toInstant(rebaseLocal(addExact(micros, MICROS_PER_SECOND * offsetOf(micros))), zone);
}
