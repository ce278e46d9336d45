/** Writing a timestamp by a pattern. */
import type { Exact } from '../value.js';
import { dayOf, dayOfYear, MONTH_NAMES, monthOf, quarterOf, WEEKDAY_NAMES, weekdayOf, yearOf } from './calendar.js';
import { daysOf, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND, timeOf } from './micros.js';
import { ERA_NAMES, MODIFIED_JULIAN_EPOCH, readPattern, type PatternField, type PatternPart } from './pattern.js';
import { twoDigits } from './text.js';
import { formatOffset, offsetAt, toLocal, type Zone } from './zone.js';
import { zoneNamer } from './zone-names.js';

/** Takes the local date and time of day, and the instant. */
export type Writer = (days: number, time: number, micros: Exact) => string;

const ORDINALS = ['1st', '2nd', '3rd', '4th'];

/** For a value without a zone, pass UTC. */
export function patternFormatter(pattern: string, zone: Zone): (micros: Exact) => string {
  const writers = readPattern(pattern, 'format').flatMap((part) => writersOf(part, zone));
  return joinWriters(writers, zone);
}

export function joinWriters(writers: readonly Writer[], zone: Zone): (micros: Exact) => string {
  return (micros) => {
    const local = toLocal(micros, zone);
    const days = daysOf(local);
    const time = timeOf(local);
    let text = '';
    for (const write of writers) text += write(days, time, micros);
    return text;
  };
}

function writersOf(part: PatternPart, zone: Zone): Writer[] {
  if (part.kind === 'optional') return part.parts.flatMap((inner) => writersOf(inner, zone));
  if (part.kind === 'text') return [() => part.text];
  return [fieldWriter(part, zone)];
}

export function fieldWriter(field: PatternField, zone: Zone): Writer {
  return dateWriter(field) ?? timeWriter(field) ?? zoneWriter(field, zone);
}

function padded(value: number, width: number): string {
  if (value < 0) return `-${padded(-value, width)}`;
  return width === 2 ? twoDigits(value) : String(value).padStart(width, '0');
}

function formatYear(year: number, count: number): string {
  if (count === 2) return twoDigits(Math.abs(year) % 100);
  const digits = padded(year, count);
  return count >= 4 && year > 0 && digits.length > count ? `+${digits}` : digits;
}

function dateWriter({ letter, count }: PatternField): Writer | undefined {
  const shortened = (names: readonly string[]): string[] => names.map((name) => (count < 4 ? name.slice(0, 3) : name));
  switch (letter) {
    case 'G':
      return (days) => ERA_NAMES[Number(count === 4)][Number(yearOf(days) > 0)];
    case 'u':
      return (days) => formatYear(yearOf(days), count);
    case 'y':
      return (days) => formatYear(Math.max(yearOf(days), 1 - yearOf(days)), count);
    case 'Q':
    case 'q':
      if (count < 3) return (days) => padded(quarterOf(days), count);
      return (days) => (count === 3 ? `Q${quarterOf(days)}` : `${ORDINALS[quarterOf(days) - 1]} quarter`);
    case 'M':
    case 'L': {
      const names = count < 3 ? MONTH_NAMES.map((_, index) => padded(index + 1, count)) : shortened(MONTH_NAMES);
      return (days) => names[monthOf(days) - 1];
    }
    case 'E': {
      const names = shortened(WEEKDAY_NAMES);
      return (days) => names[weekdayOf(days)];
    }
    case 'd':
      return (days) => padded(dayOf(days), count);
    case 'D':
      return (days) => padded(dayOfYear(days), count);
    case 'F':
      return (days) => String(((dayOf(days) - 1) % 7) + 1);
    case 'g':
      return (days) => padded(days + MODIFIED_JULIAN_EPOCH, count);
    default:
      return undefined;
  }
}

function timeWriter({ letter, count }: PatternField): Writer | undefined {
  const hourOf = (time: number): number => (time / MICROS_PER_HOUR) | 0;
  switch (letter) {
    case 'a':
      return (_, time) => (hourOf(time) < 12 ? 'AM' : 'PM');
    case 'H':
      return (_, time) => padded(hourOf(time), count);
    case 'k':
      return (_, time) => padded(hourOf(time) || 24, count);
    case 'K':
      return (_, time) => padded(hourOf(time) % 12, count);
    case 'h':
      return (_, time) => padded(hourOf(time) % 12 || 12, count);
    case 'm':
      return (_, time) => padded(((time / MICROS_PER_MINUTE) | 0) % 60, count);
    case 's':
      return (_, time) => padded(((time / MICROS_PER_SECOND) | 0) % 60, count);
    case 'S':
      return (_, time) => `${padded(time % MICROS_PER_SECOND, 6)}000`.slice(0, count);
    default:
      return undefined;
  }
}

function zoneWriter(field: PatternField, zone: Zone): Writer {
  if (field.letter === 'V') return () => zone.id;
  const textAt =
    field.letter === 'z'
      ? zoneNamer(zone, field.count === 4)
      : (micros: Exact) => offsetText(offsetAt(micros, zone), field);
  return (_days, _time, micros) => textAt(micros);
}

function offsetText(offset: number, { letter, count }: PatternField): string {
  if (offset === 0 && (letter === 'X' || (letter === 'Z' && count === 5))) return 'Z';
  const full = formatOffset(offset);
  if (letter === 'O' || (letter === 'Z' && count === 4)) {
    if (offset === 0) return 'GMT';
    return `GMT${count === 4 ? full : full.replace(/^(.)0/, '$1').replace(/:00$/, '')}`;
  }
  const text = count < 4 ? full.slice(0, 6) : full;
  if (count === 5 || (count === 3 && letter !== 'Z')) return text;
  return (count === 1 && letter !== 'Z' ? text.replace(':00', '') : text).replaceAll(':', '');
}
