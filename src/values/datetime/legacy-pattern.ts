/** Patterns as `SimpleDateFormat` means them, for `spark.sql.legacy.timeParserPolicy=LEGACY`. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Exact } from '../value.js';
import { dayOf, daysFromCivil, weekdayOf, yearOf } from './calendar.js';
import { MICROS_PER_SECOND } from './micros.js';
import { fieldWriter, joinWriters, type Writer } from './pattern-format.js';
import { tokensOf, unquoted, type PatternField, type PatternPart } from './pattern.js';
import type { Zone } from './zone.js';

export type LegacyPart = Exclude<PatternPart, { kind: 'optional' }>;

/**
 * In functions, `S` counts milliseconds and fields must be in range. In CSV, JSON and XML records, `S` is a fraction
 * of as many digits as it has letters, and a field that is too large carries over.
 */
export type LegacyUse = 'function' | 'record';

export function usesLegacyPatterns(settings: EvalSettings): boolean {
  return setting(settings, 'spark.sql.legacy.timeParserPolicy') === 'LEGACY';
}

export function readLegacyPattern(pattern: string): LegacyPart[] {
  return tokensOf(pattern).map((token) => {
    if (/^([GyYMLwWDdFEuaHkKhmsSzZ]+|X{1,3})$/.test(token))
      return { kind: 'field', letter: token[0], count: token.length };
    if (!/^([A-Za-z]|'$)/.test(token)) return { kind: 'text', text: unquoted(token) };
    throw new SqlError(
      'INVALID_DATETIME_PATTERN.WITH_SUGGESTION',
      `'${pattern}' is not a valid date-time pattern: ${token} is not a field when timeParserPolicy is LEGACY.`,
    );
  });
}

/** The microseconds that one unit of an `S` field stands for. */
export function fractionUnit(count: number, use: LegacyUse): number {
  return use === 'function' ? 1000 : 10 ** (6 - count);
}

/** Weeks start on Sunday, and the first of a year or month is the one that holds its first day. */
export function sundayOf(days: number): number {
  return days - ((weekdayOf(days) + 1) % 7);
}

export function weekYearOf(days: number): number {
  return yearOf(sundayOf(days) + 6);
}

function weeksSince(first: number, days: number): number {
  return (sundayOf(days) - sundayOf(first)) / 7 + 1;
}

export function legacyFormatter(pattern: string, zone: Zone, use: LegacyUse): (micros: Exact) => string {
  const writers = readLegacyPattern(pattern).map((part) =>
    part.kind === 'text' ? () => part.text : legacyWriter(part, zone, use),
  );
  return joinWriters(writers, zone);
}

function legacyWriter(field: PatternField, zone: Zone, use: LegacyUse): Writer {
  const { letter, count } = field;
  const padded = (value: number): string => String(value).padStart(count, '0');
  const year = (value: number): string => padded(count === 2 ? value % 100 : value);
  switch (letter) {
    case 'y':
      return (days) => year(Math.max(yearOf(days), 1 - yearOf(days)));
    case 'Y':
      return (days) => year(weekYearOf(days));
    case 'w':
      return (days) => padded(weeksSince(daysFromCivil(weekYearOf(days), 1, 1), days));
    case 'W':
      return (days) => padded(weeksSince(days - dayOf(days) + 1, days));
    case 'F':
      return (days) => padded(Math.ceil(dayOf(days) / 7));
    case 'u':
      return (days) => padded(weekdayOf(days) + 1);
    case 'S':
      return (_, time) => padded(Math.floor((time % MICROS_PER_SECOND) / fractionUnit(count, use)));
    case 'G':
    case 'Z':
      return fieldWriter({ ...field, count: 1 }, zone);
    case 'z':
      return fieldWriter({ ...field, count: Math.min(count, 4) }, zone);
    default:
      return fieldWriter(field, zone);
  }
}
