/** The English names of time zones, for the pattern letters `z` and `v`. */
import type { Exact } from '../value.js';
import { MICROS_PER_DAY, secondsOf } from './micros.js';
import { offsetAt, zoneOf, type Zone } from './zone.js';

/** Each of these locales has the abbreviations of its own part of the world. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG', 'en-HK'];
/** The range of a JavaScript date. */
const MOST_SECONDS = 8.64e12;

/** Gives the zone's name at an instant. A generic name is the same in summer and winter. */
export function zoneNamer(zone: Zone, long: boolean, generic: boolean): (micros: Exact) => string {
  if (zone.id.endsWith('UTC')) return () => (long ? 'Coordinated Universal Time' : 'UTC');
  if (zone.id.endsWith('GMT')) return () => (long ? 'Greenwich Mean Time' : 'GMT');
  if (!zone.region) return () => zone.id;
  const byOffset = new Map<number, string>();
  return (micros) => {
    const offset = offsetAt(micros, zone);
    const seconds = Math.min(Math.max(secondsOf(micros), -MOST_SECONDS), MOST_SECONDS);
    const name = byOffset.get(offset) ?? lookUpName(zone.id, seconds, long, generic);
    byOffset.set(offset, name);
    return name;
  };
}

function lookUpName(timeZone: string, seconds: number, long: boolean, generic: boolean): string {
  const timeZoneName = `${long ? 'long' : 'short'}${generic ? 'Generic' : ''}` as const;
  for (const locale of long ? LOCALES.slice(0, 1) : LOCALES) {
    const parts = new Intl.DateTimeFormat(locale, { timeZone, timeZoneName }).formatToParts(seconds * 1000);
    const name = parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
    if (long ? !/\d/.test(name) : /^[A-Z]+$/.test(name)) return name;
  }
  if (!long) return lookUpName(timeZone, seconds, true, generic).replace(/[^A-Z]/g, '');
  // Intl names no times before 1970, where Java uses the standard name of today.
  return seconds < 0 ? lookUpName(timeZone, 0, long, generic) : timeZone;
}

/** Where a name is shared, the earlier region has it. */
const NAMED_REGIONS = [
  'UTC',
  'GMT',
  'America/Los_Angeles',
  'America/Denver',
  'America/Chicago',
  'America/New_York',
  'America/Anchorage',
  'America/Halifax',
  'Pacific/Honolulu',
  'Europe/London',
  'Europe/Paris',
  'Europe/Bucharest',
  'Europe/Lisbon',
  'Asia/Tokyo',
  'Asia/Seoul',
  'Asia/Shanghai',
  'Asia/Hong_Kong',
  'Asia/Singapore',
  'Asia/Kolkata',
  'Australia/Sydney',
  'Australia/Adelaide',
  'Australia/Perth',
  'Pacific/Auckland',
  'Africa/Johannesburg',
];
/** A day in January and one in July, in 2020. */
const SEASONS = [18_276, 18_458];

const namedZones = new Map<boolean, readonly (readonly [string, Zone])[]>();

/** The names that can be read, in lower case, each with its zone. */
export function zoneNames(long: boolean): readonly (readonly [name: string, zone: Zone])[] {
  const names =
    namedZones.get(long) ??
    NAMED_REGIONS.map(zoneOf).flatMap((zone) => {
      const nameAt = zoneNamer(zone, long, false);
      return SEASONS.map((days) => [nameAt(days * MICROS_PER_DAY).toLowerCase(), zone] as const);
    });
  namedZones.set(long, names);
  return names;
}
