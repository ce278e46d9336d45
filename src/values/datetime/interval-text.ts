/** Reading intervals: lists of units such as `1 day 2 hours`, and ANSI fields such as `'1 02' DAY TO HOUR`. */
import { SqlError } from '../../errors/sql-error.js';
import {
  CALENDAR_INTERVAL,
  type DataType,
  type DayTimeIntervalType,
  type YearMonthIntervalType,
} from '../../types/data-type.js';
import { fitsWidth } from '../numbers/integers.js';
import { trimBlanks } from '../numbers/parse.js';
import { toExact, type CalendarInterval, type Exact, type Value } from '../value.js';
import { checkedInterval } from './interval-arithmetic.js';
import {
  INTERVAL_UNITS,
  intervalType,
  qualifierOf,
  UNIT_SEPARATORS,
  UNIT_SIZES,
  unitsOf,
  type AnsiIntervalType,
  type IntervalUnit,
} from './interval-units.js';
import { fractionMicros, leftOver, MICROS_PER_DAY, plusUnits, wholeUnits } from './micros.js';

export interface IntervalLiteral {
  readonly value: Value;
  readonly type: DataType;
}

/** Each unit: the part of a calendar interval that it adds to, its size there, and the ANSI field that holds it. */
const LISTED_UNITS: readonly (readonly [name: string, part: number, size: number, field: IntervalUnit])[] = [
  ['year', 0, 12, 'year'],
  ['month', 0, 1, 'month'],
  ['week', 1, 7, 'day'],
  ['day', 1, 1, 'day'],
  ['hour', 2, UNIT_SIZES.hour, 'hour'],
  ['minute', 2, UNIT_SIZES.minute, 'minute'],
  ['second', 2, UNIT_SIZES.second, 'second'],
  ['millisecond', 2, 1000, 'second'],
  ['microsecond', 2, 1, 'second'],
];

interface UnitList {
  readonly interval: CalendarInterval;
  readonly fields: readonly IntervalUnit[];
}

function malformed(subclass: string, text: string, reason: string): SqlError {
  return new SqlError(`INVALID_INTERVAL_FORMAT.${subclass}`, `'${text}' is not an interval: ${reason}.`);
}

/** Returns its error, since a cast only wants to know that there is one. */
function readUnitList(text: string): UnitList | SqlError {
  const list = trimBlanks(text)
    .toLowerCase()
    .replace(/^interval\s+/, '');
  if (list === '') return malformed('INPUT_IS_EMPTY', text, 'it is empty');
  const term = /([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d*))?\s+(\S+)\s*/y;
  const parts: Exact[] = [0, 0, 0];
  const fields: IntervalUnit[] = [];
  while (term.lastIndex < list.length) {
    const match = term.exec(list);
    if (!match) return malformed('INVALID_VALUE', text, 'write numbers and units, as in 1 day 2 hours');
    const [, sign, whole, fraction = '', word] = match;
    const unit = LISTED_UNITS.find(([name]) => word === name || word === `${name}s`);
    if (!unit) return malformed('INVALID_UNIT', text, `${word} is not a unit from years to microseconds`);
    const [name, part, size, field] = unit;
    if (fraction.length > 9) return malformed('INVALID_PRECISION', text, 'a fraction has at most nine digits');
    if (match[3] !== undefined && name !== 'second') {
      return malformed('INVALID_FRACTION', text, 'only seconds can have a fraction');
    }
    const amount = plusUnits(fractionMicros(fraction), toExact(BigInt(whole)), size);
    parts[part] = plusUnits(parts[part], amount, sign === '-' ? -1 : 1);
    if (!fitsWidth(parts[part], part === 2 ? 64 : 32)) {
      return malformed('ARITHMETIC_EXCEPTION', text, 'it is too long');
    }
    fields.push(field);
  }
  return { interval: [Number(parts[0]), Number(parts[1]), parts[2]], fields };
}

function literalOf({ interval, fields }: UnitList, text: string, legacy: boolean): IntervalLiteral {
  if (legacy) return { value: interval, type: CALENDAR_INTERVAL };
  const present = INTERVAL_UNITS.filter((unit) => fields.includes(unit));
  const type = intervalType(present[0], present[present.length - 1]);
  if (!type) throw malformed('MIXED_UNITS', text, 'years and months cannot be mixed with days and times');
  const [months, days, micros] = interval;
  const value = type.kind === 'yearMonthInterval' ? months : plusUnits(micros, days, MICROS_PER_DAY);
  return { value: checkedInterval(value, type), type };
}

