import { trimBlanks } from '../numbers/parse.js';
import { clockMicros, fractionMicros } from './micros.js';
import { formatTimestamp } from './text.js';
import { UTC } from './zone.js';

/** TIME, which is a number of microseconds since midnight. */
const TIME_TEXT = /^(?:T(\d\d?)|T?(\d\d?):(\d\d?)(?::(\d\d?)(?:\.(\d*))?)?)(?:\s*([AP])M)?$/i;

export function parseTime(text: string): number | undefined {
  const [found, alone, hours = alone, minutes = '0', seconds = '0', fraction = '', half] =
    TIME_TEXT.exec(trimBlanks(text)) ?? [];
  const [hour, minute, second] = [hours, minutes, seconds].map(Number);
  if (!found || minute > 59 || second > 59 || (half ? hour < 1 || hour > 12 : hour > 23)) return undefined;
  const ofDay = half ? (hour % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : hour;
  return clockMicros(ofDay, minute, second, fractionMicros(fraction));
}

export function formatTime(micros: number): string {
  return formatTimestamp(micros, UTC).slice('1970-01-01 '.length);
}
