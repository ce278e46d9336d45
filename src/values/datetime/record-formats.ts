/** Dates and timestamps inside JSON, CSV and XML, under the options `dateFormat`, `timestampFormat` and their like. */
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { DATETIME_OPTIONS } from '../../config/record-options.js';
import type { Exact } from '../value.js';
import { legacyParser } from './legacy-parse.js';
import { legacyFormatter, usesLegacyPatterns } from './legacy-pattern.js';
import { microsAt } from './micros.js';
import { patternFormatter } from './pattern-format.js';
import { patternParser, type PatternParser } from './pattern-parse.js';
import { formatDate, parseDate, parseTimestamp, parseTimestampNtz } from './text.js';
import { UTC, zoneOf, type Zone } from './zone.js';

export type DatetimeKind = 'date' | 'timestamp' | 'timestamp_ntz';

export interface DatetimeFormats {
  readonly timeZone: string;
  readonly patterns: Readonly<Record<DatetimeKind, string | undefined>>;
  /** Text that does not match its pattern is read as CAST reads it. */
  readonly fallsBack: boolean;
  /** The patterns for DATE and TIMESTAMP mean what they did before Spark 3.0. */
  readonly legacy: boolean;
}

export function datetimeFormats(options: OptionMap, settings: EvalSettings): DatetimeFormats {
  const legacy = usesLegacyPatterns(settings);
  const given = DATETIME_OPTIONS.all(options);
  return {
    timeZone: given.timeZone ?? settings.timeZone,
    patterns: { date: given.dateFormat, timestamp: given.timestampFormat, timestamp_ntz: given.timestampNTZFormat },
    fallsBack: given.enableDateTimeParsingFallback ?? legacy,
    legacy,
  };
}

type Reader = (text: string) => Exact | undefined;

export function datetimeReader(kind: DatetimeKind, { timeZone, patterns, fallsBack, legacy }: DatetimeFormats): Reader {
  const zone = zoneOf(timeZone);
  const pattern = patterns[kind];
  const lenient = lenientReader(kind, zone);
  if (pattern === undefined) return lenient;
  const strict =
    legacy && kind !== 'timestamp_ntz'
      ? legacyParser(pattern, zone, 'record')[kind]
      : patternReader(kind, patternParser(pattern, zone));
  return fallsBack ? (text) => strict(text) ?? lenient(text) : strict;
}

function lenientReader(kind: DatetimeKind, zone: Zone): Reader {
  if (kind === 'date') return parseDate;
  return kind === 'timestamp' ? (text) => parseTimestamp(text, zone) : (text) => parseTimestampNtz(text, false);
}

function patternReader(kind: DatetimeKind, parser: PatternParser): Reader {
  return kind === 'timestamp_ntz' ? (text) => parser.timestampNtz(text, false) : parser[kind];
}

export function datetimeWriter(
  kind: DatetimeKind,
  { timeZone, patterns, legacy }: DatetimeFormats,
): (value: Exact) => string {
  const formatter = (pattern: string, zone: Zone): ((micros: Exact) => string) =>
    legacy ? legacyFormatter(pattern, zone, 'record') : patternFormatter(pattern, zone);
  if (kind === 'timestamp')
    return formatter(patterns[kind] ?? `yyyy-MM-dd'T'HH:mm:ss.SSS${legacy ? 'XXX' : 'XXXXX'}`, zoneOf(timeZone));
  if (kind === 'timestamp_ntz') return patternFormatter(patterns[kind] ?? "yyyy-MM-dd'T'HH:mm:ss.SSS", UTC);
  if (patterns.date === undefined) return (days) => formatDate(days as number);
  const format = formatter(patterns.date, UTC);
  return (days) => format(microsAt(days as number, 0));
}
