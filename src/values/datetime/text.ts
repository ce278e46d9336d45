/** Dates and timestamps as CAST reads and writes them. The readers give `undefined` for text that they cannot take. */
import { trimBlanks } from '../numbers/parse.js';
import type { Exact } from '../value.js';
import { dayOf, daysFromCivil, isValidDate, monthOf, yearOf } from './calendar.js';
import {
  clockMicros,
  daysOf,
  fitsMicros,
  fractionMicros,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  plusUnits,
  timeOf,
} from './micros.js';
import { dateToTimestamp, findZone, timestampToDate, toInstant, toLocal, UTC, type Zone } from './zone.js';

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const DATE_AND_REST = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;
const HYPHEN = 0x2d;
const COLON = 0x3a;

/** NaN unless both characters are digits. */
function twoDigitsAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 0x30;
  const ones = text.charCodeAt(at + 1) - 0x30;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : NaN;
}

function validDays(year: number, month: number, day: number): number | undefined {
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

function validTime(hour: number, minute: number, second: number, micro: number): number | undefined {
  return hour < 24 && minute < 60 && second < 60 ? clockMicros(hour, minute, second, micro) : undefined;
}

/** The date in a text that starts with exactly `yyyy-MM-dd`, which nearly all do. */
function leadingIsoDate(text: string): number | undefined {
  if (text.charCodeAt(4) !== HYPHEN || text.charCodeAt(7) !== HYPHEN) return undefined;
  const year = twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2);
  return year >= 0 ? validDays(year, twoDigitsAt(text, 5), twoDigitsAt(text, 8)) : undefined;
}

/** The local time in exactly `yyyy-MM-dd HH:mm:ss`. */
function plainTimestamp(text: string): Exact | undefined {
  if (text.length !== 19 || text.charCodeAt(13) !== COLON || text.charCodeAt(16) !== COLON) return undefined;
  const days = text[10] === ' ' || text[10] === 'T' ? leadingIsoDate(text) : undefined;
  const time = validTime(twoDigitsAt(text, 11), twoDigitsAt(text, 14), twoDigitsAt(text, 17), 0);
  return days === undefined || time === undefined ? undefined : plusUnits(time, days, MICROS_PER_DAY);
}

function matchedDays(match: RegExpExecArray): number | undefined {
  return validDays(Number(match[1]), Number(match[2] ?? 1), Number(match[3] ?? 1));
}

export function parseDate(text: string): number | undefined {
  const plain = text.length === 10 ? leadingIsoDate(text) : undefined;
  if (plain !== undefined) return plain;
  const match = DATE.exec(trimBlanks(text));
  const days = match ? matchedDays(match) : undefined;
  return days !== undefined && (days | 0) === days ? days : undefined;
}

interface TimestampParts {
  /** Missing where the text is only a time of day. */
  readonly days: number | undefined;
  readonly time: number;
  readonly zone: Zone | undefined;
}

function splitTimestamp(padded: string): TimestampParts | undefined {
  const text = trimBlanks(padded);
  const date = DATE_AND_REST.exec(text);
  if (!date) {
    if (padded.startsWith('T')) return splitTime(undefined, text.slice(1));
    return text.includes(':') ? splitTime(undefined, text) : undefined;
  }
  const days = matchedDays(date);
  return days === undefined ? undefined : splitTime(days, date[4] ?? '0');
}

function splitTime(days: number | undefined, text: string): TimestampParts | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, hour, minute = '0', second = '0', fraction, zoneId] = match as (string | undefined)[];
  const time = validTime(Number(hour), Number(minute), Number(second), fraction ? fractionMicros(fraction) : 0);
  const zone = zoneId === undefined ? undefined : findZone(zoneId.trim());
  return time === undefined || (zoneId !== undefined && !zone) ? undefined : { days, time, zone };
}

/** A zone in the text wins over `zone`. A time of day alone is on today's date. */
export function parseTimestamp(text: string, zone: Zone): Exact | undefined {
  const plain = plainTimestamp(text);
  if (plain !== undefined) return toInstant(plain, zone);
  const parts = splitTimestamp(text);
  if (!parts) return undefined;
  const days = parts.days ?? timestampToDate(Date.now() * 1000, parts.zone ?? zone);
  const micros = toInstant(plusUnits(parts.time, days, MICROS_PER_DAY), parts.zone ?? zone);
  return fitsMicros(micros) ? micros : undefined;
}

/** A zone in the text is ignored, if it is allowed at all. */
export function parseTimestampNtz(text: string, allowZone = true): Exact | undefined {
  const plain = plainTimestamp(text);
  if (plain !== undefined) return plain;
  const parts = splitTimestamp(text);
  if (parts?.days === undefined || (parts.zone && !allowZone)) return undefined;
  const micros = plusUnits(parts.time, parts.days, MICROS_PER_DAY);
  return fitsMicros(micros) ? micros : undefined;
}

export function hasTimeZone(text: string): boolean {
  return splitTimestamp(text)?.zone !== undefined;
}

/** The word, if the text is one of Spark's special values. All but `now` may be followed by a zone, to no effect. */
function specialWord(text: string): string | undefined {
  const match = /^(?:now|(epoch|today|tomorrow|yesterday)(?![a-z])[ \t]*(.*))$/i.exec(text.trim());
  if (!match || (match[2] && !findZone(match[2]))) return undefined;
  return (match[1] ?? 'now').toLowerCase();
}

/** `epoch`, `now`, `today`, `tomorrow` and `yesterday`, which only literals and casts of constants understand. */
export function specialDate(text: string, now: number, zone: Zone): number | undefined {
  const word = specialWord(text);
  if (word === undefined) return undefined;
  if (word === 'epoch') return 0;
  return timestampToDate(now, zone) + Number(word === 'tomorrow') - Number(word === 'yesterday');
}

export function specialTimestamp(text: string, now: number, zone: Zone): Exact | undefined {
  const word = specialWord(text);
  if (word === 'now') return now;
  if (word === 'epoch') return 0;
  const days = specialDate(text, now, zone);
  return days === undefined ? undefined : dateToTimestamp(days, zone);
}

export function specialTimestampNtz(text: string, now: number, zone: Zone): Exact | undefined {
  return specialTimestamp(text, toLocal(now, zone) as number, UTC);
}

export function twoDigits(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

/** The point and the digits of a fraction of a second without its trailing zeros; nothing for none. */
export function formatFraction(micros: number): string {
  if (micros === 0) return '';
  let digits = MICROS_PER_SECOND + micros;
  while (digits % 10 === 0) digits /= 10;
  return `.${String(digits).slice(1)}`;
}

function formatYear(year: number): string {
  if (year >= 1000) return year > 9999 ? `+${year}` : `${year}`;
  return (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0');
}

export function formatDate(days: number): string {
  return `${formatYear(yearOf(days))}-${twoDigits(monthOf(days))}-${twoDigits(dayOf(days))}`;
}

/** `HH:mm:ss`, from microseconds since midnight. */
export function formatClock(time: number): string {
  const seconds = (time / MICROS_PER_SECOND) | 0;
  return `${twoDigits((seconds / 3600) | 0)}:${twoDigits(((seconds / 60) | 0) % 60)}:${twoDigits(seconds % 60)}`;
}

export function formatTimestamp(micros: Exact, zone: Zone): string {
  const local = toLocal(micros, zone);
  const time = timeOf(local);
  return `${formatDate(daysOf(local))} ${formatClock(time)}${formatFraction(time % MICROS_PER_SECOND)}`;
}
