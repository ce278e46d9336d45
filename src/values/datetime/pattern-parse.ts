/** Reading dates and timestamps by a pattern: strict about widths and ranges, and blind to case. */
import type { Exact } from '../value.js';
import { dayOf, daysFromCivil, isValidDate, MONTH_NAMES, monthOf, yearOf } from './calendar.js';
import { clockMicros, fitsMicros, MICROS_PER_DAY, plusUnits } from './micros.js';
import { zoneReader } from './pattern-zones.js';
import { ERA_NAMES, MODIFIED_JULIAN_EPOCH, readPattern, type PatternField, type PatternPart } from './pattern.js';
import { toInstant, type Zone } from './zone.js';

/** Each gives `undefined` for text that does not match. Missing fields are those of 1970-01-01 00:00:00. */
export interface PatternParser {
  date(text: string): number | undefined;
  timestamp(text: string): Exact | undefined;
  /** A zone in the text is ignored, if it is allowed at all. */
  timestampNtz(text: string, allowZone?: boolean): Exact | undefined;
}

const ERA = 0;
const YEAR = 1;
const MONTH = 2;
const DAY = 3;
const DAY_OF_YEAR = 4;
const JULIAN_DAY = 5;
const HALF_DAY = 6;
const HOUR = 7;
const HOUR_OF_HALF = 8;
const MINUTE = 9;
const SECOND = 10;
const NANO = 11;
/** Set by a number outside its field's range. That fails the whole text, and not just an optional part. */
const OUT_OF_RANGE = 12;

/** What has been read so far. */
class Fields {
  readonly values = new Int32Array(OUT_OF_RANGE + 1);
  /** A bit for each value that the text gave. */
  given = 0;
  zone: Zone | undefined;

  get(slot: number, byDefault: number): number {
    return this.has(slot) ? this.values[slot] : byDefault;
  }

  has(slot: number): boolean {
    return (this.given & (1 << slot)) !== 0;
  }

  /** Fails if the text gave the field another value before. */
  set(slot: number, value: number): boolean {
    if (this.get(slot, value) !== value) return false;
    this.values[slot] = value;
    this.given |= 1 << slot;
    return true;
  }
}

/** Gives the position after what it read, or `NO_MATCH`. */
type FieldParser = (text: string, at: number, fields: Fields) => number;
const NO_MATCH = -1;

export function patternParser(pattern: string, zone: Zone): PatternParser {
  const read = sequence(readPattern(pattern, 'parse'));
  const fields = new Fields();
  const local = (text: string): Exact | undefined => {
    const days = date(text);
    return days === undefined ? undefined : plusUnits(resolveTime(fields), days, MICROS_PER_DAY);
  };
  const date = (text: string): number | undefined => {
    fields.given = 0;
    fields.zone = undefined;
    const matches = read(text, 0, fields) === text.length && !fields.has(OUT_OF_RANGE);
    return matches && hoursAgree(fields) ? resolveDate(fields) : undefined;
  };
  const inRange = (micros: Exact): Exact | undefined => (fitsMicros(micros) ? micros : undefined);
  return {
    date,
    timestamp(text) {
      const micros = local(text);
      return micros === undefined ? undefined : inRange(toInstant(micros, fields.zone ?? zone));
    },
    timestampNtz(text, allowZone = true) {
      const micros = local(text);
      return micros === undefined || (fields.zone && !allowZone) ? undefined : inRange(micros);
    },
  };
}

function resolveDate(fields: Fields): number | undefined {
  if (fields.has(JULIAN_DAY)) return fields.get(JULIAN_DAY, 0) - MODIFIED_JULIAN_EPOCH;
  const year = fields.get(ERA, 1) === 0 && fields.has(YEAR) ? 1 - fields.get(YEAR, 0) : fields.get(YEAR, 1970);
  if (!fields.has(DAY_OF_YEAR)) {
    const month = fields.get(MONTH, 1);
    const day = fields.get(DAY, 1);
    return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
  }
  const days = daysFromCivil(year, 1, fields.get(DAY_OF_YEAR, 1));
  return yearOf(days) === year && fields.set(MONTH, monthOf(days)) && fields.set(DAY, dayOf(days)) ? days : undefined;
}

function hoursAgree(fields: Fields): boolean {
  const hour = fields.get(HOUR, -1);
  return hour < 0 || (fields.set(HALF_DAY, Number(hour >= 12)) && fields.set(HOUR_OF_HALF, hour % 12));
}

function resolveTime(fields: Fields): number {
  const hour = fields.get(HALF_DAY, 0) * 12 + fields.get(HOUR_OF_HALF, 0);
  return clockMicros(hour, fields.get(MINUTE, 0), fields.get(SECOND, 0), Math.floor(fields.get(NANO, 0) / 1000));
}

function sequence(parts: readonly PatternPart[]): FieldParser {
  const steps = parts.map((_, index) => stepAt(parts, index));
  return (text, start, fields) => {
    let at = start;
    for (let index = 0; index < steps.length && at !== NO_MATCH; index++) at = steps[index](text, at, fields);
    return at;
  };
}

