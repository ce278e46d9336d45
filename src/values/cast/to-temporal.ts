/** Casts to dates, timestamps and intervals, from anything but text. */
import { isAnsiInterval, isFloating } from '../../types/data-type.js';
import { UNIT_SIZES, type AnsiIntervalType } from '../datetime/interval-units.js';
import { daysOf, MICROS_PER_SECOND } from '../datetime/micros.js';
import { dateToTimestamp, timestampToDate, toInstant, toLocal, UTC, zoneOf } from '../datetime/zone.js';
import { rescale, scaleOf } from '../numbers/decimal.js';
import { multiplyExact } from '../numbers/exact.js';
import { clampToLong, doubleToLong, fitsWidth, wrapToWidth } from '../numbers/integers.js';
import type { Exact } from '../value.js';
import { truncateInterval } from './truncate-interval.js';
import { malformed, nullOnError, overflow, type Conversion, type Converter } from './conversion.js';

export function toDate({ from, settings }: Conversion): Converter {
  if (from.kind === 'timestamp_ntz') return daysOf;
  const zone = zoneOf(settings.timeZone);
  return (micros: Exact) => timestampToDate(micros, zone);
}

export function toTimestamp(conversion: Conversion): Converter {
  const { from, to, mode, settings } = conversion;
  const zone = zoneOf(settings.timeZone);
  if (from.kind === 'date') {
    const midnight = (days: number): Exact => dateToTimestamp(days, to.kind === 'timestamp' ? zone : UTC);
    return mode === 'try' ? (days: number) => nullOnError(() => midnight(days)) : midnight;
  }
  if (from.kind === 'timestamp') return (micros: Exact) => toLocal(micros, zone);
  if (from.kind === 'timestamp_ntz') return (micros: Exact) => toInstant(micros, zone);
  if (from.kind === 'boolean') return Number;
  if (from.kind === 'decimal') return (seconds: Exact) => wrapToWidth(rescale(seconds, from.scale, 6, 'down'), 64);
  if (!isFloating(from)) return (seconds: Exact) => clampToLong(multiplyExact(seconds, MICROS_PER_SECOND));
  return (seconds: number) => {
    if (!Number.isFinite(seconds)) return malformed(conversion, seconds);
    const micros = seconds * MICROS_PER_SECOND;
    return mode === 'legacy' || Math.abs(micros) <= 2 ** 63 ? doubleToLong(micros) : overflow(conversion, seconds);
  };
}

export function toInterval(conversion: Conversion, type: AnsiIntervalType): Converter {
  const unit = UNIT_SIZES[type.end];
  if (isAnsiInterval(conversion.from)) return (value: Exact) => truncateInterval(value, type);
  const scale = scaleOf(conversion.from);
  const width = type.kind === 'yearMonthInterval' ? 32 : 64;
  return (count: Exact) => {
    const value = rescale(multiplyExact(count, unit), scale, 0);
    return fitsWidth(value, width) ? value : overflow(conversion, count);
  };
}
