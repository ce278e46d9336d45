/** Reading by a legacy pattern: a number may have any width, and text after the last field is not looked at. */
import { unsupported } from '../../errors/sql-error.js';
import { MAX_INT } from '../numbers/integers.js';
import type { Exact } from '../value.js';
import { addMonths, daysFromCivil, isValidDate, MONTH_NAMES, WEEKDAY_NAMES, weekdayOf, yearOf } from './calendar.js';
import {
  fractionUnit,
  readLegacyPattern,
  sundayOf,
  weekYearOf,
  type LegacyPart,
  type LegacyUse,
} from './legacy-pattern.js';
import { clockMicros, daysOf, fitsMicros, MICROS_PER_DAY, plusUnits } from './micros.js';
import type { PatternParser } from './pattern-parse.js';
import { zoneReader, type ZoneReader } from './pattern-zones.js';
import { ERA_NAMES, type PatternField } from './pattern.js';
import { leadingZoneName } from './zone-names.js';
import { offsetAt, offsetZone, toInstant, toLocal, type Zone } from './zone.js';

interface Fields {
  /** By pattern letter. `L` is kept as `M`, `E` as `u`, and `S` in microseconds. */
  readonly values: Map<string, number>;
  shortYear?: boolean;
  zone?: Zone;
}

/** Gives the position after what it read. */
type FieldParser = (text: string, at: number, fields: Fields) => number | undefined;

const RANGES: readonly (readonly [letters: string, least: number, most: number])[] = [
  ['yY', 1, 300_000],
  ['D', 1, 366],
  ['w', 1, 53],
  ['u', 1, 7],
  ['H', 0, 23],
  ['k', 1, 24],
  ['K', 0, 11],
  ['h', 1, 12],
  ['ms', 0, 59],
  ['S', 0, 999_999],
];

/** 1582-10-05 to 1582-10-14, which the change of calendar left out. */
const SKIPPED_DAYS = [-141_437, -141_428];
/** A year of two digits lies in the century that began this many months ago. */
const CENTURY_START = 80 * 12;

export function legacyParser(pattern: string, zone: Zone, use: LegacyUse): Omit<PatternParser, 'timestampNtz'> {
  const parts = readLegacyPattern(pattern);
  const steps = parts.map((part, index) => stepOf(part, parts.at(index + 1), use));
  const centuryStart = addMonths(daysOf(Date.now() * 1000), -CENTURY_START);
  const strict = use === 'function';
  const timestamp = (text: string): Exact | undefined => {
    const fields: Fields = { values: new Map() };
    let at: number | undefined = 0;
    for (let index = 0; index < steps.length && at !== undefined; index++) at = steps[index](text, at, fields);
    if (at === undefined) return undefined;
    if (fields.shortYear) placeInCentury(fields.values, centuryStart);
    const days = dateOf(fields.values);
    if (strict && !isConsistent(fields.values, days)) return undefined;
    const local = plusUnits(timeOfDay(fields.values), days, MICROS_PER_DAY);
    if (!fitsMicros(local)) return undefined;
    const place = fields.zone ?? zone;
    const instant = laterInstant(local, place);
    return strict && toLocal(instant, place) !== local ? undefined : instant;
  };
  return {
    timestamp,
    date(text) {
      const instant = timestamp(text);
      return instant === undefined ? undefined : daysOf(toLocal(instant, zone));
    },
  };
}

/** Of a time that the clocks show twice, the old calendar takes the second. */
function laterInstant(local: Exact, zone: Zone): Exact {
  return toInstant(local, zone, offsetAt(plusUnits(local, 1, MICROS_PER_DAY), zone));
}

function placeInCentury(values: Fields['values'], start: number): void {
  const letter = values.has('y') ? 'y' : 'Y';
  const year = Math.floor(yearOf(start) / 100) * 100 + (values.get(letter) ?? 0);
  values.set(letter, year);
  if (dateOf(values) < start) values.set(letter, year + 100);
}

function calendarYear(values: Fields['values']): number {
  const year = values.get('y') ?? values.get('Y') ?? 1970;
  return values.get('G') === 0 ? 1 - year : year;
}

function dateOf(values: Fields['values']): number {
  const january = daysFromCivil(calendarYear(values), 1, 1);
  if ((values.has('Y') && !values.has('y')) || (values.has('w') && !values.has('d')))
    return sundayOf(january) + ((values.get('w') ?? 1) - 1) * 7 + ((values.get('u') ?? 0) % 7);
  if (values.has('D') && !values.has('d')) return january + (values.get('D') ?? 1) - 1;
  const first = addMonths(january, (values.get('M') ?? 1) - 1);
  const weekday = values.get('u');
  if (weekday !== undefined && !values.has('d')) return first + ((weekday + 6 - weekdayOf(first)) % 7);
  return first + (values.get('d') ?? 1) - 1;
}

