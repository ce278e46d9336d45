/** The English names of time zones, for the pattern letter `z`. */
import type { Exact } from '../value.js';
import { secondsOf } from './micros.js';
import { formatOffset, offsetAt, zoneOf, type Zone } from './zone.js';

/**
 * Java's abbreviations, each with the region that it is read as. An entry is the start of the full name, the region,
 * and the abbreviations for standard and for summer time. Where two share one, the earlier has it.
 */
const NAMES: readonly (readonly [name: string, region: string, standard: string, summer?: string])[] = [
  ['Pacific', 'America/Los_Angeles', 'PST', 'PDT'],
  ['Mountain', 'America/Denver', 'MST', 'MDT'],
  ['Central European', 'Europe/Paris', 'CET', 'CEST'],
  ['Eastern European', 'Europe/Bucharest', 'EET', 'EEST'],
  ['Western European', 'Atlantic/Canary', 'WET', 'WEST'],
  ['Central Africa', 'Africa/Maputo', 'CAT'],
  ['Central Indonesia', 'Asia/Makassar', 'WITA'],
  ['Eastern Indonesia', 'Asia/Jayapura', 'WIT'],
  ['Western Indonesia', 'Asia/Jakarta', 'WIB'],
  ['Central', 'America/Chicago', 'CST', 'CDT'],
  ['Eastern', 'America/New_York', 'EST', 'EDT'],
  ['Atlantic', 'America/Halifax', 'AST', 'ADT'],
  ['Alaska', 'America/Anchorage', 'AKST', 'AKDT'],
  ['Hawaii', 'Pacific/Honolulu', 'HST', 'HDT'],
  ['Brasilia', 'America/Sao_Paulo', 'BRT', 'BRST'],
  ['Argentina', 'America/Buenos_Aires', 'ART', 'ARST'],
  ['Chile', 'America/Santiago', 'CLT', 'CLST'],
  ['Colombia', 'America/Bogota', 'COT', 'COST'],
  ['Peru', 'America/Lima', 'PET', 'PEST'],
  ['Bougainville', 'Pacific/Bougainville', 'BST'],
  ['Iceland', 'Atlantic/Reykjavik', 'IST'],
  ['Greenwich', 'GMT', 'GMT'],
  ['Coordinated', 'UTC', 'UTC'],
  ['Moscow', 'Europe/Moscow', 'MSK', 'MSD'],
  ['West Africa', 'Africa/Lagos', 'WAT'],
  ['East Africa', 'Africa/Nairobi', 'EAT'],
  ['South Africa', 'Africa/Johannesburg', 'SAST'],
  ['Gulf', 'Asia/Dubai', 'GST'],
  ['Iran', 'Asia/Tehran', 'IRST', 'IRDT'],
  ['Pakistan', 'Asia/Karachi', 'PKT', 'PKST'],
  ['India', 'Asia/Kolkata', 'IST'],
  ['Nepal', 'Asia/Kathmandu', 'NPT'],
  ['Bangladesh', 'Asia/Dhaka', 'BDT', 'BDST'],
  ['Indochina', 'Asia/Bangkok', 'ICT'],
  ['Malaysia', 'Asia/Kuala_Lumpur', 'MYT'],
  ['Singapore', 'Asia/Singapore', 'SGT'],
  ['Hong Kong', 'Asia/Hong_Kong', 'HKT', 'HKST'],
  ['China', 'Asia/Shanghai', 'CST', 'CDT'],
  ['Korean', 'Asia/Seoul', 'KST', 'KDT'],
  ['Japan', 'Asia/Tokyo', 'JST', 'JDT'],
  ['Australian Eastern', 'Australia/Sydney', 'AEST', 'AEDT'],
  ['Australian Central', 'Australia/Adelaide', 'ACST', 'ACDT'],
  ['Australian Western', 'Australia/Perth', 'AWST', 'AWDT'],
  ['New Zealand', 'Pacific/Auckland', 'NZST', 'NZDT'],
];

/** The range of a JavaScript date. */
const MOST_SECONDS = 8.64e12;

/** Gives the zone's name at an instant. */
export function zoneNamer(zone: Zone, long: boolean): (micros: Exact) => string {
  if (zone.id.endsWith('UTC')) return () => (long ? 'Coordinated Universal Time' : 'UTC');
  if (zone.id.endsWith('GMT')) return () => (long ? 'Greenwich Mean Time' : 'GMT');
  if (!zone.region) return () => zone.id;
  const byOffset = new Map<number, string>();
  return (micros) => {
    const offset = offsetAt(micros, zone);
    let name = byOffset.get(offset);
    if (name === undefined) {
      const full = fullName(zone.id, Math.min(Math.max(secondsOf(micros), -MOST_SECONDS), MOST_SECONDS));
      name = full === undefined ? `GMT${formatOffset(offset)}` : long ? full : abbreviate(full);
      byOffset.set(offset, name);
    }
    return name;
  };
}

function fullName(timeZone: string, seconds: number): string | undefined {
  const parts = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'long' }).formatToParts(seconds * 1000);
  const name = parts.find(({ type }) => type === 'timeZoneName')?.value;
  if (name && !/\d/.test(name)) return name;
  // Intl names no times before 1970, where Java uses the standard name of today.
  return seconds < 0 ? fullName(timeZone, 0) : undefined;
}

function abbreviate(full: string): string {
  const [, , standard, summer] = NAMES.find(([name]) => full.startsWith(name)) ?? [];
  return (/Summer|Daylight/.test(full) ? summer : standard) ?? full.replace(/[^A-Z]/g, '');
}

/** The zone whose name the text starts with, in any case. */
export function leadingZoneName(
  text: string,
  long: boolean,
): { zone: Zone; length: number; summer: boolean } | undefined {
  const match = (long ? /^(.+?)(?: (?:standard|daylight|summer|mean|universal))? time/i : /^([a-z]{3,4})/i).exec(text);
  const wanted = match?.[1].toUpperCase() ?? '';
  const entry = NAMES.find(([name, , ...short]) => (long ? name.toUpperCase() === wanted : short.includes(wanted)));
  if (!match || !entry) return undefined;
  return {
    zone: zoneOf(entry[1]),
    length: match[0].length,
    summer: long ? /daylight|summer/i.test(match[0]) : wanted === entry[3],
  };
}
