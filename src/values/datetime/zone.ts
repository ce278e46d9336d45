/** Time zones, named and applied as java.time does. A local time is counted in microseconds as if it were in UTC. */
import { SqlError } from '../../errors/sql-error.js';
import type { Exact } from '../value.js';
import {
  checkedMicros,
  daysOf,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  plusUnits,
  SECONDS_PER_DAY,
  secondsOf,
} from './micros.js';
import { Region } from './region.js';

export interface Zone {
  readonly id: string;
  /** Seconds east of UTC, if there is no region. */
  readonly offset: number;
  readonly region: Region | undefined;
}

export const UTC: Zone = { id: 'UTC', offset: 0, region: undefined };

export const MAX_OFFSET = 18 * 3600;

/** The abbreviations that Java takes as zone ids. */
const SHORT_IDS: readonly (readonly [string, string])[] = [
  ['ACT', 'Australia/Darwin'],
  ['AET', 'Australia/Sydney'],
  ['AGT', 'America/Argentina/Buenos_Aires'],
  ['ART', 'Africa/Cairo'],
  ['AST', 'America/Anchorage'],
  ['BET', 'America/Sao_Paulo'],
  ['BST', 'Asia/Dhaka'],
  ['CAT', 'Africa/Harare'],
  ['CNT', 'America/St_Johns'],
  ['CST', 'America/Chicago'],
  ['CTT', 'Asia/Shanghai'],
  ['EAT', 'Africa/Addis_Ababa'],
  ['ECT', 'Europe/Paris'],
  ['EST', '-05:00'],
  ['HST', '-10:00'],
  ['IET', 'America/Indiana/Indianapolis'],
  ['IST', 'Asia/Kolkata'],
  ['JST', 'Asia/Tokyo'],
  ['MIT', 'Pacific/Apia'],
  ['MST', '-07:00'],
  ['NET', 'Asia/Yerevan'],
  ['NST', 'Pacific/Auckland'],
  ['PLT', 'Asia/Karachi'],
  ['PNT', 'America/Phoenix'],
  ['PRT', 'America/Puerto_Rico'],
  ['PST', 'America/Los_Angeles'],
  ['SST', 'Pacific/Guadalcanal'],
  ['VST', 'Asia/Ho_Chi_Minh'],
];

/** Ids come from data too, so the cache has a limit. It also remembers those that name no zone. */
const MOST_CACHED = 2000;
const cache = new Map<string, Zone | undefined>();

export function findZone(id: string): Zone | undefined {
  let zone = cache.get(id);
  if (zone || cache.has(id)) return zone;
  if (cache.size >= MOST_CACHED) cache.clear();
  zone = readZone(SHORT_IDS.find(([short]) => short === id)?.[1] ?? id);
  cache.set(id, zone);
  return zone;
}

export function zoneOf(id: string): Zone {
  const zone = findZone(id);
  if (zone) return zone;
  throw new SqlError(
    'INVALID_TIMEZONE',
    `'${id}' is not a time zone. Give a region such as 'Europe/Oslo', or an offset of up to 18 hours such as '+01:00'.`,
  );
}

function readZone(id: string): Zone | undefined {
  if (/^(Z|UT|(Etc\/)?(UTC|GMT))$/.test(id)) return { ...UTC, id };
  const match =
    /^(UTC|GMT|UT|)([+-])(\d\d?)(?::(\d\d?)|:(\d\d):(\d\d))?$/.exec(id) ??
    /^(UTC|GMT|UT|)([+-])(\d\d)(?:(\d\d)|(\d\d)(\d\d))$/.exec(id);
  if (!match) {
    const region = Region.find(id);
    return region && { id, offset: 0, region };
  }
  const [minutes, seconds] = [Number(match[4] ?? match[5] ?? 0), Number(match[6] ?? 0)];
  const size = Number(match[3]) * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || size > MAX_OFFSET) return undefined;
  return offsetZone(match[2] === '-' ? 0 - size : size, match[1]);
}

export function offsetZone(offset: number, prefix = ''): Zone {
  return { id: offset === 0 ? prefix || 'Z' : prefix + formatOffset(offset), offset, region: undefined };
}

/** `+01:00`, with seconds only where there are some. */
export function formatOffset(offset: number): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, ...(size % 60 === 0 ? [] : [size % 60])];
  return (offset < 0 ? '-' : '+') + parts.map((part) => String(part).padStart(2, '0')).join(':');
}

/** Seconds east of UTC at an instant. */
export function offsetAt(micros: Exact, zone: Zone): number {
  return zone.region ? zone.region.offsetAt(secondsOf(micros)) : zone.offset;
}

/** The result may lie a few hours past the range of a timestamp. */
export function toLocal(micros: Exact, zone: Zone): Exact {
  return plusUnits(micros, offsetAt(micros, zone), MICROS_PER_SECOND);
}

/**
 * A time that the clocks skipped moves on by the length of the gap. Of two instants with the same local time, the
 * earlier is taken, unless the later one has the `preferred` offset. The caller checks the range.
 */
export function toInstant(local: Exact, zone: Zone, preferred?: number): Exact {
  const offset = zone.region ? offsetOfLocal(secondsOf(local), zone.region, preferred) : zone.offset;
  return plusUnits(local, offset, -MICROS_PER_SECOND);
}

function offsetOfLocal(seconds: number, region: Region, preferred: number | undefined): number {
  const before = region.offsetAt(seconds - SECONDS_PER_DAY);
  const after = region.offsetAt(seconds + SECONDS_PER_DAY);
  if (before === after || region.offsetAt(seconds - after) !== after) return before;
  return preferred === after || region.offsetAt(seconds - before) !== before ? after : before;
}

export function dateToTimestamp(days: number, zone: Zone): Exact {
  return checkedMicros(toInstant(plusUnits(0, days, MICROS_PER_DAY), zone));
}

export function timestampToDate(micros: Exact, zone: Zone): number {
  return daysOf(toLocal(micros, zone));
}