function hourOf(values: Fields['values']): number {
  const wrapped = (letter: string, last: number): number | undefined =>
    values.get(letter) === last ? 0 : values.get(letter);
  return (
    values.get('H') ?? wrapped('k', 24) ?? (values.get('a') ?? 0) * 12 + (values.get('K') ?? wrapped('h', 12) ?? 0)
  );
}

function timeOfDay(values: Fields['values']): number {
  return clockMicros(hourOf(values), values.get('m') ?? 0, values.get('s') ?? 0, values.get('S') ?? 0);
}

function isConsistent(values: Fields['values'], days: number): boolean {
  const agrees = (letter: string, value: number): boolean => (values.get(letter) ?? value) === value;
  const year = calendarYear(values);
  const inRange = RANGES.every(([letters, least, most]) =>
    [...letters].map((letter) => values.get(letter) ?? least).every((value) => value >= least && value <= most),
  );
  return (
    inRange &&
    isValidDate(year, values.get('M') ?? 1, values.get('d') ?? 1) &&
    (yearOf(days) === year || (!values.has('D') && weekYearOf(days) === year)) &&
    agrees('u', weekdayOf(days) + 1) &&
    agrees('a', Number(hourOf(values) >= 12)) &&
    (days < SKIPPED_DAYS[0] || days > SKIPPED_DAYS[1])
  );
}

function isNumber(part: LegacyPart | undefined): boolean {
  return part?.kind === 'field' && ('ML'.includes(part.letter) ? part.count < 3 : !'GEazZX'.includes(part.letter));
}

function stepOf(part: LegacyPart, next: LegacyPart | undefined, use: LegacyUse): FieldParser {
  if (part.kind === 'text') return (text, at) => (text.startsWith(part.text, at) ? at + part.text.length : undefined);
  const read = isNumber(part) ? numberStep(part, isNumber(next), use) : wordStep(part);
  return (text, start, fields) => {
    let at = start;
    while (text[at] === ' ' || text[at] === '\t') at++;
    return read(text, at, fields);
  };
}

/** The count of letters limits the digits only where another number follows at once. */
function numberStep({ letter, count }: PatternField, abuts: boolean, use: LegacyUse): FieldParser {
  if ('WF'.includes(letter)) throw unsupported(`Reading the week of a month (${letter})`);
  const unit = letter === 'S' ? fractionUnit(count, use) : 1;
  return (text, at, fields) => {
    const digits = /^-?\d+/.exec(text.slice(at, abuts ? at + count : undefined))?.[0];
    if (digits === undefined || Math.abs(Number(digits)) > MAX_INT) return undefined;
    if ('yY'.includes(letter)) fields.shortYear = count <= 2 && /^\d\d$/.test(digits);
    fields.values.set(letter === 'L' ? 'M' : letter, Math.floor(Number(digits) * unit));
    return at + digits.length;
  };
}

function wordStep(field: PatternField): FieldParser {
  switch (field.letter) {
    case 'G':
      return nameStep('G', ERA_NAMES[0], 0);
    case 'a':
      return nameStep('a', ['AM', 'PM'], 0);
    case 'E':
      return nameStep('u', WEEKDAY_NAMES, 1);
    case 'M':
    case 'L':
      return nameStep('M', MONTH_NAMES, 1);
    default:
      return zoneStep(field);
  }
}

/** Takes a name in full or by its first three letters, whatever the pattern asks for. */
function nameStep(letter: string, names: readonly string[], first: number): FieldParser {
  const words = names.map((name) => name.toLowerCase());
  return (text, at, fields) => {
    const rest = text.slice(at).toLowerCase();
    const index = words.findIndex((word) => rest.startsWith(word.slice(0, 3)));
    if (index < 0) return undefined;
    fields.values.set(letter, first + index);
    return at + (rest.startsWith(words[index]) ? words[index].length : 3);
  };
}

/** A name stands for one offset all year: EST is five hours behind, even in July. */
function readZoneName(text: string, at: number): ReturnType<ZoneReader> {
  const found = leadingZoneName(text.slice(at), true) ?? leadingZoneName(text.slice(at), false);
  if (!found) return undefined;
  const offsets = [1, 7].map((month) => offsetAt(daysFromCivil(2020, month, 1) * MICROS_PER_DAY, found.zone));
  return [offsetZone(Math.min(...offsets) + (found.summer ? 3600 : 0)), at + found.length];
}

function zoneStep(field: PatternField): FieldParser {
  const reader = (letter: string, count: number): ZoneReader => zoneReader({ kind: 'field', letter, count });
  const offset = reader('X', field.letter === 'X' ? field.count : 2);
  const gmt = reader('O', 1);
  const read: ZoneReader = (text, at) => {
    if (field.letter === 'X') return offset(field.count === 1 ? text.slice(0, at + 3) : text, at);
    if (text[at] === '+' || text[at] === '-') return offset(text, at);
    return gmt(text, at) ?? readZoneName(text, at);
  };
  return (text, at, fields) => {
    const found = read(text, at);
    fields.zone = found?.[0];
    return found?.[1];
  };
}