/** `INTERVAL 1 DAY -2 HOURS`. A value starts with the sign that stood before it, if any. */
export function unitsInterval(parts: readonly { value: string; unit: string }[], legacy = false): IntervalLiteral {
  const worded = parts.find(({ value }) => /[a-z]/i.test(value));
  if (worded) throw malformed('INVALID_VALUE', worded.value, `only a number can stand before ${worded.unit}`);
  const text = parts.map(({ value, unit }) => `${value.replace(/^--/, '')} ${unit}`).join(' ');
  const list = readUnitList(text);
  if (list instanceof SqlError) throw list;
  return literalOf(list, text, legacy);
}

/** `INTERVAL '1 day 2 hours'`. */
export function textInterval(text: string, legacy = false): IntervalLiteral {
  const list = readUnitList(text);
  if (list instanceof SqlError) throw new SqlError('INVALID_TYPED_LITERAL', list.message);
  return literalOf(list, text, legacy);
}

/** `INTERVAL -'1-2' YEAR TO MONTH`. */
export function rangeInterval(
  text: string,
  negative: boolean,
  from: string,
  to: string,
  legacy = false,
): IntervalLiteral {
  const type = intervalType(from.toLowerCase(), to.toLowerCase());
  if (!type || type.start === type.end) {
    throw malformed('UNSUPPORTED_FROM_TO_EXPRESSION', text, `no interval type runs from ${from} to ${to}`);
  }
  const value = readFields(!negative ? text : text.startsWith('-') ? text.slice(1) : `-${text}`, type);
  if (!legacy) return { value, type };
  if (type.kind === 'yearMonthInterval') return { value: [value, 0, 0], type: CALENDAR_INTERVAL };
  return { value: [0, wholeUnits(value, MICROS_PER_DAY), leftOver(value, MICROS_PER_DAY)], type: CALENDAR_INTERVAL };
}

export function parseCalendarInterval(text: string): CalendarInterval | undefined {
  const list = readUnitList(text);
  return list instanceof SqlError ? undefined : list.interval;
}

export function parseYearMonthInterval(text: string, type: YearMonthIntervalType): number {
  return readFields(text, type) as number;
}

export function parseDayTimeInterval(text: string, type: DayTimeIntervalType): Exact {
  return readFields(text, type);
}

export function tryParseInterval(text: string, type: AnsiIntervalType): Exact | undefined {
  try {
    return readFields(text, type);
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** For the leading field. */
const MOST_DIGITS = { year: '', month: '', day: 9, hour: 10, minute: 12, second: 13 };

const fieldPatterns = new Map<string, RegExp>();

function fieldPattern(type: AnsiIntervalType): RegExp {
  const qualifier = qualifierOf(type);
  let pattern = fieldPatterns.get(qualifier);
  if (!pattern) {
    const later = type.kind === 'yearMonthInterval' ? '(\\d+)' : '(\\d\\d?)';
    const fields = unitsOf(type).map((unit) =>
      unit === type.start ? `(\\d{1,${MOST_DIGITS[unit]}})` : UNIT_SEPARATORS[unit] + later,
    );
    pattern = new RegExp(`^([+-]?)${fields.join('')}${type.end === 'second' ? '(?:\\.(\\d{1,9}))?' : ''}$`);
    fieldPatterns.set(qualifier, pattern);
  }
  return pattern;
}

/** The fields of exactly this type, bare or inside a whole literal. */
function readFields(text: string, type: AnsiIntervalType): Exact {
  const trimmed = trimBlanks(text);
  const literal = /^INTERVAL\s+([+-]?)'(.*)'\s+([a-z\s]+)$/i.exec(trimmed);
  const qualifier = qualifierOf(type);
  const sameFields = !literal || literal[3].toUpperCase().replace(/\s+/g, ' ') === qualifier;
  const match = sameFields ? fieldPattern(type).exec(literal?.[2] ?? trimmed) : null;
  const units = unitsOf(type);
  if (!match) {
    const subclass = `UNMATCHED_FORMAT_STRING${type.kind === 'dayTimeInterval' ? '_WITH_NOTICE' : ''}`;
    const form = units.map((unit) => (unit === type.start ? '' : UNIT_SEPARATORS[unit]) + unit).join('');
    throw malformed(subclass, text, `${qualifier} is written as [+|-]${form}`);
  }
  let size: Exact = fractionMicros(match[units.length + 2] ?? '');
  for (const [index, unit] of units.entries()) {
    const count = toExact(BigInt(match[index + 2]));
    if (index > 0 && count >= UNIT_SIZES[units[index - 1]] / UNIT_SIZES[unit]) {
      throw malformed('INTERVAL_PARSING', text, `${count} is too large for the ${unit} field`);
    }
    size = plusUnits(size, count, UNIT_SIZES[unit]);
  }
  const value = plusUnits(0, size, (match[1] === '-') === (literal?.[1] === '-') ? 1 : -1);
  if (fitsWidth(value, type.kind === 'yearMonthInterval' ? 32 : 64)) return value;
  throw malformed('INTERVAL_PARSING', text, 'it is too long');
}