function stepAt(parts: readonly PatternPart[], index: number): FieldParser {
  const part = parts[index];
  if (part.kind === 'optional') return optionalStep(sequence(part.parts));
  if (part.kind === 'text') return textStep(part.text);
  const number = numberField(part);
  if (number) return numberStep(number, reservedDigits(parts, index + 1));
  const { letter, count } = part;
  if (letter === 'G') return nameStep(ERA, ERA_NAMES[Number(count === 4)], 0);
  if (letter === 'a') return nameStep(HALF_DAY, ['AM', 'PM'], 0);
  if (letter === 'M' || letter === 'L') {
    return nameStep(MONTH, count === 4 ? MONTH_NAMES : MONTH_NAMES.map((name) => name.slice(0, 3)), 1);
  }
  const readZone = zoneReader(part);
  return (text, at, fields) => {
    const found = readZone(text, at);
    fields.zone = found?.[0];
    return found?.[1] ?? NO_MATCH;
  };
}

function optionalStep(read: FieldParser): FieldParser {
  return (text, at, fields) => {
    const { given, zone } = fields;
    const end = read(text, at, fields);
    if (end !== NO_MATCH) return end;
    fields.given = given;
    fields.zone = zone;
    return at;
  };
}

function textStep(expected: string): FieldParser {
  const lower = expected.toLowerCase();
  const lone = expected.length === 1 ? expected.charCodeAt(0) : NaN;
  return (text, at) => (text.charCodeAt(at) === lone || hasWord(text, at, lower) ? at + expected.length : NO_MATCH);
}

function hasWord(text: string, at: number, lower: string): boolean {
  return text.slice(at, at + lower.length).toLowerCase() === lower;
}

function nameStep(slot: number, names: readonly string[], first: number): FieldParser {
  const words = names.map((name) => name.toLowerCase());
  return (text, at, fields) => {
    const index = words.findIndex((word) => hasWord(text, at, word));
    return index >= 0 && fields.set(slot, first + index) ? at + words[index].length : NO_MATCH;
  };
}

interface NumberField {
  readonly slot: number;
  readonly minDigits: number;
  readonly maxDigits: number;
  readonly least: number;
  readonly most: number;
  /** More digits than the fewest need a plus sign before them. */
  readonly marksExcess?: boolean;
  readonly convert?: (value: number, digits: number) => number;
}

const MOST_DIGITS = 19;
const MOST_YEARS = 5_000_000;

function numberField({ letter, count }: PatternField): NumberField | undefined {
  const ranged = (slot: number, least: number, most: number): NumberField => ({
    slot,
    minDigits: count,
    maxDigits: count === 1 ? MOST_DIGITS : count,
    least,
    most,
  });
  switch (letter) {
    case 'u':
    case 'y':
      if (count === 2) return { ...ranged(YEAR, 0, 99), convert: (year) => 2000 + year };
      return {
        ...ranged(YEAR, letter === 'u' ? -MOST_YEARS : 1, MOST_YEARS),
        maxDigits: MOST_DIGITS,
        marksExcess: count >= 4,
      };
    case 'M':
    case 'L':
      return count < 3 ? ranged(MONTH, 1, 12) : undefined;
    case 'd':
      return ranged(DAY, 1, 31);
    case 'D':
      return { ...ranged(DAY_OF_YEAR, 1, 366), maxDigits: count === 1 ? MOST_DIGITS : 3 };
    case 'g':
      return { ...ranged(JULIAN_DAY, -365 * MOST_YEARS, 365 * MOST_YEARS), maxDigits: MOST_DIGITS };
    case 'H':
      return ranged(HOUR, 0, 23);
    case 'k':
      return { ...ranged(HOUR, 1, 24), convert: (hour) => hour % 24 };
    case 'K':
      return ranged(HOUR_OF_HALF, 0, 11);
    case 'h':
      return { ...ranged(HOUR_OF_HALF, 1, 12), convert: (hour) => hour % 12 };
    case 'm':
      return ranged(MINUTE, 0, 59);
    case 's':
      return ranged(SECOND, 0, 59);
    case 'S':
      return {
        ...ranged(NANO, 0, 1e9),
        minDigits: 1,
        maxDigits: count,
        convert: (value, digits) => value * 10 ** (9 - digits),
      };
    default:
      return undefined;
  }
}

/** The digits that a field must leave to the fixed-width fields right after it, as the year does in `yyyyMMdd`. */
function reservedDigits(parts: readonly PatternPart[], from: number): number {
  let digits = 0;
  for (const part of parts.slice(from)) {
    const number = part.kind === 'field' ? numberField(part) : undefined;
    if (!number || number.minDigits !== number.maxDigits) break;
    digits += number.maxDigits;
  }
  return digits;
}

function numberStep(
  { slot, minDigits, maxDigits, least, most, marksExcess, convert }: NumberField,
  reserved: number,
): FieldParser {
  return (text, at, fields) => {
    const negative = least < 0 && text[at] === '-';
    const marked = marksExcess === true && text[at] === '+';
    const start = negative || marked ? at + 1 : at;
    let available = 0;
    const limit = Math.min(maxDigits + reserved, text.length - start);
    while (available < limit && (text.charCodeAt(start + available) ^ 0x30) < 10) available++;
    if (available < minDigits) return NO_MATCH;
    const digits = Math.max(minDigits, available - reserved);
    if (marksExcess && !negative && marked !== digits > minDigits) return NO_MATCH;
    let size = 0;
    for (let index = 0; index < digits; index++) size = size * 10 + text.charCodeAt(start + index) - 0x30;
    const value = negative ? -size : size;
    if (negative && size === 0) return NO_MATCH;
    if (value < least || value > most) fields.set(OUT_OF_RANGE, 1);
    return fields.set(slot, convert ? convert(value, digits) : value) ? start + digits : NO_MATCH;
  };
}
